"""The verdict on each case beyond the duty: a power cut, the reverse direction and an emergency stop."""

from sizing.brakes.catalog import Caliper
from sizing.brakes.checks import fit, heat, motion, torque
from sizing.brakes.checks.worst_case import CaseRule, in_case, severity
from sizing.brakes.demand.cases import Case, CaseName
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial
from sizing.brakes.trial.run import Run
from sizing.brakes.working import METHOD, WORKSHEET
from sizing.prose import q
from sizing.results import Check, Status

_RULES = (
    torque.dynamic_torque,
    heat.disc_temperature,
    heat.surface_temperature,
    heat.pad_power,
    heat.peak_power,
    heat.rubbing_speed,
    heat.lining_life,
    motion.overspeed,
    motion.shock,
    fit.disc_speed,
)
_WANTED = {
    "speed": "the speed at which the shaft runs",
    "parts": "the inertia of the parts that turn",
    "stop_time": "the stop time",
    "empty_mass": "the weight of the load when it is empty",
}
_CASES = {
    CaseName.POWER_CUT: "When the power fails, the springs stop the shaft from whatever speed it has.",
    CaseName.REVERSE: "The machine may be harder to stop or hold when it runs empty or the other way.",
    CaseName.EMERGENCY_STOP: "An emergency stop is asked for.",
}


def power_cut(trial: Trial) -> Check | None:
    return _verdict(trial, CaseName.POWER_CUT)


def reverse(trial: Trial) -> Check | None:
    return _verdict(trial, CaseName.REVERSE)


def emergency_stop(trial: Trial) -> Check | None:
    return _verdict(trial, CaseName.EMERGENCY_STOP)


def foregone_doubts(job: Job, caliper: Caliper) -> int:
    cases = job.cases_for(spring=caliper.rating.spring)
    return len({case.name for case in cases[1:] if case.demand.lacks})


def _verdict(trial: Trial, name: CaseName) -> Check | None:
    cases = [case for case in trial.job.cases_for(spring=trial.caliper.rating.spring) if case.name is name]
    if not cases:
        return None
    runs = [run for run in trial.runs if run.case.name is name]
    found = [check for run in runs for rule in _RULES if (check := _finding(rule, run))]
    found += [_unknown(case) for case in cases if case.demand.lacks]
    if not found:
        return _passed(name, max(runs, key=lambda run: run.surface_temperature or 0.0))
    return max(found, key=severity)._replace(name=name.value)


def _finding(rule: CaseRule, run: Run) -> Check | None:
    """What a rule has against this case. A doubt that the duty has too is left to the rule's own check."""
    check = rule.of(run)
    if check is None or check.status in (Status.PASS, Status.UNCHECKED):
        return None
    if check.status is Status.REVIEW:
        in_duty = rule.of(run.trial.duty)
        return None if rule is motion.overspeed or (in_duty and in_duty.open) else in_case(check, run)
    if not run.case.optional:
        return in_case(check, run)
    check, can_say = in_case(check, run), run.trial.job.application.machine.has_key("reversible")
    return check._replace(
        status=Status.REVIEW,
        message=f"{check.message} That matters only if the machine ever runs that way.",
        asks="reversible" if can_say else None,
    )


def _unknown(case: Case) -> Check:
    path = case.demand.lacks or ""
    message = f"{_CASES[case.name]} To check that, give {_WANTED[path.rpartition('.')[2]]}."
    return Check(case.name.value, Status.UNCHECKED, message, WORKSHEET, asks=path, case=case.name.value)


def _passed(name: CaseName, run: Run) -> Check:
    message = "It needs no stop."
    if (time := run.time_under(run.torque)) and (track := run.surface_temperature):
        message = f"It stops in {q(time, 'time')}, and the rubbing track reaches {q(track, 'temperature')}."
    return in_case(Check(name.value, Status.PASS, message, METHOD), run)
