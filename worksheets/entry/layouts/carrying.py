"""The stopping worksheets for machines that carry a load: a hoist, a lift, a crane and a conveyor."""

from dataclasses import replace

from worksheets.entry import drivetrain
from worksheets.entry.belt_load import BELT_LOAD
from worksheets.entry.drivetrain import gearing, name, radius, slope
from worksheets.entry.layout import Ask, FollowUp, Item, Rows, Section, Twin
from worksheets.entry.layouts import questions as ask
from worksheets.entry.layouts.brake_options import brake_layout, drawing, options
from worksheets.entry.stop_rules import CRANE_RULE

_IF_REVERSED = FollowUp((ask.REVERSIBLE,), "helping")
_ANY_STOP = ask.stop_by(ask.STOP_TIME, ask.STOP_DISTANCE, ask.DECELERATION)


def _loads(*items: Item, twin: Twin | None = None) -> Rows:
    return Rows("loads", items, start=1, least=1, twin=twin)


def _shaft_speed(carrier: str, key: str = "load_speed") -> Ask:
    """The brake shaft's speed, which otherwise follows from that of the `carrier`, given under `key`."""
    return Ask(
        "speed",
        "Brake shaft speed",
        empty=f"from the {carrier} speed",
        symbol="n",
        usually=(f"loads-0-{key}", "loads-0-diameter"),
    )


def _turning(what: str, drum: str) -> Section:
    advice = (
        f"Add {what}. The motor's inertia is often the largest of all, and only what is listed counts. "
        f"Each part has its own gear ratio: with the brake on the {drum}, the motor needs one."
    )
    return Section("What turns", (drivetrain.parts(),), advice)


_LAST_SECTIONS = (ask.KNOWN_TORQUES, *options("spring_applied", "stopping_factor", *ask.LIFE))
_OVERSPEED = Section(
    "Overspeed, emergency stop, power failure and cycle",
    (ask.MAX_SPEED, *ask.EMERGENCY, *ask.CYCLE),
    folded=True,
)

_HOISTED = _loads(
    Ask("mass", "Hook load", "All that hangs, with the hook block.", symbol="W"),
    Ask("diameter", "Drum diameter", "At the outermost layer of rope.", symbol="D"),
    Ask("load_speed", "Hook speed", "While lowering.", symbol="v"),
    *drivetrain.FALLS,
    gearing("drum", implied=False),
    Section(
        "Drum radius, rope speed, empty weight, counterweight, direction and name",
        (
            radius("Drum"),
            drivetrain.ROPE_SPEED,
            drivetrain.EMPTY_WEIGHT,
            drivetrain.COUNTERWEIGHT,
            slope("hanging", upright=("Straight down", "Straight up")),
            name("Ladle, skip…"),
        ),
        folded=True,
    ),
    twin=drivetrain.OPPOSITE_LOAD,
)
_OTHER_HOIST_STOPS = Section(
    "Or give the shaft speed, a distance or a deceleration",
    (
        replace(_shaft_speed("hook"), help="With this and the hook speed, you can leave out the drum."),
        *ask.instead_of_the_time(
            replace(ask.STOP_DISTANCE, symbol=""), ask.DECELERATION, ask.SHAFT_DECELERATION
        ),
    ),
    folded=True,
)
HOIST = brake_layout(
    "hoist",
    title="Hoist or winch",
    summary="Stop a load on a rope on its way down, and hold it.",
    sections=(
        Section("The hoist", (_HOISTED, _IF_REVERSED), drawing=drawing("hoist")),
        Section("The stop", (ask.STOP_TIME, ask.DELAY_UNDER_LOAD, ask.STOP_RATE, _OTHER_HOIST_STOPS)),
        _turning("the motor and the drum", "drum"),
        _OVERSPEED,
        *_LAST_SECTIONS,
    ),
)

_LIFTED = _loads(
    Ask("mass", "Car, fully loaded", "The car and its payload together.", symbol="W"),
    replace(drivetrain.COUNTERWEIGHT, help="", symbol="C"),
    replace(drivetrain.EMPTY_WEIGHT, help="The car alone. The counterweight then drives the other way."),
    Ask("diameter", "Sheave diameter", "Of the sheave or drum that drives the ropes.", symbol="D"),
    Ask("load_speed", "Car speed", symbol="v"),
    Ask("falls", "Roping", "Give 2 for 2:1 roping.", "1:1"),
    gearing("sheave", implied=False),
    Section(
        "Sheave radius, direction and name",
        (
            radius("Sheave"),
            slope("hanging", "Which way is the loaded car going?", upright=("Straight down", "Straight up")),
            name("Car, cage…"),
        ),
        folded=True,
    ),
)
LIFT = brake_layout(
    "lift",
    title="Lift",
    summary="Stop and hold a car or cage that has a counterweight.",
    sections=(
        Section("The lift", (_LIFTED, replace(ask.REVERSIBLE, initial="yes")), drawing=drawing("lift")),
        Section("The stop", (_ANY_STOP, ask.DELAY_UNDER_LOAD, ask.STOP_RATE, _shaft_speed("car"))),
        _turning("the motor and the sheave", "sheave"),
        _OVERSPEED,
        *_LAST_SECTIONS,
    ),
)

_TRAVELLING = _loads(
    Ask("mass", "All that travels", "The bridge or trolley, with its full load.", symbol="W"),
    Ask("load_speed", "Travel speed", "At its fastest, fully loaded.", symbol="v"),
    Section(
        "Wheels, resistance, empty weight, slope and name",
        (
            Ask(
                "diameter",
                "Wheel diameter",
                "With the gear ratio, in place of the shaft speed.",
                "not needed",
            ),
            Ask("radius", spare=True, usually=("load_speed",)),
            drivetrain.RESISTANCE,
            drivetrain.EMPTY_WEIGHT,
            gearing("wheel", implied=False),
            slope("level"),
            name("Bridge, trolley…"),
        ),
        folded=True,
    ),
)
TRAVEL = brake_layout(
    "travel",
    title="Crane travel",
    summary="Stop a bridge, trolley or transfer car on its rails.",
    sections=(
        Section(
            "The crane",
            (
                _TRAVELLING,
                Ask(
                    "speed",
                    "Brake shaft speed",
                    "At that travel speed.",
                    symbol="n",
                    needed="Brake shaft speed",
                ),
                FollowUp((ask.MAX_SPEED,), "sloping"),
                _IF_REVERSED,
            ),
            drawing=drawing("travel"),
        ),
        Section(
            "The stop",
            (
                ask.stop_by(ask.STOP_DISTANCE, ask.STOP_TIME, ask.DECELERATION, rule=CRANE_RULE),
                ask.DELAY,
                ask.STOP_RATE,
            ),
        ),
        _turning("the motor", "wheel"),
        ask.EMERGENCY_AND_CYCLE,
        *_LAST_SECTIONS,
    ),
)

_CONVEYED = _loads(
    Ask("mass", "Weight carried", "All that is on the belt, when full.", symbol="W"),
    Ask("diameter", "Drive pulley diameter", symbol="D"),
    Ask("speed", "Belt speed", symbol="v"),
    gearing("pulley"),
    replace(
        drivetrain.RESISTANCE,
        help="A share of the weight. As guides: 0.012 downhill (Goodyear), and 0.02 on the level (ISO 5048).",
    ),
    slope("level", "Which way does the belt carry the load?"),
    BELT_LOAD,
    Section(
        "Empty weight, pulley radius and name",
        (drivetrain.EMPTY_WEIGHT, radius("Drive pulley"), name("Material, belt…")),
        folded=True,
    ),
)
CONVEYOR = brake_layout(
    "conveyor",
    title="Conveyor",
    summary="Stop a loaded belt or chain: level, uphill or downhill.",
    sections=(
        Section("The conveyor", (_CONVEYED, _IF_REVERSED), drawing=drawing("conveyor")),
        Section(
            "The stop",
            (
                _ANY_STOP,
                replace(ask.DELAY_UNDER_LOAD, empty=ask.DELAY.empty),
                ask.STOP_RATE,
                _shaft_speed("belt", "speed"),
                FollowUp((ask.MAX_SPEED,), "sloping"),
            ),
        ),
        _turning("the motor and the pulleys", "pulley"),
        ask.EMERGENCY_AND_CYCLE,
        *_LAST_SECTIONS,
    ),
)
