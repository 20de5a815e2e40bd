"""How a gear sits on its shaft, for the drives whose quantities include `module`."""

import numpy as np

from problems.core import Columns, Designs, Row, Stage, detail, stage
from problems.parts import shafts

CUT_ON_SHAFT = "recalled from Roloff/Matek, for a gear cut on its shaft"  # the source of the rule takes_shaft


def least_root_stage(i: int, when: str = "", member: str = "") -> Stage:
    """A gear is keyed on a shaft that the user gave. On an estimated one, it may be cut in one piece with it."""
    name = f"least_root{i}"
    label = f"Least root diameter of {member or f'gear {i}'}"

    def least_root(d: Designs) -> Columns:
        shaft = d[f"shaft{i}"]
        is_keyed = d.problem.holds(f"bored{i}")
        return {name: shafts.keyed_gear_root(shaft, d.module) if is_keyed else shafts.one_piece_root(shaft)}

    quantity = detail(name, f"d_f{i},min", "mm", f"{label} for its shaft", short=label)
    return stage("Practice", quantity, when=f"mounted{i} {when}".strip())(least_root)


def mounting(row: Row, i: int, root_diameter: float) -> str:
    """How gear i can sit on its shaft, in words."""
    shaft = row[f"shaft{i}"]
    if root_diameter >= np.float64(shafts.keyed_gear_root(shaft, row["module"])):
        return f"can be keyed on a {shaft:g} mm shaft"
    if root_diameter >= shafts.one_piece_root(shaft):
        return f"must be cut in one piece with its {shaft:g} mm shaft"
    return f"is too small for a {shaft:g} mm shaft"


def mountings(row: Row, root: str = "d_f") -> str:
    """A sentence on each gear of a pair. `root` names their least root diameters, without the index."""
    return " ".join(f"Gear {i} {mounting(row, i, row[f'{root}{i}'])}." for i in (1, 2))
