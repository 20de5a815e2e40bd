"""Root finding on whole arrays."""

import math
from collections.abc import Callable

import numpy as np

from problems.core.designs import Array

_FEW = 100  # problems


def bisect(is_past: Callable[[Array], Array], low: Array, high: Array, steps: int = 52) -> Array:
    """The point between `low` and `high` at which `is_past` turns true; the nearer end if it does not turn."""
    for _ in range(steps):
        middle = (low + high) / 2
        past = is_past(middle)
        low, high = np.where(past, low, middle), np.where(past, middle, high)
    return (low + high) / 2


def bisect_few(is_past: Callable[[Array], Array], low: np.ndarray, high: Array, steps: int) -> Array:
    """The same for a row of problems, where `is_past` also takes a table with several tries of each.

    NumPy takes as long for one number as for a few hundred, so a short row makes four steps in one.

    >>> bisect_few(lambda x: x**2 > np.array([2, 9]), np.zeros(2), 4.0, steps=32).round(6)
    array([1.414214, 3.      ])
    """
    if len(low) > _FEW:
        return bisect(is_past, low, high, steps)
    width, tries = high - low, np.arange(1, 16)[:, None]
    for _ in range(math.ceil(steps / 4)):
        width = width / 16
        low = low + width * np.count_nonzero(np.logical_not(is_past(low + width * tries)), axis=0)
    return low + width / 2
