"""Which margins say how near a design is to a limit. Some are 0 for every design that meets their constraint."""

import numpy as np

from problems.core import Constraint, Designs


def is_yes_or_no(rule: Constraint, designs: Designs) -> bool:
    """Whether a design can only meet a constraint or break it: a law, or a rule that a count be none or one."""
    is_count = designs.problem.quantities[rule.quantity].kind == "whole"
    return rule.kind == "law" or (rule.kind == "rule" and is_count and rule.min is None and rule.max in (0, 1))


def has_nearness(rule: Constraint, designs: Designs) -> np.ndarray:
    """For each design. A rule whose computed least value is 0, as is the overlap of spur teeth, asks nothing of it."""
    if is_yes_or_no(rule, designs):
        return np.zeros(designs.size, dtype=bool)
    if isinstance(rule.min, str) and rule.max is None:
        return (designs.column(rule.min) != 0) | (designs.column(rule.quantity) != 0)
    return np.ones(designs.size, dtype=bool)
