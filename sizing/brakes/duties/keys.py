"""Keys that more than one duty has."""

from sizing.fields import Usual, flag, number, quantity
from sizing.units import HOUR

MOST_TORQUE = 1e9

STOP_TIME = quantity(
    "stop_time",
    "Stop time",
    "time",
    0.001,
    24 * HOUR,
    Usual(0.1, 600, "Most stops take 0.1 s to a few minutes."),
)
STOP_RATE = (
    number("stops_per_hour", "Stops an hour", 0, 360_000),
    number("stops_per_minute", "Stops a minute", 0, 6000),
    number("stops_per_day", "Stops a day", 0, 36_000),
    flag("cyclic", "Cyclic stops"),
)
TORQUES = (
    quantity("load_torque", "Other load torque", "torque", -MOST_TORQUE, MOST_TORQUE),
    quantity("required_torque", "Brake torque required", "torque", 1e-3, MOST_TORQUE),
    quantity("motor_power", "Motor power", "power", 0.1, 1e9),
)
