"""How much strength a rated pair has to spare, and how that goes with its face width."""

from collections.abc import Sequence

import numpy as np

from problems.core import Array, Constraint, Designs

WIDTH_EXPONENT = 2.3  # the width goes with about this power of a safety: 2 by pitting, and K_Hβ grows with it
_SAFETIES = ("S_H", "S_F", "S_scuffing", "safety")


def spare_strength(rules: Sequence[Constraint], d: Designs, reserve: float) -> np.ndarray:
    """The logarithm of the least safety over what is asked of it. Only the drive's own limits keep the reserve."""
    spare = np.full(d.size, 3.0)
    with np.errstate(all="ignore"):
        for rule in rules:
            kept = 1 + reserve / 100 if rule.strength else 1
            spare = np.minimum(spare, np.log(np.maximum(1 + rule.margin(d), 0.05) / kept))
    return np.nan_to_num(spare, nan=-3.0)


def is_of_strength(rule: Constraint) -> bool:
    """Whether a wider face helps a pair to meet it."""
    return rule.strength or (rule.quantity.rpartition(".")[2] in _SAFETIES and rule.max is None)


def width_exponent(widths: tuple[Array, Array], spares: tuple[Array, Array]) -> Array:
    """The WIDTH_EXPONENT that two ratings of the same pairs show."""
    with np.errstate(all="ignore"):
        seen = np.log(widths[1] / widths[0]) / (spares[1] - spares[0])
    return np.where(np.isfinite(seen) & (seen != 0), np.clip(np.where(seen < 0, 8, seen), 1, 8), WIDTH_EXPONENT)
