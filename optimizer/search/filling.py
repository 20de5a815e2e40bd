"""Filling in the front along its constraints, where random steps mostly fall off or fall short."""

import numpy as np

from optimizer.search.planes import Aims, Planes, Surveyor
from optimizer.search.steps import best_steps

_CHILDREN = 6  # of each design of the front
_LEADERS = 5  # families in each direction that have children too: their own fronts may cross ours further on
_OF_LEADERS = 0.3  # their share of the children
_OVERSHOOT = 1.15  # of the step back to the feasible side, since it rests on the parent's slopes


def fill(surveyor: Surveyor, count: int, rng: np.random.Generator) -> None:
    """Step from designs of the front towards places near them on it, and back to the feasible side if need be."""
    archive, objectives = surveyor.archive, surveyor.objectives
    front, leaders = archive.sparse_front(count // _CHILDREN), archive.leaders(archive.each(_LEADERS, least=2))
    parents = front.join(*leaders)
    surveyor.take_bearings()
    of_leaders = round(count * _OF_LEADERS)
    rows = np.append(
        rng.integers(front.size, size=count - of_leaders), rng.integers(front.size, parents.size, of_leaders)
    )
    family, unit = parents.family[rows], parents.unit[rows]
    planes = surveyor.planes(parents.family, parents.unit).take(rows)
    distance = 10 ** rng.uniform(-2, -0.7, (count, 1))  # in ranges of the front
    aims = surveyor.aims_past(family, planes, distance * rng.standard_normal((count, objectives)))
    step, _ = best_steps([planes], aims, unit, 10 ** rng.uniform(-1.3, -0.3, unit.shape))
    unit = np.clip(unit + step, 0, 1)
    values = surveyor.values(family, unit)
    rows = np.flatnonzero((values[:, objectives:] > 0).any(axis=1))
    if len(rows):
        missed = Planes(np.where(values > 0, _OVERSHOOT * values, values), planes.slopes).take(rows)
        step, _ = best_steps([missed], Aims.none(len(rows), objectives), unit[rows], np.array(0.3))
        archive.try_out(family[rows], np.clip(unit[rows] + step, 0, 1))
