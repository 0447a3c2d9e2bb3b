"""Says which state of the machine asks the most of the brake."""

from typing import NamedTuple

from sizing.brakes.demand.cases import CaseName
from sizing.brakes.job import Job
from sizing.prose import q


class WorstState(NamedTuple):
    label: str
    torque: float
    """What the duty needs in this state, with no factor and no disc."""


def worst_state(job: Job) -> WorstState:
    """Of the states that are sure to arise, the one that needs the most torque. The duty wins a tie."""
    service = (CaseName.DUTY, CaseName.REVERSE)
    sure = (case for case in job.cases if case.name in service and case.known and not case.optional)
    worst = max(sure, key=lambda case: case.demand.torque)
    return WorstState(worst.label, worst.demand.torque)


def state_note(job: Job) -> str | None:
    worst = worst_state(job)
    if worst.torque <= job.demand.torque:
        return None
    return (
        f"{worst.label} decides the brake: it needs {q(worst.torque, 'torque')}, "
        f"against {q(job.demand.torque, 'torque')} for the machine as you described it."
    )
