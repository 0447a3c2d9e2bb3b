"""Quick tests that let the search skip packages. Each may pass a failure, but must never fail a pass.

A screen calls the same function as its check, with the best figure that any package could have put in:
the demand without discs, then with given discs, and the gentlest stop that is allowed.
"""

import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from sizing.brakes.candidates.discs import SIZE_TOLERANCE, Shelved, shelves, too_slender, within
from sizing.brakes.candidates.fitting import Fitting, may_be_asked_for
from sizing.brakes.candidates.rating import effort_for_torque
from sizing.brakes.catalog import Caliper, Disc, Supply
from sizing.brakes.checks import fit, heat
from sizing.brakes.demand.motion import Measure, Stop, stop_energy
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex, Doubts
from sizing.brakes.ranking.sure_doubts import LEEWAY, least_biting_force, sure_doubts
from sizing.brakes.trial.rotor import Need, Rotor, Track, rotor_of, sure_pad_area, track_of
from sizing.brakes.trial.run import life_in_hours, life_in_stops
from sizing.results import Status

_STEPS_OF_A_NEED = 3


class _Cool(NamedTuple):
    """Discs that may stay cool, with the least that any package on them has to meet."""

    rotor: Rotor
    track: Track
    torque: float
    """The greatest torque that any case needs."""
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
        self._energy = _least_energy(demand.stop) if demand.stop else 0.0
        self._max_torque = (job.application.max_torque or math.inf) * LEEWAY
        self._forces = shelves(job.catalog).greatest_force
        application = job.application
        self._widest = (job.max_disc_diameter or math.inf) + SIZE_TOLERANCE
        self._thickest = (application.max_disc_thickness or math.inf) + SIZE_TOLERANCE
        self._slenderness = math.inf if application.own_disc else job.policy.plate_slenderness
        self._speed = (demand.running_speed or 0.0) / LEEWAY
        self._fits = cache(self._fits_machine)
        self._cost = cache(costs.discs)
        self._rise = cache(lambda disc, discs: job.disc_rise(disc, discs, self._energy))
        self._allowed: dict[int, tuple[list[Shelved], float]] = {}
        self._heavy: dict[object, dict[int, Shelved]] = {}
        self._cool: dict[object, _Cool | None] = {}

    def _fits_machine(self, disc: Disc) -> bool:
        return (
            disc.diameter <= self._widest
            and disc.thickness <= self._thickest
            and self._speed <= self.job.speed_limit(disc)
            and not too_slender(disc, self._slenderness)
        )

    def allowed(self, caliper: Caliper) -> tuple[list[Shelved], float]:
        """The caliper's discs that fit the machine and its speed, and their largest braking radius."""
        shelf = self.job.shelf(caliper)
        if id(shelf) not in self._allowed:
            allowed = [shelved for shelved in shelf if self._fits(shelved.disc)]
            self._allowed[id(shelf)] = allowed, max([shelved.radius for shelved in allowed], default=0.0)
        return self._allowed[id(shelf)]

    def calipers(self, calipers: list[Caliper]) -> Iterator[Caliper]:
        """Those that might give the torque, as many as are allowed, on a disc that is heavy enough."""
        application, needed = self.job.application, max(self._torque, self.job.demand.design_torque)
        most = application.max_calipers * application.max_discs
        for caliper in calipers if needed <= self._max_torque and not self._out_of_reach else ():
            if (
                may_be_asked_for(self.job, caliper)
                and (caliper.rating.spring or not self.job.demand.most_angle)
                and self._forces[caliper] * most * self.allowed(caliper)[1] * LEEWAY >= needed
                and (self._left(caliper, 1) or self._left(caliper, application.max_discs))
            ):
                yield caliper

    def cheapest(self, caliper: Caliper, discs: int) -> Disc | None:
        """The cheapest disc that so many of might stay cool."""
        return next((shelved.disc for shelved in self._left(caliper, discs).values()), None)

    def discs(self, fitting: Fitting, calipers: int, discs: int) -> Iterator[Shelved]:
        """The discs that might pass with so many calipers and discs, cheapest first."""
        caliper, count = fitting.caliper, calipers * discs
        if not (reach := self._reach(fitting, count, self.allowed(caliper)[1])):
            return
        least_diameter = fit.least_diameter(self.job, caliper.series, calipers)
        force, (least, most, torque, energy) = (fitting.dynamic_force or 0.0) * count, reach
        left = self._left(caliper, discs)
        self.job.spend(len(left) // 16)
        for shelved in list(left.values()):
            radius = shelved.radius
            if not (least <= radius <= most and within(shelved.disc.diameter, least_diameter, None)):
                continue
            if not (cool := self._may_stay_cool(shelved, caliper, discs)):
                left.pop(id(shelved), None)
            elif (
                cool.torque <= min(force * radius * LEEWAY, torque)
                and cool.energy <= energy
                and self._may_control_tension(fitting, cool.track, calipers, discs)
            ):
                yield shelved

    def doubts(self, fitting: Fitting, shelved: Shelved, calipers: int, discs: int) -> int:
        """How many checks are sure to be open with one of `discs`, besides those that are with any."""
        return sum(self.open_checks(fitting, shelved, calipers, discs))

    def open_checks(self, fitting: Fitting, shelved: Shelved, calipers: int, discs: int) -> Doubts:
        """The same, by who can settle them."""
        job, caliper, count = self.job, fitting.caliper, calipers * discs
        cool = self._may_stay_cool(shelved, caliper, discs)
        if not (cool and cool.speed):
            return Doubts()
        radius, wear, power = shelved.radius, _least_wear(caliper, count), job.demand.heat_of(cool.energy)
        doubts: int = heat.rubbing_speed_check(caliper.lining, cool.speed, radius).open
        if wear and power and self._rubs:
            doubts += heat.wears_out_early(job, life_in_hours(*wear, power) * LEEWAY)
        duty = cool.rotor.duty
        if self._rubs and duty.stop and duty.stop.driving_torque <= 0:
            energy, time = _gentlest_stop(duty)
            power = energy / time / LEEWAY if energy and time else 0.0
            doubts += heat.pad_power_on(
                job.policy, caliper.series, cool.track, count, power, time or 0.0
            ).open
        return Doubts(doubts).plus(sure_doubts(job, fitting, cool.rotor, count * radius))

    def _left(self, caliper: Caliper, discs: int) -> dict[int, Shelved]:
        """The allowed discs that could take the machine's own heat, cheapest first, by their `id`.

        One that `discs` finds too hot is taken out, since more calipers make it no cooler.
        """
        job, lining, allowed = self.job, caliper.lining, self.allowed(caliper)[0]
        key = (id(allowed), lining, caliper.rating.spring, discs)
        if key not in self._heavy:
            # The heat capacity of a swept ring, for each unit of `track_width_factor`, that one stop needs.
            track_rise = max(lining.surface_temperature_limit - job.ambient, 1e-9) * LEEWAY
            ring = self._energy / (discs * track_rise * job.policy.track_width_factor)
            rise = lining.disc_temperature_limit * LEEWAY - job.ambient
            job.spend(len(allowed) // 4)
            heavy = [s for s in allowed if s.ring_capacity >= ring and self._rise(s.disc, discs) <= rise]
            costs = [self._cost(shelved.disc, discs) for shelved in heavy]
            self._heavy[key] = {
                id(heavy[place]): heavy[place] for place in sorted(range(len(heavy)), key=costs.__getitem__)
            }
        return self._heavy[key]

    def _may_stay_cool(self, shelved: Shelved, caliper: Caliper, discs: int) -> _Cool | None:
        key = (id(shelved), caliper.lining, caliper.rating.spring, discs)
        if key not in self._cool:
            self._cool[key] = self._if_cool(shelved, caliper, discs)
        return self._cool[key]

    def _if_cool(self, shelved: Shelved, caliper: Caliper, discs: int) -> _Cool | None:
        """None if the discs fail in some case even in its gentlest stop."""
        job, spring, limit = self.job, caliper.rating.spring, self.job.speed_limit(shelved.disc) * LEEWAY
        rotor, track = rotor_of(job, shelved.disc, discs), track_of(job, caliper.series, shelved.disc)
        if not fit.clears_shaft(job, track):
            return None
        torque, speed, reached = 0.0, 0.0, None
        for need in rotor.each_need(spring=spring):
            job.spend(_STEPS_OF_A_NEED)
            if need.case.optional:
                continue
            if (need.speed or 0.0) > min(limit, (need.case.demand.max_speed or math.inf) * LEEWAY):
                return None
            start = rotor.start_temperature(need.case, reached)
            energy, time = _gentlest_stop(need)
            if not (temperature := _if_not_too_hot(rotor, track, caliper, need, energy, time, start)):
                return None
            reached = reached or temperature
            if need.for_travel is None:
                return None
            if not need.case.demand.at_rest and (need.design_torque or spring):
                torque, speed = (
                    max(torque, need.design_torque, need.for_travel),
                    max(speed, need.speed or 0.0),
                )
        if speed and shelved.radius > heat.greatest_radius(caliper.lining, speed) * LEEWAY:
            return None
        power = None if job.demand.slip else heat.disc_power_limit(caliper.series, shelved.radius, discs)
        if power and torque * (job.demand.running_speed or 0.0) > power * LEEWAY:
            return None
        return _Cool(rotor, track, torque, speed, rotor.duty.energy or 0.0)

    def _may_control_tension(self, fitting: Fitting, track: Track, calipers: int, discs: int) -> bool:
        """Whether the fewest calipers that could take the heat still need the least pressure that is held."""
        job, slip, main = self.job, self.job.demand.slip, fitting.caliper.rating
        least = job.application.machine.least_held_pressure
        if not (least and slip and main.dynamic and "core_diameter" in job.application.stated):
            return True
        if fitting.supply == Supply.LEVER or not (area := sure_pad_area(fitting.caliper.series, track)):
            return True
        fewest = min(
            math.ceil(slip.power / (area * discs * job.policy.slipping_pad_power * LEEWAY)), calipers
        )
        return (
            effort_for_torque(main, main.dynamic, slip.core_torque, fewest * discs, track.radius) * LEEWAY
            >= least
        )

    def _reach(self, fitting: Fitting, count: int, largest: float) -> _Reach | None:
        """None where no disc can make so many calipers pass."""
        job, demand, caliper = self.job, self.job.demand, fitting.caliper
        dynamic, static = (fitting.dynamic_force or 0.0) * count, (fitting.static_force or 0.0) * count
        least = max(_radius(self._torque, dynamic), _radius(demand.holding_torque, static)) / LEEWAY
        if least > largest:
            return None
        most, torque, speed = math.inf, self._max_torque, demand.running_speed
        if self._rubs and speed:
            most = heat.greatest_radius(caliper.lining, speed) * LEEWAY
            if not demand.slip and (power := heat.caliper_power_limit(caliper.series, count)):
                torque = min(torque, power / speed * LEEWAY)
        working = dynamic if job.dynamic else static
        if caliper.rating.spring:
            most = min(most, _radius(torque, working))
        elif not caliper.parking and least * working > torque:
            return None  # set high enough to hold the load, it stops too hard
        elif force := least_biting_force(job, fitting) * count:
            most = min(most, torque / force)  # At its least setting, it stops too hard on a larger disc.
        energy = self._lasting_energy(caliper, count)
        if least > most or self._energy > energy or not self._enough_or_few(fitting, count):
            return None
        return _Reach(least, most, torque, energy)

    def _enough_or_few(self, fitting: Fitting, count: int) -> bool:
        """Whether the calipers are few enough for the fluid, and have enough lining for a slip."""
        job, caliper, slip = self.job, fitting.caliper, self.job.demand.slip
        fluid = fit.available_displacement(job, fitting)
        if fluid and caliper.displacement and caliper.displacement * count > fluid * LEEWAY:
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
        return not (hours and best) or life_in_hours(*best, slip.mean_power) * LEEWAY >= hours

    def _lasting_energy(self, caliper: Caliper, count: int) -> float:
        """The greatest energy of a stop with which the linings could still last as long as is asked."""
        application = self.job.application
        stops = max(
            application.life_stops or 0.0, (application.life_hours or 0.0) * application.stops_per_hour
        )
        best = _least_wear(caliper, count) if stops else None
        return life_in_stops(*best, 1.0) / stops * LEEWAY if best else math.inf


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
    temperature = rotor.temperature(demand, energy or 0.0, start)
    if (rotor.rim_temperature(demand, track, energy, temperature) or temperature) > (
        lining.disc_temperature_limit * LEEWAY
    ):
        return None
    if not ((energy or demand.slip) and track.area > 0):
        return temperature
    surface = rotor.under_track(demand, track, energy, temperature)
    if demand.slip:
        surface = rotor.slip_track_temperature(demand, track, surface)
    elif energy and time:
        surface += rotor.track_rise(track, energy, time) - rotor.stop_rise(energy)
    else:
        return temperature
    return temperature if surface <= lining.surface_temperature_limit * LEEWAY else None


def _gentlest_stop(need: Need) -> tuple[float | None, float | None]:
    """The energy and time of a stop that the heat checks are sure to find no cooler than.

    That is the planned stop. Where no load drives the shaft, it is the one at the design torque.
    """
    stop, torque = need.stop, need.design_torque
    if stop and torque and stop.driving_torque <= 0 and (time := stop.time_under(torque)):
        return stop_energy(torque, stop.speed, time), time
    return need.energy, stop.time if stop else None


def _least_energy(stop: Stop) -> float:
    """What the planned stop takes at least, whatever the discs. They lessen a load's run during a delay."""
    if not (stop.delay and (start := stop.motion)):
        return stop.energy()
    if start.driving_torque < 0:
        return 0.0
    return stop.total_inertia(0) * start.speed**2 / 2 + start.driving_torque * _least_angle(stop, start.speed)


def _least_angle(stop: Stop, speed: float) -> float:
    """How far a shaft that a load drives is sure to turn, from the signal to the end of the planned stop."""
    if not (stop.goal and stop.planned):
        return 0.0
    if stop.goal.measure is Measure.ANGLE:
        return stop.goal.value / LEEWAY
    return speed * (stop.delay + (stop.time / 2 if stop.goal.measure is Measure.TIME else 0.0))


def _radius(torque: float, force: float) -> float:
    """The braking radius at which this force gives this torque."""
    if not torque:
        return 0.0
    return torque / force if force else math.inf


def _least_wear(caliper: Caliper, count: int) -> tuple[int, float, float] | None:
    """The first arguments of the formulas for life, with the lining's best wear rate, if it has one."""
    rate = min((rate for _, rate in caliper.lining.wear), default=0.0)
    return (count, caliper.wearable_volume, rate) if rate and caliper.wearable_volume else None
