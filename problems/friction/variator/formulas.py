"""The formulas of friction variators. Lengths in mm, forces in N, torques in N·m, angles in rad, slips in %.

A roller drives a disc, or a cone drives a roller. `alpha` is the cone's half angle; a disc has the half angle FLAT.
"The lectures" are those on machine design of TU Košice; what names no source is plain geometry.
"""

import numpy as np

from problems.core import Array
from problems.transmission import disc_mass

FLAT = np.pi / 2
DISC_THICKNESS = 0.06  # per largest running diameter, an estimate


def disc_running_diameter(roller_diameter: Array, ratio: Array, slip: Array) -> Array:
    """Where on the driven disc the roller runs at a ratio: `slipping_ratio` solved for the driven diameter.

    By hand, 60 · 4 · 0.98:

    >>> round(disc_running_diameter(60.0, 4.0, 2.0), 6)
    235.2
    """
    return roller_diameter * (ratio * (1 - slip / 100))


def cone_running_diameter(roller_diameter: Array, ratio: Array, slip: Array) -> Array:
    """Where on the driving cone the roller runs at a ratio: `slipping_ratio` solved for the driving diameter.

    By hand, 98/(2 · 0.98):

    >>> round(cone_running_diameter(98.0, 2.0, 2.0), 6)
    50.0
    """
    return roller_diameter / (ratio * (1 - slip / 100))


def travel(d_min: Array, d_max: Array, alpha: Array) -> Array:
    """x, the way of the roller along the face between two running diameters.

    By hand, 50 mm of radius over sin 30°:

    >>> round(float(travel(50.0, 150.0, np.radians(30))), 6)
    100.0
    """
    return (d_max - d_min) / 2 / np.sin(alpha)


def geometric_slip(width: Array, running_diameter: Array, alpha: Array) -> Array:
    """ϑ_g, by which the face is faster or slower at the roller's edges than at its middle.

    By hand, the edges are 3 mm off a radius of 40 mm on a disc:

    >>> round(float(geometric_slip(6.0, 80.0, FLAT)), 6)
    7.5
    """
    return 100 * width / running_diameter * np.sin(alpha)


def face_disc_mass(d_max: Array, width: Array) -> Array:
    """In kg, an estimate: a solid steel disc that reaches the roller's outer edge."""
    return disc_mass(d_max + width, DISC_THICKNESS * d_max)


def cone_mass(d_min: Array, d_max: Array, face_length: Array, alpha: Array) -> Array:
    """In kg, an estimate: a solid steel frustum with the running diameters at the ends of its face.

    By hand, a whole cone 1 dm wide and high holds π/12 dm³, at 7.85 kg/dm³:

    >>> round(float(cone_mass(0.0, 100.0, np.hypot(50, 100), np.arctan(0.5))), 3)
    2.055
    """
    equal_cylinder = np.sqrt((d_min**2 + d_min * d_max + d_max**2) / 3)
    return disc_mass(equal_cylinder, face_length * np.cos(alpha))


def disc_box(d_max: Array, roller_diameter: Array, width: Array) -> tuple[Array, Array, Array]:
    """The length, height and width, along the disc's shaft, that a disc and its roller fill."""
    return d_max + width, np.maximum(d_max + width, roller_diameter), roller_diameter + DISC_THICKNESS * d_max


def cone_box(d_max: Array, roller_diameter: Array, face_length: Array, alpha: Array) -> tuple[Array, Array, Array]:
    """The same for a cone and its roller, whose shaft lies along the face."""
    length = d_max + roller_diameter * np.cos(alpha)
    return length, np.maximum(d_max, roller_diameter), face_length * np.cos(alpha) + roller_diameter * np.sin(alpha)


def disc_moment(pressing_force: Array, d_max: Array) -> Array:
    """The moment in N·m that bends the disc's shaft, with the roller at its rim. By hand, 1000 N at 0.1 m:

    >>> disc_moment(1000.0, 200.0)
    100.0
    """
    return pressing_force * d_max / 2000


def torque_at_constant_output(torque: Array, ratio_min: Array, ratio: Array) -> Array:
    """The driving torque at a ratio, when the output torque stays what `torque` gives at the least ratio."""
    return torque * (ratio_min / ratio)


def pressing_force(
    torque: Array, driving_diameter: Array, friction: Array, slip_safety: Array, service_factor: Array
) -> Array:
    """F_N = k F/f of the lectures, with the nominal force F = 2 T/d raised by the service factor.

    By hand, 3 N·m on 60 mm is 100 N, and 1.5 · 100/0.15:

    >>> round(pressing_force(3.0, 60.0, 0.15, 1.5, 1.0), 6)
    1000.0
    """
    return slip_safety * service_factor * 2000 * torque / driving_diameter / friction


def cone_curvature(running_diameter: Array, alpha: Array) -> Array:
    """In 1/mm, in the section normal to the line of contact."""
    return 2 * np.cos(alpha) / running_diameter
