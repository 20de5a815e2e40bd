"""The moment diagrams of a reducer's shafts."""

import numpy as np

from problems.core import Designs, Quantity
from problems.core.pictures import Chart, Curve
from problems.parts import gear_shaft
from problems.parts.gear_shaft import COUPLE, FIRST_BEARING, OVERHUNG, RADIAL, TANGENTIAL
from problems.trains.reducer import layout


def moment_diagrams(design: Designs) -> list[Chart]:
    """Under the design loads, for the way of turning that bends each shaft more."""
    with np.errstate(all="ignore"):
        return [_moment_diagram(design, number) for number in layout.shaft_numbers(design)]


def _moment_diagram(design: Designs, number: int) -> Chart:
    own = layout.shaft_of(design, number)
    found = gear_shaft.analyse(own, layout.bearing_of(design, number))
    stations = found.shape.x[:, 0] - found.shape.x[FIRST_BEARING, 0]
    first = 0 if layout.side_of(design, number) else FIRST_BEARING
    share = np.linspace(0, 1, 6)[:, None]  # of each segment: the resultant is not straight between stations
    x = (stations[:-1] + share * np.diff(stations))[:, first:].T.ravel()
    start, end = (moments[first:, :, 0].T[..., None] / 1000 for moments in (found.bending.start, found.bending.end))
    cases = (start + share.T * (end - start)).reshape(4, -1)
    radial = max((cases[RADIAL] + sign * cases[COUPLE] for sign in (1, -1)), key=lambda moment: np.abs(moment).max())

    gears = stations[gear_shaft.gear_stations(len(own.gears))]
    twisted = (gears[0] if len(gears) == 2 else x[0], gears[-1])
    torque = float(np.ravel(own.torque)[0])
    curves = [
        Curve("Worst resultant", x, gear_shaft.worst(cases)),
        Curve("Tangential plane", x, cases[TANGENTIAL], "dashed"),
        Curve("Radial plane", x, radial, "dashed"),
        *([Curve("Overhung load", x, cases[OVERHUNG], "dashed")] if cases[OVERHUNG].any() else []),
        Curve("Torque", np.repeat(twisted, 2), [0, torque, torque, 0]),
        Curve("Bearings", [0, stations[-1]], [0, 0], "points"),
    ]
    return Chart(
        f"shaft{number}-moments",
        f"Moments in shaft {number}, under the design loads",
        Quantity("position", "x", "mm", "Distance from bearing A"),
        Quantity("moment", "M", "N·m", "Moment"),
        tuple(curves),
    )
