"""The stages that complete a duty, and that give what comes out at the driven shaft."""

from problems.core import Array, Columns, Designs, Quantity, stage
from problems.transmission.formulas import (
    output_torque,
    power_from_torque,
    power_loss,
    ratio_error,
    slipping_ratio,
    speed_from_power,
    torque_from_power,
)
from problems.transmission.quantities import POWER, RATED, SPEED, TORQUE


def ratio_with_slip(d: Designs) -> Array:
    """`slipping_ratio` of a drive that has d1, d2 and slip."""
    return slipping_ratio(d.d1, d.d2, d.slip)


@stage("Duty", TORQUE, when="load")
def _torque(d: Designs) -> Columns:
    return {"torque": torque_from_power(d.power, d.speed)}


@stage("Duty", POWER, when=RATED)
def _power(d: Designs) -> Columns:
    return {"power": power_from_torque(d.torque, d.speed)}


@stage("Duty", SPEED, when="speed")
def _speed(d: Designs) -> Columns:
    return {"speed": speed_from_power(d.power, d.torque)}


@stage("Duty", Quantity("output_speed", "n_2", "rpm", "Speed of the driven shaft", aliases=("n2",)), when="speed")
def _output_speed(d: Designs) -> Columns:
    return {"output_speed": d.speed / d.actual_ratio}


@stage("Duty", Quantity("ratio_error", "Δi", "%", "Ratio error, without sign", digits=3), when="ratio")
def _ratio_error(d: Designs) -> Columns:
    return {"ratio_error": ratio_error(d.actual_ratio, d.ratio)}


LOAD_STAGES = (_torque, _power, _speed)
DUTY_STAGES = (*LOAD_STAGES, _output_speed, _ratio_error)


@stage(
    "Output",
    Quantity("output_torque", "T_2", "N·m", "Torque at the driven shaft, after losses"),
    Quantity("loss", "P_loss", "kW", "Estimated power lost", when="speed", aliases=("power_loss",)),
    when="load",
)
def output(d: Designs) -> Columns:
    """For drives that compute `efficiency`."""
    results = {"output_torque": output_torque(d.torque, d.actual_ratio, d.efficiency)}
    if d.problem.holds("speed"):
        results["loss"] = power_loss(d.power, d.efficiency)
    return results
