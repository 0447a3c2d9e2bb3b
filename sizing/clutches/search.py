"""Checks every clutch of the kind asked for, and puts them in order of weight."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial

from sizing.brakes.catalog import Catalog
from sizing.brakes.policy import Policy
from sizing.clutches import checks
from sizing.clutches.application import Application, Demand, demand_of
from sizing.clutches.brake import BrakeReport, check_brake
from sizing.clutches.catalog import Cell, Clutch
from sizing.clutches.heat import heat_floor
from sizing.results import Check, Status, failures
from sizing.shortlist import Shortlist, shortlist


@dataclass(frozen=True)
class Range:
    """All that a selection draws on."""

    clutches: Sequence[Clutch]
    brakes: Catalog
    policy: Policy

    def service_factor(self, application: Application) -> float:
        """A start is a stop in reverse, and takes the same allowance."""
        return application.service_factor or self.policy.stopping_factor


@dataclass(frozen=True)
class Candidate:
    product: Clutch
    demand: Demand
    cell: Cell
    capacity: float | None
    slip_time: float | None
    """How long the start takes at the full capacity."""
    brake: BrakeReport
    checks: tuple[Check, ...]


def search(application: Application, stock: Range) -> Shortlist[Candidate]:
    report = cache(partial(check_brake, application=application, catalog=stock.brakes, policy=stock.policy))

    def assessed(clutch: Clutch) -> Candidate:
        return _assess(clutch, application, stock, report(clutch.brake))

    named = application.naming.named
    pool = [clutch for clutch in application.naming.pool if is_kind_wanted(clutch, application)]
    ranked = sorted(map(assessed, pool), key=_rank)
    return shortlist(ranked, assessed(named) if named else None, partial(_distance, application))


def is_kind_wanted(clutch: Clutch, application: Application) -> bool:
    """Plain, with a sprocket, or with a sprocket and a brake."""
    if application.with_brake or clutch.brake:
        return application.with_brake and clutch.brake is not None
    return application.sprocket == (clutch.built_on is not None)


def _assess(clutch: Clutch, application: Application, stock: Range, brake: BrakeReport) -> Candidate:
    series = clutch.series
    demand = demand_of(application, stock.service_factor(application), brake.disc_inertia)
    cell = series.cell(application.speed, application.starts_per_minute)
    rated = checks.capacity_check(series, cell, series.pressure_share(application.air_pressure), demand)
    spare = (rated.value or 0.0) - application.resisting_torque
    slip_time = demand.inertia * application.speed / spare if spare > 0 else None
    rated_slip = None if rated.status == Status.FAIL else slip_time
    found = (
        *checks.fit_checks(clutch, application),
        *checks.table_checks(series, cell, application),
        rated,
        *checks.heat_checks(series, application, demand, rated_slip, heat_floor(series, stock.policy)),
        *brake.checks,
        *checks.input_checks(application),
    )
    return Candidate(clutch, demand, cell, rated.value, slip_time, brake, found)


def _rank(candidate: Candidate) -> tuple[float, int, float, float, str]:
    """The lightest; of two that weigh the same, the less doubtful and then the stronger."""
    clutch = candidate.product
    doubts = sum(check.status != Status.PASS for check in candidate.checks)
    return clutch.series.mass, doubts, -(candidate.capacity or 0), clutch.bore, clutch.part_number


def _distance(application: Application, candidate: Candidate) -> tuple[float, ...]:
    failed = failures(candidate.checks)
    return (
        len(failed),
        candidate.capacity is None,
        max(check.used or 1 for check in failed),
        abs(candidate.product.bore - (application.shaft_diameter or 0)),
    )
