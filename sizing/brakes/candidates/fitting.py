"""The ways in which a caliper can be worked from what the customer has."""

from typing import NamedTuple

from sizing.brakes.candidates import rating
from sizing.brakes.catalog import Actuation, Caliper, Intensifier, Supply
from sizing.brakes.job import Job

_PLAIN = {
    Supply.AIR: Actuation.PNEUMATIC,
    Supply.HYDRAULIC: Actuation.HYDRAULIC,
    Supply.LEVER: Actuation.MECHANICAL,
}


class Fitting(NamedTuple):
    """A caliper on one supply. The forces are one caliper's, at the effort on offer; None if unrated."""

    caliper: Caliper
    supply: Supply
    intensifier: Intensifier | None
    offered: float
    effort: float
    """What is offered, held to the caliper's maximum."""
    parking_effort: float
    dynamic_force: float | None
    static_force: float | None

    @property
    def actuation(self) -> Actuation:
        return actuation_of(self.caliper, self.supply)

    @property
    def effort_kind(self) -> str:
        return "force" if self.supply == Supply.LEVER else "pressure"

    @property
    def holding_effort(self) -> float:
        """The effort that may stay on while it holds: a limit for continuous duty applies to that too."""
        return _held(self.effort, self.caliper.rating.max_continuous_effort)

    @property
    def holding_force(self) -> float | None:
        """The static force that can be relied on for as long as it holds, and with worn linings."""
        main = self.caliper.rating
        if self.static_force is None or self.caliper.parking:
            return self.static_force
        if main.spring:
            return self.static_force * rating.worn_share(main)
        return rating.static_force(main, self.holding_effort)


def actuation_of(caliper: Caliper, supply: Supply) -> Actuation:
    if caliper.rating.spring:
        return Actuation.SPRING_APPLIED
    return Actuation.HYDRAULIC_MECHANICAL if caliper.parking else _PLAIN[supply]


def as_asked(job: Job, caliper: Caliper, supply: Supply, *, intensified: bool = False) -> bool:
    """A hydraulic caliper behind an intensifier answers a request for a pneumatic brake too."""
    kind, asked = actuation_of(caliper, supply), job.application.actuation
    return asked in (Actuation.ANY, kind) or (
        intensified and kind == Actuation.HYDRAULIC and asked == Actuation.PNEUMATIC
    )


def may_be_asked_for(job: Job, caliper: Caliper) -> bool:
    return job.application.actuation == Actuation.ANY or any(
        as_asked(job, caliper, supply, intensified=True) for supply in caliper.rating.supplies
    )


def fittings(job: Job, caliper: Caliper) -> list[Fitting]:
    """Never empty: a caliper that cannot be worked gets one fitting, so that a check can say why."""
    offered, supplies = job.application.offered, caliper.rating.supplies
    supplied = [supply for supply in supplies if offered(supply)]
    found = [_fit(job, caliper, supply) for supply in supplied if as_asked(job, caliper, supply)]
    found += [
        _fit(job, caliper, Supply.HYDRAULIC, intensifier) for intensifier in _intensifiers(job, caliper)
    ]
    return found or [_fit(job, caliper, (supplied or supplies)[0])]


def _intensifiers(job: Job, caliper: Caliper) -> list[Intensifier]:
    if not (job.air_alone and caliper.seals) or caliper.rating.spring:
        return []
    return [
        intensifier
        for intensifier in job.catalog.intensifiers
        if caliper.series in intensifier.series and intensifier.fluid == caliper.seals.fluid
    ]


def _fit(job: Job, caliper: Caliper, supply: Supply, intensifier: Intensifier | None = None) -> Fitting:
    application, main = job.application, caliper.rating
    if intensifier:
        offered = _held(application.air_pressure, intensifier.max_air_pressure) * intensifier.ratio
    else:
        offered = application.offered(supply) or 0.0
    effort = _held(offered, rating.max_effort(main, supply, continuous=bool(job.demand.slip)))
    dynamic, static = rating.dynamic_force(main, effort), rating.static_force(main, effort)
    parking_effort = 0.0
    if caliper.parking:
        parking_effort = _held(application.lever_force, caliper.parking.max_effort)
        static = rating.static_force(caliper.parking, parking_effort)
    if back := application.back_pressure:
        dynamic, static = (force and rating.relieved_force(force, main, back) for force in (dynamic, static))
    return Fitting(caliper, supply, intensifier, offered, effort, parking_effort, dynamic, static)


def _held(effort: float | None, limit: float | None) -> float:
    return min(effort or 0.0, limit) if limit else effort or 0.0
