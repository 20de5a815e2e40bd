"""The formulas of friction wheels. Lengths in mm, forces in N, angles in rad.

Diameters are mean ones. A cylindrical wheel has the cone angle 0. `wedge` is sin α for a groove of half angle α, and 1
for a smooth rim. "The lectures" are those on machine design of TU Košice; what names no source is plain geometry or
statics.
"""

import numpy as np

from problems.core import Array

LAND = 3.0  # mm between grooves, an estimate
GROOVED_ROLLING = 0.9  # the share of the power that rolling in grooves leaves, an estimate


def usual_width(smaller_diameter: Array) -> Array:
    """b of smooth wheels when none is given; an assumed proportion."""
    return 0.4 * smaller_diameter


def usual_groove_depth(smaller_diameter: Array) -> Array:
    """h, the depth of contact in a groove when none is given; an assumed proportion."""
    return 0.04 * smaller_diameter


def grooved_width(grooves: Array, depth: Array, groove_angle: Array) -> Array:
    """b of a grooved wheel: each groove takes two flanks and two lands, whose width is an estimate.

    By hand, 3 · (2 · 4 + 2 · 3) with flanks at 45°:

    >>> round(float(grooved_width(3, 4.0, np.radians(45))), 6)
    42.0
    """
    return grooves * 2 * (depth * np.tan(groove_angle) + LAND)


def cone_distance(diameter: Array, delta: Array) -> Array:
    """R_m, from the apex to the middle of the contact. It is infinite for a cylinder."""
    return diameter / (2 * np.sin(delta))


def effective_friction(friction: Array, wedge: Array) -> Array:
    """f′ = f/sin α of the lectures: the friction force over the pressing force, however many grooves there are.

    The lectures give f′ = 3.86 f at 15°:

    >>> round(float(effective_friction(1.0, np.sin(np.radians(15)))), 2)
    3.86
    """
    return friction / wedge


def pressing_force(tangential_force: Array, friction: Array, slip_safety: Array, service_factor: Array) -> Array:
    """F_N = k F/f′ of the lectures, with the nominal force F raised by the service factor.

    By hand, 1.5 · 200/0.15:

    >>> round(pressing_force(200.0, 0.15, 1.5, 1.0), 6)
    2000.0
    """
    return slip_safety * service_factor * tangential_force / friction


def axial_force(pressing_force: Array, delta: Array) -> Array:
    """F_a, the part of the pressing force that lies along the shaft of a cone."""
    return pressing_force * np.sin(delta)


def shaft_load(tangential_force: Array, pressing_force: Array, delta1: Array, delta2: Array) -> Array:
    """F_R on the more heavily loaded shaft, which is that of the slimmer cone.

    By hand, 300 N and 400 N at a right angle:

    >>> round(float(shaft_load(300.0, 400.0, 0.0, 0.0)), 6)
    500.0
    """
    return np.hypot(tangential_force, pressing_force * np.cos(np.minimum(delta1, delta2)))


def grooved_contact_length(grooves: Array, depth: Array, wedge: Array) -> Array:
    """The length of all lines of contact: two flanks of h/cos α in each groove."""
    return 2 * grooves * depth / np.sqrt(1 - wedge**2)


def contact_curvature(d1: Array, d2: Array, delta1: Array, delta2: Array, wedge: Array) -> Array:
    """The sum in 1/mm of both wheels' curvatures, in the section normal to the line of contact.

    By hand, 1/50 + 1/100 for smooth cylinders:

    >>> round(float(contact_curvature(100.0, 200.0, 0.0, 0.0, 1.0)), 6)
    0.03
    """
    return 2 * wedge * (np.cos(delta1) / d1 + np.cos(delta2) / d2)
