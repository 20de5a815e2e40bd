"""Filling in the front along its constraints, where random steps mostly fall off or fall short."""

import numpy as np

from optimizer.search.fronts import spread
from optimizer.search.planes import Planes, Surveyor
from optimizer.search.steps import best_steps, steps_back

_CHILDREN = 6  # of each design of the front
_LEADERS = 5  # families in each direction that have children too: their own fronts may cross ours further on
_OF_LEADERS = 0.3  # their share of the children
_SPARE = 0.15  # of the step back to the feasible side, since it rests on the parent's slopes


def fill(surveyor: Surveyor, count: int, stride: float, rng: np.random.Generator) -> None:
    """Step from designs of the front towards places near them on it, and back to the feasible side if need be.

    `stride` multiplies the distance of those places.
    """
    archive, objectives = surveyor.archive, surveyor.objectives
    front, leaders = archive.sparse_front(count // _CHILDREN), archive.leaders(archive.each(_LEADERS, least=2))
    parents = front.join(*leaders)
    surveyor.take_bearings()
    of_leaders = round(count * _OF_LEADERS)
    rows = np.append(
        rng.integers(front.size, size=count - of_leaders), rng.integers(front.size, parents.size, of_leaders)
    )
    family, unit = parents.family[rows], parents.unit[rows]
    planes = _planes_of_each(surveyor, family, unit)
    distance = stride * 10 ** rng.uniform(-2, -0.7, (count, 1))  # in ranges of the front
    aims = surveyor.aims_past(family, planes, distance * rng.standard_normal((count, objectives)))
    step, _ = best_steps([planes], aims, unit, stride**0.5 * 10 ** rng.uniform(-1.3, -0.3, unit.shape))
    unit = np.clip(unit + step, 0, 1)
    values = surveyor.values(family, unit)
    rows = np.flatnonzero((values[:, objectives:] > 0).any(axis=1))
    if len(rows):
        missed = Planes(values, planes.slopes).take(rows)
        step = steps_back([missed], objectives, unit[rows], np.array(0.3), np.array(_SPARE))
        archive.try_out(family[rows], np.clip(unit[rows] + step, 0, 1))


def _planes_of_each(surveyor: Surveyor, family: np.ndarray, unit: np.ndarray) -> Planes:
    """The planes at points of which many are the same. Each is measured once."""
    fingerprint = family + unit @ spread(1, unit.shape[1])[0] / unit.shape[1]
    _, first, twin = np.unique(fingerprint, return_index=True, return_inverse=True)
    return surveyor.planes(family[first], unit[first]).take(twin)
