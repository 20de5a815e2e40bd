"""The strength of fibre and wire ropes. Lengths are in mm, forces in N, stresses in MPa and angles in rad.

Wire ropes follow Shigley's Mechanical Engineering Design, second-hand. His example 17-6 has a 6×19 rope of 1 in on a
sheave of 72 in; a formula without a constant takes its inches and pounds as they are.
"""

from typing import NamedTuple

import numpy as np

from problems.belts.cords import circle_area
from problems.core import Array
from problems.core.constants import GRAVITY
from problems.core.tables import table
from problems.core.units import unit_factor

CONSTRUCTIONS = tuple(table("wire_ropes").labels.tolist())
MECHANISM_GROUPS = tuple(table("crane_groups").labels.tolist())
FIBRE_DENSITY = 1000.0  # kg/m³ of manila, on the rope's circle; recalled
FIBRE_SHEAVE, BETTER_FIBRE_SHEAVE = 36.0, 40.0  # rope diameters, recalled
_KPSI = unit_factor("ksi", "MPa")
WIRE_STRENGTH = round(240 * _KPSI)  # S_u of monitor steel
_LOW_STRESS = 0.965  # 140 psi
_MOST_FIBRE_STRESS = 1.8  # a 35th of what manila breaks at, recalled


def fibre_mass(diameter: Array) -> Array:
    """q in kg/m."""
    return FIBRE_DENSITY * circle_area(diameter) * 1e-6


def fibre_stress(rope_speed: Array) -> Array:
    """σ_allow on the rope's circle, for a speed in m/s.

    It is the 140 psi of Low's Manual of Machine Drawing and Design. His table leaves out centrifugal tension, so that
    is added, up to a recalled limit. By hand, 0.965 + 0.4:

    >>> fibre_stress(np.array([20, 40])).round(3).tolist()
    [1.365, 1.8]
    """
    return np.minimum(_LOW_STRESS + FIBRE_DENSITY * rope_speed**2 * 1e-6, _MOST_FIBRE_STRESS)


def wedge_friction(friction: Array, groove_angle: Array) -> Array:
    """f′ = f/sin(γ/2) in a V-groove."""
    return friction / np.sin(groove_angle / 2)


def round_groove_friction(friction: Array) -> Array:
    """f′ = 4 f/π in a groove that fits the rope, as recalled from EN 81."""
    return 4 * friction / np.pi


class Wire(NamedTuple):
    """A wire rope, with its mass in kg/m."""

    mass: Array
    wire_diameter: Array
    metal_area: Array
    modulus: Array
    breaking_force: Array


def wire_rope(construction: np.ndarray | str, diameter: Array) -> Wire:
    """From Shigley's tables. That of his example weighs 1.6 lb/ft:

    >>> round(float(wire_rope("6x19", 25.4).mass) / 1.48816, 3)
    1.6
    """
    ropes = table("wire_ropes")
    row = ropes.find(construction)
    return Wire(
        ropes["weight"][row] * unit_factor("lb/ft", "kg/m") * (diameter / unit_factor("in", "mm")) ** 2,
        ropes["wire"][row] * diameter,
        ropes["metal_area"][row] * diameter**2,
        ropes["modulus"][row] * _KPSI,
        ropes["strength"][row] * _KPSI * circle_area(diameter),
    )


def bending_force(modulus: Array, wire_diameter: Array, metal_area: Array, sheave: Array) -> Array:
    """F_b = E_r d_w A_m/D, the pull that would stress the wires as bending does. The example has 4467 lbf:

    >>> round(bending_force(12e6, 0.067, 0.4, 72))
    4467
    """
    return modulus * wire_diameter * metal_area / sheave


def fatigue_force(pressure_ratio: Array, wire_strength: Array, diameter: Array, sheave: Array) -> Array:
    """F_f = (p/S_u) S_u d D/2, the pull at which the groove's pressure tires the wires. The example has 12,096 lbf:

    >>> round(fatigue_force(0.0014, 240_000, 1, 72))
    12096
    """
    return pressure_ratio * wire_strength * diameter * sheave / 2


def groove_pressure(force: Array, diameter: Array, sheave: Array) -> Array:
    """p = 2 F/(d D)."""
    return 2 * force / (diameter * sheave)


def hoist_force(load: Array, mass: Array, length: Array, acceleration: Array) -> Array:
    """F_t = (W + q g l)(1 + a/g) of one rope, for a mass in kg/m and m/s². By hand, at half of g:

    >>> round(hoist_force(1000.0, 1 / GRAVITY, 200_000.0, GRAVITY / 2), 6)
    1800.0
    """
    return (load + mass * GRAVITY * length / 1000) * (1 + acceleration / GRAVITY)


def crane_limits(group: np.ndarray | str) -> tuple[Array, Array]:
    """Z_p, the least breaking force over the pull, and h_2, the least sheave in rope diameters, after ISO 4308-1.

    >>> [float(limit) for limit in crane_limits("M5")]
    [4.5, 20.0]
    """
    groups = table("crane_groups")
    row = groups.find(group)
    return groups["safety"][row], groups["sheave"][row]


def roebling_force(sheave: Array) -> Array:
    """The tangential force of one wire rope that transmits power: a fit, within 25 %, to Roebling's table.

    That table is for sheaves of 4 to 15 ft, and has 73 hp for 10 ft at 100 rpm, which is 3.4 kN:

    >>> round(roebling_force(3048.0) / 1000, 1)
    3.1
    """
    return 335 * (sheave / 1000) ** 2
