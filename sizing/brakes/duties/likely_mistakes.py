"""Inputs that are allowed, but that usually hide a greater demand. The customer has to confirm each."""

from collections.abc import Iterable

from sizing.brakes.demand.motion import Motion
from sizing.brakes.policy import Policy
from sizing.inertia import Drivetrain
from sizing.limits import ROUNDING
from sizing.prose import q
from sizing.reading import Reader
from sizing.units import RPM

_TWO_POLES_AT_50_HZ = 3000 * RPM
_SMALLEST_DRUM = 0.025
"""A load that moves less than this for one radian of the shaft, in metres, is plainly behind gears."""
_MOTOR_QUESTION = "Its inertia is often the largest, and is not counted."


def ask_about_motor(
    reader: Reader, drivetrain: Drivetrain, real_reduction: float = Policy.real_reduction
) -> None:
    """Asks whether a motor has been forgotten. Behind a real reduction or a screw, an answer has to be given.

    There a load adds so little inertia that the motor decides the stop.
    """
    slow = (1 + ROUNDING) / real_reduction
    if any(part.ratio > slow for part in drivetrain.parts):
        return
    if drivetrain.parts:
        question = f"Does a motor drive these parts? None is listed on the fast side. {_MOTOR_QUESTION}"
        reader.ask("parts", question, unconfirmed=True)
        return
    hidden = reader.given("motor_power") or any(
        row.given("lead") or load.ratio <= slow or (_only_its_speed(row) and load.travel < _SMALLEST_DRUM)
        for row, load in zip(reader.get("loads", ()), drivetrain.loads, strict=False)
    )
    if drivetrain.loads and (hidden or drivetrain.geared):
        reader.ask("loads", f"Does a motor turn with the load? {_MOTOR_QUESTION}", unconfirmed=hidden)


def _only_its_speed(row: Reader) -> bool:
    return not row.given("radius", "diameter", "lead")


def ask_about_motor_speeds(reader: Reader, drivetrain: Drivetrain, speed: float, policy: Policy) -> None:
    """Asks about each motor whose speed does not suit its poles, as when its ratio is forgotten."""
    for row, part in zip(reader.get("parts", ()), drivetrain.parts, strict=True):
        if not (poles := row.get("poles")):
            continue
        usual, turns = _TWO_POLES_AT_50_HZ * 2 / poles, speed * part.ratio
        least, most = policy.least_motor_speed_factor * usual, policy.most_motor_speed_factor * usual
        if not least * (1 - ROUNDING) <= turns <= most * (1 + ROUNDING):
            row.ask(
                next((key for key in ("reduction", "speed") if row.given(key)), "ratio"),
                f"Does this motor really turn at {q(turns, 'shaft_speed')}? One with {poles} poles runs at "
                f"about {q(usual, 'shaft_speed')}. If it is geared to the brake, give the ratio.",
                unconfirmed=True,
            )


def ask_what_the_motor_drives(reader: Reader, drivetrain: Drivetrain) -> None:
    """Asks about a machine that is nothing but a motor whose inertia is estimated."""
    only_motors = drivetrain.parts and all(part.estimated for part in drivetrain.parts)
    if only_motors and not (drivetrain.loads or reader.get("load_torque")):
        question = "Is the motor all that has to be stopped? Add what it drives, such as a fan or a drum."
        reader.ask("parts", question, unconfirmed=True)


def ask_about_delay(reader: Reader, motions: Iterable[Motion], policy: Policy) -> None:
    """Asks about a delay that hardly any brake has, if a load drives the shaft in any of these motions."""
    delay = reader.get("delay")
    if delay is None or delay >= policy.least_delay * (1 - ROUNDING):
        return
    if any(motion.driving_torque > 0 for motion in motions):
        reader.ask(
            "delay",
            f"Does the brake really bite within {q(policy.least_delay, 'time')}? Few do, and the load speeds "
            "the shaft up until it has.",
            unconfirmed=True,
        )
