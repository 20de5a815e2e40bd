"""The candidates of a reducer: pairs from each stage's pool, assembled, and made as narrow as their real shafts allow.

The first batches are drawn at random, and each later one round the best so far. All draws are seeded.
"""

import math
from collections.abc import Generator, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from problems.core import Array, Constraint, Designs
from problems.core.constraint import SLACK, margins
from problems.gears.making import width_at_least
from problems.gears.pair import GearPair
from problems.trains.reducer import pools
from problems.trains.reducer.combinations import Combiner
from problems.trains.reducer.pools import Place, Pool, Sampling
from problems.trains.reducer.ranking import Ranking
from problems.trains.reducer.strength import WIDTH_EXPONENT, is_of_strength, spare_strength
from problems.trains.train import parts

_NARROWING_PASSES = 3
_RANDOM_BATCHES = 2  # the first shows how much room the shafts need, and the second is screened by that
_DRAWS = 5  # combinations that are drawn for each that is assembled
_PARENTS = 20  # candidates of a batch for each of the leaders that it is drawn round
_TIGHTER = 0.95  # a combination is tried if it leaves its shafts this share of the least room that has served
_OF_SIZE = {"mass", "room", "envelope", "efficiency", "loss", "ratio_error"}  # objectives that no wider face serves


class Budget(NamedTuple):
    """How many pairs of each stage are rated, and how many reducers are assembled in how many batches."""

    pairs: int = 8000
    reducers: int = 1000
    batches: int = 5
    kept: int = 1  # of the most efficient pairs of each ratio, size and kind; and twice as many of the narrowest
    seed: int = 0

    def scaled(self, effort: float) -> "Budget":
        """For the `effort` of a search, of which 1 is the usual."""
        share = max(effort, 0.3)
        return self._replace(pairs=round(share * self.pairs), reducers=round(share * self.reducers))


class Assembler:
    """Candidates are rows of indices into the pools, with a row of face widths."""

    def __init__(self, reducer: Any, budget: Budget) -> None:
        self.reducer, self.budget = reducer, budget
        self.duty = reducer.designs({})
        low, high = map(float, reducer.ratio_window(self.duty))
        self.window = max(low, 1.0), high
        self.reserve = reducer.value("reserve") if reducer.enforces("reserve") else 0.0

    def _searched_part(self, index: int) -> GearPair:
        """A stage's problem with what the user requires of it."""
        prefix, reducer = f"stage{index + 1}.", self.reducer
        require = {name: reducer.required[prefix + name] for name in parts.under(prefix, reducer.required)}
        return reducer.parts[index].restated(require=require) if require else reducer.parts[index]

    def _place(self, index: int, distances: np.ndarray | None) -> Place:
        ranges = self.reducer.ratio_ranges

        def products(of: Sequence[tuple[float, float]]) -> tuple[float, float]:
            return math.prod(low for low, _ in of), math.prod(high for _, high in of)

        before, after = products(ranges[:index]), products(ranges[index + 1 :])

        def upstream(ratio: Array) -> tuple[Array, Array]:
            low, high = self.window[0] / ratio / after[1], self.window[1] / ratio / after[0]
            return np.clip(low, *before), np.clip(high, *before)

        is_sized = self.reducer.is_sized[index]
        return Place(float(self.duty.speed), float(self.duty.torque), upstream, len(ranges) == 1, is_sized, distances)

    @cached_property
    def pools(self) -> list[Pool]:
        """Empty if a stage has no pair. The last stage comes first, since it decides the size of a coaxial one."""
        low, high = self.window
        band = float(np.clip(math.log(high / low) / 2, 0.002, 0.02)) if 0 < low <= high else 0.02
        if self.reducer.count == 1:
            band /= 8
        sampling = Sampling(self.budget.pairs, band, self.budget.kept)
        found: list[Pool] = []
        for index in reversed(range(self.reducer.count)):
            distances = found[0].distance if found and self.reducer.holds("coaxial") else None
            part, place = self._searched_part(index), self._place(index, distances)
            pool = pools.pool_for(part, place, self.reserve, sampling._replace(seed=self.budget.seed + index))
            if pool is None:
                return []
            found.insert(0, pool)
        return found

    @cached_property
    def _combiner(self) -> Combiner:
        return Combiner(self.pools, self.window, self.reducer.holds("coaxial"))

    def _designs(self, rows: np.ndarray, widths: np.ndarray) -> Designs:
        of_parts = [
            {name: width if name == "face_width" else pool.columns[name][own] for name in part.varied}
            for part, pool, own, width in zip(self.reducer.parts, self.pools, rows.T, widths.T.copy(), strict=True)
        ]
        return Designs(self.reducer, len(rows), parts.merged(of_parts))

    def _allowed(self, rows: np.ndarray, widths: np.ndarray) -> np.ndarray:
        narrowest, widest = (self._combiner.of_each(name, rows) for name in ("narrowest", "widest"))
        return np.clip(width_at_least(np.nan_to_num(widths)), narrowest, widest)

    def decode(self, x: np.ndarray) -> Designs:
        rows, upstream = np.zeros((len(x), len(self.pools)), dtype=int), np.ones(len(x))
        for stage, pool in enumerate(self.pools):
            first, count = self._combiner.within_reach(stage, upstream)
            rows[:, stage] = first + np.minimum(x[:, 2 * stage] * count, count - 1).astype(int)
            upstream = upstream * pool.ratio[rows[:, stage]]
        narrowest, widest = (self._combiner.of_each(name, rows) for name in ("narrowest", "widest"))
        return self._designs(rows, self._allowed(rows, narrowest + x[:, 1::2] * (widest - narrowest)))

    def encode(self, designs: Designs) -> np.ndarray:
        """The inverse of `decode`, for designs whose pairs are in the pools."""
        x, upstream = [], np.ones(designs.size)
        for stage, pool in enumerate(self.pools):
            own = designs[f"pair{stage + 1}"]
            names = sorted(self.reducer.parts[stage].varied - {"face_width"})
            listed = zip(pool.ratio.tolist(), *(pool.columns[name].tolist() for name in names), strict=True)
            row_of = {values: row for row, values in enumerate(listed)}
            sought = zip(*(own.column(name).tolist() for name in ("actual_ratio", *names)), strict=True)
            rows = np.array([row_of[values] for values in sought], dtype=int)
            pairs, (first, count) = pool.take(rows), self._combiner.within_reach(stage, upstream)
            x.append((rows - first + 0.5) / count)
            x.append((own.face_width - pairs.narrowest) / np.maximum(pairs.widest - pairs.narrowest, 1e-9))
            upstream = upstream * pairs.ratio
        return np.column_stack(x)

    def candidates(self) -> Iterator[Designs]:
        if self.reducer.beyond_reach() or not self.pools:
            return
        combiner, size, rng = self._combiner, self.budget.reducers, np.random.default_rng(self.budget.seed)
        ranking = Ranking(len(self.reducer.objectives), rng)
        tried: set[tuple[int, ...]] = set()
        served = np.zeros((0, self.reducer.count), dtype=int)  # combinations whose shafts had room
        for batch in range(self.budget.batches):
            if batch < _RANDOM_BATCHES:
                rows = combiner.drawn(_DRAWS * size * (1 + 4 * batch), rng)
            else:
                leaders = ranking.leaders(size // _PARENTS, combiner.layouts)
                rows = combiner.moved(np.resize(leaders, (_DRAWS * size, leaders.shape[1])), 3 / (1 + batch), rng)
            drawn = dict.fromkeys(map(tuple, self._screened(rows, served).tolist()))
            new = np.array([each for each in drawn if each not in tried or self._may_widen])
            if len(new) > size:  # half are the smallest, and half as they were drawn
                smallest = np.argsort(combiner.bulk(new), kind="stable")[: size // 2]
                new = new[np.union1d(smallest, np.arange(size // 2))]
            if len(new):
                tried.update(map(tuple, new.tolist()))
                served = np.vstack([served, (yield from self._narrowed(new, ranking, rng))])

    def _screened(self, rows: np.ndarray, served: np.ndarray) -> np.ndarray:
        """Those that stand a chance; if none does, all."""
        combiner = self._combiner
        is_worth = combiner.is_worth_assembling(rows)
        if len(served):
            is_worth &= (combiner.shaft_room(rows) >= _TIGHTER * combiner.shaft_room(served).min(axis=0)).all(axis=1)
        return rows[is_worth] if is_worth.any() else rows

    @property
    def _may_widen(self) -> bool:
        """Whether a face that is wider than it need be can serve an objective."""
        return not _OF_SIZE.issuperset(self.reducer.objectives)

    @cached_property
    def _of_strength(self) -> list[list[Constraint]]:
        """For each stage, the constraints that a wider face helps it to meet."""
        rules = [rule for rule in self.reducer.constraints if is_of_strength(rule)]
        return [[rule for rule in rules if rule.name.startswith(f"stage{k + 1}.")] for k in range(self.reducer.count)]

    def _narrowed(
        self, rows: np.ndarray, ranking: Ranking, rng: np.random.Generator
    ) -> Generator[Designs, None, np.ndarray]:
        """A batch with estimated widths, and then its most promising part with corrected ones, again and again.

        It returns the combinations that lacked nothing but strength.
        """
        reducer, combiner = self.reducer, self._combiner
        mendable = {"reserve", *(rule.name for rules in self._of_strength for rule in rules)}
        is_mendable = np.array([rule.name in mendable for rule in reducer.constraints])
        surplus = np.exp(np.maximum(rng.uniform(-1, 1, rows.shape), 0) * self._may_widen)
        widths = self._allowed(rows, combiner.widths(rows) * surplus)
        served = []
        for step in range(_NARROWING_PASSES):
            designs = self._designs(rows, widths)
            lack = np.clip(-margins(reducer.constraints, designs) - SLACK / 10, 0, 10)
            with np.errstate(all="ignore"):
                scores = reducer.scores(designs)
            ranking.add(rows, scores, lack.sum(axis=0))
            yield designs

            left = lack[~is_mendable].sum(axis=0)
            served.append(rows[left == 0])
            spare = np.column_stack([spare_strength(own, designs, self.reserve) for own in self._of_strength])
            left += (np.maximum(-spare, 0) * (widths >= combiner.of_each("widest", rows))).sum(axis=1)
            # After the first correction a face widens by more, and narrows by less, than it seems to need: to end safe.
            caution = np.where(spare < 0, 1 + 0.4 * step, 1 - 0.4 * step)
            corrected = self._allowed(rows, widths * np.exp(-caution * WIDTH_EXPONENT * spare) * surplus)
            changed = np.flatnonzero((corrected != widths).any(axis=1))
            kept = ranking.promising(scores, left, changed, self.budget.reducers // 3)
            if not len(kept):
                break
            rows, widths, surplus = rows[kept], corrected[kept], surplus[kept]
        return np.vstack(served)
