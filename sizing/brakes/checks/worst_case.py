"""Lets a rule be written for one case, and report the case in which a package fares worst."""

from collections.abc import Callable

from sizing.brakes.trial import Trial
from sizing.brakes.trial.run import Run
from sizing.results import Check, Status
from sizing.results.figures import CaseName

ASK_EMPTY_WEIGHT = "That is tried because its weight when empty is not given."
_SEVERITY = {Status.PASS: 0, Status.UNCHECKED: 1, Status.REVIEW: 2, Status.FAIL: 3}


def severity(check: Check) -> tuple[int, bool, float]:
    """Greater is worse: by status, then if it takes an engineer, and then by the share of the limit used."""
    return _SEVERITY[check.status], check.settled_by == "engineer", round(check.used or 0.0, 9)


def is_worse(check: Check, other: Check | None) -> bool:
    """Whether the check has a worse status than the other. No check at all is as good as a pass."""
    return _SEVERITY[check.status] > (_SEVERITY[other.status] if other else 0)


def in_case(check: Check, run: Run) -> Check:
    """The check, with its case named."""
    name = run.case.name
    if name is CaseName.DUTY:
        return check._replace(case=name.value)
    message = f"{run.case.label}: {check.message[0].lower()}{check.message[1:]}"
    return check._replace(case=name.value, message=message)


class CaseRule:
    """A decorator for a rule that judges one `Run`. What it gives is a rule that judges a `Trial`.

    What it finds in a state that is only tried is left to that case's own check, which asks the customer.
    """

    def __init__(self, rule: Callable[[Run], Check | None]) -> None:
        self._rule, self.__doc__ = rule, rule.__doc__

    def of(self, run: Run) -> Check | None:
        if self not in run.checks:
            run.checks[self] = self._rule(run)
        return run.checks[self]

    def worst_run(self, trial: Trial) -> Run | None:
        """The run in which the package fares worst, if the rule applies to any. Everyday work wins a tie."""
        if len(trial.runs) == 1:
            return trial.duty if self.of(trial.duty) else None
        if self not in trial.worst_runs:
            ranks = {
                run: (severity(check), run.case.in_service)
                for run in trial.runs
                if (check := self.of(run)) and (not run.case.optional or lacks_an_input(check))
            }
            trial.worst_runs[self] = max(ranks, key=ranks.__getitem__, default=None)
        return trial.worst_runs[self]

    def worst(self, trial: Trial) -> Check | None:
        """The check of that run, as the rule gave it."""
        run = self.worst_run(trial)
        return self.of(run) if run else None

    def __call__(self, trial: Trial) -> Check | None:
        run = self.worst_run(trial)
        return in_case(check, run) if run and (check := self.of(run)) else None


def lacks_an_input(check: Check) -> bool:
    """Whether the rule could not be applied at all, until the customer gives what it asks for."""
    return check.status is Status.UNCHECKED and bool(check.asks)
