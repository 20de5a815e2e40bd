"""The plan for a space with continuous variables: sample, race the families, refine, polish and fill."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from optimizer.search import sampling
from optimizer.search.archive import Archive, Points
from optimizer.search.filling import fill
from optimizer.search.planes import Surveyor
from optimizer.search.polish import Race
from optimizer.study.settings import OWN_ALGORITHM
from problems.core import Designs
from problems.core.families import Families
from problems.core.space import CASE, Cases, Depth

# At an effort of 1, on a small space
_SAMPLES = 4000
_STARTS, _MOST_STARTS = 6000, 100_000  # families that enter the race; the limit bounds the memory at any effort
_FIELD, _FINISHERS, _LAPS = 300, 12, 7  # families in each objective, after the race's first and last lap
_POLISHED, _POLISH_LAPS = (20, 6), 4  # the same for the polish, in each direction
_FINISHED = (80, 24)  # and for the last polish of the ends
_ROUNDS, _BROOD = 3, 2200  # of the refinement, and the designs in each
_FILLS, _FILLED = 2, 1000  # the same for the filling
_WIDE = 4.0  # times the usual steps of the filling, where a front has only its ends so far
_SURVEY_STARTS, _SURVEY_LAPS = 3000, (5, 3)  # a survey need only tell the best families: in the race and the polish
_GENERATIONS = 40  # of an algorithm that the user names
_FEW_CASES = 24  # more are polished only at their ends, unless they are a survey
_RUNNERS_UP = 3  # families that a survey gives for each case and direction

Stage = tuple[str, Callable[[], Iterator[None]]]


class MixedSearch:
    def __init__(self, families: Families, effort: float, algorithm: str, rng: np.random.Generator) -> None:
        self.archive, self._effort, self._algorithm, self._rng = Archive(families), effort, algorithm, rng
        cases = families.space.cases or Cases({})
        self._depth, self._is_survey, self._given = cases.depth, cases.depth != Depth.FULL, cases.starts
        laps, self._polish_laps = _SURVEY_LAPS if self._is_survey else (_LAPS, _POLISH_LAPS)
        self._laps = _LAPS if self._given else laps
        # More families, sides and objectives all need more work for the same quality.
        demand = max(1.0, (families.size / 300) ** 0.3) * 1.7 ** max(0, self.archive.sides - 2)
        demand *= 2.0 ** max(0, min(len(self.archive.problem.objectives), 5) - 3)
        self._work = effort * min(demand, 16)
        starts = _SURVEY_STARTS if self._is_survey else _STARTS
        self._starts = round(np.clip(starts * effort * self.archive.cases**0.3, 100, _MOST_STARTS))
        self._race = Race(self.archive, self._starts, rng)
        self._raced = self.archive.ranges()[0]  # the best values at the end of the race

    @property
    def evaluated(self) -> int:
        return self.archive.evaluated

    def stages(self) -> list[Stage]:
        sampled: list[Stage] = [("sampling", self._sample), ("race", self._to_ends)]
        named = [(f"pymoo {self._algorithm}", self._evolve)] if self._algorithm != OWN_ALGORITHM else []
        if self._is_survey:
            polish = [] if self._given or self._depth == Depth.GLANCE else [("polish", self._polish)]
            return [*sampled, *polish, ("filling", partial(self._fill, [_WIDE]))]
        if self._given:  # the families are chosen, and only their fronts are wanted
            return [*sampled, *named, ("filling", partial(self._fill, [_WIDE, _WIDE, 1]))]
        rounds = max(2, round(_ROUNDS * self._work**0.5))
        is_surface = min(self.archive.sides, len(self.archive.problem.objectives)) > 2  # it takes more than a curve
        return [
            *sampled,
            ("refinement", lambda: self._refine(rounds, 0.1, 0.8)),
            *named,
            ("polish", self._polish),
            ("refinement", lambda: self._refine(rounds // 2, 0.5, 1.0)),
            ("filling", partial(self._fill, [1] * (_FILLS + is_surface))),
            ("polish", self._finish),
        ]

    def steps(self, endless: bool) -> Iterator[tuple[str, float]]:
        """Each step's stage, and the share of the plan that is done. An endless search repeats all but the start."""
        stages = self.stages() if self.archive.families.size else []
        for index, (name, steps) in enumerate(stages):
            for _ in steps():
                yield name, index / len(stages)
        while endless and stages:
            for name, steps in stages[2:]:
                for _ in steps():
                    yield name, 1.0

    def _sample(self) -> Iterator[None]:
        archive, budget = self.archive, round(_SAMPLES * self._work)
        if self._given:
            archive.try_out(*archive.families.locate(Designs(archive.problem, len(self._given[CASE]), self._given)))
            yield
            return
        least = 3 if archive.cases == 1 else 1  # in each family
        for family, unit in sampling.samples(archive.families.size, archive.sides, budget, self._rng, least):
            archive.try_out(family, unit)
            if archive.contenders.size > 200_000:
                archive.leaders(1)
            yield

    def _field(self, first: float, last: float, laps: int) -> list[int]:
        """The families of a case that stay in for each direction, after each lap."""
        field = np.geomspace(self.archive.each(first, least=2), self.archive.each(last, least=2), laps)
        return field.round().astype(int).tolist()

    def _to_ends(self) -> Iterator[None]:
        yield from self._race.to_ends(self._field(_FIELD * self._effort, _FINISHERS * self._effort**0.5, self._laps))
        self._raced = self.archive.ranges()[0]
        self.archive.forget_misses(self._starts // 4)

    def _polish(self) -> Iterator[None]:
        is_thorough = self.archive.cases <= _FEW_CASES or self._is_survey
        first, last = (count * self._effort**0.5 for count in _POLISHED)
        return self._race.polish(self._field(first, last, self._polish_laps), blends=is_thorough)

    def _refine(self, rounds: int, start: float, end: float) -> Iterator[None]:
        count = max(round(_BROOD * self._work**0.5), 100)
        for progress in np.linspace(start, end, rounds):
            self.archive.try_out(*sampling.offspring(self.archive, count, progress, self._rng))
            yield

    def _fill(self, strides: list[float]) -> Iterator[None]:
        """A round for each stride."""
        archive = self.archive
        count = max(round(_FILLED * self._work**0.5 * archive.cases**0.2), 60)
        for stride in strides if archive.front.size > 1 and len(archive.problem.objectives) > 1 else ():
            fill(Surveyor(archive), count, stride, self._rng)
            yield

    def _evolve(self) -> Iterator[None]:
        from optimizer.search.evolution import evolve

        generations = max(2, round(_GENERATIONS * self._effort))
        return evolve(self.archive, self._algorithm, generations, int(self._rng.integers(2**32)))

    def _finish(self) -> Iterator[None]:
        """Follow the ends along their ridges. With two sides they mostly lie in corners, which the race has reached."""
        archive = self.archive
        if (
            archive.cases > 1
            or not archive.front.size
            or (archive.sides <= 2 and not self._has_passed(self._raced, 1e-3))
        ):
            return
        for _ in range(4):
            before = archive.ranges()[0]
            yield from self._race.finish(self._field(*_FINISHED, _LAPS))
            if not self._has_passed(before, 2e-4):
                return

    def _has_passed(self, ends: np.ndarray, share: float) -> bool:
        """Whether the best value of some objective is better by this share than it was."""
        best = self.archive.ranges()[0]
        return bool((ends - best > share * np.abs(best)).any())

    def front(self) -> tuple[Designs, np.ndarray]:
        """Its designs, and their scores."""
        return self._designs(self.archive.front), self.archive.front.scores

    def fronts(self, most: int) -> Designs:
        """Of every case. A survey adds the runners-up, since its cases only stand in for the true ones."""
        archive = self.archive
        if not archive.front.size:
            return self._designs(archive.front)
        runners_up = archive.leaders(_RUNNERS_UP if self._is_survey else 1)
        points = archive.sparse_front(archive.each(3 * most) * archive.cases).join(*runners_up)
        told_apart = np.column_stack([archive.families.case[points.family], points.scores])
        return self._designs(points.take(np.unique(told_apart, axis=0, return_index=True)[1]))

    def nearest_miss(self) -> Designs:
        return self._designs(self.archive.near_misses.first(1))

    def _designs(self, points: Points) -> Designs:
        if not points.size:
            return Designs(self.archive.problem, 0)
        return self.archive.families.designs(points.family, points.unit)
