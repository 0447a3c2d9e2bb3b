"""Questions about a stop, and about torques, that several brake worksheets share."""

from dataclasses import replace

from catalog import snapshot
from sizing.prose import q
from worksheets.entry.drivetrain import ratio_in_words
from worksheets.entry.layout import ASKED_IF_IT_MATTERS, Aid, Ask, FollowUp, Option, Pick, Section
from worksheets.entry.layouts.brake_options import LIFE_IN_HOURS, LIFE_IN_STOPS, WORKING_DAY

LIFE = (LIFE_IN_STOPS, LIFE_IN_HOURS)

STOP_TIME = Ask("stop_time", help="From the signal to standstill.", symbol="t", needed="Stop time")
STOP_DISTANCE = Ask("stop_distance", "Stop distance", "The load's travel from the signal.", symbol="S")
STOP_ANGLE = Ask("stop_angle", "Turns to stop in", "Of the brake shaft, from the signal.")
DECELERATION = Ask("deceleration", "Deceleration", "Of the load, once the brake has bitten.")
SHAFT_DECELERATION = Ask("angular_deceleration", help="Of the brake shaft.")
_WAYS = {
    STOP_TIME.key: ("time", "In a time"),
    STOP_DISTANCE.key: ("distance", "In a distance"),
    STOP_ANGLE.key: ("angle", "In so many turns"),
    DECELERATION.key: ("deceleration", "At a deceleration"),
}

STOP_RATE = Ask(
    "stops_per_hour",
    "How often",
    "Give 0 if it is rare.",
    empty=lambda: (
        f"tried at {q(snapshot.current().policy.tried_stops_per_hour, 'number')} an hour, "
        "and asked for only if that matters"
    ),
    instead={
        "stops_per_hour": "stops an hour",
        "stops_per_minute": "stops a minute",
        "stops_per_day": "stops a day",
    },
)
CYCLE = (
    Ask("cyclic", "Are the stops cyclic?", "Part of every working cycle.", "judged by how often"),
    WORKING_DAY,
)
DELAY = Ask(
    "delay",
    "Brake delay",
    "Until it bites, the machine runs on. Part of the stop.",
    f"none, and {ASKED_IF_IT_MATTERS}",
)
DELAY_UNDER_LOAD = replace(
    DELAY,
    help="Until it bites, a load can gain speed. Part of the stop.",
    empty="you are asked for it where a load drives",
)
EMERGENCY_STOP = Ask(
    "emergency_stop_time",
    "Emergency stop time",
    "For a quicker, rare stop besides the usual one. The brake is checked for both.",
    "none is checked",
)
MAX_SPEED = Ask(
    "max_speed",
    "Highest safe speed",
    "Of the brake shaft, which the load speeds up until the brake bites.",
    lambda: f"{q(snapshot.current().policy.overspeed_factor, 'number')} times the running speed",
)
REVERSIBLE = Ask(
    "reversible",
    "Runs both ways?",
    "A load that helps the stop one way drives the machine the other way.",
    f"yes for a hanging load. Otherwise both ways are tried, and {ASKED_IF_IT_MATTERS}",
)
FAIL_SAFE = Ask(
    "fail_safe",
    "Must it brake when the power fails?",
    "Only a spring brake does. Say no only if the shaft can run free without harm.",
    f"yes if a load could run away, or else {ASKED_IF_IT_MATTERS}",
)
EMERGENCY = (EMERGENCY_STOP, FAIL_SAFE)
EMERGENCY_AND_CYCLE = Section("Emergency stop, power failure and cycle", (*EMERGENCY, *CYCLE), folded=True)

REQUIRED_TORQUE = Ask(
    "required_torque", help="If you know it, before the service factor.", empty="worked out"
)
MOTOR = Ask("motor_power", "Motor rating", "The brake will match its full-load torque at least.", "not used")
LOAD_TORQUE = Ask("load_torque", help="Positive if it keeps the brake shaft turning.", empty="none")
LOAD_REDUCTION = Ask(
    "load_reduction",
    "Turns of the brake for 1 of the loaded shaft",
    "For a torque that acts beyond a gearbox.",
    "it acts on the brake shaft",
    explain=ratio_in_words("loaded shaft"),
)
FRICTION = Ask("friction_torque", help="At the brake shaft. It helps to stop.", empty="none")
OTHER_TORQUES = (LOAD_TORQUE, FollowUp((LOAD_REDUCTION,)), FRICTION)
KNOWN_TORQUES = Section(
    "Known torques and motor rating", (REQUIRED_TORQUE, MOTOR, *OTHER_TORQUES), folded=True
)


def instead_of_the_time(*asks: Ask) -> tuple[Ask, ...]:
    """The same questions, as optional ones for a worksheet that asks for the stop time first."""
    return tuple(replace(ask, empty="from the stop time") for ask in asks)


def stop_by(*asks: Ask, rule: Aid | None = None) -> Pick:
    """A choice of ways to give the stop. A `rule` is offered beside the input that it fills."""
    options = tuple(
        Option(*_WAYS[ask.key], (ask.key, rule.key) if rule and rule.fills == ask.key else (ask.key,))
        for ask in asks
    )
    return Pick("stop_by", "How quickly must it stop?", options, (*asks, rule) if rule else asks)
