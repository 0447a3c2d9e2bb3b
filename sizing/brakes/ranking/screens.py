"""Quick tests that let the search skip packages. Each may pass a failure, but must never fail a pass.

They rest on the least that any package has to meet: the demand without discs, then with given discs.
"""

import math
from collections.abc import Iterator
from copy import copy
from itertools import tee
from typing import NamedTuple

from sizing.brakes.candidates.discs import SIZE_TOLERANCE, Shelved, shelves
from sizing.brakes.candidates.fitting import Fitting, may_be_asked_for
from sizing.brakes.catalog import Caliper, Disc, Lining
from sizing.brakes.checks import fit
from sizing.brakes.demand import heat
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex
from sizing.units import HOUR

_SLACK = 1 + 1e-6


class _Need(NamedTuple):
    """What any package with these discs has to meet, at the least."""

    torque: float
    energy: float
    """Of a stop, into all the discs."""
    temperature: float


class _Reach(NamedTuple):
    """What so many calipers of one fitting can do, at the most."""

    least_radius: float
    most_radius: float
    torque: float
    """The design torque that the drive and the calipers' peak power allow."""
    energy: float
    """The energy of a stop that the lining life asked for allows."""


class Screen:
    """Remembers, for one search, what it has worked out about shelves and discs."""

    def __init__(self, job: Job, costs: CostIndex) -> None:
        self.job, self.costs = job, costs
        demand = job.demand
        self._rubs = job.dynamic and demand.torque > 0
        self._torque = demand.design_torque if self._rubs else 0.0
        self._energy = demand.energy or 0.0
        self._max_torque = (job.application.max_torque or math.inf) * _SLACK
        self._shelves = shelves(job.catalog).of
        self._forces = shelves(job.catalog).greatest_force
        self._allowed: dict[int, tuple[list[Shelved], float]] = {}
        self._cool_discs: dict[tuple[int, Lining, int], Iterator[tuple[Shelved, _Need]]] = {}
        self._needs: dict[tuple[Disc, int], _Need] = {}

    def allowed(self, caliper: Caliper) -> tuple[list[Shelved], float]:
        """The caliper's discs that fit the machine and its speed, and their largest braking radius."""
        shelf = self._shelves[caliper]
        if id(shelf) not in self._allowed:
            job, application, speed = self.job, self.job.application, self.job.demand.speed
            diameter = (application.max_disc_diameter or math.inf) + SIZE_TOLERANCE
            thickness = (application.max_disc_thickness or math.inf) + SIZE_TOLERANCE
            shaft = application.shaft_diameter
            allowed = [
                shelved
                for shelved in shelf
                if (disc := shelved.disc).diameter <= diameter
                and disc.thickness <= thickness
                and not (speed and speed > job.speed_limit(disc) * _SLACK)
                and not (shaft and shaft > 2 * shelved.radius - self._track_width(shelved))
            ]
            self._allowed[id(shelf)] = allowed, max((shelved.radius for shelved in allowed), default=0.0)
        return self._allowed[id(shelf)]

    def calipers(self, calipers: list[Caliper]) -> Iterator[Caliper]:
        """Those that might give the torque, as many as are allowed, and have a disc that stays cool."""
        application, needed = self.job.application, self.job.demand.design_torque
        most, counts = application.max_calipers * application.max_discs, range(1, application.max_discs + 1)
        for caliper in calipers if needed <= self._max_torque else ():
            if (
                may_be_asked_for(self.job, caliper)
                and self._forces[caliper] * most * self.allowed(caliper)[1] * _SLACK >= needed
                and any(self.cheapest(caliper, discs) for discs in counts)
            ):
                yield caliper

    def cheapest(self, caliper: Caliper, discs: int) -> Disc | None:
        """The cheapest disc that so many of might stay cool."""
        return next((shelved.disc for shelved, _ in self._cool(caliper, discs)), None)

    def discs(self, fitting: Fitting, calipers: int, discs: int) -> Iterator[Shelved]:
        """The discs that might pass with so many calipers and discs, cheapest first."""
        caliper, count = fitting.caliper, calipers * discs
        if not (reach := self._reach(fitting, count, self.allowed(caliper)[1])):
            return
        least_diameter = fit.least_diameter(self.job, caliper.series, calipers) - SIZE_TOLERANCE
        force, (least, most, torque, energy) = (fitting.dynamic_force or 0.0) * count * _SLACK, reach
        for shelved, need in self._cool(caliper, discs):
            if (
                least <= shelved.radius <= most
                and shelved.disc.diameter >= least_diameter
                and need.torque <= min(force * shelved.radius, torque)
                and need.energy <= energy
            ):
                yield shelved

    def _cool(self, caliper: Caliper, discs: int) -> Iterator[tuple[Shelved, _Need]]:
        """Cheapest first. Calipers with the same shelf and lining share one lazy pass over it."""
        key = (id(self._shelves[caliper]), caliper.lining, discs)
        if key not in self._cool_discs:
            heavy = self._heavy_enough(self.allowed(caliper)[0], discs, caliper.lining)
            ordered = sorted(heavy, key=lambda shelved: self.costs.discs(shelved.disc, discs))
            needs = ((shelved, self._need(shelved.disc, discs)) for shelved in ordered)
            cool = (pair for pair in needs if self._may_stay_cool(*pair, discs, caliper.lining))
            (self._cool_discs[key],) = tee(cool, 1)
        return copy(self._cool_discs[key])

    def _heavy_enough(self, allowed: list[Shelved], discs: int, lining: Lining) -> list[Shelved]:
        """Those whose swept rings could take one stop from cold."""
        rise = (lining.surface_temperature_limit - self.job.ambient) * discs * _SLACK
        if not self._energy:
            return allowed
        factor = self.job.policy.track_width_factor
        return [shelved for shelved in allowed if shelved.ring_capacity * factor * rise >= self._energy]

    def _reach(self, fitting: Fitting, count: int, largest: float) -> _Reach | None:
        """None where no disc can make so many calipers pass."""
        job, demand, caliper = self.job, self.job.demand, fitting.caliper
        dynamic, static = (fitting.dynamic_force or 0.0) * count, (fitting.static_force or 0.0) * count
        least = max(_radius(self._torque, dynamic), _radius(demand.holding_torque, static)) / _SLACK
        if least > largest:
            return None
        most, torque, lining = math.inf, self._max_torque, caliper.lining
        if self._rubs and demand.speed:
            if lining.rubbing_speed_published:
                most = lining.rubbing_speed_limit / demand.speed * _SLACK
            if caliper.series.peak_power and not demand.slip:
                torque = min(torque, caliper.series.peak_power * count / demand.speed * _SLACK)
        working = dynamic if job.dynamic else static
        if caliper.rating.spring:
            most = min(most, _radius(torque, working))
        elif not caliper.parking and least * working > torque:
            return None  # set high enough to hold the load, it stops too hard
        energy = self._lasting_energy(caliper, count)
        if least > most or self._energy > energy or not self._enough_or_few(fitting, count):
            return None
        return _Reach(least, most, torque, energy)

    def _enough_or_few(self, fitting: Fitting, count: int) -> bool:
        """Few enough calipers for the fluid, and enough lining for continuous slip."""
        job, caliper, slip = self.job, fitting.caliper, self.job.demand.slip
        fluid = fit.available_displacement(job, fitting)
        if fluid and caliper.displacement and caliper.displacement * count > fluid * _SLACK:
            return False
        if not slip:
            return True
        area = (caliper.series.lining_area or math.inf) * count
        worn = slip.power * HOUR * (job.application.life_hours or 0.0)
        return slip.power <= job.policy.slipping_pad_power * area * _SLACK and worn <= _life(caliper, count)

    def _lasting_energy(self, caliper: Caliper, count: int) -> float:
        application = self.job.application
        stops = max(
            application.life_stops or 0.0, (application.life_hours or 0.0) * application.stops_per_hour
        )
        return _life(caliper, count) / stops if stops else math.inf

    def _need(self, disc: Disc, discs: int) -> _Need:
        if (need := self._needs.get((disc, discs))) is None:
            job, demand, inertia = self.job, self.job.demand, discs * disc.inertia
            design = demand.torque_with(inertia) * demand.factor if job.dynamic else 0.0
            energy = demand.stop.energy(inertia) if demand.stop else 0.0
            temperature = job.ambient + job.disc_rise(disc, discs, energy) if energy or demand.slip else 0.0
            need = self._needs[disc, discs] = _Need(design, energy, temperature)
        return need

    def _may_stay_cool(self, shelved: Shelved, need: _Need, discs: int, lining: Lining) -> bool:
        if need.temperature > lining.disc_temperature_limit * _SLACK:
            return False
        disc, stop, energy = shelved.disc, self.job.demand.stop, need.energy / discs
        area = heat.swept_area(shelved.radius, self._track_width(shelved))
        if not (stop and energy and area > 0):
            return True
        # No real stop is longer than the one asked for, so none is cooler.
        rise = heat.track_rise(disc, energy, area, stop.time)
        before = need.temperature - energy / disc.heat_capacity
        return before + rise <= lining.surface_temperature_limit * _SLACK

    def _track_width(self, shelved: Shelved) -> float:
        return heat.track_width(shelved.disc.diameter, shelved.radius, self.job.policy.track_width_factor)


def _radius(torque: float, force: float) -> float:
    if not torque:
        return 0.0
    return torque / force if force else math.inf


def _life(caliper: Caliper, count: int) -> float:
    """The most energy that so many calipers can take in before their linings are gone."""
    rate = min((rate for _, rate in caliper.lining.wear), default=0.0)
    return count * caliper.wearable_volume / rate * _SLACK if rate and caliper.wearable_volume else math.inf
