"""What the duties share about how a machine should stop: the working, errors, questions and advice."""

from collections.abc import Callable, Iterator

from sizing.brakes.demand.motion import Measure
from sizing.brakes.duties.context import DutyContext
from sizing.brakes.duties.keys import EMERGENCY_STOP_TIME, STOP_RATE
from sizing.brakes.duties.machine import Easing, Machine
from sizing.brakes.working import METHOD, SECTION
from sizing.formulas import printed, worked
from sizing.prose import q
from sizing.reading import Reader
from sizing.results import Question, Step
from sizing.units import HOUR


@printed("distance / r", "{distance:distance} / {travel:length}", "rotation")
def angle_of(distance: float, travel: float) -> float:
    return distance / travel


@printed("a / r", "{deceleration:acceleration} / {travel:length}", "angular_acceleration")
def shaft_deceleration(deceleration: float, travel: float) -> float:
    return deceleration / travel


def goal_step(measure: Measure, given: float, travel: float) -> Step:
    """The step that refers a load's stop distance or deceleration to the shaft."""
    if measure is Measure.ANGLE:
        return Step(SECTION, "Angle that the shaft may turn", "φ", *worked(angle_of, given, travel), METHOD)
    return Step(SECTION, "Deceleration of the shaft", "α", *worked(shaft_deceleration, given, travel), METHOD)


def refuse_used_up(reader: Reader, key: str, angle: float, travel: float) -> None:
    """Refuses a stop distance or angle that the shaft, turning by `angle`, uses up during the delay."""
    spec = reader.fields[key]
    used = q(angle if spec.kind == "rotation" else angle * travel, spec.kind)
    reader.refuse(
        key,
        f"The {spec.label.lower()} of {q(reader.get(key), spec.kind)} is used up before the brake bites: the "
        f"machine runs on for {used} during the delay of {q(reader.get('delay'), 'time')}.",
    )


def overlap_question(job: DutyContext) -> Iterator[Question]:
    """Asks about a stop rate that leaves no time for the stops, where their length had to be worked out."""
    stop, rate = job.demand.stop, job.demand.stops_per_hour
    key = next((spec.key for spec in STOP_RATE if spec.key in job.application.stated), None)
    if stop and key and (time := stop.delay + stop.time) * rate > HOUR:
        yield Question(
            key,
            f"Is this right? A stop would start every {q(HOUR / rate, 'time')}, and takes {q(time, 'time')}.",
        )


def goal_easing(machine: Machine, key: str, value: float, apply: Callable[[float], Machine]) -> Easing:
    """A gentler stop: a longer time, distance or angle, or a lower deceleration."""
    kind, raised = next(spec.kind for spec in machine.keys if spec.key == key), key.startswith("stop_")
    return Easing(
        key, kind, value, raised, "Allow {} to stop." if raised else "Slow down at {}.", apply, True
    )


def emergency_easing(machine: Machine, time: float) -> Easing:
    key = EMERGENCY_STOP_TIME.key
    return Easing(key, "time", time, True, "Allow {} for an emergency stop.", machine.setter(key), True)
