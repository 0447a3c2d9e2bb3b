"""Changes that clear a doubt of the first package, each proved by the package that it gives."""

import math
from collections.abc import Iterator
from dataclasses import replace

from sizing.brakes.application import Application, NamedPackage
from sizing.brakes.candidates.discs import shelves
from sizing.brakes.catalog import Actuation
from sizing.brakes.checks.suitability import runs_away
from sizing.brakes.duties.keys import STOP_RATE
from sizing.brakes.explanation import wording
from sizing.brakes.explanation.package import spec
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex
from sizing.brakes.ranking.leaders import check_named, failed
from sizing.brakes.ranking.search import Ranked, Search
from sizing.prose import q
from sizing.results import Change, Json, Status
from sizing.units import BAR, shown_unit

_POWER_PACK = 210 * BAR
"""The most pressure that advice asks a customer to provide."""


def safer(job: Job, first: Ranked) -> Iterator[Change]:
    if runs_away(job, first.trial.fitting):
        yield from spring_brake(job)
    if {"shock", "max_torque"} & _open(first) or runs_away(job, first.trial.fitting):
        yield from for_power_cuts_only(job, first)
    if "mounting" in _open(first) and (twin := _fixed_twin(job, first)):
        text = f"If neither disc nor mount can float, take the {twin.trial.caliper.model}, on the same disc."
        yield Change(text, {"choice": spec(twin.trial)})


def spring_brake(job: Job) -> Iterator[Change]:
    """A spring brake that would do: on the supplies given, or else with the oil pressure that releases it."""
    application = job.application
    sprung = replace(application, actuation=Actuation.SPRING_APPLIED, package=None)
    edits: Json = {"actuation": "spring_applied"}
    text = "A spring-applied brake holds the load even if the pressure fails: {} would do."
    tried = application.actuation in (Actuation.ANY, Actuation.SPRING_APPLIED)
    if not (best := None if tried else _best(job, sprung)):
        offered = application.hydraulic_pressure or 0.0
        if offered >= _POWER_PACK or not (
            best := _best(job, replace(sprung, hydraulic_pressure=_POWER_PACK))
        ):
            return
        unit = shown_unit("pressure", application.system)
        number = math.ceil(unit.from_si(best.trial.caliper.rating.release_pressure or 0.0) - 1e-6)
        edits["hydraulic_pressure"] = f"{number} {unit.symbol}"
        pressure = q(unit.to_si(number), "release_pressure")
        text = f"Provide {pressure} of hydraulic pressure to release a spring-applied brake: {{}} would do."
    yield Change(text.format(wording.title(best.trial, capital=False)), edits)


def for_power_cuts_only(job: Job, first: Ranked | None) -> Iterator[Change]:
    """Where cyclic stops leave only a far larger spring brake, or none: what is done in practice."""
    application = job.application
    sprung = application.actuation == Actuation.SPRING_APPLIED
    if not (job.cyclic and (sprung or (job.fail_safe and application.actuation == Actuation.ANY))):
        return
    best = _best(job, replace(application, stops_per_hour=0.0, cyclic=False))
    if not (best and best.trial.caliper.rating.spring):
        return
    if first and first.trial.caliper.rating.spring and best.trial.caliper.mass >= first.trial.caliper.mass:
        return
    text = (
        "Let the drive or a second brake make the everyday stops, and size this one only for power cuts: "
        f"{wording.title(best.trial, capital=False)} would do."
    )
    yield Change(text, dict.fromkeys(spec.key for spec in STOP_RATE))


def _best(job: Job, application: Application) -> Ranked | None:
    changed = Job(application, job.catalog, job.policy)
    return next(Search(changed, CostIndex(changed)), None)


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
