"""Two cones that roll on each other, as friction wheels or bevel gears. Lengths are in mm and angles in rad."""

import numpy as np

from problems.core import Array


def cone_angle(d1: Array, d2: Array, shaft_angle: Array) -> Array:
    """δ_1 of two cones with a common apex; δ_2 is the rest of the shaft angle. Tooth counts serve as diameters.

    By hand, at a right angle tan δ_1 = 3/4; and KHK's bevel pair:

    >>> round(float(np.degrees(cone_angle(150.0, 200.0, np.pi / 2))), 2)
    36.87
    >>> round(float(np.degrees(cone_angle(20, 40, np.pi / 2))), 5)
    26.56505
    """
    return np.arctan2(np.sin(shaft_angle), d2 / d1 + np.cos(shaft_angle))


def conical_envelope(d1: Array, d2: Array) -> Array:
    """The box in dm³ round two cones. It is that of shafts at a right angle, and an estimate for any other."""
    return d1 * d2 * np.maximum(d1, d2) * 1e-6
