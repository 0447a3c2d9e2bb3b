"""The keys of a gearbox application, with their limits."""

from dataclasses import replace

from sizing.confirmations import CONFIRMED
from sizing.drivetrain_reading import SPEED
from sizing.fields import choice, flag, quantity, text
from sizing.gearboxes.catalog import HANDS, MOUNTS
from sizing.shortlist import NAMING_FIELDS

DUTY = "gearbox"

FIELDS = (
    choice("duty", "Duty", {DUTY: "Gearbox"}),
    text("ratio", "Ratio, input turns to output turns"),
    replace(SPEED, label="Input speed"),
    quantity("input_torque", "Input torque", "torque", 1e-4, 1e9),
    text("efficiency", "Efficiency"),
    quantity("input_bore", "Input shaft diameter", "size", 0.001, 10),
    quantity("output_bore", "Output shaft diameter", "size", 0.001, 10),
    choice("hand", "Hand", HANDS),
    choice("mount", "Mount", MOUNTS),
    flag("corrosion_resistant", "Corrosion resistant"),
    CONFIRMED,
    *NAMING_FIELDS,
)
