"""Picks, from all the cases that a package is worked through, those that a reader needs to see."""

from collections.abc import Callable, Iterator

from sizing.brakes.checks.rules import CASE_RULES
from sizing.brakes.trial import Trial
from sizing.brakes.trial.run import Run
from sizing.results import Status
from sizing.results.figures import CaseName

_HARDNESS: tuple[Callable[[Run], float], ...] = (
    lambda run: run.need.torque,
    lambda run: run.stop.speed if run.stop else 0.0,
)
"""The ways, besides its energy, in which one run can be harder than another."""


def shown_runs(trial: Trial) -> list[Run]:
    """The duty, the hardest states of each other event, and each state that keeps a check from passing."""
    shown = {trial.duty, *_objected_to(trial)}
    for name in CaseName:
        runs = [run for run in trial.runs if run.case.name is name]
        shown.update(_hardest(runs), _hardest([run for run in runs if not run.case.optional]))
    return [run for run in trial.runs if run in shown]


def _hardest(runs: list[Run]) -> Iterator[Run]:
    if runs:
        yield max(runs, key=_energy)
        yield from (max(runs, key=lambda run: (hardness(run), _energy(run))) for hardness in _HARDNESS)


def _energy(run: Run) -> float:
    """A stop that never ends has more than any other."""
    return float("inf") if run.rubs and run.stop and run.real_energy is None else run.real_energy or 0.0


def _objected_to(trial: Trial) -> Iterator[Run]:
    for rule in CASE_RULES:
        if (run := rule.worst_run(trial)) and (check := rule.of(run)) and check.status is not Status.PASS:
            yield run
