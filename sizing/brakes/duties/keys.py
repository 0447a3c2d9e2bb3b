"""Keys that more than one duty has."""

from dataclasses import replace

from sizing.drivetrain_reading import SPEED
from sizing.fields import Usual, flag, number, quantity
from sizing.units import GRAVITY, HOUR

MOST_TORQUE = 1e9

STOP_TIME = quantity(
    "stop_time",
    "Stop time",
    "time",
    0.001,
    24 * HOUR,
    Usual(0.1, 600, "Most stops take 0.1 s to a few minutes."),
)
EMERGENCY_STOP_TIME = replace(STOP_TIME, key="emergency_stop_time", label="Emergency stop time")
STOP_DISTANCE = quantity("stop_distance", "Stop distance", "distance", 0.001, 1e5)
DECELERATION = quantity("deceleration", "Deceleration", "acceleration", 1e-4, 100 * GRAVITY)
DELAY = quantity("delay", "Delay before the brake bites", "time", 0, 600)
MAX_SPEED = quantity("max_speed", "Greatest safe speed of the shaft", "shaft_speed", SPEED.low, SPEED.high)
STOP_RATE = (
    number("stops_per_hour", "Stops an hour", 0, 360_000),
    number("stops_per_minute", "Stops a minute", 0, 6000),
    number("stops_per_day", "Stops a day", 0, 36_000),
    flag("cyclic", "Cyclic stops"),
)
TORQUES = (
    quantity("load_torque", "Other load torque", "torque", -MOST_TORQUE, MOST_TORQUE),
    number("load_reduction", "Turns of the brake for one of the shaft with that torque", 1e-5, 1e5),
    quantity("required_torque", "Brake torque required", "torque", 1e-3, MOST_TORQUE),
    quantity("motor_power", "Motor power", "power", 0.1, 1e9),
)
