"""Flank tolerances of ISO 1328-1 in µm: the 2013 edition goes with ISO 6336:2019, that of 1995 with ISO 6336:2006.

Sizes are in mm: the normal module, the reference diameter and the width of one helix.
"""

from typing import NamedTuple

import numpy as np

from problems.core import Array

# The size ranges of the 1995 edition, recalled; the ranges that the KISSsoft example falls in are confirmed by it.
_DIAMETERS = np.array([5, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10000])
_MODULES = np.array([0.5, 2, 3.5, 6, 10, 16, 25, 40, 70])
_WIDTHS = np.array([4, 10, 20, 40, 80, 160, 250, 400, 650, 1000])


class Tolerances(NamedTuple):
    """The single pitch, profile form and helix slope tolerances of one gear."""

    f_pt: Array
    f_falpha: Array
    f_Hbeta: Array


def _range_mean(value: Array, edges: np.ndarray) -> Array:
    """The geometric mean of the range in which a size lies; of the first or last range, beyond them."""
    return np.sqrt(edges[1:] * edges[:-1])[np.searchsorted(edges[1:-1], value)]


def _rounded(tolerance: Array) -> Array:
    """To 1 µm above 10, to 0.5 from 5 to 10, and to 0.1 below."""
    steps = 1.0 + (tolerance <= 10) + 8.0 * (tolerance < 5)  # to a µm: 1, 2 or 10
    return np.floor(tolerance * steps + 0.5) / steps


def _at_grade(grade: Array, at_grade_5: Tolerances) -> Tolerances:
    step = 2 ** ((grade - 5) / 2)
    return Tolerances(*(_rounded(tolerance * step) for tolerance in at_grade_5))


def tolerances_2013(grade: Array, module: Array, diameter: Array, width: Array) -> Tolerances:
    """From the actual sizes, rounded as the standard does. The pinion of ISO/TR 6336-30 example 1:

    >>> [float(tolerance) for tolerance in tolerances_2013(5, 8, 141.34, 100)]
    [8.5, 9.5, 8.0]
    """
    at_grade_5 = Tolerances(
        f_pt=0.001 * diameter + 0.4 * module + 5,
        f_falpha=0.55 * module + 5,
        f_Hbeta=0.05 * diameter**0.5 + 0.35 * width**0.5 + 4,
    )
    return _at_grade(grade, at_grade_5)


def tolerances_1995(grade: Array, module: Array, diameter: Array, width: Array) -> Tolerances:
    """From the means of the size ranges, rounded as the standard does. KISSsoft's wheel:

    >>> [float(tolerance) for tolerance in tolerances_1995(6, 14, 1350.517, 360)]
    [17.0, 22.0, 19.0]
    """
    m = _range_mean(module, _MODULES)
    root_d = _range_mean(diameter, _DIAMETERS) ** 0.5
    b = _range_mean(width, _WIDTHS)
    at_grade_5 = Tolerances(
        f_pt=0.3 * (m + 0.4 * root_d) + 4,
        f_falpha=2.5 * m**0.5 + 0.17 * root_d + 0.5,
        f_Hbeta=0.07 * root_d + 0.45 * b**0.5 + 3,
    )
    return _at_grade(grade, at_grade_5)


def outside_scope(module: Array, width: Array, d1: Array, d2: Array, z1: Array, z2: Array) -> np.ndarray:
    """Whether a size of a pair lies outside the scope of the 2013 edition, so that its tolerances are extrapolated."""
    by_tooth = (module < 0.5) | (module > 70) | (width < 4) | (width > 1200)
    return by_tooth | (np.minimum(d1, d2) < 5) | (np.maximum(d1, d2) > 15_000) | (np.maximum(z1, z2) > 1000)
