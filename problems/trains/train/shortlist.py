"""Picking, among very many trains, those that are worth more work. Only their totals are computed."""

import functools
import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import moocore
import numpy as np

from problems.core import Designs
from problems.core.constraint import SLACK, margins
from problems.trains.train.pairing import Head, rough_trains, trains

_MOST_TRIED = 1_000_000  # trains; an even share stands for more
_BLENDS = 64  # of the objectives, in which trains are ranked
_SAMPLED = 37  # one cost in so many tells how far the best reach


class Quota(NamedTuple):
    """How many trains are kept for each objective, and for each blend of them."""

    for_an_end: int
    for_a_blend: int

    def scaled(self, effort: float) -> "Quota":
        return Quota(*(math.ceil(count * effort**0.5) for count in self))


class Shortlist:
    """Each head with each of its own designs of the last stage, less the trains that break a limit on the whole.

    The ratio is not checked, since the designs of a survey only stand in for the true ones. Methods give indices into
    `rows`, `head` and `scores`. Of the trains that have the same family in every stage, they give only the best.
    """

    def __init__(
        self, train: Any, pools: Sequence[Designs], heads: Sequence[Head], tails: Sequence[np.ndarray]
    ) -> None:
        self._train, self.pools, self.heads = train, pools, heads
        stride = 1 + sum(len(head.rows) * len(tail) for head, tail in zip(heads, tails, strict=True)) // _MOST_TRIED
        each = [head.extended(tail)[::stride] for head, tail in zip(heads, tails, strict=True)]
        rows, head = np.vstack(each), np.repeat(np.arange(len(heads)), list(map(len, each)))
        scores = np.vstack([np.zeros((0, len(train.objectives))), *map(_scores, rough_trains(train, pools, rows))])
        sound = np.flatnonzero(np.isfinite(scores @ np.ones(scores.shape[1])))
        self.rows, self.head, self.scores = (column.take(sound, axis=0) for column in (rows, head, scores))

    @functools.cached_property
    def _group(self) -> np.ndarray:
        group = self.head
        for pool, picked in zip(self.pools, self.rows.T, strict=True):
            group = group * pool.size + _family_numbers(pool)[picked]
        return group

    def leading(self, objective: int, most: int) -> np.ndarray:
        """The best in one objective, in order."""
        return self._cheapest(self.scores[:, objective], most)

    def likeliest(self, quota: Quota) -> np.ndarray:
        """Those that come nearest to the front, best first: in an objective, or in a blend by the Chebyshev cost."""
        if not len(self.scores):
            return np.zeros(0, dtype=int)
        columns = np.ascontiguousarray(self.scores.T)
        ends = self.scores[columns.argmin(axis=1)]
        low, span = ends.min(axis=0), np.ptp(ends, axis=0)
        scaled = ((columns - low[:, None]) / np.maximum(span, 1e-3 * np.abs(low) + 1e-12)[:, None]).astype(np.float32)
        lists = [self._cheapest(column, quota.for_an_end) for column in columns]
        for weights in _blends(span > 0).tolist():
            cost = functools.reduce(np.maximum, map(np.multiply, weights, scaled))
            lists.append(self._cheapest(cost, quota.for_a_blend))
        standing = np.concatenate([np.arange(len(best)) / len(best) for best in lists])
        return self._one_of_each_group(np.concatenate(lists)[np.argsort(standing, kind="stable")])

    def unbeaten(self) -> Iterator[Designs]:
        """The trains that no other beats; or all of them, if one of those may yet fail a check."""
        train, rows = self._train, self.rows
        if len(rows) and self.scores.shape[1] > 1 and not train.pulls:
            best = list(trains(train, self.pools, rows[moocore.is_nondominated(self.scores)]))
            if all(train.feasible(block).all() for block in best):
                return iter(best)
        return trains(train, self.pools, rows)

    def _cheapest(self, cost: np.ndarray, most: int) -> np.ndarray:
        sample, depth = cost[::_SAMPLED], most
        while True:
            is_all = depth >= len(sample)
            near = np.arange(len(cost)) if is_all else np.flatnonzero(cost <= np.partition(sample, depth)[depth])
            best = self._one_of_each_group(near[np.argsort(cost[near], kind="stable")])
            if len(best) >= most or is_all:
                return best[:most]
            depth *= 4

    def _one_of_each_group(self, indices: np.ndarray) -> np.ndarray:
        return indices[np.sort(np.unique(self._group[indices], return_index=True)[1])]


def _scores(block: Designs) -> np.ndarray:
    """NaN for a train that breaks a constraint on the whole, other than that on its ratio."""
    train = block.problem
    own = [each for each in train.constraints if not each.name.startswith("stage") and each.name != "ratio"]
    scores = train.scores(block)
    scores[(margins(own, block) < -SLACK).any(axis=0)] = np.nan
    return scores


def _family_numbers(pool: Designs) -> np.ndarray:
    key = np.zeros(pool.size, dtype=np.int64)
    for axis in pool.problem.space.listed:
        key = key * len(axis.values) + axis.places(pool.column(axis.name))
    return np.unique(key, return_inverse=True)[1]


def _blends(is_traded: np.ndarray) -> np.ndarray:
    """Weights of the objectives; in even steps where two are traded. One that all the ends share weighs 1."""
    count = np.count_nonzero(is_traded)
    weights = np.ones((_BLENDS if count > 1 else 0, len(is_traded)))
    if count == 2:
        first = (np.arange(_BLENDS) + 0.5) / _BLENDS
        weights[:, is_traded] = np.column_stack([first, 1 - first])
    elif count > 2:
        weights[:, is_traded] = np.random.default_rng(0).dirichlet(np.ones(count), _BLENDS)
    return weights
