"""The worksheets for brakes that slip at a steady speed: an unwind, and a test stand."""

from dataclasses import replace

from catalog import snapshot
from sizing.prose import q
from worksheets.entry import drivetrain
from worksheets.entry.layout import ASKED_IF_IT_MATTERS, Ask, FollowUp, Option, Pick, Section
from worksheets.entry.layouts.brake_options import LIFE_IN_HOURS, brake_layout, drawing, options
from worksheets.entry.layouts.questions import FAIL_SAFE
from worksheets.entry.web_tensions import TYPICAL_TENSION

_TENSION = Pick(
    "tension_by",
    "How do you know the tension?",
    (
        Option("width", "Per unit of width", ("web_width", "tension_per_width", TYPICAL_TENSION.key)),
        Option("total", "For the whole web", ("tension",)),
    ),
    (
        Ask("tension", symbol="F"),
        Ask("web_width", symbol="w"),
        Ask("tension_per_width", symbol="F/w"),
        TYPICAL_TENSION,
    ),
)
_ROLL = (
    Ask("roll_diameter", help="Twice the largest roll radius.", symbol="D"),
    Ask(
        "core_diameter",
        help="For a roll of fixed size, the same as the roll.",
        empty=lambda: q(snapshot.current().policy.core_diameter, "length"),
        symbol="d",
    ),
    Ask("web_speed", symbol="v"),
)
_EMERGENCY_STOP = (
    Ask(
        "emergency_stop_time",
        "Emergency stop time",
        "Stopping a full roll often takes more torque than the tension does.",
        "stopping the roll is not sized",
    ),
    FollowUp(
        (
            replace(FAIL_SAFE, empty=ASKED_IF_IT_MATTERS),
            Ask(
                "roll_mass",
                "Weight of a full roll",
                "Or give its inertia, as a rotating part.",
                needed="The roll's weight or inertia",
            ),
            drivetrain.parts(start=0),
        )
    ),
)
_LEAST_PRESSURE = Ask(
    "least_pressure",
    "Lowest steady pressure",
    "The lowest that your tension controller holds steadily. The brake needs least at the core.",
    ASKED_IF_IT_MATTERS,
)
TENSIONING = brake_layout(
    "tensioning",
    title="Unwind",
    summary="Keep paper, film, foil or wire taut as it leaves the roll.",
    sections=(
        Section("The roll", _ROLL, drawing=drawing("tensioning")),
        Section("The web", (_TENSION,)),
        Section("Stopping the roll", _EMERGENCY_STOP),
        *options("pneumatic", "tensioning_factor", LIFE_IN_HOURS, controller=_LEAST_PRESSURE),
    ),
)

_DRAG = Pick(
    "drag_by",
    "What must the brake take?",
    (Option("power", "A power", ("power",)), Option("torque", "A torque", ("torque",))),
    (Ask("power", "Power", symbol="P"), Ask("torque", "Torque", symbol="T")),
)
_RUNS = (
    Ask("run_time", "Length of a run", "A disc can soak up a short run.", "it never stops", symbol="t"),
    FollowUp((Ask("runs_per_hour", "Runs an hour", "The disc cools between them.", "one run, from cold"),)),
)
SLIPPING = brake_layout(
    "slipping",
    title="Test stand",
    summary="A dynamometer, cable reel or other brake that drags.",
    sections=(
        Section(
            "The load",
            (Ask("speed", help="Of the shaft that carries the disc.", symbol="n"), _DRAG),
            drawing=drawing("slipping"),
        ),
        Section("For how long", _RUNS),
        *options("pneumatic", "tensioning_factor", LIFE_IN_HOURS),
    ),
)
