"""Quick tests that let the search skip packages. Each may pass a failure, but must never fail a pass.

A screen calls the same function as its check, with the best figure that any package could have put in:
the demand without discs, then with given discs, and the gentlest stop that is allowed.
"""

import math
from collections.abc import Iterator
from copy import copy
from itertools import tee
from typing import NamedTuple

from sizing.brakes.candidates.discs import Shelved, shelves, too_slender, within
from sizing.brakes.candidates.fitting import Fitting, may_be_asked_for
from sizing.brakes.catalog import Caliper, Disc
from sizing.brakes.checks import fit, heat
from sizing.brakes.demand.motion import stop_energy
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex
from sizing.brakes.trial.rotor import Need, Rotor, Track, rotor_of, track_of
from sizing.brakes.trial.run import life_in_hours, life_in_stops
from sizing.results import Status

_SLACK = 1 + 1e-6


class _Cool(NamedTuple):
    """Discs that may stay cool, with the least that any package on them has to meet."""

    shelved: Shelved
    rotor: Rotor
    track: Track
    torque: float
    """The greatest design torque of any case."""
    speed: float
    """The greatest speed at which the linings rub."""
    energy: float
    """The energy of the duty's stop or run."""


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
        demand, binding = job.demand, [case.demand for case in job.cases if case.known and not case.optional]
        self._torque = max(0.0 if other.at_rest else other.design_torque for other in binding)
        self._out_of_reach = any(other.stop and other.stop.out_of_reach for other in binding)
        self._rubs = job.dynamic and demand.torque > 0
        # Discs add to the energy, unless they also change how far a load runs away during a delay.
        self._energy = 0.0 if not demand.stop or demand.stop.delay else demand.stop.energy()
        self._max_torque = (job.application.max_torque or math.inf) * _SLACK
        self._forces = shelves(job.catalog).greatest_force
        self._allowed: dict[int, tuple[list[Shelved], float]] = {}
        self._cool_discs: dict[object, Iterator[_Cool]] = {}

    def allowed(self, caliper: Caliper) -> tuple[list[Shelved], float]:
        """The caliper's discs that fit the machine and its speed, and their largest braking radius."""
        shelf = self.job.shelf(caliper)
        if id(shelf) not in self._allowed:
            job, application, speed = self.job, self.job.application, self.job.demand.running_speed
            allowed = [
                shelved
                for shelved in shelf
                if (application.own_disc or not too_slender(shelved.disc, job.policy.plate_slenderness))
                and within((disc := shelved.disc).diameter, None, application.max_disc_diameter)
                and within(disc.thickness, None, application.max_disc_thickness)
                and not (speed and speed > job.speed_limit(disc) * _SLACK)
            ]
            self._allowed[id(shelf)] = allowed, max((shelved.radius for shelved in allowed), default=0.0)
        return self._allowed[id(shelf)]

    def calipers(self, calipers: list[Caliper]) -> Iterator[Caliper]:
        """Those that might give the torque, as many as are allowed, and have a disc that stays cool."""
        application, needed = self.job.application, max(self._torque, self.job.demand.design_torque)
        most, counts = application.max_calipers * application.max_discs, range(1, application.max_discs + 1)
        for caliper in calipers if needed <= self._max_torque and not self._out_of_reach else ():
            if (
                may_be_asked_for(self.job, caliper)
                and self._forces[caliper] * most * self.allowed(caliper)[1] * _SLACK >= needed
                and any(self.cheapest(caliper, discs) for discs in counts)
            ):
                yield caliper

    def cheapest(self, caliper: Caliper, discs: int) -> Disc | None:
        """The cheapest disc that so many of might stay cool."""
        return next((cool.shelved.disc for cool in self._cool(caliper, discs)), None)

    def discs(self, fitting: Fitting, calipers: int, discs: int) -> Iterator[Shelved]:
        """The discs that might pass with so many calipers and discs, cheapest first."""
        caliper, count = fitting.caliper, calipers * discs
        if not (reach := self._reach(fitting, count, self.allowed(caliper)[1])):
            return
        least_diameter = fit.least_diameter(self.job, caliper.series, calipers)
        force, (least, most, torque, energy) = (fitting.dynamic_force or 0.0) * count, reach
        for cool in self._cool(caliper, discs):
            radius = cool.shelved.radius
            if (
                least <= radius <= most
                and cool.torque <= min(force * radius * _SLACK, torque)
                and cool.energy <= energy
                and within(cool.shelved.disc.diameter, least_diameter, None)
                and not (cool.speed and radius > heat.greatest_radius(caliper.lining, cool.speed) * _SLACK)
                and not (caliper.rating.spring and self._springs_overheat(cool, caliper, force * radius))
            ):
                yield cool.shelved

    def _cool(self, caliper: Caliper, discs: int) -> Iterator[_Cool]:
        """Cheapest first. Calipers with the same shelf, lining and cases share one lazy pass over it."""
        key = (id(self.job.shelf(caliper)), caliper.lining, caliper.rating.spring, discs)
        if key not in self._cool_discs:
            ordered = sorted(
                self._heavy_enough(caliper, discs), key=lambda shelved: self.costs.discs(shelved.disc, discs)
            )
            cool = filter(None, (self._if_cool(shelved, caliper, discs) for shelved in ordered))
            (self._cool_discs[key],) = tee(cool, 1)
        return copy(self._cool_discs[key])

    def _heavy_enough(self, caliper: Caliper, discs: int) -> list[Shelved]:
        """The allowed discs whose swept rings could take one stop from cold."""
        allowed, factor = self.allowed(caliper)[0], self.job.policy.track_width_factor
        if not self._energy:
            return allowed
        rise = (caliper.lining.surface_temperature_limit - self.job.ambient) * discs * _SLACK
        return [shelved for shelved in allowed if shelved.ring_capacity * factor * rise >= self._energy]

    def _if_cool(self, shelved: Shelved, caliper: Caliper, discs: int) -> _Cool | None:
        """None if the discs fail in some case even in the planned stop, which no real one is cooler than."""
        job, spring, limit = self.job, caliper.rating.spring, self.job.speed_limit(shelved.disc) * _SLACK
        rotor, track = rotor_of(job, shelved.disc, discs), track_of(job, caliper.series, shelved.disc)
        if not fit.clears_shaft(job, track):
            return None
        needs, torque, speed, reached = rotor.needs(spring=spring), 0.0, 0.0, None
        for need in needs:
            if need.case.optional:
                continue
            if (need.speed or 0.0) > min(limit, (need.case.demand.max_speed or math.inf) * _SLACK):
                return None
            start = rotor.start_temperature(need.case, reached)
            time = need.stop.time if need.stop else None
            if not (temperature := _if_not_too_hot(rotor, track, caliper, need, need.energy, time, start)):
                return None
            reached = reached or temperature
            if not need.case.demand.at_rest and (need.design_torque or spring):
                torque, speed = max(torque, need.design_torque), max(speed, need.speed or 0.0)
        return _Cool(shelved, rotor, track, torque, speed, needs[0].energy or 0.0)

    def _springs_overheat(self, cool: _Cool, caliper: Caliper, torque: float) -> bool:
        """A spring brake has one torque, so its real stops are known before it is tried."""
        for need in cool.rotor.needs(spring=True):
            if need.stop and not need.case.optional and (time := need.stop.time_under(torque)):
                energy, cold = stop_energy(torque, need.stop.speed, time), self.job.ambient
                if not _if_not_too_hot(cool.rotor, cool.track, caliper, need, energy, time, cold):
                    return True
        return False

    def _reach(self, fitting: Fitting, count: int, largest: float) -> _Reach | None:
        """None where no disc can make so many calipers pass."""
        job, demand, caliper = self.job, self.job.demand, fitting.caliper
        dynamic, static = (fitting.dynamic_force or 0.0) * count, (fitting.static_force or 0.0) * count
        least = max(_radius(self._torque, dynamic), _radius(demand.holding_torque, static)) / _SLACK
        if least > largest:
            return None
        most, torque, speed = math.inf, self._max_torque, demand.running_speed
        if self._rubs and speed:
            most = heat.greatest_radius(caliper.lining, speed) * _SLACK
            if not demand.slip and (power := heat.caliper_power_limit(caliper.series, count)):
                torque = min(torque, power / speed * _SLACK)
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
        """Whether the calipers are few enough for the fluid, and have enough lining for a slip."""
        job, caliper, slip = self.job, fitting.caliper, self.job.demand.slip
        fluid = fit.available_displacement(job, fitting)
        if fluid and caliper.displacement and caliper.displacement * count > fluid * _SLACK:
            return False
        if not slip:
            return True
        if caliper.series.lining_area:
            time = slip.run_time if heat.like_a_stop(job.policy, job.demand) else None
            if (
                heat.pad_power_check(job.policy, caliper.series, count, slip.power, time).status
                is Status.FAIL
            ):
                return False
        hours = job.application.life_hours
        best = _least_wear(caliper, count)
        return not (hours and best) or life_in_hours(*best, slip.mean_power) * _SLACK >= hours

    def _lasting_energy(self, caliper: Caliper, count: int) -> float:
        """The greatest energy of a stop with which the linings could still last as long as is asked."""
        application = self.job.application
        stops = max(
            application.life_stops or 0.0, (application.life_hours or 0.0) * application.stops_per_hour
        )
        best = _least_wear(caliper, count) if stops else None
        return life_in_stops(*best, 1.0) / stops * _SLACK if best else math.inf


def _if_not_too_hot(
    rotor: Rotor,
    track: Track,
    caliper: Caliper,
    need: Need,
    energy: float | None,
    time: float | None,
    start: float,
) -> float | None:
    """The temperature of the disc after a stop of this energy and time, unless it or its track is too hot."""
    demand, lining = need.case.demand, caliper.lining
    temperature = surface = rotor.temperature(demand, energy or 0.0, start)
    if (rotor.rim_temperature(demand, track, energy, temperature) or temperature) > (
        lining.disc_temperature_limit * _SLACK
    ):
        return None
    if not (energy and track.area > 0):
        return temperature
    if demand.slip:
        surface = rotor.slip_track_temperature(demand, track, temperature)
    elif time:
        surface += rotor.track_rise(track, energy, time) - rotor.stop_rise(energy)
    else:
        return temperature
    return temperature if surface <= lining.surface_temperature_limit * _SLACK else None


def _radius(torque: float, force: float) -> float:
    """The braking radius at which this force gives this torque."""
    if not torque:
        return 0.0
    return torque / force if force else math.inf


def _least_wear(caliper: Caliper, count: int) -> tuple[int, float, float] | None:
    """The first arguments of the formulas for life, with the lining's best wear rate, if it has one."""
    rate = min((rate for _, rate in caliper.lining.wear), default=0.0)
    return (count, caliper.wearable_volume, rate) if rate and caliper.wearable_volume else None
