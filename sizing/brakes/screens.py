"""Quick tests that let the search skip packages. Each may pass a failure, but must never fail a pass."""

import math
from collections.abc import Iterable, Iterator

from sizing.brakes import rating
from sizing.brakes.catalog import Caliper, Disc, Lining, Rating
from sizing.brakes.checks import fit, torque
from sizing.brakes.cost import CostIndex
from sizing.brakes.discs import SIZE_TOLERANCE, Shelved, shelves, within
from sizing.brakes.fitting import Fitting
from sizing.brakes.job import Job
from sizing.results import Basis, Check, Status

_SLACK = 1 + 1e-6


def unfailed(results: Iterable[Check]) -> tuple[Check, ...]:
    """All of the checks, or nothing as soon as one fails."""
    kept = []
    for check in results:
        if check.status is Status.FAIL:
            return ()
        kept.append(check)
    return tuple(kept)


def hopeless(job: Job) -> bool:
    """Whether the design torque alone is more than the drive may take."""
    limit = job.application.max_torque
    return bool(limit and job.demand.design_torque > limit * _SLACK)


def doubtful(job: Job, fitting: Fitting, caliper_checks: tuple[Check, ...]) -> bool:
    """Whether every package of this fitting is sure to have a `review` or `unchecked`."""
    caliper, demand = fitting.caliper, job.demand
    if torque.assumed_figure(caliper) or any(check.status is not Status.PASS for check in caliper_checks):
        return True
    series = caliper.series
    if job.application.shaft_diameter and not any(
        hub.max_torque for hub in shelves(job.catalog).hubs[series.maker]
    ):
        return True
    if not (job.dynamic and demand.torque):
        return False
    return (
        series.lining_area is None
        or caliper.rating.dynamic is None
        or not (demand.stop or demand.slip)
        or (job.cyclic and not demand.stops_per_hour)
        or bool(job.application.life_hours and caliper.lining.wear_basis == Basis.ASSUMED)
    )


class Screen:
    """Remembers, for one search, what it has worked out about shelves and discs."""

    def __init__(self, job: Job, costs: CostIndex) -> None:
        self.job, self.costs = job, costs
        self._rubs = job.dynamic and job.demand.torque > 0
        self._shelves = shelves(job.catalog).of
        self._allowed: dict[int, tuple[list[Shelved], float]] = {}
        self._sorted: dict[tuple[int, int], list[Shelved]] = {}
        self._needs: dict[tuple[Disc, int], tuple[float, float]] = {}

    def allowed(self, caliper: Caliper) -> tuple[list[Shelved], float]:
        """The caliper's discs that suit the envelope and the speed, and the largest braking radius among them."""
        shelf = self._shelves[caliper]
        if id(shelf) not in self._allowed:
            job, application, speed = self.job, self.job.application, self.job.demand.speed
            diameter = (application.max_disc_diameter or math.inf) + SIZE_TOLERANCE
            thickness = (application.max_disc_thickness or math.inf) + SIZE_TOLERANCE
            allowed = [
                shelved
                for shelved in shelf
                if (disc := shelved.disc).diameter <= diameter
                and disc.thickness <= thickness
                and not (speed and speed > job.speed_limit(disc) * _SLACK)
            ]
            self._allowed[id(shelf)] = allowed, max((shelved.radius for shelved in allowed), default=0.0)
        return self._allowed[id(shelf)]

    def calipers(self, calipers: list[Caliper]) -> Iterator[Caliper]:
        """Those that might give the torque, on their largest disc and as many as are allowed."""
        application = self.job.application
        most = application.max_calipers * application.max_discs
        for caliper in calipers:
            force = _greatest_force(caliper.rating) + (
                _greatest_force(caliper.parking) if caliper.parking else 0.0
            )
            if force * most * self.allowed(caliper)[1] * _SLACK >= self.job.demand.design_torque:
                yield caliper

    def discs(self, fitting: Fitting, calipers: int, discs: int) -> Iterator[Shelved]:
        """The discs that might pass with so many calipers and discs, cheapest first."""
        caliper, count = fitting.caliper, calipers * discs
        least, most = self._radii(fitting, count)
        allowed, largest = self.allowed(caliper)
        if least > min(largest, most) or not self._count_may_pass(fitting, count):
            return
        key = (id(allowed), discs)
        if key not in self._sorted:
            self._sorted[key] = sorted(allowed, key=lambda shelved: self.costs.discs(shelved.disc, discs))
        least_diameter = fit.least_diameter(self.job, caliper.series, calipers)
        force = (fitting.dynamic_force or 0.0) * count * _SLACK
        for shelved in self._sorted[key]:
            if least <= shelved.radius <= most and within(shelved.disc.diameter, least_diameter, None):
                design, temperature = self._need(shelved.disc, discs)
                if (
                    design <= force * shelved.radius
                    and temperature <= caliper.lining.disc_temperature_limit * _SLACK
                ):
                    yield shelved

    def _radii(self, fitting: Fitting, count: int) -> tuple[float, float]:
        """The braking radii between which the torques and the rubbing speed can be right."""
        demand, limit = self.job.demand, self.job.application.max_torque
        dynamic, static = (fitting.dynamic_force or 0.0) * count, (fitting.static_force or 0.0) * count
        least = max(
            _radius(demand.design_torque if self._rubs else 0.0, dynamic),
            _radius(demand.holding_torque, static),
        )
        most = self._rubbing_radius(fitting.caliper.lining)
        if limit and fitting.caliper.rating.spring:
            most = min(most, _radius(limit, dynamic if self.job.dynamic else static))
        return least / _SLACK, most * _SLACK

    def _rubbing_radius(self, lining: Lining) -> float:
        speed = self.job.demand.speed
        return (
            lining.rubbing_speed_limit / speed
            if speed and self._rubs and lining.rubbing_speed_published
            else math.inf
        )

    def _count_may_pass(self, fitting: Fitting, count: int) -> bool:
        """The limits that depend on the number of calipers and not on the disc."""
        job, demand, caliper = self.job, self.job.demand, fitting.caliper
        series, fluid = caliper.series, fit.available_displacement(job, fitting)
        if fluid and caliper.displacement and caliper.displacement * count > fluid * _SLACK:
            return False
        if demand.slip:
            area = (series.lining_area or math.inf) * count
            return demand.slip.power <= job.policy.slipping_pad_power * area * _SLACK
        if series.peak_power and demand.speed and self._rubs:
            return demand.design_torque * demand.speed <= series.peak_power * count * _SLACK
        return True

    def _need(self, disc: Disc, discs: int) -> tuple[float, float]:
        """The dynamic torque needed with these discs, and the least that they heat up to."""
        if (need := self._needs.get((disc, discs))) is None:
            job, demand, inertia = self.job, self.job.demand, discs * disc.inertia
            design = demand.torque_with(inertia) * demand.factor if job.dynamic else 0.0
            hot = design > 0 and (demand.stop or demand.slip)
            energy = demand.stop.energy(inertia) if demand.stop else 0.0
            need = self._needs[disc, discs] = (
                design,
                job.ambient + job.disc_rise(disc, discs, energy) if hot else 0.0,
            )
        return need


def _radius(torque: float, force: float) -> float:
    if not torque:
        return 0.0
    return torque / force if force else math.inf


def _greatest_force(rated: Rating) -> float:
    effort = rated.max_effort or math.inf
    return max(rating.dynamic_force(rated, effort) or 0.0, rating.static_force(rated, effort) or 0.0)
