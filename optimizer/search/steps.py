"""The best step that a design's planes promise: a small linear program for each design."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from optimizer.search.linear import solve_programs
from optimizer.search.planes import Aims, Planes, along

_FLAT = 1e-7  # a constraint that a step can change by less is taken as constant
_PENALTY = 300.0  # cost of a unit of violation in a step, in ranges of the front
_HANDICAP = 5.0  # the same in a promise: it is milder, since the next step may yet remove the violation
_INSIDE = 2e-8  # the margin aimed for
_MOVING = 1e-6  # cost of a step, so that a side that gains nothing stays where it is
_UNWEIGHTED = -1e3  # the cost of an objective that a point does not aim for
_PROGRAMS = 1024  # solved at once: their arrays stay in the processor's cache


def hopeless(planes: Planes, objectives: int, unit: np.ndarray) -> np.ndarray:
    """By how much a constraint would still fail if it gained half as much again as the whole cube seems to offer."""
    values, slopes = planes.values[:, objectives:], planes.slopes[:, :, objectives:]
    gain = along(np.maximum(slopes, 0), unit) - along(np.minimum(slopes, 0), 1 - unit)
    return (values - 1.5 * gain).max(axis=1, initial=0)


def best_steps(
    models: list[Planes], aims: Aims, unit: np.ndarray, limit: np.ndarray, strictness: float = 1.0
) -> tuple[np.ndarray, np.ndarray]:
    """Each point's best step within its limits, and the cost that it promises.

    `strictness` multiplies what a violation adds to the promise. With no weights, the step is the shortest to the
    feasible side.
    """
    back, forward = np.minimum(limit, unit), np.minimum(limit, 1 - unit)
    steps, promises = np.empty(unit.shape), np.empty(len(unit))
    for start in range(0, len(unit), _PROGRAMS):
        rows = slice(start, start + _PROGRAMS)
        some, box = [model.take(rows) for model in models], _Box(back[rows], forward[rows])
        costs = _costs(some, aims.take(rows))
        near, reaches, stuck = zip(*(_limits(model, aims.weights.shape[1], box) for model in some), strict=True)
        limits = _side_by_side(near)
        step = steps[rows] = _solved(costs, _most_urgent(limits, np.hstack(reaches)), box)
        violation = np.maximum(limits.moved(step).values.max(axis=1, initial=0), np.max(stuck, axis=0))
        promises[rows] = costs.moved(step).values.max(axis=1) + strictness * _HANDICAP * violation
    return steps, promises


def steps_back(
    models: list[Planes], objectives: int, unit: np.ndarray, limit: np.ndarray, share: np.ndarray
) -> np.ndarray:
    """Each point's shortest step to the feasible side, and on by a share of its violation.

    The planes err to the second order, and as much on a constraint that holds with nothing to spare as on a broken one.
    """
    spare = (share * models[0].values[:, objectives:].max(axis=1, initial=0))[:, None]
    tightened = [Planes(model.values + spare, model.slopes) for model in models]
    return best_steps(tightened, Aims.none(len(unit), objectives), unit, limit)[0]


class _Box(NamedTuple):
    """How far each point may step along each side."""

    back: np.ndarray
    forward: np.ndarray

    def reach(self, planes: Planes) -> np.ndarray:
        """A bound on how much a step can change each quantity."""
        return along(np.abs(planes.slopes), np.maximum(self.back, self.forward))


def _side_by_side(tables: Sequence[Planes]) -> Planes:
    """The quantities of several planes of the same points."""
    if len(tables) == 1:
        return tables[0]
    return Planes(*(np.concatenate(parts, axis=-1) for parts in zip(*tables, strict=True)))


def _only(planes: Planes, quantities: np.ndarray) -> Planes:
    return Planes(planes.values.take(quantities, axis=-1), planes.slopes.take(quantities, axis=-1))


def _costs(models: list[Planes], aims: Aims) -> Planes:
    """The weighted objectives, of which the greatest is to be lowered."""
    used = np.flatnonzero(aims.weights.any(axis=0)) if aims.weights.any() else np.array([0])
    weight, ideal = (np.hstack([table[:, used]] * len(models)) for table in aims)
    values, slopes = _side_by_side([_only(model, used) for model in models])
    return Planes(np.where(weight > 0, weight * (values - ideal), _UNWEIGHTED), slopes * weight[:, None])


def _limits(model: Planes, objectives: int, box: _Box) -> tuple[Planes, np.ndarray, np.ndarray]:
    """The constraints that a step can break or mend, how far it can move each, and the violation that must stay."""
    reach = box.reach(model)
    near = objectives + np.flatnonzero((model.values + reach > -_INSIDE).any(axis=0)[objectives:])
    (values, slopes), reach = _only(model, near), reach.take(near, axis=1)
    can_move = reach > _FLAT
    stuck = (values * ~can_move).max(axis=1, initial=0)
    return Planes(np.where(can_move, values + _INSIDE, -1), slopes), reach, stuck


def _most_urgent(limits: Planes, reach: np.ndarray) -> Planes:
    """For each point, the few constraints that are nearest to breaking, measured by what a step can do to them."""
    count, sides, constraints = limits.slopes.shape
    most = 2 * sides + 4
    if constraints <= most:
        return limits
    slack = -limits.values / np.maximum(reach, _FLAT)
    nearest = np.argpartition(slack, most, axis=1)[:, :most]
    starts = constraints * np.arange(count * sides).reshape(count, sides, 1)
    values = limits.values.take(constraints * np.arange(count)[:, None] + nearest)
    return Planes(values, limits.slopes.take(starts + nearest[:, None]))


def _solved(costs: Planes, limits: Planes, box: _Box) -> np.ndarray:
    """The steps. Each starts in the corner of its box that is best for its leading cost, which saves most pivots.

    The unknowns are the way back from there along each side, the excess of another cost over the leading one, and the
    violation. A side on which the leading cost does not depend starts in its place, with an unknown for either way.
    """
    count, sides = box.back.shape
    each, leading = np.arange(count), (costs.values - box.reach(costs)).argmax(axis=1)
    slope = costs.slopes[each, :, leading]
    others = Planes(costs.values - costs.values[each, leading, None], costs.slopes - slope[:, :, None])
    rows = _side_by_side([others, limits])

    is_flat = np.abs(slope) <= _MOVING
    corner = np.where(is_flat, 0, np.where(slope > 0, -box.back, box.forward))
    two_way = np.flatnonzero((is_flat & (np.einsum("psq->ps", np.abs(rows.slopes)) > 0)).any(axis=0))
    side = np.append(np.arange(sides), two_way)  # of each unknown way
    heading = np.hstack([np.where(slope < -_MOVING, -1.0, 1.0), np.full((count, len(two_way)), -1.0)])
    length = np.hstack([np.where(is_flat, box.forward, box.back + box.forward), (is_flat * box.back)[:, two_way]])

    ways, first, last = len(side), others.values.shape[1], rows.values.shape[1]
    columns = np.zeros((count, ways + 2, last + ways))
    columns[:, :ways, :last] = rows.slopes.take(side, axis=1) * heading[:, :, None]
    columns[:, :ways, last:] = np.eye(ways)
    columns[:, -2, :first] = columns[:, -1, first:last] = -1
    price = np.empty((count, ways + 2))
    price[:, :ways], price[:, ways:] = np.maximum(np.abs(slope), _MOVING)[:, side], (1, _PENALTY)
    bound = np.hstack([-rows.moved(corner).values, length])
    way = heading * solve_programs(price, columns.transpose(0, 2, 1), bound)[:, :ways]
    step = corner + way[:, :sides]
    step[:, two_way] += way[:, sides:]
    return np.clip(step, -box.back, box.forward)
