"""The studies of the quality benchmark. Where a grid can cover the space, it comes with the study."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

import problems
from problems.core.tables import table


@dataclass(frozen=True)
class Case:
    """The grid's `listed` values are discrete variables; `ranged` are continuous ones, as (low, high, points).

    With `practice` the study has our own defaults and rules, which the grid's ranges would displace.
    """

    name: str
    drive: str
    given: dict[str, Any]
    listed: dict[str, Any] = field(default_factory=dict)
    ranged: dict[str, tuple[float, float, int]] = field(default_factory=dict)
    minimize: tuple[str, ...] = ()
    maximize: tuple[str, ...] = ()
    require: dict[str, Any] = field(default_factory=dict)
    practice: bool = False

    def problem(self) -> Any:
        inputs = dict(self.given)
        if not self.practice:
            inputs |= {name: list(values) for name, values in self.listed.items()} | {"practice": "none"}
            inputs |= {name: (low, high) for name, (low, high, _) in self.ranged.items()}
        aims = {"minimize": self.minimize, "maximize": self.maximize}
        return problems.drive_class(self.drive)(inputs, require=self.require, **aims)


LOAD = {"power": 7.5, "speed": 1450}
HOUSED = {"ratio": 3.55, "centre_distance": 125, "face_width": 40, "x2": (-0.5, 1.0)}
TEETH = {"module": [1.5, 2, 2.5, 3, 4], "z1": range(12, 51), "z2": range(12, 200)}
HELIX_AND_SHIFT = {"helix_angle": (8, 20, 241), "x1": (-0.5, 1.0, 301)}
WITH_WIDTH = {"helix_angle": (8, 20, 49), "x1": (-0.5, 1.0, 51), "face_width": (10, 60, 51)}
NARROW = {"ratio": 3.55, "centre_distance": 100, "x2": (-0.5, 1.0)}
FREE_TEETH = {"module": [1.5, 2, 2.5], "z1": range(17, 29), "z2": range(40, 110)}
SHIFTS_AND_WIDTH = {"x1": (-0.5, 1.0, 41), "x2": (-0.5, 1.0, 41), "face_width": (8, 50, 85)}
R40_FROM_150 = [150, 160, 170, 180, 190, 200, 212, 224, 236, 250, 265]
TWO_PAIRS = {"stages": ["gear-pair", "gear-pair"]}
PULLEYS = [d for d in table("pulleys")["diameter"].tolist() if 80 <= d <= 800]

HOUSING = Case(
    "housing", "gear-pair", LOAD | HOUSED, TEETH, HELIX_AND_SHIFT, ("specific_sliding", "axial_force"), ("eps_gamma",)
)
SUITE = (
    HOUSING,
    Case("housing, no load", "gear-pair", HOUSED, TEETH, HELIX_AND_SHIFT, ("specific_sliding",), ("eps_alpha",)),
    Case(
        "sliver",
        "gear-pair",
        HOUSED,
        TEETH,
        HELIX_AND_SHIFT,
        ("specific_sliding",),
        ("eps_gamma",),
        {"eps_alpha": {"min": 1.74}, "specific_sliding": {"max": 0.76}},
    ),
    Case(
        "heavy load", "gear-pair", HOUSED | {"power": 25, "speed": 1450}, TEETH, HELIX_AND_SHIFT, ("loss",), ("safety",)
    ),
    Case(
        "lightest, free distance",
        "gear-pair",
        LOAD | {"ratio": 3.55, "helix_angle": 0},
        FREE_TEETH,
        SHIFTS_AND_WIDTH,
        ("mass",),
    ),
    Case(
        "reducer, free distance",
        "gear-pair",
        LOAD | {"ratio": 3.55, "helix_angle": 0},
        FREE_TEETH,
        SHIFTS_AND_WIDTH,
        ("mass", "loss"),
        ("safety",),
    ),
    Case(
        "four objectives", "gear-pair", LOAD | NARROW, TEETH, WITH_WIDTH, ("mass", "loss", "axial_force"), ("safety",)
    ),
    Case(
        "five objectives",
        "gear-pair",
        LOAD | NARROW,
        TEETH,
        WITH_WIDTH,
        ("mass", "loss", "axial_force"),
        ("safety", "eps_gamma"),
    ),
    Case(
        "internal pair",
        "gear-pair",
        {"internal": True, "ratio": 3, "centre_distance": 50, "helix_angle": 0, "face_width": 25, "x2": (-1.0, 0.5)},
        TEETH,
        {"x1": (-0.5, 1.0, 30_001)},
        ("specific_sliding",),
        ("eps_gamma",),
    ),
    Case(
        "bevel pair",
        "bevel-gear",
        {"power": 5, "speed": 960, "ratio": 2.5},
        {"module": [2, 2.5, 3, 4], "z1": range(14, 31), "z2": range(30, 80)},
        {"x1": (0, 0.6, 121), "face_width": (10, 60, 501)},
        ("mass",),
        ("safety",),
    ),
    Case(
        "rack and pinion",
        "rack-pinion",
        {"force": 4000, "speed": 120},
        {"module": [2, 2.5, 3, 4], "z1": range(12, 31)},
        {"x1": (0, 0.7, 141), "face_width": (10, 64, 541)},
        ("mass",),
        ("safety",),
    ),
    Case(
        "V-belt",
        "v-belt",
        LOAD | {"ratio": 2.5, "centre_distance": (500, 800)},
        {
            "section": ["A", "B", "SPZ", "SPA"],
            "d1": PULLEYS,
            "d2": PULLEYS,
            "length": [1400, 1600, 1800, 2000, 2240, 2500],
            "belts": range(1, 9),
        },
        {},
        ("mass", "shaft_load", "ratio_error"),
    ),
    Case(
        "chain",
        "chain",
        {"power": 4, "speed": 480, "ratio": 2.5, "centre_distance": (500, 800)},
        {
            "chain": ["08B", "10B", "12B", "40", "50"],
            "strands": [1, 2, 3],
            "z1": range(15, 31),
            "z2": range(30, 80),
            "links": range(70, 180, 2),
        },
        {},
        ("mass", "speed_variation", "shaft_load"),
    ),
    Case("wide, lightest", "gear-pair", LOAD | {"ratio": 3.55}, minimize=("mass",)),
    Case(
        "wide, three objectives",
        "gear-pair",
        {"power": 22, "speed": 980, "ratio": 2.8},
        minimize=("mass", "loss"),
        maximize=("safety",),
    ),
    Case(
        "wide, narrow front",
        "gear-pair",
        {"power": 18, "speed": 1450, "ratio": 3.15, "centre_distance": 100},
        minimize=("mass", "loss"),
    ),
    Case(
        "practice, 55 kW",
        "gear-pair",
        {"power": 55, "speed": 1480, "ratio": 4},
        {"module": [2, 2.5, 3, 4, 5, 6], "z1": range(12, 51), "z2": range(46, 206), "centre_distance": R40_FROM_150},
        {"helix_angle": (0, 20, 3), "x1": (0, 0.8, 17), "face_width": (45, 125, 21)},
        practice=True,
    ),
    Case("practice, 0.37 kW", "gear-pair", {"power": 0.37, "speed": 2800, "ratio": 3}, practice=True),
    Case(
        "practice, no size limit",
        "gear-pair",
        {"power": 0.06, "speed": 1450, "ratio": 6, "centre_distance": {"max": 400}},
        practice=True,
    ),
    Case(
        "practice, housed",
        "gear-pair",
        {"power": 11, "speed": 1450, "ratio": 2.5, "centre_distance": 125},
        practice=True,
    ),
    Case("practice, bevel pair", "bevel-gear", {"power": 5, "speed": 960, "ratio": 2.5}, practice=True),
    Case("planetary stage", "planetary", {"power": 11, "speed": 1450, "ratio": 5}, practice=True),
    Case("train of two pairs", "train", TWO_PAIRS | {"power": 11, "speed": 1450, "ratio": 16}, practice=True),
    Case(
        "train of two pairs, by mass",
        "train",
        TWO_PAIRS | {"power": 30, "speed": 1480, "ratio": 25},
        minimize=("mass",),
        maximize=("efficiency",),
        practice=True,
    ),
    Case(
        "train of a belt and a pair",
        "train",
        {"stages": ["v-belt", "gear-pair"], "power": 4, "speed": 1450, "ratio": 12},
        practice=True,
    ),
    Case("train of two small pairs", "train", TWO_PAIRS | {"power": 2.2, "speed": 2850, "ratio": 11}, practice=True),
    Case(
        "train of a pair and a chain",
        "train",
        {"stages": ["gear-pair", "chain"], "power": 4, "speed": 1450, "ratio": 12},
        practice=True,
    ),
)


def grid(values: dict[str, Any]) -> dict[str, np.ndarray]:
    """Every combination of some lists."""
    meshes = np.meshgrid(*(np.array(list(column)) for column in values.values()), indexing="ij")
    return {name: mesh.ravel() for name, mesh in zip(values, meshes, strict=True)}
