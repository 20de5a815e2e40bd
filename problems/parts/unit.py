"""An estimate of one shaft of a gear unit with all that it needs: end, bearings and seal. Lengths in mm, forces in N.

It serves to compare whole units. The shaft is sized by its torque and its bearings, and is not checked for fatigue.
"""

from typing import NamedTuple

import numpy as np

from problems.core import Array
from problems.core.constants import STEEL_KG_PER_MM3
from problems.parts import bearings, losses, shafts

_SEAT = 1.1  # the least bore of the bearings over the end, which leaves a shoulder for the seal; an estimate
_BODY = 1.15  # the mean diameter between the bearings over their bore; an estimate
EXTRAPOLATED = "beyond the catalogue"
_RATING_GROWTH = 1.8  # C rises with this power of the size of like bearings (recalled from ISO 281)
SEAL_ROOM = 15.0  # along the shaft, for the seal in its cover; an estimate


class MountedShaft(NamedTuple):
    end: Array  # the diameter of its free end
    designation: np.ndarray  # of its two like bearings
    bearing: bearings.Bearing
    found: np.ndarray  # whether they last, and can run at its speed
    life: Array  # h
    mass: Array  # kg, with the bearings
    loss: Array  # kW, of the bearings and the seal


def standard_overhung(torque: Array) -> Array:
    """250 √T, the load that the standard ends of a reducer allow at their middle (PN-M-85000, second-hand).

    >>> float(standard_overhung(400.0))
    5000.0
    """
    return 250 * np.sqrt(torque)


def gear_reactions(tangential: Array, radial: Array, couple: Array, offset: Array, span: Array) -> tuple[Array, Array]:
    """What a gear puts on the bearing far from the shaft's free end, and on the near one.

    `offset` is the gear's distance from mid span towards the far bearing. `couple` is its axial force times its radius,
    in N·mm, and positive if the force points that way too. By hand, in the middle, with 300 N on each bearing in one
    plane and 200 ± 200 N in the other:

    >>> [float(force) for force in gear_reactions(600.0, 400.0, 20_000.0, 0.0, 100.0)]
    [500.0, 300.0]
    """
    far, near = 0.5 + offset / span, 0.5 - offset / span
    tilting = couple / span
    return np.hypot(far * tangential, far * radial + tilting), np.hypot(near * tangential, near * radial - tilting)


def overhung_reactions(overhung: Array, arm: Array, span: Array) -> tuple[Array, Array]:
    """What a load at `arm` beyond the near bearing puts on the far one and on the near one. By the lever rule:

    >>> overhung_reactions(1000.0, 50.0, 100.0)
    (500.0, 1500.0)
    """
    return overhung * arm / span, overhung * (1 + arm / span)


class Loads(NamedTuple):
    """On one shaft. The service factor raises all but the overhung load."""

    torque: Array  # N·m
    speed: Array  # rpm
    radial: tuple[Array, Array]  # of the gear, on the far bearing and on the near one
    thrust: Array
    overhung: Array
    service_factor: Array


def _end(torque: Array, side: str) -> Array:
    """The standard end; beyond the thickest, one at its stress."""
    diameters, torques = shafts.standard_ends(side)
    beyond = np.ceil(diameters[-1] * np.cbrt(torque / torques[-1]))
    return np.where(torque > torques[-1], beyond, shafts.standard_end(torque, side))


def _scale_needed(rating: bearings.Rating, life: Array, for_bore: Array) -> Array:
    """By how much a roller bearing with this rating must grow in every length; 1 if it need not."""
    for_life = (1.01 * life / rating.life) ** (1 / (bearings.ROLLER_EXPONENT * _RATING_GROWTH))
    for_rest = np.sqrt(bearings.LEAST_STATIC_SAFETY / rating.static_safety)
    return np.maximum(np.maximum(for_life, for_rest), np.maximum(for_bore, 1))


def _enlarged(chosen: bearings.Bearing, scale: Array) -> bearings.Bearing:
    lengths = {name: scale * getattr(chosen, name) for name in ("bore", "outside", "width", "centre")}
    return chosen._replace(
        **lengths,
        C=scale**_RATING_GROWTH * chosen.C,
        C0=scale**2 * chosen.C0,
        speed=chosen.speed / scale,
        mass=scale**3 * chosen.mass,
    )


def mounted_shaft(loads: Loads, side: str, span: Array, life: Array, viscosity: Array) -> MountedShaft:
    """The "input" or "output" shaft, on the lightest bearings that last, with the overhung load in its worst direction.

    Its loss is at the nominal load, and with no overhung one.
    """
    factor = loads.service_factor
    end = _end(factor * loads.torque, side)
    end_length = shafts.end_length(end)
    arm = end_length / 2 + SEAL_ROOM + 0.3 * end
    radial1, radial2 = loads.radial
    overhung1, overhung2 = overhung_reactions(loads.overhung, arm, span)
    far, near = factor * radial1 + overhung1, factor * radial2 + overhung2
    row, found = bearings.smallest_pair(far, near, factor * loads.thrust, loads.speed, life, _SEAT * end)
    chosen, designation = bearings.bearing(row), bearings.designations()[row]
    if not np.all(found):  # the row is then that of the largest
        of_largest = bearings.rate_pair(chosen, far, near, factor * loads.thrust, loads.speed)
        scale = np.where(found, 1, _scale_needed(of_largest, life, _SEAT * end / chosen.bore))
        chosen, designation = _enlarged(chosen, scale), np.where(scale > 1, EXTRAPOLATED, designation)
        found = found | ((scale > 1) & (loads.speed <= chosen.speed))

    body = (_BODY * chosen.bore) ** 2 * span + chosen.bore**2 * (chosen.width + SEAL_ROOM)
    mass = STEEL_KG_PER_MM3 * np.pi / 4 * (body + end**2 * end_length) + 2 * chosen.mass
    running = (
        bearings.loads_of_pair(chosen, radial1, radial2, loads.thrust)[1],
        bearings.loads_of_pair(chosen, radial2, radial1, 0 * loads.thrust)[1],
    )
    loss = sum(losses.bearing_loss(chosen, load, loads.speed, viscosity) for load in running)
    loss = loss + losses.seal_loss(chosen.bore, loads.speed)
    rating = bearings.rate_pair(chosen, far, near, factor * loads.thrust, loads.speed)
    return MountedShaft(end, designation, chosen, found, rating.life, mass, loss)
