"""Whether a package is far stronger than the machine needs."""

from sizing.brakes.explanation.worst_state import worst_state
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial
from sizing.results.figures import CaseName


def machine_need(job: Job, *, spring: bool) -> float:
    """The worst state's torque with its factor, or the holding torque if that is greater. No disc is counted.

    A spring brake has one torque for every stop, so it also has to meet an emergency stop with that, and the
    stop distance of a power cut even when it is weak.
    """
    emergencies = (
        case.demand.design_torque
        for case in job.cases
        if spring and case.name is CaseName.EMERGENCY_STOP and case.known and not case.optional
    )
    travels = (
        (case.demand.torque_for_travel() or 0.0) / job.policy.weak_factor
        for case in job.cases
        if not case.optional
    )
    return max(worst_state(job).torque * job.demand.factor, job.demand.holding_torque, *emergencies, *travels)


def times_needed(trial: Trial) -> float:
    """The torque that the package gives at its setting, over the torque needed. Zero where none is needed."""
    needed = machine_need(trial.job, spring=trial.caliper.rating.spring)
    return trial.operating_torque / needed if needed else 0.0


def oversized(trial: Trial) -> bool:
    return times_needed(trial) > trial.job.policy.oversize_factor
