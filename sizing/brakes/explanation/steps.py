"""The whole working of a result, in the order in which an engineer would check it."""

from collections.abc import Iterator

from sizing.brakes.demand import mean_heat, with_factor
from sizing.brakes.demand.motion import stop_energy
from sizing.brakes.explanation.shown_runs import shown_runs
from sizing.brakes.job import Job
from sizing.brakes.trial import Trial
from sizing.brakes.trial.heat_steps import catalog_heat_steps, heat_steps, temperature_steps
from sizing.brakes.trial.rating_steps import need_steps, rating_steps, shaft_steps, stop_steps
from sizing.brakes.trial.run import Run
from sizing.brakes.working import POLICY, SECTION, WORKSHEET, formula
from sizing.formulas import printed, worked
from sizing.results import Step
from sizing.results.figures import CaseName


def steps(job: Job, trial: Trial | None, *, on_shaft: bool = True) -> Iterator[Step]:
    """A disc that is not `on_shaft`, as a clutch-brake's is not, puts no torque through the shaft."""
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
    if on_shaft:
        yield from shaft_steps(trial)
    yield from catalog_heat_steps(trial)


@printed("|T_L| × holding factor", "{load:torque} × {factor:number}", "torque")
def _holding_torque(load: float, factor: float) -> float:
    return load * factor


def demand_steps(job: Job) -> Iterator[Step]:
    """The working of the duty's demand: the duty's own steps, then those that all duties share."""
    demand = job.demand
    yield from job.application.machine.steps(job)
    source = WORKSHEET if job.application.service_factor else POLICY
    yield Step(SECTION, "Design torque", "T_d", *worked(with_factor, demand.torque, demand.factor), source)
    if job.dynamic and demand.holding_torque:
        working = worked(_holding_torque, demand.held_torque, job.policy.holding_factor)
        yield Step(SECTION, "Holding torque", "T_h", *working, POLICY)
    if (stop := demand.stop) and stop.speed:
        working = worked(stop_energy, stop.torque(), stop.speed, stop.time)
        yield Step(SECTION, "Energy of a stop", "E", *working, formula(6))
    if demand.energy and demand.stops_per_hour:
        yield Step(SECTION, "Heat", "Q", *worked(mean_heat, demand.energy, demand.stops_per_hour), formula(7))


def _repeats_a_stop(run: Run, shown: list[Run]) -> bool:
    """Whether this is a power cut whose stop another case makes too, from a disc that is no cooler."""
    return run.case.name is CaseName.POWER_CUT and any(
        other.case.name is not CaseName.POWER_CUT and other.demand.motion == run.demand.motion
        for other in shown
    )
