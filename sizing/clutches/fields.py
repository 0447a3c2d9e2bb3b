"""The keys of a clutch application, with their limits."""

from sizing.brakes.fields import SHOP_AIR
from sizing.confirmations import CONFIRMED
from sizing.drivetrain_reading import LOADS, PARTS, SPEED
from sizing.fields import Usual, choice, flag, number, quantity, text
from sizing.shortlist import NAMING_FIELDS
from sizing.units import BAR, HOUR

DUTY = "clutch"

_BRISK = Usual(0.05, 60, "Most starts and stops take a fraction of a second to a few seconds.")

FIELDS = (
    choice("duty", "Duty", {DUTY: "Clutch"}),
    SPEED,
    quantity("start_time", "Start time", "time", 0.001, 24 * HOUR, _BRISK),
    number("starts_per_hour", "Starts an hour", 0, 360_000),
    PARTS,
    LOADS,
    quantity("load_torque", "Other load torque", "torque", -1e9, 1e9),
    quantity("friction_torque", "Friction torque", "torque", 0, 1e9),
    quantity("air_pressure", "Air pressure", "pressure", 100, 1000 * BAR, SHOP_AIR),
    quantity("shaft_diameter", "Shaft diameter", "size", 0.001, 10),
    number("service_factor", "Service factor", 1, 100, Usual(1, 5, "Factors over 5 are rare.")),
    flag("sprocket", "With a sprocket"),
    text("sprocket_size", "Sprocket size"),
    flag("with_brake", "With a brake"),
    quantity("stop_time", "Stop time", "time", 0.001, 24 * HOUR, _BRISK),
    CONFIRMED,
    *NAMING_FIELDS,
)
