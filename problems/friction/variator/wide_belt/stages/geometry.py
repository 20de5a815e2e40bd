"""The pulleys and the belt of a wide-belt variator along its range, and their size."""

import numpy as np

from problems import practice
from problems.core import Columns, Designs, Quantity, both, stage
from problems.core.tables import table
from problems.friction import contact
from problems.friction.variator import ranges
from problems.friction.variator.ranges import tall
from problems.friction.variator.wide_belt import formulas
from problems.friction.variator.wide_belt.inputs import DISTANCE, FIXED
from problems.loops import loop, quantities
from problems.parts.blanks import iron_pulley_mass
from problems.parts.housing import housed_room, housing_wall
from problems.transmission import MASS, diameter_ratio, outline_of_wheels, slipping_ratio


@stage("Range", ranges.RATIOS, ranges.SPEEDS, FIXED)
def ratio_range(d: Designs) -> Columns:
    if d.problem.holds("by_speeds"):
        low, high = ranges.ratios_by_speeds(d)
        fixed = (
            d.d_min * diameter_ratio(high, d.slip)
            if d.adjustable == "driver"
            else d.d_min / diameter_ratio(low, d.slip)
        )
        return ranges.of_ratios(d, low, high) | {"fixed_diameter": fixed}
    driving = (d.fixed_diameter,) * 2 if d.adjustable == "driven" else (d.d_max, d.d_min)
    driven = (d.fixed_diameter,) * 2 if d.adjustable == "driver" else (d.d_min, d.d_max)
    low, high = (slipping_ratio(driving[end], driven[end], d.slip) for end in (0, 1))
    return ranges.of_ratios(d, low, high)


@stage("", private="ratios d1s d2s distances wraps shortest")
def along(d: Designs) -> Columns:
    """Where both pulleys adjust, the end whose ratio is farther from 1 has the smallest diameter."""
    ratios, length = ranges.ratios_along(d), tall(d, "length")
    sizes = np.asarray(diameter_ratio(ratios, tall(d, "slip")))
    if d.adjustable == "both":
        spread = np.maximum(sizes[:, -1:], 1 / sizes[:, :1])
        largest = tall(d, "d_min") * spread
        distance = loop.centre_distance(tall(d, "d_min"), largest, length) + 0 * sizes
        d1 = formulas.driving_diameter(sizes, distance, length)
    else:
        d1 = tall(d, "fixed_diameter") / (sizes if d.adjustable == "driver" else np.ones_like(sizes))
        largest = np.maximum(d1, d1 * sizes)
        distance = loop.centre_distance(d1, d1 * sizes, length)
    wraps = loop.wrap_angle(np.abs(d1 * sizes - d1) / 2, distance)
    return {
        "ratios": ratios,
        "d1s": d1,
        "d2s": d1 * sizes,
        "distances": distance,
        "wraps": wraps,
        "shortest": loop.shortest_length(largest.max(axis=1)),
    }


@stage(
    "Range",
    ranges.D_MAX,
    both("d#_slow", "d_#s", "mm", "Diameter of pulley # at the slow end", digits=2, short="Pulley # at the slow end"),
    both("d#_fast", "d_#f", "mm", "Diameter of pulley # at the fast end", digits=2, short="Pulley # at the fast end"),
    Quantity("d_small", "d_k", "mm", "Smallest diameter of the drive", digits=2, detail=True),
    Quantity("diameter_change", "Δd", "mm", "Greatest change of a diameter", digits=2, detail=True),
    Quantity("flange_travel", "x_F", "mm", "Travel of a flange", digits=1),
)
def ends(d: Designs) -> Columns:
    (d1_fast, d1_slow), (d2_fast, d2_slow) = d.d1s[:, [0, -1]].T, d.d2s[:, [0, -1]].T
    largest = {"both": np.maximum(d1_fast, d2_slow), "driver": d1_fast, "driven": d2_slow}
    change = np.maximum(d1_fast - d1_slow, d2_slow - d2_fast)
    return {
        "d_max": largest[d.adjustable],
        "d1_slow": d1_slow,
        "d2_slow": d2_slow,
        "d1_fast": d1_fast,
        "d2_fast": d2_fast,
        "d_small": np.minimum(d1_slow, d2_fast),
        "diameter_change": change,
        "flange_travel": formulas.flange_travel(change),
    }


@stage(
    "Belt",
    Quantity("top_width", "b", "mm", "Width of the belt's back", digits=0, detail=True),
    Quantity("belt_height", "s", "mm", "Height of the belt", digits=1, detail=True),
    Quantity("belt_mass", "q", "kg/m", "Mass of the belt (estimated)", detail=True),
    Quantity("least_pulley", "d_k,min", "mm", "Smallest pulley for the section", digits=0, detail=True),
    contact.FRICTION.but(when="load"),
    private="section_row",
)
def belt(d: Designs) -> Columns:
    belts = table("variator_belts")
    row = belts.find(d.section)
    width, height = belts["top_width"][row], belts["height"][row]
    mass = formulas.belt_mass(width, height)
    return {
        "section_row": row,
        "top_width": width,
        "belt_height": height,
        "belt_mass": mass,
        "least_pulley": formulas.least_pulley(row),
        "friction": formulas.FRICTION,
    }


@stage(
    "Geometry",
    DISTANCE,
    Quantity("travel", "x", "mm", "Travel of the shaft that moves", digits=1, when="sliding"),
    Quantity("take_up", "x_L", "mm", "Travel needed outward, for stretch", digits=1),
    quantities.WRAP_ANGLE.but(meaning="Least wrap angle in the range"),
    Quantity("wheel_gap", "g", "mm", "Least gap between the flanges", digits=1, detail=True),
    Quantity(
        "spacing",
        "a/(d_1 + d_2)",
        "",
        "Least centre distance over the sum of the diameters",
        detail=True,
        short="Spacing",
    ),
    private="outer1 outer2",
)
def placing(d: Designs) -> Columns:
    closest = d.distances.min(axis=1)
    outer1, outer2 = d.d1_fast + d.belt_height, d.d2_slow + d.belt_height
    return {
        "centre_distance": closest,
        "travel": d.distances.max(axis=1) - closest,
        "take_up": formulas.STRETCH * d.length / 2,
        "wrap_angle": np.degrees(d.wraps.min(axis=1)),
        "wheel_gap": closest - (outer1 + outer2) / 2,
        "spacing": (d.distances / (d.d1s + d.d2s)).min(axis=1),
        "outer1": outer1,
        "outer2": outer2,
    }


@stage(
    "Size and efficiency",
    Quantity("wheel_width", "B", "mm", "Width of an open pulley (estimated)", digits=1),
    ranges.TYPICAL_EFFICIENCY,
    MASS,
)
def size(d: Designs) -> Columns:
    width = formulas.pulley_width(d.top_width, d.flange_travel)
    closed = width - d.flange_travel
    pulleys = iron_pulley_mass(d.outer1, closed) + iron_pulley_mass(d.outer2, closed)
    return {"wheel_width": width, "efficiency": ranges.TYPICAL_PERCENT, "mass": pulleys + d.belt_mass * d.length / 1000}


@stage("Size and efficiency", practice.ROOM, when="load")
def room(d: Designs) -> Columns:
    farthest = d.distances.max(axis=1)
    length, height = outline_of_wheels(d.outer1, d.outer2, farthest)
    return {"room": housed_room(length, height, d.wheel_width, housing_wall(farthest), np.maximum(d.shaft1, d.shaft2))}


@stage("Practice", contact.SEATS)
def seats(d: Designs) -> Columns:
    """Under the belt, where it runs lowest."""
    return {"seat1": d.d1_slow - 1.5 * d.belt_height, "seat2": d.d2_fast - 1.5 * d.belt_height}
