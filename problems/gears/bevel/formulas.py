"""The blanks and forces of a bevel pair whose pitch cones are its reference cones.

Lengths are in mm and angles in rad; `delta` is a gear's pitch cone angle and `module` the outer transverse module.
"KHK" is its straight bevel example, second-hand: module 3, 20 and 40 teeth, a face of 22 mm, shafts at right angles.
"""

import numpy as np

from problems.core import Array
from problems.transmission import disc_mass

BLANK = 2.0  # modules of blank under the roots, for the drawing and the mass
STRAIGHT_SHIFT, SPIRAL_SHIFT = 0.46, 0.39  # Gleason's height shifts against a crown gear; second-hand


def crown_teeth(z: Array, delta: Array) -> Array:
    """z_c, of the plane gear that meshes with both."""
    return z / np.sin(delta)


def cone_distance(module: Array, z_c: Array) -> Array:
    """R_e, from the apex to the outer end of the teeth: the radius of the crown gear. KHK:

    >>> round(float(cone_distance(3, crown_teeth(20, np.arctan(20 / 40)))), 5)
    67.08204
    """
    return module * z_c / 2


def virtual_teeth(z: Array, delta: Array) -> Array:
    """z_v of Tredgold's gear on the back cone; NaN for a crown or internal gear. By hand, 18/0.8:

    >>> round(float(virtual_teeth(18, np.arccos(0.8))), 6)
    22.5
    """
    return np.where(delta < np.pi / 2, z / np.cos(delta), np.nan)


def gleason_shift(z1: Array, z2: Array, z_v1: Array, z_v2: Array, most: float = STRAIGHT_SHIFT) -> Array:
    """The height shift x_1 of Gleason's bevels, which lengthens the smaller gear's addendum. KHK, as h_ae1:

    >>> round(float(addendum(3, gleason_shift(20, 40, 22.3607, 89.4427))), 3)
    4.035
    """
    virtual_ratio = np.maximum(z_v2 / z_v1, z_v1 / z_v2)
    return np.sign(z2 - z1) * most * (1 - 1 / virtual_ratio)


def addendum(module: Array, x: Array, unshifted: Array = 1.0) -> Array:
    """h_ae, at the outer end; `unshifted` is the addendum per module before the shift."""
    return module * (unshifted + x)


def dedendum(module: Array, x: Array, clearance: Array, unshifted: Array = 1.0) -> Array:
    """h_fe, at the outer end; the clearance and the `unshifted` addendum are per module. KHK's Gleason pinion:

    >>> round(dedendum(3, 0.345, 0.188), 3)
    2.529
    """
    return module * (unshifted + clearance - x)


def mean_height(height: Array, face_width: Array, theta: Array) -> Array:
    """h_am or h_fm at mid face, from that at the outer end and its angle θ_a or θ_f."""
    return height - face_width / 2 * np.tan(theta)


def tooth_thickness(module: Array, x: Array, thickness_shift: Array, alpha_t: Array) -> Array:
    """s_e, the transverse arc thickness at the outer end. By hand, 4 (1.570796 + 0.4 · 0.363970 + 0.05):

    >>> round(float(tooth_thickness(4, 0.2, 0.05, np.radians(20))), 4)
    7.0655
    """
    return module * (np.pi / 2 + 2 * x * np.tan(alpha_t) + thickness_shift)


def thinning_for(backlash: Array, alpha_n: Array, beta: Array) -> Array:
    """What to take off the transverse thickness of each gear for a normal backlash. By hand, 0.05/(0.8 · 0.5):

    >>> round(float(thinning_for(0.1, np.arccos(0.8), np.radians(60))), 6)
    0.125
    """
    return backlash / (2 * np.cos(alpha_n) * np.cos(beta))


def angle_at_apex(height: Array, R_e: Array) -> Array:
    """θ_a of an addendum or θ_f of a dedendum at the outer end. KHK's dedendum angle:

    >>> round(float(np.degrees(angle_at_apex(3.75, 67.08204))), 4)
    3.1996
    """
    return np.arctan(height / R_e)


def outer_diameter(diameter: Array, height: Array, delta: Array) -> Array:
    """On the back cone, at a height above the pitch circle: d_ae for the addendum, d_fe for minus the dedendum. KHK:

    >>> round(float(outer_diameter(60, 3, np.radians(26.56505))), 4)
    65.3666
    """
    return diameter + 2 * height * np.cos(delta)


def apex_to_crown(R_e: Array, h_ae: Array, delta: Array) -> Array:
    """X, along the axis from the pitch apex to the outer tip circle. KHK:

    >>> round(float(apex_to_crown(67.08204, 3, np.radians(26.56505))), 4)
    58.6584
    """
    return R_e * np.cos(delta) - h_ae * np.sin(delta)


def tip_length(face_width: Array, theta_a: Array) -> Array:
    """The length of a tooth along its tip cone."""
    return face_width / np.cos(theta_a)


def inner_tip_diameter(d_ae: Array, length: Array, delta_a: Array) -> Array:
    """d_ai, from the `tip_length` and the tip cone angle. KHK:

    >>> length = tip_length(22, np.radians(2.56064))
    >>> round(float(inner_tip_diameter(65.3666, length, np.radians(29.12569))), 3)
    43.929
    """
    return d_ae - 2 * length * np.sin(delta_a)


def axial_face_width(length: Array, delta_a: Array) -> Array:
    """X_b, the `tip_length` as seen along the axis."""
    return length * np.cos(delta_a)


def mid_face_scale(face_width: Array, R_e: Array) -> Array:
    """R_m/R_e, by which every size at mid face is smaller than at the outer end."""
    return 1 - face_width / (2 * R_e)


def blank_mass(d_m: Array, face_width: Array, module: Array, delta: Array) -> Array:
    """A rough estimate in kg: a steel disc of the mean diameter, as long as the teeth and the blank under them."""
    length = face_width * np.cos(delta) + (1 + BLANK) * module * np.sin(delta)
    return disc_mass(d_m, length)


def least_width_ratio(u: Array) -> Array:
    """The narrowest face searched, over the cone distance: 0.25, or at a high tooth ratio u what 10 modules come to.

    With 24 teeth on the pinion, R_e is about 12 u modules. By hand, 10/96:

    >>> round(float(least_width_ratio(8.0)), 4)
    0.1042
    """
    return np.minimum(0.25, 10 / (12 * u))


def fewest_teeth(u: Array) -> Array:
    """Of the smaller of two straight bevels with a tooth ratio u of 1 or more.

    Gleason's least pairs at 20° are recalled as 16/16, 15/17, 14/20 and 13/30.

    >>> fewest_teeth(np.array([1, 17 / 15, 2, 5])).tolist()
    [16.0, 15.0, 14.0, 13.0]
    """
    return 16.0 - np.searchsorted([17 / 15, 20 / 14, 30 / 13], u, side="right")


def tip_thickness_change(thickness_shift: Array, module: Array, d_a: Array, diameter: Array) -> Array:
    """What a thickness shift adds at the tip of a virtual gear, whose normal module and diameters these are."""
    return thickness_shift * module * d_a / diameter


def shaft_forces(apart: Array, along: Array, delta: Array) -> tuple[Array, Array]:
    """The radial force on a shaft, and the axial force away from the apex, by statics.

    `apart` is the tooth force normal to the pitch cone, and `along` that along the cone, away from the apex.
    By hand, on a 3-4-5 cone:

    >>> [round(float(force), 6) for force in shaft_forces(100, 50, np.arccos(0.8))]
    [50.0, 100.0]
    """
    sine = np.sin(delta)
    cosine = np.cos(delta)
    return apart * cosine - along * sine, apart * sine + along * cosine
