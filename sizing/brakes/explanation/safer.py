"""Packages that rank lower, but clear a doubt of the first.

The factor for doubt is the same for one open check as for several, so where every package has one,
the cheapest may bring more of its own.
"""

from collections.abc import Iterator
from dataclasses import replace

from sizing.brakes.application import NamedPackage
from sizing.brakes.candidates.discs import shelves
from sizing.brakes.catalog import Actuation
from sizing.brakes.checks.suitability import runs_away
from sizing.brakes.explanation import wording
from sizing.brakes.explanation.package import spec
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex
from sizing.brakes.ranking.leaders import check_named, failed
from sizing.brakes.ranking.search import Ranked, Search
from sizing.results import Change, Status


def safer(job: Job, first: Ranked) -> Iterator[Change]:
    if runs_away(job, first.trial.fitting):
        sprung = Job(replace(job.application, actuation=Actuation.SPRING_APPLIED), job.catalog, job.policy)
        if best := next(Search(sprung, CostIndex(sprung)), None):
            title = wording.title(best.trial, capital=False)
            text = f"A spring-applied brake holds the load even if the pressure fails: {title} would do."
            yield Change(text, {"actuation": "spring_applied"})
    if "mounting" in _open(first) and (twin := _fixed_twin(job, first)):
        text = f"If neither disc nor mount can float, take the {twin.trial.caliper.model}, on the same disc."
        yield Change(text, {"choice": spec(twin.trial)})


def _open(found: Ranked) -> set[str]:
    return {check.name for check in found.checks if check.status != Status.PASS}


def _fixed_twin(job: Job, first: Ranked) -> Ranked | None:
    trial = first.trial
    twins = (
        check_named(
            job,
            NamedPackage(
                caliper=caliper,
                diameter=trial.disc.diameter,
                thickness=trial.disc.thickness,
                calipers=trial.calipers,
                discs=trial.discs,
            ),
        )
        for caliper in shelves(job.catalog).calipers[trial.caliper.series]
        if caliper.min_thickness == trial.caliper.min_thickness and caliper.mounting != trial.caliper.mounting
    )
    clearer = (twin for twin in twins if not failed(twin) and _open(twin) < _open(first))
    return min(clearer, key=lambda twin: twin.order, default=None)
