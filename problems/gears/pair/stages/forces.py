"""The nominal forces of a pair."""

from problems.core import Array, Columns, Designs, Quantity, stage
from problems.gears.involute import forces
from problems.transmission import SHAFT_LOAD, tangential_force

FORCES = (
    Quantity(
        "tangential_force",
        "F_t",
        "N",
        "Tangential force at the reference circle",
        aliases=("F_t",),
        short="Tangential force",
    ),
    Quantity("radial_force", "F_r", "N", "Radial force", aliases=("F_r",)),
    Quantity("axial_force", "F_a", "N", "Axial force", aliases=("F_a",)),
    Quantity("normal_force", "F_n", "N", "Force normal to the flank", aliases=("F_n",)),
    SHAFT_LOAD,
)


def forces_under(d: Designs, torque: Array) -> Columns:
    """The FORCES of these pairs under a torque on gear 1."""
    tangential = tangential_force(torque, d.d1)
    single_helix = not d.problem.holds("herringbone")
    return {
        "tangential_force": tangential,
        "radial_force": forces.radial_force(tangential, d.alpha_t_rad),
        "axial_force": forces.axial_force(tangential, d.beta_rad) * single_helix,
        "normal_force": forces.normal_force(tangential, d.alpha_n_rad, d.cos_beta),
        "shaft_load": forces.transverse_force(tangential, d.cos_alpha_t),
    }


@stage("Forces (nominal)", FORCES[0], when="load")
def tangential(d: Designs) -> Columns:
    """Apart from the others, which a rating does not need."""
    return {"tangential_force": tangential_force(d.torque, d.d1)}


@stage("Forces (nominal)", FORCES[1:], when="load")
def nominal(d: Designs) -> Columns:
    return forces_under(d, d.torque)
