"""Says which state of the machine asks the most of the brake."""

from typing import NamedTuple

from sizing.brakes.demand.cases import Case
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial
from sizing.brakes.trial.run import Run
from sizing.limits import ROUNDING, rounded
from sizing.prose import q


class WorstState(NamedTuple):
    label: str
    torque: float
    """What the duty needs in this state, with no factor and no disc, or the load's own if none will do."""
    as_described: bool = False


def worst_state(job: Job) -> WorstState:
    """Of the states that are sure to arise, the one that needs the most torque. The duty wins a tie."""
    if job.demand.at_rest and job.demand.held_state:
        return WorstState(f"Standing {job.demand.held_state}", job.demand.torque)
    worst = max(_sure_service(job), key=lambda case: (_out_of_reach(case), rounded(case.demand.torque)))
    return WorstState(worst.label, worst.demand.torque, worst is job.cases[0])


def greater_torque(job: Job) -> float | None:
    """The worst state's torque, where that is more than the duty needs as it was described."""
    worst = worst_state(job).torque
    return worst if worst > job.demand.torque * (1 + ROUNDING) else None


def deciding_run(trial: Trial) -> Run:
    """The package's everyday stop in the state that needs the most torque. That is usually the duty."""
    if not greater_torque(trial.job):
        return trial.duty
    sure = (run for run in trial.runs if run.case.in_service and not run.case.optional)
    return max(sure, key=lambda run: run.need.torque)


def _sure_service(job: Job) -> list[Case]:
    return [case for case in job.cases if case.in_service and case.known and not case.optional]


def _out_of_reach(case: Case) -> bool:
    """Whether no torque at all would make this stop."""
    return bool(case.demand.stop and case.demand.stop.out_of_reach)


def state_note(job: Job) -> str | None:
    """A sentence on the state that decides the brake, unless that is the one that was described."""
    if hopeless := next(filter(_out_of_reach, _sure_service(job)[1:]), None):
        return f"No brake can stop the machine as you ask when it is {_lowered(hopeless.label)}."
    demand, worst = job.demand, worst_state(job)
    typed = abs(demand.load_torque) if demand.at_rest else demand.torque
    if not worst.as_described:
        return _note(worst.label, "needs", worst.torque, typed)
    if demand.held_state:
        return _note(
            f"Standing {demand.held_state}", "pulls with", demand.held_torque, abs(demand.load_torque)
        )
    return None


def _lowered(label: str) -> str:
    return label[0].lower() + label[1:]


def _note(label: str, verb: str, torque: float, typed: float) -> str:
    return (
        f"The machine is hardest on its brake when it is {_lowered(label)}. It then {verb} "
        f"{q(torque, 'torque')}, against {q(typed, 'torque')} as you described it."
    )
