"""What a train must meet as a whole. The rules of its drives join these through parts.py."""

from problems import transmission
from problems.core import Caution, Constraint
from problems.trains.coaxial import IN_LINE

RULES = (
    transmission.RATIO_WINDOW,
    IN_LINE,
    Constraint(
        "wheel_clearance",
        "wheel_clearance",
        "Each wheel must clear the shafts of the other stages",
        min=0,
        scale=100.0,
        when="passing industrial",
    ),
)
CAUTIONS = (
    Caution(
        lambda d: d.wheel_clearance < 0,
        "A wheel is in the way of another stage's shaft, unless that shaft ends short of it.",
        "passing !industrial",
    ),
)
