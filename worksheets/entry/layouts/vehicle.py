"""The worksheet for a vehicle."""

from dataclasses import replace

from catalog import snapshot
from sizing.prose import q
from worksheets.entry.drivetrain import ratio_in_words
from worksheets.entry.layout import Ask, Section
from worksheets.entry.layouts import questions as ask
from worksheets.entry.layouts.brake_options import brake_layout, drawing, options

_VEHICLE = (
    Ask("vehicle_mass", symbol="W"),
    Ask("vehicle_speed", help="Its top speed.", symbol="v"),
    Ask("tire_radius", help="From the axle to the ground.", symbol="R"),
    Ask(
        "grade", "Downhill grade", "The steepest. You can also type 8.5 deg, or 1 in 20.", "level", symbol="G"
    ),
    Ask("brakes", "Number of brakes", "They share the weight equally.", empty="one"),
    Ask(
        "reduction",
        "Turns of the brake for 1 of the wheel",
        "The gear ratio, for a brake on a drive shaft.",
        "the brake is on the wheel",
        explain=ratio_in_words("wheel"),
    ),
)
_STOP = ask.stop_by(Ask("stop_distance", symbol="S"), Ask("stop_time"), Ask("deceleration"))
_DELAY = replace(ask.DELAY, help="Until it bites, the vehicle rolls on, and gains speed on a grade.")
_STOP_RATE = replace(ask.STOP_RATE, empty="one stop, from cold")
_MORE = (
    replace(ask.FAIL_SAFE, help="Only a spring brake does, as for a vehicle with no driver.", empty="no"),
    *ask.CYCLE,
)


def _disc_at_a_wheel() -> str:
    share = q(snapshot.current().policy.disc_to_tire_factor, "number")
    return f"{share} times the tire's diameter, for a brake on the wheel"


VEHICLE = brake_layout(
    "vehicle",
    title="Vehicle",
    summary="Stop a cart or tug, off the road. An engineer approves these.",
    sections=(
        Section("The vehicle", _VEHICLE, drawing=drawing("vehicle")),
        Section("The stop", (_STOP, _DELAY, _STOP_RATE)),
        Section("Power failure and cycle", _MORE, folded=True),
        *options("hydraulic", "vehicle_factor", *ask.LIFE, any_disc=_disc_at_a_wheel),
    ),
)
