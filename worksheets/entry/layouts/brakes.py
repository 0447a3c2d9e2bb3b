"""The brake worksheets. A hoist and a conveyor are stopping duties, asked in their own terms."""

from dataclasses import replace
from typing import Any

from catalog import snapshot
from sizing.prose import figure, q
from worksheets.entry.drivetrain import gearing, loads, name, parts, slope
from worksheets.entry.examples import EXAMPLES
from worksheets.entry.layout import Ask, Case, Item, Layout, Pick, Rows, Section
from worksheets.entry.layouts.brake_options import LIFE_IN_HOURS, LIFE_IN_STOPS, WORKING_DAY, options
from worksheets.entry.web_tensions import TYPICAL_TENSION


def _layout(slug: str, **words: Any) -> Layout:
    example = EXAMPLES[slug]
    return Layout(
        slug=slug,
        duty=example.application["duty"],
        drawing=_drawing(slug),
        example=example,
        with_only={"actuation": "any"},
        **words,
    )


def _drawing(slug: str) -> str:
    return f"entry/drawings/{slug}.svg"


_STOP_TIME = Ask("stop_time", help="From the signal to standstill.", symbol="t", needed="Stop time")
_STOP_RATE = Ask(
    "stops_per_hour",
    "How often",
    empty="one stop, from cold",
    instead={
        "stops_per_hour": "stops an hour",
        "stops_per_minute": "stops a minute",
        "stops_per_day": "stops a day",
    },
)
_CYCLIC = Ask("cyclic", "Are the stops cyclic?", "Part of every working cycle.", "judged by how often")
_DELAY = Ask("delay", "Brake delay", help="Until it bites. Part of the stop time.", empty="none")
_DECELERATION = Ask("angular_deceleration", help="In place of the stop time.", empty="from the stop time")
_REQUIRED_TORQUE = Ask(
    "required_torque", help="If you know it, before the service factor.", empty="worked out"
)
_MOTOR = Ask("motor_power", "Motor rating", "The brake will match its full-load torque at least.", "not used")
_TORQUES = Section(
    "Known torques and motor rating",
    (
        _REQUIRED_TORQUE,
        _MOTOR,
        Ask("load_torque", help="Positive if it keeps the brake shaft turning.", empty="none"),
        Ask("friction_torque", help="At the brake shaft. It helps to stop.", empty="none"),
    ),
    folded=True,
)
_LIFE = (LIFE_IN_STOPS, LIFE_IN_HOURS)

STOPPING = _layout(
    "stopping",
    title="Stop a rotating load",
    summary="Spindles, rolls, fans, flywheels and anything else that turns.",
    sections=(
        Section(
            "The stop",
            (Ask("speed", help="Of the shaft that carries the disc.", symbol="n"), _STOP_TIME, _STOP_RATE),
            drawing=_drawing("stopping"),
        ),
        Section("What has to be stopped", (parts(), replace(loads(), noun="moving load"))),
        Section("Delay, deceleration and cycle", (_DELAY, _DECELERATION, _CYCLIC, WORKING_DAY), folded=True),
        _TORQUES,
        *options("pneumatic", "stopping_factor", *_LIFE),
    ),
)


def _carrier(slug: str, title: str, load: tuple[Item, ...], line: str, turning: str) -> tuple[Section, ...]:
    speed = Ask(
        "speed",
        "Brake shaft speed",
        empty=f"from the {line} speed",
        symbol="n",
        needed=f"The {line} speed, or the brake shaft speed",
    )
    delay = replace(_DELAY, help="Until it bites, the load runs free. Part of the stop time.")
    return (
        Section(title, (Rows("loads", load, start=1, least=1),), drawing=_drawing(slug)),
        Section("The stop", (_STOP_TIME, delay, _STOP_RATE, speed)),
        Section("What turns", (parts(),), turning),
        Section("Deceleration and cycle", (_DECELERATION, _CYCLIC, WORKING_DAY), folded=True),
        _TORQUES,
        *options("spring_applied", "stopping_factor", *_LIFE),
    )


_HOISTED = (
    Ask("mass", "Load", "With hook and rope. Divide by the number of falls.", symbol="W"),
    Ask("diameter", "Drum diameter", "At the outermost layer of rope.", symbol="D"),
    Ask("speed", "Rope speed", "At the drum, lowering.", symbol="v"),
    gearing("drum"),
    Section("Incline and name", (slope("hanging"), name("Hook load, counterweight…")), folded=True),
)
HOIST = _layout(
    "hoist",
    title="Stop a hoist or winch",
    summary="A load on a rope, stopped on its way down and then held.",
    sections=_carrier(
        "hoist",
        "The hoist",
        _HOISTED,
        "rope",
        "Add the drum and the motor, often the largest inertia of all. Only what is listed counts. "
        "Each part has its own gear ratio: with the brake on the drum, the motor needs one.",
    ),
)

_CONVEYED = (
    Ask("mass", "Load", "All that is on the belt, when full.", symbol="W"),
    Ask("diameter", "Drive pulley diameter", symbol="D"),
    Ask("speed", "Belt speed", symbol="v"),
    gearing("pulley"),
    slope("level", "Which way does the belt carry the load?"),
    Section("Name", (name("Material, belt…"),), folded=True),
)
CONVEYOR = _layout(
    "conveyor",
    title="Stop a conveyor",
    summary="A loaded belt or chain: level, uphill or downhill.",
    sections=_carrier(
        "conveyor",
        "The conveyor",
        _CONVEYED,
        "belt",
        "Add the motor and the pulleys, and the belt itself as a level load. Only what is listed counts. "
        "Each part has its own gear ratio: with the brake on the pulley, the motor needs one.",
    ),
)

HOLDING = _layout(
    "holding",
    title="Hold a load",
    summary="A parking or safety brake that is applied at a standstill.",
    sections=(
        Section(
            "What has to be held",
            (replace(loads(start=1, moving=False), needed="A load, or the torque to hold"),),
            drawing=_drawing("holding"),
        ),
        Section(
            "Or give the torque, or the motor",
            (
                replace(_REQUIRED_TORQUE, symbol="T"),
                Ask("load_torque", help="At the brake shaft. It adds to the loads.", empty="none"),
                _MOTOR,
                Ask("speed", help="Of the brake shaft, when it runs.", empty="not checked"),
            ),
            folded=True,
        ),
        *options("spring_applied", "holding_factor"),
    ),
)

_TENSION = Pick(
    "tension_by",
    "How do you know the tension?",
    (
        Case("width", "Per unit of width", ("web_width", "tension_per_width", TYPICAL_TENSION.key)),
        Case("total", "For the whole web", ("tension",)),
    ),
    (
        Ask("tension", symbol="F"),
        Ask("web_width", symbol="w"),
        Ask("tension_per_width", symbol="F/w"),
        TYPICAL_TENSION,
    ),
)
TENSIONING = _layout(
    "tensioning",
    title="Tension a web",
    summary="An unwind for paper, film, foil or wire. The brake slips all the time.",
    sections=(
        Section(
            "The roll",
            (
                Ask("roll_diameter", help="Twice the largest roll radius.", symbol="D"),
                Ask(
                    "core_diameter",
                    empty=lambda: q(snapshot.current().policy.core_diameter, "length"),
                    symbol="d",
                ),
                Ask("web_speed", symbol="v"),
            ),
            drawing=_drawing("tensioning"),
        ),
        Section("The web", (_TENSION,)),
        *options("pneumatic", "tensioning_factor", LIFE_IN_HOURS),
    ),
)


def _wheel_gearing(key: str, turns: float) -> str:
    if turns < 1:
        return f"The wheel turns {figure(1 / turns, 4)} times as fast as the brake: against the brake."
    return (
        f"The brake turns {figure(turns, 4)} times as fast as the wheel: in the brake's favour."
        if turns > 1
        else ""
    )


_VEHICLE_STOP = Pick(
    "stop_by",
    "How quickly must it stop?",
    (
        Case("distance", "In a distance", ("stop_distance",)),
        Case("time", "In a time", ("stop_time",)),
        Case("deceleration", "At a deceleration", ("deceleration",)),
    ),
    (Ask("stop_distance", symbol="S"), Ask("stop_time"), Ask("deceleration")),
)
VEHICLE = _layout(
    "vehicle",
    title="Stop a vehicle",
    summary="Carts, tugs and other off-road machines. An engineer must approve these.",
    sections=(
        Section(
            "The vehicle",
            (
                Ask("vehicle_mass", symbol="W"),
                Ask("vehicle_speed", help="Its top speed.", symbol="v"),
                Ask("tire_radius", help="From the axle to the ground.", symbol="R"),
                Ask("grade", "Downhill grade", "The steepest.", "level", symbol="G"),
                Ask("brakes", "Number of brakes", "They share the weight equally.", empty="one"),
                Ask(
                    "reduction",
                    "Turns of the brake for 1 of the wheel",
                    "The gear ratio, for a brake on a drive shaft.",
                    "the brake is on the wheel",
                    explain=_wheel_gearing,
                ),
            ),
            drawing=_drawing("vehicle"),
        ),
        Section("The stop", (_VEHICLE_STOP, _STOP_RATE)),
        Section("Working cycle", (_CYCLIC, WORKING_DAY), folded=True),
        *options("hydraulic", "vehicle_factor", *_LIFE),
    ),
)

LAYOUTS = (STOPPING, HOIST, CONVEYOR, HOLDING, TENSIONING, VEHICLE)
