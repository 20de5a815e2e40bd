"""The geometry of one involute gear, after ISO 21771. Lengths are in mm and angles in rad; `sign` is -1 for a ring."""

import numpy as np

from problems.core import Array
from problems.core.constants import INCH


def inv(alpha: Array) -> Array:
    """The involute function. The usual tables give, for 20°:

    >>> round(float(inv(np.radians(20))), 6)
    0.014904
    """
    return np.tan(alpha) - alpha


def arc_inv(value: Array) -> Array:
    """The angle whose involute function is `value`; NaN if that is negative. KHK table 4.3:

    >>> round(float(np.degrees(arc_inv(0.034316))), 3)
    26.089
    """
    value = np.where(value < 0, np.nan, np.maximum(value, 1e-18))
    alpha = np.minimum(np.cbrt(3 * value), np.arctan(value + np.pi / 2))  # both lie above the root: Newton is monotone
    for _ in range(6):
        tangent = np.tan(alpha)
        alpha = alpha - (tangent - alpha - value) / tangent**2
    return alpha


def transverse_angle(alpha_n: Array, beta: Array) -> Array:
    """α_t, the pressure angle in the plane of rotation. KHK table 4.9:

    >>> round(float(np.degrees(transverse_angle(np.radians(20), np.radians(30)))), 5)
    22.79588
    """
    return np.arctan(np.tan(alpha_n) / np.cos(beta))


def base_helix_angle(alpha_n: Array, beta: Array) -> Array:
    """β_b, the helix angle on the base cylinder. ISO/TR 6336-30 example 1:

    >>> round(float(np.degrees(base_helix_angle(np.radians(20), np.radians(15.8)))), 3)
    14.825
    """
    return np.arcsin(np.sin(beta) * np.cos(alpha_n))


def diametral_pitch(module: Array) -> Array:
    """P_d, in teeth per inch of reference diameter."""
    return INCH / module


def reference_diameter(z: Array, module: Array, beta: Array) -> Array:
    """d, from the normal module. KHK table 4.9:

    >>> round(float(reference_diameter(12, 3, np.radians(30))), 3)
    41.569
    """
    return module * z / np.cos(beta)


def base_diameter(diameter: Array, cos_alpha_t: Array) -> Array:
    """d_b, of the circle from which the involute unwinds."""
    return diameter * cos_alpha_t


def base_pitch(module: Array, cos_alpha: Array) -> Array:
    """p_bt from the transverse module and pressure angle, or p_bn from the normal ones. FZG type C:

    >>> round(float(base_pitch(4.5, np.cos(np.radians(20)))), 3)
    13.285
    """
    return np.pi * module * cos_alpha


def lead(diameter: Array, beta: Array) -> Array:
    """p_z, the axial advance of a tooth in one turn. A spur gear's is infinite."""
    return np.pi * diameter / np.tan(beta)


def helix_angle_at(d_y: Array, diameter: Array, beta: Array) -> Array:
    """β_y on the cylinder of diameter `d_y`, since the lead is the same on all. By hand, atan(2 tan 45°):

    >>> round(float(np.degrees(helix_angle_at(100, 50, np.radians(45)))), 3)
    63.435
    """
    return np.arctan(np.tan(beta) * d_y / diameter)


def virtual_teeth(z: Array, cos_beta: Array) -> Array:
    """z_v = z/cos³β, the textbook's virtual spur gear, for chords and the choice of a cutter. SDP/SI's example:

    >>> round(float(virtual_teeth(16, np.cos(np.radians(25)))), 4)
    21.4928
    """
    return z / (cos_beta**2 * cos_beta)


def normal_section_teeth(z: Array, cos_beta: Array, cos_beta_b: Array) -> Array:
    """z_n, the virtual spur gear of ISO 6336. ISO/TR 6336-30 example 1:

    >>> round(float(normal_section_teeth(17, np.cos(np.radians(15.8)), np.cos(np.radians(14.825)))), 3)
    18.905
    """
    return z / (cos_beta_b**2 * cos_beta)


def virtual_diameter(z_n: Array, d_y: Array, diameter: Array, module: Array) -> Array:
    """The circle of the virtual spur gear, per module, that is as far from its reference circle as `d_y` is."""
    return z_n + (d_y - diameter) / module


def tip_diameter(diameter: Array, module: Array, addendum: Array, x: Array, k: Array, sign: float = 1) -> Array:
    """d_a. The rack's `addendum` and the tip alteration `k` are per module. KHK table 4.3, where k = y - Σx:

    >>> round(tip_diameter(36, 3, 1, 0.6, 0.83329 - 0.96), 3)
    44.84
    """
    return diameter + 2 * sign * module * (addendum + x + k)


def root_diameter(diameter: Array, module: Array, dedendum: Array, x: Array, sign: float = 1) -> Array:
    """d_f, from the generating shift. The rack's `dedendum` is per module. KHK table 4.3:

    >>> round(root_diameter(36, 3, 1.25, 0.6), 3)
    32.1
    """
    return diameter - 2 * sign * module * (dedendum - x)


def roll_length(diameter: Array, d_b: Array) -> Array:
    """The involute's radius of curvature at a diameter; zero inside the base circle. By hand, a 3-4-5 triangle:

    >>> float(roll_length(100, 80))
    30.0
    """
    return np.sqrt(np.maximum(diameter**2 - d_b**2, 0)) / 2


def diameter_at(roll: Array, d_b: Array) -> Array:
    """The diameter at which the involute has this roll length."""
    return np.sqrt(d_b**2 + 4 * roll**2)


def allowance_shift(allowance: Array, module: Array, alpha_n: Array) -> Array:
    """The change of shift that changes the normal tooth thickness by `allowance`. Added to x, it gives x_E.

    By hand, -0.16/(16 · 0.36397), which is the x_E of the unshifted wheel of ISO/TR 6336-30 example 1:

    >>> round(float(allowance_shift(-0.16, 8, np.radians(20))), 4)
    -0.0275
    """
    return allowance / (2 * module * np.tan(alpha_n))


def normal_thickness(module: Array, x: Array, alpha_n: Array) -> Array:
    """s_n, the arc thickness of a tooth on the reference cylinder. SDP/SI's example:

    >>> round(float(normal_thickness(10, 0.3, np.radians(20))), 4)
    17.8918
    """
    return module * (np.pi / 2 + 2 * x * np.tan(alpha_n))


def half_tooth_angle(z: Array, x: Array, alpha_n: Array, inv_alpha_t: Array, tan_alpha_y: Array) -> Array:
    """Half the angle that a tooth spans on the circle where the pressure angle has the tangent `tan_alpha_y`.

    Here a ring's `z` is negative. SDP/SI's example, on the reference circle:

    >>> alpha = np.radians(20)
    >>> round(float(np.degrees(half_tooth_angle(12, 0.3, alpha, inv(alpha), np.tan(alpha)))), 4)
    8.5427
    """
    return np.sign(z) * ((np.pi / 2 + 2 * np.tan(alpha_n) * x) / z + inv_alpha_t - tan_alpha_y + np.arctan(tan_alpha_y))


def normal_tip_thickness(d_a: Array, diameter: Array, half_angle: Array, beta: Array) -> Array:
    """s_an, from the `half_tooth_angle` at the tip. Negative where the flanks cross below the tip circle."""
    tan_beta_a = np.tan(beta) * d_a / diameter
    return d_a * half_angle / np.sqrt(1 + tan_beta_a**2)
