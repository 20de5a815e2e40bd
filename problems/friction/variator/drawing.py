"""The axial section of a variator, and the chart of its pressing force."""

import numpy as np

from problems import transmission
from problems.core import Designs, Row
from problems.core.display import size
from problems.core.pictures import Chart, Curve, Dimension, Drawing, Outline, as_points
from problems.friction import contact
from problems.friction.variator.formulas import DISC_THICKNESS
from problems.friction.variator.stages import pressing_force_at


def axial_section(row: Row, cone: bool) -> Drawing:
    """Points are complex. The axis of the disc or cone lies along x, with its apex at the origin."""
    slant = np.exp(1j * np.radians(row["cone_angle"] if cone else 90))  # the direction of the face
    near = row["d_min"] / (2 * slant.imag)  # the ends of the travel, measured from the apex
    far = row["d_max"] / (2 * slant.imag)
    half = row["width"] / 2
    margin = 0.1 * row["d_max"]
    if cone:
        upper_edge = slant * np.array([near - half, far + half])
    else:
        upper_edge = slant * (far + half) + np.array([0, DISC_THICKNESS * row["d_max"]])
    body = np.append(upper_edge, upper_edge[::-1].conj())
    axis = upper_edge.real[[0, -1]] + margin * np.array([-1, 1]) + 0j
    roller = slant * (np.array([-half, half, half, -half]) + 1j * row["roller_diameter"] * np.array([0, 0, 1, 1]))
    start = slant * (near + 1j * row["roller_diameter"])
    end = slant * (far + 1j * row["roller_diameter"])
    shapes = (
        Outline(as_points(body), "member1" if cone else "member2", True),
        Outline(as_points(roller + slant * near), "member2" if cone else "member1", True),
        Outline(as_points(roller + slant * far), "thin", True),
        Outline(as_points(axis), "centre"),
        Dimension((start.real, start.imag), (end.real, end.imag), margin, size(row["travel"], spec=".1f")),
    )
    return Drawing("Axial section, with the roller at both ends of its travel", shapes)


def pressing_force_chart(design: Designs) -> Chart:
    row = design.row(0)
    ratios = np.geomspace(row["ratio_min"], row["ratio_max"], 41)
    return Chart(
        "pressing-force",
        "The pressing force needed over the range",
        transmission.RATIO.but(meaning="Ratio"),
        contact.PRESSING_FORCE.but(meaning="Pressing force"),
        (Curve("Pressing force", ratios, pressing_force_at(design, ratios)),),
    )
