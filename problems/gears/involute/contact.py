"""The path of contact of an involute pair, and the sliding and curvature along it, after ISO 21771.

Lengths are in mm and angles in rad. `line` is the `line_of_action`, and a point on it is given by the roll length of a
gear there. `u` is z2/z1, and `sign` is -1 for an internal pair.
"""

import numpy as np

from problems.core import Array


def line_of_action(centre_distance: Array, alpha_wt: Array) -> Array:
    """T1T2, the length of the common tangent between the two base circles. KISSsoft:

    >>> round(float(line_of_action(861, np.radians(22.856))), 2)
    334.43
    """
    return centre_distance * np.sin(alpha_wt)


def roll_of_gear1(roll2: Array, line: Array, sign: float = 1) -> Array:
    """The roll length of gear 1 at the point where that of gear 2 is `roll2`."""
    return sign * (line - roll2)


def roll_of_gear2(roll1: Array, line: Array, sign: float = 1) -> Array:
    """The roll length of gear 2 at the point where that of gear 1 is `roll1`."""
    return line - sign * roll1


def pitch_roll(d_b: Array, alpha_wt: Array) -> Array:
    """The roll length of a gear at the pitch point."""
    return d_b * np.tan(alpha_wt) / 2


def form_reserve(start_roll: Array, form_roll: Array, module: Array, sign: float = 1) -> Array:
    """The involute, in roll length per module, between the form circle and the start of contact.

    It is negative where the mate's tip runs into the fillet. Here `sign` is the gear's own: -1 for a ring only.
    """
    return sign * (start_roll - form_roll) / module


def path_of_contact(start_roll1: Array, start_roll2: Array, line: Array, sign: float = 1) -> Array:
    """g_α, between the points nearest the root at which each gear is in contact; zero if the flanks never touch."""
    return np.maximum(roll_of_gear1(start_roll2, line, sign) - start_roll1, 0)


def transverse_contact_ratio(g_alpha: Array, p_bt: Array) -> Array:
    """ε_α, the mean number of tooth pairs in contact in a transverse section. KISSsoft:

    >>> round(transverse_contact_ratio(61.276, 41.891), 3)
    1.463
    """
    return g_alpha / p_bt


def overlap_ratio(width: Array, module: Array, beta: Array) -> Array:
    """ε_β, the axial pitches in the width of one helix. KISSsoft:

    >>> round(float(overlap_ratio(360, 14, np.radians(10))), 3)
    1.421
    """
    return width * np.sin(beta) / (np.pi * module)


def inner_single_contact(start_roll1: Array, g_alpha: Array, p_bt: Array) -> tuple[Array, Array]:
    """The inner points of single contact of gears 1 and 2, both as roll lengths of gear 1, and within the path."""
    end = start_roll1 + g_alpha
    return np.maximum(end - p_bt, start_roll1), np.minimum(start_roll1 + p_bt, end)


def relative_curvature_radius(roll1: Array, line: Array, sign: float = 1) -> Array:
    """ρ_red of the two flanks, in the transverse section. By hand, 10 · 30/(10 + 30):

    >>> relative_curvature_radius(10, 40)
    7.5
    """
    return roll1 * roll_of_gear2(roll1, line, sign) / line


def specific_sliding(roll1: Array, line: Array, u: Array, sign: float = 1) -> tuple[Array, Array]:
    """ζ of both flanks: the sliding speed over the flank's own rolling speed. NaN at or past a base circle.

    KISSsoft, where contact starts, at the root of gear 1 and the tip of gear 2:

    >>> start = np.sqrt(330.798**2 - 320.026**2) / 2
    >>> [round(float(zeta), 3) for zeta in specific_sliding(start, 334.426, 95 / 24)]
    [-0.765, 0.434]
    """
    roll2 = roll_of_gear2(roll1, line, sign)
    speed_ratio = np.where((roll1 > 0) & (roll2 > 0), roll2 / (u * roll1), np.nan)
    return 1 - speed_ratio, 1 - 1 / speed_ratio


def sliding_balance(reach_roll1: Array, reach_roll2: Array, tip_roll1: Array, tip_roll2: Array, u: Array) -> Array:
    """Zero where both roots have the same specific sliding, and positive where that of gear 2 is worse.

    A reach is how far down a flank the mate's tip comes. Unlike ζ, this stays finite past a base circle.
    """
    at_root1 = u * reach_roll1 / np.maximum(tip_roll2, 1e-9)
    at_root2 = reach_roll2 / (u * np.maximum(tip_roll1, 1e-9))
    return at_root1 - at_root2


def balanced_sliding(d_a1: Array, d_a2: Array, d_b1: Array, d_b2: Array, line: Array, u: Array) -> Array:
    """The specific sliding at both roots of an external pair whose shift sum is split to make them equal.

    Moving shift from gear 2 to gear 1 adds to one tip radius what it takes from the other; Newton's method finds how
    much. Two equal gears are balanced as they are. By hand, with tip rolls of 4 on a line of 6, 4/2 − 1:

    >>> round(float(balanced_sliding(10.0, 10.0, 6.0, 6.0, line=6.0, u=1.0)), 6)
    1.0
    """
    tip1, tip2 = d_a1 / 2, d_a2 / 2
    square1, square2, u_squared = d_b1**2 / 4, d_b2**2 / 4, u**2
    for _ in range(5):
        roll1, roll2 = np.sqrt(tip1**2 - square1), np.sqrt(tip2**2 - square2)
        reach1, reach2 = u_squared * (line - roll2), line - roll1
        slope = (reach1 + roll2) * tip1 / roll1 + (u_squared * roll1 + reach2) * tip2 / roll2
        moved = (roll1 * reach1 - roll2 * reach2) / slope
        tip1, tip2 = tip1 - moved, tip2 + moved
    return u * roll1 / (line - roll1) - 1


def pitch_speed(diameter: Array, speed: Array) -> Array:
    """v in m/s on the reference circle, at a speed in rpm. ISO/TR 6336-30 example 1:

    >>> round(pitch_speed(141.34, 360), 3)
    2.664
    """
    return speed * np.pi / 30_000 * diameter / 2


def sliding_velocity(from_pitch: Array, speed1: Array, z_sum: Array, z2: Array) -> Array:
    """v_g in m/s at a distance along the path from the pitch point. `speed1` is in rpm; with a ring `z_sum` is z1 - z2.

    By hand, (ω1 + ω2) g = (104.72 + 52.36) · 0.005:

    >>> round(float(sliding_velocity(5, 1000, 20 + 40, 40)), 4)
    0.7854
    """
    return speed1 * np.pi / 30_000 * np.abs(z_sum / z2) * from_pitch
