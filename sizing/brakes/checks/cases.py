"""The verdict on each kind of case beyond the duty: a power cut, the other states and an emergency stop."""

from collections.abc import Iterator

from sizing.brakes.catalog import Caliper
from sizing.brakes.checks import motion
from sizing.brakes.checks.rules import CASE_RULES
from sizing.brakes.checks.worst_case import (
    ASK_EMPTY_WEIGHT,
    CaseRule,
    in_case,
    is_worse,
    lacks_an_input,
    severity,
)
from sizing.brakes.demand.cases import Case
from sizing.brakes.demand.states import REVERSIBLE
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial
from sizing.brakes.trial.run import Run
from sizing.brakes.working import METHOD, WORKSHEET
from sizing.prose import q
from sizing.results import Check, Status, failures
from sizing.results.figures import CaseName

_WANTED = {
    "speed": "the speed at which the shaft runs",
    "parts": "the inertia of the parts that turn",
    "stop_time": "the stop time",
    "empty_mass": "the weight of the load when it is empty",
}
_BEYOND_THE_DUTY = tuple(name for name in CaseName if name is not CaseName.DUTY)
_CASES = {
    CaseName.POWER_CUT: "When the power fails, the springs stop the shaft from whatever speed it has.",
    CaseName.REVERSE: "The machine may be harder to stop or hold when it runs empty or the other way.",
    CaseName.EMERGENCY_STOP: "An emergency stop is asked for.",
}


def verdicts(trial: Trial) -> Iterator[Check]:
    """One for each kind of case that the machine has, other than the duty."""
    return filter(None, (verdict(trial, name) for name in _BEYOND_THE_DUTY))


def foregone_doubts(job: Job, caliper: Caliper) -> int:
    cases = job.cases_for(spring=caliper.rating.spring)
    return len({case.name for case in cases[1:] if case.demand.lacks})


def verdict(trial: Trial, name: CaseName) -> Check | None:
    cases = [case for case in trial.job.cases_for(spring=trial.caliper.rating.spring) if case.name is name]
    if not cases:
        return None
    runs = [run for run in trial.runs if run.case.name is name]
    sure = [run for run in runs if not run.case.optional]
    found = [check for rule in CASE_RULES for check in _findings(rule, trial, sure)]
    found += [_unknown(case) for case in cases if case.demand.lacks]
    blanks = () if failures(found) else _findings_of_blanks(trial, runs)
    tried = min(blanks, key=_surest_first, default=None)
    if tried:  # Any other doubt has a check of its own, and must not hide the question.
        found = [_question(*tried)]
    if not found:
        return _passed(name, max(sure or runs, key=lambda run: run.surface_temperature or 0.0))
    return max(found, key=severity)._replace(name=name.value)


def _findings(rule: CaseRule, trial: Trial, runs: list[Run]) -> list[Check]:
    """What a rule has against these runs, which are sure to arise.

    A doubt that everyday work raises too, in any state, is left to the rule's own check. So is a question
    about how fast or how far a load runs.
    """
    if not (worst := rule.worst(trial)) or worst.status in (Status.PASS, Status.UNCHECKED):
        return []
    in_service = (rule.of(run) for run in trial.runs if run.case.in_service and not run.case.optional)
    said = rule in (motion.overspeed, motion.travel) or any(check and check.open for check in in_service)
    wanted = (Status.FAIL,) if said else (Status.FAIL, Status.REVIEW)
    return [
        in_case(_said_once(check, worst), run)
        for run in runs
        if (check := rule.of(run)) and check.status in wanted
    ]


def _said_once(check: Check, reported: Check) -> Check:
    """A finding that the rule's own check has reported already only points to that check."""
    same = (check.status, check.value, check.limit) == (reported.status, reported.value, reported.limit)
    if same and (check.value is not None or check.message == reported.message):
        return check._replace(message=f"See the “{check.label}” check.")
    return check


def _findings_of_blanks(trial: Trial, runs: list[Run]) -> Iterator[tuple[Check, Run]]:
    """What the rules have against the states that are only tried, beyond what they have against the rest."""
    for run in runs:
        for rule in CASE_RULES if run.case.optional else ():
            check = rule.of(run)
            if check is None or check.status is Status.PASS or lacks_an_input(check):
                continue
            if is_worse(check, rule.worst(trial)):
                yield check, run


def _surest_first(finding: tuple[Check, Run]) -> tuple[float, ...]:
    """A finding that rests on fewer blanks comes first, and of those the worst."""
    check, run = finding
    return len(run.case.blanks), *(-part for part in severity(check))


def _question(check: Check, run: Run) -> Check:
    """Asks for the first blank that this run has tried. An engineer has to, if the duty has no such key."""
    check, blank = in_case(check, run), next(iter(run.case.blanks), REVERSIBLE)
    why = "That matters only if the machine ever runs that way." if blank == REVERSIBLE else ASK_EMPTY_WEIGHT
    can_say = run.trial.job.application.machine.has_key(blank.partition(".")[0])
    return check._replace(
        status=Status.REVIEW, message=f"{check.message} {why}", asks=blank if can_say else None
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
