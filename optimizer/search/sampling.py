"""Sampling every family, and breeding from the best samples, on whole arrays."""

from collections.abc import Iterator

import numpy as np

from optimizer.search.archive import Archive, Points
from optimizer.search.fronts import spread
from problems.core.space import BLOCK

_PARENTS = 800  # designs of the front that breed. They are evenly spread, or its dense parts would grow denser
_ALONG, _ENDS, _BLENDS, _MISSES = 0.7, 0.15, 0.15, 0.06  # shares of a brood, by where its parents are from
_HOPPING = 0.15  # the share of a brood that moves to another family


def samples(
    count: int, sides: int, budget: int, rng: np.random.Generator, least: int = 3
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Evenly spread points in each of `count` families. Optima favour bounds, so a share of points lies on them."""
    each = max(least, budget // count)
    pattern, step = spread(each, sides), max(1, 4 * BLOCK // each)
    for start in range(0, count, step):
        family = np.arange(start, min(start + step, count))
        unit = (pattern + rng.random((len(family), 1, sides))) % 1
        yield np.repeat(family, each), np.clip(1.3 * unit.reshape(-1, sides) - 0.15, 0, 1)


def _mutated(unit: np.ndarray, widest: float, rng: np.random.Generator) -> np.ndarray:
    """Steps of many sizes, each along a random subset of the sides."""
    size = widest * 10 ** -(1.5 * rng.random((len(unit), 1)))
    moves = rng.random(unit.shape)
    moves = (moves < 0.5) | (moves == moves.min(axis=1, keepdims=True))
    return unit + size * moves * rng.standard_normal(unit.shape)


def _along_front(front: Points, count: int, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """Blends of near neighbours in one family, which stay close to the constraints that both parents touch."""
    front = front.take(np.lexsort((front.scores @ rng.standard_normal(front.scores.shape[1]), front.family)))
    _, group, sizes = np.unique(front.family, return_inverse=True, return_counts=True)
    chance = sizes[group] ** -0.3  # small families get more than their share
    first = rng.choice(front.size, count, p=chance / chance.sum())
    second = np.clip(first + rng.choice([-4, -2, -1, 1, 2, 4], count), 0, front.size - 1)
    second = np.where(front.family[second] == front.family[first], second, first)
    return front.family[first], front.unit[first] + rng.uniform(-1, 1, (count, 1)) * (
        front.unit[second] - front.unit[first]
    )


def offspring(archive: Archive, count: int, progress: float, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """One generation. As `progress` goes from 0 to 1, steps shrink and fewer families stay in the race."""
    widest, racing = 0.5 * 0.12**progress, archive.each(40 * 0.1**progress, least=2)
    leaders, misses = archive.leaders(racing * (3 if len(archive.weights) == 1 else 1)), archive.near_misses
    parts = []
    if misses.size:
        rows = (
            min(misses.size, 10 * racing * archive.cases)
            * rng.random(round(count * _MISSES) if leaders else count) ** 2
        ).astype(int)
        parts.append((misses.family[rows], _mutated(misses.unit[rows], 0.5 if leaders else widest, rng)))
    objectives = archive.weights.shape[1]
    for index, best in enumerate(leaders):
        share = (
            1
            if objectives == 1
            else _ENDS / objectives
            if index < objectives
            else _BLENDS / (len(leaders) - objectives)
        )
        rows = (best.size * rng.random(max(1, round(count * share))) ** 1.5).astype(int)
        parts.append((best.family[rows], _mutated(best.unit[rows], widest, rng)))
    if leaders and objectives > 1:
        family, unit = _along_front(archive.sparse_front(_PARENTS), round(count * _ALONG), rng)
        parts.append((family, np.where(rng.random((len(unit), 1)) < 0.6, _mutated(unit, widest, rng), unit)))
    family, unit = (np.concatenate(column) for column in zip(*parts, strict=True))
    return _hopped(archive, family, rng), np.clip(unit, 0, 1)


def _hopped(archive: Archive, family: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Some designs move to a family nearby, where what they have learnt is likely to hold too."""
    families, rows = archive.families, np.flatnonzero(rng.random(len(family)) < _HOPPING)
    genes = families.genes_of(family[rows])
    if genes.size:
        side = rng.integers(genes.shape[1], size=len(rows))
        genes[np.arange(len(rows)), side] += rng.standard_normal(len(rows)) * 10 ** rng.uniform(-1.5, -0.3, len(rows))
        family[rows] = families.family_at(np.clip(genes, 0, 1))
    return family
