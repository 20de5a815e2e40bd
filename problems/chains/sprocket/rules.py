"""What one sprocket must meet, and what it is warned of."""

from problems.chains.teeth import few_teeth
from problems.core import Constraint

RULES = (
    Constraint("room_for_teeth", "roller_per_pitch", "The rollers must leave room for teeth", max=0.9, kind="law"),
    Constraint(
        "takes_shaft",
        "largest_bore",
        "The sprocket must take its shaft",
        min="shaft",
        kind="rule",
        when="bored",
        short="bore of the sprocket",
    ),
)

CAUTIONS = (few_teeth("z"),)
