"""The holding worksheets: a screw axis, and any other load that is held at rest."""

from dataclasses import replace

from worksheets.entry import drivetrain
from worksheets.entry.layout import ASKED_IF_IT_MATTERS, Ask, FollowUp, Rows, Section
from worksheets.entry.layouts import questions as ask
from worksheets.entry.layouts.brake_options import brake_layout, drawing, options

_STOP_DISTANCE = Ask(
    "stop_distance", "Stop distance", "How far the load may move in a power cut.", ASKED_IF_IT_MATTERS
)
_POWER_CUT = Section(
    "If the power fails",
    (
        Ask(
            "speed",
            "Running speed",
            "Of the brake shaft. In a power cut, a spring brake bites at this speed.",
            "a power cut is not checked",
        ),
        FollowUp(
            (
                replace(ask.DELAY_UNDER_LOAD, help="Until the brake bites, the load can gain speed."),
                Section(
                    "Highest safe speed, and how far the load may move",
                    (ask.MAX_SPEED, _STOP_DISTANCE),
                    folded=True,
                ),
                Section(
                    "", (drivetrain.parts(start=0),), "What turns has to be stopped too, so add the motor."
                ),
            )
        ),
    ),
)
_TORQUES = Section(
    "Or give the torque, or the motor",
    (
        replace(ask.REQUIRED_TORQUE, symbol="T"),
        replace(ask.LOAD_TORQUE, help="It adds to that of the loads."),
        FollowUp((ask.LOAD_REDUCTION,)),
        ask.MOTOR,
        ask.FAIL_SAFE,
    ),
    folded=True,
)
_LAST_SECTIONS = (_TORQUES, _POWER_CUT, *options("spring_applied", "holding_factor"))

HOLDING = brake_layout(
    "holding",
    title="Any load, held at rest",
    summary="A parking or safety brake, for a weight or a known torque.",
    sections=(
        Section(
            "What has to be held",
            (replace(drivetrain.loads(start=1, moving=False), needed="A load, or the torque to hold"),),
            drawing=drawing("holding"),
        ),
        *_LAST_SECTIONS,
    ),
)

_ON_THE_SCREW = (
    Ask("mass", "Weight moved", "The carriage and all that it carries.", symbol="W"),
    Ask("lead", "Screw lead", "The travel for one turn. The screw's friction is not counted on.", symbol="L"),
    Ask("radius", spare=True, usually=("lead",)),
    drivetrain.gearing("screw", implied=False),
    Section(
        "Slope, speed, empty weight, counterweight and name",
        (
            drivetrain.slope("hanging", "Which way does the axis lie?", upright=("Vertical",)),
            Ask("load_speed", "Carriage speed", "In place of the running speed.", "worked out"),
            drivetrain.EMPTY_WEIGHT,
            drivetrain.COUNTERWEIGHT,
            drivetrain.name("Z axis, platform…"),
        ),
        folded=True,
    ),
)
SCREW = brake_layout(
    "screw",
    title="Screw axis",
    summary="Hold a vertical or sloping axis on a ball screw or lead screw.",
    sections=(
        Section("The axis", (Rows("loads", _ON_THE_SCREW, start=1, least=1),), drawing=drawing("screw")),
        *_LAST_SECTIONS,
    ),
)
