"""Sequential linear programming from many starts at once, as a race in which the slowest drop out.

The best drives sit in corners where several constraints meet, which is where this converges fastest. A start need not
be feasible, so it also finds the families that are feasible only in a sliver.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from optimizer.search.archive import Archive, Points, places
from optimizer.search.planes import Aims, Planes, Surveyor
from optimizer.search.steps import best_steps, hopeless, steps_back
from problems.core.constraint import UNDEFINED

_FIRST_STEP = 0.4  # the longest along a side of the unit cube
_POLISH_STEP = 0.08  # the same from a design that leads already
_SHORT_STEPS = (0.004, 0.008, 0.015, 0.03, 0.06, 0.12)
_NEIGHBOURHOODS = (0.2, 0.12)  # in each round of scouting, the share by which neighbours' values may differ
_SCOUTED = (1 / 6, 1 / 3, 1 / 8)  # shares of the starts that are scouted: in those rounds, to polish, and to finish
_HOPELESS = 0.02  # the violation beyond its reach at which a family does not start
_STILL, _CREEPING = 1e-9, 0.01  # a step or a violation that counts as none, and a step that is slow
_STRICTEST = 8.0  # times that a violation counts in the last lap, when it is unlikely to go any more
_SPARES = (0.003, 0.05, 0.4)  # shares of its violation by which each finisher tries to get inside its constraints
_LONG_SHOTS = 30  # families that start all the same, if they are the nearest


class _Runners(NamedTuple):
    family: np.ndarray
    unit: np.ndarray
    values: np.ndarray  # of its planes
    slopes: np.ndarray
    direction: np.ndarray  # a row of the archive's weights
    limit: np.ndarray  # the longest step along each side

    @classmethod
    def of(cls, family: np.ndarray, unit: np.ndarray, planes: Planes, direction: np.ndarray, step: float) -> "_Runners":
        return cls(family, unit, *planes, direction, np.full(unit.shape, step))

    @property
    def planes(self) -> Planes:
        return Planes(self.values, self.slopes)

    def take(self, rows: np.ndarray) -> "_Runners":
        return _Runners(*(column.take(rows, axis=0) for column in self))

    def join(self, *others: "_Runners") -> "_Runners":
        return _Runners(*map(np.concatenate, zip(self, *others, strict=True)))


class Race:
    """First to the best of each objective. Later, when the front's ends are known, to blends of them too."""

    def __init__(self, archive: Archive, starts: int, rng: np.random.Generator) -> None:
        """If there are more families than `starts`, some are tried and then the neighbours of the best of them."""
        self.archive, self._starts, self._rng = archive, starts, rng
        self._surveyor, self._objectives = Surveyor(archive), archive.weights.shape[1]
        self._untried = np.ones(archive.families.size, dtype=bool)
        self._hopeful: _Runners | None = None  # the families that were entered last, less the hopeless
        self._directions, self._most = range(0), 0
        self._leading: list[tuple[_Runners, np.ndarray, np.ndarray]] = []  # with where they head, and their promise

    def to_ends(self, field: list[int]) -> Iterator[None]:
        """`field` is how many families of a case stay in for each objective, after each step."""
        archive, size = self.archive, self.archive.families.size
        count = size if size <= self._starts else self._starts // 4
        tries = archive.best_tries(count)
        others = self._rng.permutation(np.delete(np.arange(size), tries.family))[: min(count, size - tries.size)]
        self._directions, self._most = range(self._objectives), field[0]
        middles = np.full((len(others), archive.sides), 0.5)
        self._enter(np.concatenate([tries.family, others]), np.vstack([tries.unit, middles]))
        yield
        for nearness in _NEIGHBOURHOODS if size > self._starts else ():
            leaders, goals = self._best()
            self._scout(leaders.family, (leaders.unit + goals) / 2, nearness, _SCOUTED[0])
            yield
        yield from self._descend(self._best()[0], field)

    def polish(self, field: list[int], blends: bool) -> Iterator[None]:
        """From the archive's leaders, and from other families that promise much: in the blends too, if asked."""
        archive, objectives = self.archive, self._objectives
        if not (leaders := archive.leaders(field[0])):
            return
        self._surveyor.take_bearings()
        leaders[objectives:] = [best.first(archive.each(3, least=1) * archive.cases) for best in leaders[objectives:]]
        leaders = leaders if blends else leaders[:objectives]
        runners = self._from(leaders)
        self._most, self._leading = field[0], []
        if archive.families.size > self._starts:
            self._directions = range(len(leaders))
            self._scout_again(leaders, _NEIGHBOURHOODS[-1:], _SCOUTED[1])
        elif self._hopeful:
            self._directions = range(objectives, len(leaders))
            self._rank(self._hopeful)
        if archive.cases == 1:
            ends = np.searchsorted(runners.direction, np.arange(objectives))
            runners = runners.join(self._with_every_step(runners.take(ends)))
        yield from self._descend(runners.join(self._best()[0]) if self._leading else runners, field)

    def finish(self, field: list[int]) -> Iterator[None]:
        """From the two best families in each objective, and from the neighbours of the best few at their points.

        Like families have like optima, and one that dropped out of the race may only have had too far to go.
        """
        leaders = self.archive.leaders(len(_SHORT_STEPS))[: self._objectives]
        runners = self._with_every_step(self._from([best.first(2) for best in leaders]))
        self._directions, self._most, self._leading = range(self._objectives), field[0], []
        self._scout_again(leaders, _NEIGHBOURHOODS[::-1], _SCOUTED[2])
        if self._leading:
            scouts = self._best()[0]
            runners = runners.join(scouts._replace(limit=np.full(scouts.unit.shape, _POLISH_STEP)))
        yield from self._descend(runners, field)

    def _scout_again(self, leaders: list[Points], rounds: tuple[float, ...], share: float) -> None:
        """The leaders are better guides than there were before, so every family may try again."""
        family, unit, *_ = leaders[0].join(*leaders[1:])
        self._untried = np.ones_like(self._untried)
        if self.archive.cases > 1:  # there the leaders are so many that they would use up the scouts
            self._untried[family] = False
        order = np.argsort(np.concatenate([np.arange(best.size) for best in leaders]), kind="stable")
        for nearness in rounds:
            self._scout(family[order], unit[order], nearness, share)

    def _from(self, leaders: list[Points]) -> _Runners:
        """Runners from the leaders in each direction."""
        family, unit, *_ = leaders[0].join(*leaders[1:])
        direction = np.repeat(np.arange(len(leaders)), [best.size for best in leaders])
        return _Runners.of(family, unit, self._surveyor.planes(family, unit), direction, _POLISH_STEP)

    def _with_every_step(self, runners: _Runners) -> _Runners:
        """Each runner with steps of many lengths, since a curved ridge needs short ones."""
        first, *others = (runners._replace(limit=np.full(runners.unit.shape, step)) for step in _SHORT_STEPS)
        return first.join(*others)

    def _aims(self, runners: _Runners) -> Aims:
        return self._surveyor.aims(runners.family, runners.direction)

    def _places(self, runners: _Runners, promise: np.ndarray) -> np.ndarray:
        """Among the runners of the same case and direction."""
        return places(runners.direction * self.archive.cases + self.archive.families.case[runners.family], promise)

    def _enter(self, family: np.ndarray, unit: np.ndarray) -> None:
        self._untried[family] = False
        new = _Runners.of(family, unit, self._surveyor.planes(family, unit), 0 * family, _FIRST_STEP)
        lack = hopeless(new.planes, self._objectives, unit)
        is_long_shot = self._places(new, lack) < self.archive.each(_LONG_SHOTS, least=1)
        self._hopeful = new.take(np.flatnonzero((lack <= _HOPELESS) | is_long_shot))
        self._rank(self._hopeful)

    def _rank(self, hopeful: _Runners) -> None:
        """Note those that promise most in each direction."""
        count = len(hopeful.family)
        together = max(1, 2000 // count)  # directions to a batch
        for start in range(0, len(self._directions), together):
            directions = self._directions[start : start + together]
            new = hopeful.take(np.tile(np.arange(count), len(directions)))
            new = new._replace(direction=np.repeat(directions, count))
            step, promise = best_steps([new.planes], self._aims(new), new.unit, new.limit)
            best = np.flatnonzero(self._places(new, promise) < self._most)
            self._leading.append((new.take(best), new.unit[best] + step[best], promise[best]))

    def _best(self) -> tuple[_Runners, np.ndarray]:
        """The leading runners, best first, and the points that they head for."""
        each, goals, promises = zip(*self._leading, strict=True)
        runners = each[0].join(*each[1:])
        place = self._places(runners, np.concatenate(promises))
        rows = np.argsort(place, kind="stable")[: np.count_nonzero(place < self._most)]
        return runners.take(rows), np.concatenate(goals)[rows]

    def _scout(self, guides: np.ndarray, units: np.ndarray, nearness: float, share: float) -> None:
        """Try the neighbours of some families, which come best first, each at the point of its best guide."""
        cell = self.archive.families.neighbourhoods(nearness, self._rng)
        guide = np.full(cell.max() + 1, len(guides))
        np.minimum.at(guide, cell[guides], np.arange(len(guides)))
        near = np.flatnonzero(self._untried & (guide[cell] < len(guides)))
        # Every guide has some of its neighbours tried, and the better it is the more.
        turn = (places(cell[near], self._rng.random(len(near))) + 1) * (guide[cell[near]] + len(guides) / self._most)
        near = near[np.argsort(turn)[: round(share * self._starts)]]
        if len(near):
            self._enter(near, units[guide[cell[near]]])

    def _stuck(self, runners: _Runners, step: np.ndarray) -> np.ndarray:
        """Those whose step mends little of their violation. An earlier plane may have misplaced a ridge."""
        slow = np.flatnonzero(np.abs(step).max(axis=1) < _CREEPING)
        now = runners.planes.take(slow)
        before, after = (at.values[:, self._objectives :].max(axis=1, initial=0) for at in (now, now.moved(step[slow])))
        return slow[(before > _STILL) & (after > before / 2)]

    def _descend(self, runners: _Runners, field: list[int]) -> Iterator[None]:
        """One step for each entry of `field`, and then one back to the feasible side."""
        models, earlier, last = [runners.planes], runners.planes, np.zeros(runners.unit.shape)
        for most, strictness in zip(field, np.geomspace(1, _STRICTEST, len(field)), strict=True):
            step, promise = best_steps(models, self._aims(runners), runners.unit, runners.limit, strictness)
            if len(models) > 1 and len(stuck := self._stuck(runners, step)):
                alone = runners.take(stuck)
                step[stuck] = best_steps([alone.planes], self._aims(alone), alone.unit, alone.limit)[0]
            # Where a quantity has ceased to exist there are no slopes, and the way back is the only one known.
            lost = (runners.values[:, self._objectives :] == -UNDEFINED).any(axis=1) & last.any(axis=1)
            step[lost] = -last[lost] / 2
            # A side that turns back has overshot; one that keeps going at its limit may go faster.
            used = np.abs(step) / runners.limit
            growth = np.where(step * last < 0, np.where(used > 0.4, 0.5, 1), np.where(used > 0.99, 1.3, 1))
            has_arrived = np.abs(step).max(axis=1) < _STILL
            rows = np.flatnonzero((self._places(runners, promise) < most) & ~has_arrived)
            if not len(rows):
                return
            before, last = runners.take(rows), step[rows]
            unit = np.clip(before.unit + last, 0, 1)
            now = self._surveyor.planes(before.family, unit)
            runners = _Runners(before.family, unit, *now, before.direction, before.limit * growth[rows])
            earlier = now.across_ridge(before.planes.moved(last), earlier.take(rows).moved(last))
            models = [now, earlier.under(now)]
            yield
        rows = np.tile(np.arange(len(runners.family)), len(_SPARES))
        tries, spare = runners.take(rows), np.repeat(_SPARES, len(runners.family))
        step = steps_back(
            [model.take(rows) for model in models], self._objectives, tries.unit, tries.limit + _POLISH_STEP, spare
        )
        self.archive.try_out(tries.family, np.clip(tries.unit + step, 0, 1))
        yield
