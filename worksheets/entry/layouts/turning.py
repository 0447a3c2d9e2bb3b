"""The stopping worksheets for machines that only turn: a spindle or flywheel, and a roll or mill."""

from dataclasses import replace

from worksheets.entry import drivetrain
from worksheets.entry.layout import Ask, FollowUp, Section
from worksheets.entry.layouts import questions as ask
from worksheets.entry.layouts.brake_options import brake_layout, drawing, options
from worksheets.entry.stop_rules import MILL_RULE, WOODWORKING_RULE

_SPEED = Ask("speed", help="Of the shaft that carries the disc.", symbol="n")
_OTHER_STOPS = Section(
    "Or give turns, a torque, an energy or the motor",
    (
        *ask.instead_of_the_time(
            ask.STOP_ANGLE,
            ask.SHAFT_DECELERATION,
            replace(ask.STOP_DISTANCE, help="Of the first load, or else at the first rim.", symbol=""),
            ask.DECELERATION,
        ),
        ask.REQUIRED_TORQUE,
        Ask("energy", "Energy of one stop", "With a torque or turns, in place of the parts.", "worked out"),
        replace(ask.MOTOR, help="The brake will match its torque. With the speed, this is enough to start."),
        WOODWORKING_RULE,
    ),
    folded=True,
)

STOPPING = brake_layout(
    "stopping",
    title="Spindle or flywheel",
    summary="Stop a spindle, saw, fan, flywheel or anything else that turns.",
    sections=(
        Section(
            "The stop", (_SPEED, ask.STOP_TIME, ask.STOP_RATE, _OTHER_STOPS), drawing=drawing("stopping")
        ),
        Section(
            "What has to be stopped",
            (
                drivetrain.parts(),
                replace(drivetrain.loads(), noun="moving load"),
                FollowUp((ask.MAX_SPEED,), "sloping"),
                FollowUp((ask.REVERSIBLE,), "helping"),
            ),
        ),
        Section(
            "Delay, emergency stop, power failure, cycle and load torque",
            (ask.DELAY, *ask.EMERGENCY, *ask.CYCLE, *ask.OTHER_TORQUES),
            folded=True,
        ),
        *options("pneumatic", "stopping_factor", *ask.LIFE),
    ),
)

_ROLL_SHAPE = replace(
    drivetrain.SHAPE,
    initial="weight",
    cases=tuple(
        replace(
            option,
            keys=(*option.keys, "diameter"),
            help=f"{option.help} Only the first roll needs a diameter.",
        )
        if option.value in ("inertia", "gd2")
        else option
        for option in drivetrain.SHAPE.cases
    ),
)
"""The stop distance is measured at a roll's rim, so a roll whose inertia is known has a diameter too."""
_ROLLS = replace(drivetrain.parts(), items=(_ROLL_SHAPE, *drivetrain.parts().items[1:]))
_SURFACE_TRAVEL = replace(
    ask.STOP_DISTANCE, help="The travel of the first roll's surface, from the signal.", units=("in", "mm")
)
MILL = brake_layout(
    "mill",
    title="Roll or mill",
    summary="Stop the rolls of a mill, calender or press within a set travel.",
    sections=(
        Section(
            "The rolls and their drive",
            (_SPEED, _ROLLS),
            "Give the roll first, then the other rolls and the motor, each with its own gear ratio.",
            drawing=drawing("mill"),
        ),
        Section(
            "The stop",
            (
                ask.stop_by(_SURFACE_TRAVEL, ask.STOP_TIME, ask.STOP_ANGLE, rule=MILL_RULE),
                ask.DELAY,
                ask.STOP_RATE,
            ),
        ),
        ask.EMERGENCY_AND_CYCLE,
        ask.KNOWN_TORQUES,
        *options("spring_applied", "stopping_factor", *ask.LIFE),
    ),
)
