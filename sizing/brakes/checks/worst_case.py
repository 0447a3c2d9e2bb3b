"""Lets a rule be written for one case, and report the case in which a package fares worst."""

from collections.abc import Callable

from sizing.brakes.demand.cases import CaseName
from sizing.brakes.trial import Trial
from sizing.brakes.trial.run import Run
from sizing.results import Check, Status

_SEVERITY = {Status.PASS: 0, Status.UNCHECKED: 1, Status.REVIEW: 2, Status.FAIL: 3}


def severity(check: Check) -> tuple[int, float]:
    """Greater is worse: by status, and then by how much of the limit is used."""
    return _SEVERITY[check.status], round(check.used or 0.0, 9)


def in_case(check: Check, run: Run) -> Check:
    """The check, with its case named."""
    name = run.case.name
    if name is CaseName.DUTY:
        return check._replace(case=name.value)
    message = f"{run.case.label}: {check.message[0].lower()}{check.message[1:]}"
    return check._replace(case=name.value, message=message)


class CaseRule:
    """A decorator for a rule that judges one `Run`. What it gives is a rule that judges a `Trial`.

    A failure in a case that may never arise is left to that case's own check, which asks the customer.
    """

    def __init__(self, rule: Callable[[Run], Check | None]) -> None:
        self._rule, self.__doc__ = rule, rule.__doc__

    def of(self, run: Run) -> Check | None:
        if self not in run.checks:
            run.checks[self] = self._rule(run)
        return run.checks[self]

    def __call__(self, trial: Trial) -> Check | None:
        worst, worst_run = self.of(trial.duty), trial.duty
        for run in trial.runs[1:]:
            check = self.of(run)
            if check is None or (run.case.optional and check.status is Status.FAIL):
                continue
            if worst is None or severity(check) > severity(worst):
                worst, worst_run = check, run
        return worst and in_case(worst, worst_run)
