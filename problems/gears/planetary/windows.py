"""The windows of a planetary stage's variables: the ranges outside which a constraint must fail."""

import numpy as np

from problems.core import Array, Designs
from problems.gears.involute.mesh import working_centre_distance
from problems.gears.planetary.formulas import q_for_reduction
from problems.gears.planetary.stages.shifts import reach, shift_sum_at
from problems.transmission import Transmission

_MOST_SPREAD = 3.0  # modules by which shifts may move the planets outwards


def ring_window(problem: Transmission, d: Designs) -> tuple[Array, Array]:
    """From the ratio; and a ring needs room for a sun and two planets."""
    low, high = problem.ratio_window(d)
    if problem.holds("increaser"):
        low, high = 1 / high, 1 / low
    ends = q_for_reduction(low, d.held), q_for_reduction(high, d.held)
    return d.z_sun * np.maximum(np.minimum(*ends), 1), d.z_sun * np.maximum(*ends)


def assembles(problem: Transmission, d: Designs) -> np.ndarray:
    return d.teeth_left_over == 0 if problem.enforces("assembly") else np.array(True)


def planet_window(problem: Transmission, d: Designs) -> tuple[Array, Array]:
    """From the spare teeth."""
    fewest, most = problem.bounds_of("spare_teeth", d)
    return (d.z_ring - d.z_sun - np.minimum(most, 12)) / 2, (d.z_ring - d.z_sun - np.maximum(fewest, -12)) / 2


def module_window(problem: Transmission, d: Designs) -> tuple[Array, Array]:
    """From the limits on the sun's diameter, the centre distance and the outside diameter.

    No module suits planets that no shifts could part.
    """
    teeth = d.z_sun + d.z_planet
    low, high = np.float64(0), problem.bounds_of("d_sun", d)[1] / d.z_sun
    for name in ("outer_diameter", "ring_diameter"):
        high = np.minimum(high, problem.bounds_of(name, d)[1] / d.z_ring)
    if d.has_input("centre_distance") and "centre_distance" in problem.fixed:
        low, high = (
            1.4 * d.centre_distance / (teeth + 2 * _MOST_SPREAD),
            np.minimum(high, 2.2 * d.centre_distance / teeth),
        )
    if problem.enforces("planets_apart") and problem.holds("teeth_varied"):
        are_apart = (teeth + 2 * _MOST_SPREAD) * np.sin(np.pi / d.planets) > d.z_planet + 1
        high = np.where(are_apart, high, -1.0)
    return low, high


def _shift_sums(problem: Transmission, d: Designs) -> tuple[Array, Array]:
    """The least and greatest x_sun + x_planet: from their own limits, and the distances at which the ring meshes."""
    sun, ring = d.sun_blank, d.ring_blank
    nearest, farthest = reach(ring)
    flattest, steepest = (np.radians(np.clip(end, 0, 89)) for end in problem.bounds_of("alpha_wt_ring", d))
    nearest = np.maximum(nearest, working_centre_distance(flattest, ring.base_distance))
    farthest = np.minimum(farthest, working_centre_distance(steepest, ring.base_distance))
    least, most = problem.bounds_of("shift_sum_sun", d)
    return np.maximum(least, shift_sum_at(sun, nearest)), np.minimum(most, shift_sum_at(sun, farthest))


def _least_shift(problem: Transmission, gear: str, d: Designs) -> Array:
    """Without undercut, if that binds, and before any thinning."""
    return d.sun_blank[f"x_min{1 if gear == 'sun' else 2}"] if problem.enforces(f"undercut_{gear}") else -np.inf


def shift_window(problem: Transmission, gear: str, d: Designs) -> tuple[Array, Array]:
    """x_sun is chosen before x_planet."""
    low = _least_shift(problem, gear, d)
    if not problem.holds("sun_leads"):
        return low, np.inf
    least, most = _shift_sums(problem, d)
    if gear == "planet":
        return np.maximum(low, least - d.x_sun), most - d.x_sun
    planet = problem.space.axes.get("x_planet")
    lowest, highest = (planet.domain.low, planet.domain.high) if planet else (d.x_planet, d.x_planet)
    lowest = np.maximum(lowest, _least_shift(problem, "planet", d))
    return np.maximum(low, least - highest), np.where(least <= most, most - lowest, -np.inf)


def width_window(problem: Transmission, d: Designs) -> tuple[Array, Array]:
    """From the limits on the proportions."""
    low, high = problem.bounds_of("width_per_module", d)
    narrowest, widest = problem.bounds_of("face_width", d)
    narrowest = np.maximum(narrowest, d.d_ring / problem.bounds_of("ring_slenderness", d)[1])
    widest = np.minimum(widest, problem.bounds_of("width_per_diameter", d)[1] * np.minimum(d.d_sun, d.d_planet))
    return np.maximum(low * d.module, narrowest), np.minimum(high * d.module, widest)
