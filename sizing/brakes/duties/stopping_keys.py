"""The keys of the stopping duty, and which of them have to be given."""

from dataclasses import replace

from sizing.brakes.duties import keys as shared
from sizing.brakes.duties.shaft import lack_speed
from sizing.drivetrain_reading import LOADS, PARTS, SPEED, speed_given
from sizing.fields import flag, quantity
from sizing.reading import Reader

KEYS = (
    SPEED,
    shared.STOP_TIME,
    quantity("angular_deceleration", "Angular deceleration", "angular_acceleration", 1e-6, 1e6),
    shared.STOP_DISTANCE,
    quantity("stop_angle", "Stop angle", "rotation", 1e-4, 1e8),
    replace(shared.DECELERATION, label="Deceleration of the load"),
    shared.DELAY,
    shared.EMERGENCY_STOP_TIME,
    shared.MAX_SPEED,
    flag("reversible", "The machine also runs the other way"),
    *shared.STOP_RATE,
    PARTS,
    LOADS,
    quantity("energy", "Energy of a stop", "energy", 1e-3, 1e12),
    *shared.TORQUES,
    quantity("friction_torque", "Friction torque", "torque", 0, shared.MOST_TORQUE),
)

GOALS = {
    "stop_time": "stop_time",
    "angular_deceleration": "deceleration",
    "stop_distance": "stop_distance",
    "stop_angle": "stop_angle",
    "deceleration": "load_deceleration",
}
"""The keys that say how the machine should stop, each with the attribute that holds it."""


def need_enough(reader: Reader) -> None:
    """Asks for what is missing, which depends on how the machine is described."""
    if not reader.given("energy", "motor_power"):
        reader.need_any("parts", "loads", "required_torque")
    for key in ("parts", "loads"):
        reader.at_most_one(key, "energy")
    if not reader.given("required_torque", "motor_power", *GOALS):
        goal = "stop_angle" if reader.given("energy") and not speed_given(reader) else "stop_time"
        message = (
            "Say how it should stop: in a time, a distance or an angle, at a deceleration, or by a torque."
        )
        reader.lack(goal, reader.fields[goal].label, message)
    if speed_given(reader):
        return
    if reader.given("energy"):
        if reader.get("delay") or reader.given(*(key for key in GOALS if key != "stop_angle")):
            lack_speed(reader, "This is needed, to turn the energy into a stop with a time or a delay.")
    elif reader.given("parts", "loads") or not reader.given("required_torque"):
        lack_speed(reader, "This is needed.")
