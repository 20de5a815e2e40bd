"""Ribbed belts of the sections PJ, PK, PL and PM."""

from collections.abc import Sequence

import numpy as np

from problems.belts import sections
from problems.belts.ribbed_belt.rating import SECTIONS, stock_lengths
from problems.belts.ribbed_belt.rules import CAUTIONS, RULES
from problems.belts.ribbed_belt.stages import D1, D2, LENGTH, RIBS, SECTION, STAGES
from problems.core import InputError, Quantity, Row, Variable
from problems.core.display import size
from problems.core.pictures import Drawing
from problems.loops import quantities
from problems.loops.drawing import loop_drawing, pulley_circles
from problems.loops.stock import own_lengths, pulley_diameters
from problems.loops.wrapped import Wrapped, tension_in_words
from problems.transmission import RATED


class RibbedBelt(Wrapped):
    """One ribbed belt on two shafts."""

    key = "ribbed-belt"
    title = "Ribbed belt drive"
    method = (
        "Exact tangent geometry on the effective line; the ratio, the belt speed and the forces are on the pitch line. "
        "The rating is a fit (RMS 2.3 % at most) to second-hand tables of JB/T 5983-1992, with its wrap and length "
        "factors; that of PK is third-hand. The power added for a ratio under 3.39 is estimated. Only a recalled "
        "example checks the whole. Tensions follow from Euler's relation with centrifugal force. The belt's mass and "
        "the grooves' sizes are recalled. The service factors, the travels, the least pulley on a motor and the mass "
        f"of the pulleys are estimated as those for V-belts. {quantities.SIZE_METHOD}"
    )
    example = {"power": 7.5, "speed": 1450, "ratio": 2.5, "centre_distance": (500, 800)}
    least_torque = 3.0
    headline = ("section", "d1", "d2", "length", "ribs", "centre_distance")
    modes = {}
    inputs = (
        *quantities.INPUTS,
        SECTION,
        D1,
        D2,
        LENGTH,
        RIBS,
        quantities.SLIP,
        quantities.efficiency(96.0),
        *quantities.PLACING,
        Quantity("catalogue", "", "", "Your own stock of belts", "rows", columns=(SECTION, LENGTH)),
        *quantities.PRACTICE,
    )
    stages = STAGES
    rules = RULES
    cautions = CAUTIONS

    def prepare(self) -> None:
        super().prepare()
        owned = own_lengths(self.value("catalogue") or ())
        self._sections = [section for section in SECTIONS if section in owned or not owned]
        if "section" in self.given and not set(self.given["section"].points) <= set(self._sections):
            raise InputError("The catalogue has no belt of the section asked for.", "catalogue")
        self.stock = [owned.get(section, stock_lengths(row)) for row, section in enumerate(SECTIONS)]
        self.list_if_only_length_is_open("ribs", self.holds(RATED))

    def variables(self) -> Sequence[Variable]:
        pulleys = pulley_diameters(20)
        lengths = np.unique(np.concatenate([self.stock[SECTIONS.index(section)] for section in self._sections]))
        largest, most_ribs = (4000, 50) if self.holds("widened") else (1000, 20)
        first, second = self.wheel_ranges((20, largest), (20, 4000), "d1", "d2")
        return (
            Variable("section", self._sections),
            Variable("d1", first, pulleys),
            Variable("d2", second, pulleys, window=sections.d2_window),
            Variable("length", (20, 1e5), lengths.tolist(), window=self.length_window, keep=sections.length_exists),
            Variable("ribs", (2, most_ribs) if self.holds(RATED) else 8, window=self.count_window("ribs")),
        )

    def default_objectives(self) -> dict[str, int]:
        return self.objectives_from({"mass": 1, "envelope": 1, "ratio_error": 1})

    def motor_table(self, row: Row) -> str:
        return "narrow"

    def care(self, row: Row) -> tuple[str, str]:
        return "none", "align the pulleys closely; retension after running in"

    def comments(self, row: Row) -> list[str]:
        said = [*super().comments(row), sections.travel_in_words(row, "belt", "it")]
        if self.holds(RATED):
            said.append(tension_in_words(row, "the belt"))
        return said

    def family(self, row: Row) -> str:
        return row["section"]

    def designation(self, row: Row) -> str:
        return f"{row['ribs']}{row['section']}{row['length']:g}, pulleys {size(row['d1'], row['d2'])}"

    def drawing(self, row: Row) -> Drawing | None:
        return loop_drawing(row, pulley_circles, line="effective")
