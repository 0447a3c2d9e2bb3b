"""The whole working of a result, in the order in which an engineer would check it."""

from collections.abc import Iterator

from sizing.brakes.demand import demand_steps
from sizing.brakes.demand.cases import CaseName
from sizing.brakes.explanation.shown_runs import shown_runs
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial
from sizing.brakes.trial.heat_steps import catalog_heat_steps, heat_steps, temperature_steps
from sizing.brakes.trial.rating_steps import need_steps, rating_steps, shaft_steps, stop_steps
from sizing.brakes.trial.run import Run
from sizing.results import Step


def steps(job: Job, trial: Trial | None) -> Iterator[Step]:
    yield from demand_steps(job)
    if trial is None:
        return
    yield from rating_steps(trial)
    yield from heat_steps(trial)
    shown = shown_runs(trial)
    for run in shown[1:]:
        if not _repeats_a_stop(run, shown):
            yield from job.application.machine.state_steps(run.case)
            for part in (need_steps, stop_steps, temperature_steps):
                yield from part(run, run.case.label)
    yield from shaft_steps(trial)
    yield from catalog_heat_steps(trial)


def _repeats_a_stop(run: Run, shown: list[Run]) -> bool:
    """Whether this is a power cut whose stop another case makes too, from a disc that is no cooler."""
    return run.case.name is CaseName.POWER_CUT and any(
        other.case.name is not CaseName.POWER_CUT and other.demand.motion == run.demand.motion
        for other in shown
    )
