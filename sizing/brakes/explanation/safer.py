"""Changes that clear a doubt of the first package, each proved by the package that it gives."""

from collections.abc import Iterator

from sizing.brakes.candidates.discs import shelves
from sizing.brakes.explanation import proposals
from sizing.brakes.explanation.package import spec
from sizing.brakes.job import Job
from sizing.brakes.ranking.leaders import check_named, failed, named_like
from sizing.brakes.ranking.search import Ranked
from sizing.results import Change, Status


def safer(job: Job, first: Ranked) -> Iterator[Change]:
    if job.runs_away(first.trial.caliper):
        yield from spring_brake(job)
    if {"shock", "max_torque"} & _open(first) or job.runs_away(first.trial.caliper):
        yield from for_power_cuts_only(job, first)
    if "mounting" in _open(first) and (twin := _fixed_twin(job, first)):
        text = f"If neither disc nor mount can float, take the {twin.trial.caliper.model}, on the same disc."
        yield Change(text, {"choice": spec(twin.trial)})


def spring_brake(job: Job) -> Iterator[Change]:
    """A spring brake that would do: on the supplies given, or else with the oil pressure that releases it."""
    as_supplied = proposals.prove(job, proposals.SPRINGS) if proposals.rules_out_springs(job) else None
    if proposal := as_supplied or proposals.prove(job, proposals.OIL):
        yield proposal.change


def for_power_cuts_only(job: Job, first: Ranked | None) -> Iterator[Change]:
    """Where cyclic stops leave only a far larger spring brake, or none: what is done in practice."""
    if not (job.cyclic and proposals.wants_springs(job)) or proposals.rules_out_springs(job):
        return
    proposal = proposals.prove(job, proposals.POWER_CUTS_ONLY)
    if not (proposal and (caliper := proposal.found.trial.caliper).rating.spring):
        return
    if not (first and first.trial.caliper.rating.spring and caliper.mass >= first.trial.caliper.mass):
        yield proposal.change


def _open(found: Ranked) -> set[str]:
    return {check.name for check in found.checks if check.status != Status.PASS}


def _fixed_twin(job: Job, first: Ranked) -> Ranked | None:
    trial = first.trial
    twins = (
        check_named(job, named_like(trial, caliper))
        for caliper in shelves(job.catalog).calipers[trial.caliper.series]
        if caliper.min_thickness == trial.caliper.min_thickness and caliper.mounting != trial.caliper.mounting
    )
    clearer = (twin for twin in twins if not failed(twin) and _open(twin) < _open(first))
    return min(clearer, key=lambda twin: twin.order, default=None)
