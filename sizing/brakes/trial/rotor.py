"""A set of discs on the machine: what they add to each case, and how hot they get, whatever grips them."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from sizing.brakes.catalog import Disc, Series
from sizing.brakes.demand import Demand, heat, with_factor
from sizing.brakes.demand.cases import Case
from sizing.brakes.demand.motion import Stop
from sizing.brakes.job import Job
from sizing.results import Basis
from sizing.results.figures import CaseName


class Need(NamedTuple):
    """What one case asks of a brake, once the inertia of its own discs is counted."""

    case: Case
    stop: Stop | None
    torque: float
    """The torque needed, without the service factor. Discs never make it less than the machine's own."""
    design_torque: float
    energy: float | None
    """The energy of the planned stop, or of one run of slip."""
    speed: float | None
    """The highest speed that the shaft reaches."""
    for_travel: float | None = 0.0
    """The torque at which a weak brake just meets a power cut's stop distance, or None if none can."""


def torque_needed(job: Job, needs: list[Need], *, spring: bool = False) -> float:
    """The most that any case, or holding, asks of a package. A shock is measured against this.

    An adjustable brake is set for the states that are only tried too. They do not excuse strong springs.
    """
    holding = max(job.demand.holding_torque, 0.0 if spring else job.demand.tried_holding_torque)
    counted = [need for need in needs if not (spring and need.case.optional)]
    return max(
        holding, *(need.design_torque for need in counted), *(need.for_travel or 0.0 for need in counted)
    )


class Track(NamedTuple):
    """The ring of a disc that the pads rub."""

    radius: float
    width: float
    area: float
    """The swept area of both faces."""
    inner_diameter: float


def track_of(job: Job, series: Series, disc: Disc) -> Track:
    """Where a maker prints two braking radii, the track is taken narrow for heat and wide for clearance."""
    return _track(series, disc.diameter, job.policy.track_width_factor)


@lru_cache(maxsize=16_384)
def _track(series: Series, diameter: float, factor: float) -> Track:
    radius = series.braking_radius(diameter)
    widest = heat.track_width(diameter, radius, factor)
    width = min(widest, heat.track_width(diameter, series.track_radius(diameter), factor))
    return Track(radius, width, heat.swept_area(radius, width), 2 * radius - widest)


def area_known(series: Series) -> bool:
    """Whether the area of the linings is the maker's figure, and neither missing nor assumed."""
    return series.lining_area is not None and series.lining_area_basis != Basis.ASSUMED


def sure_pad_area(series: Series, track: Track) -> float:
    """The area that one caliper's linings are sure to have: the maker's figure, or else our least."""
    if series.lining_area and area_known(series):
        return series.lining_area
    return min(heat.least_pad_area(track.width), series.lining_area or math.inf)


class Rotor:
    """So many discs of one kind. A search shares each rotor among its packages and its screens."""

    def __init__(self, job: Job, disc: Disc, discs: int) -> None:
        self.job, self.disc, self.discs = job, disc, discs
        self.inertia = discs * disc.inertia
        self.duty = self._need(job.cases[0])
        self._needs: dict[bool, list[Need]] = {}
        self._greatest_need: dict[bool, float] = {}

    def needs(self, *, spring: bool) -> list[Need]:
        """One for each case that a brake of this kind can be worked through. The duty's comes first."""
        if spring not in self._needs:
            others = self.job.cases_for(spring=spring)[1:]
            self._needs[spring] = [self.duty, *(self._need(case) for case in others if case.known)]
        return self._needs[spring]

    def each_need(self, *, spring: bool) -> Iterator[Need]:
        """The same, but those after the duty's are worked out only if they are asked for."""
        yield self.duty
        yield from self.needs(spring=spring)[1:]

    def greatest_need(self, *, spring: bool) -> float:
        """The `torque_needed` of a brake of this kind on these discs."""
        if spring not in self._greatest_need:
            self._greatest_need[spring] = torque_needed(self.job, self.needs(spring=spring), spring=spring)
        return self._greatest_need[spring]

    def _need(self, case: Case) -> Need:
        demand = case.demand
        if not demand.stop:
            return Need(case, None, demand.torque, demand.design_torque, demand.energy, demand.speed)
        stop = demand.stop.with_discs(self.inertia)
        torque, for_travel = max(stop.torque(), demand.torque), demand.torque_for_travel(self.inertia)
        if_weak = for_travel and for_travel / self.job.policy.weak_factor
        design = with_factor(torque, demand.factor)
        return Need(case, stop, torque, design, stop.energy(), stop.top_speed, if_weak)

    def start_temperature(self, case: Case, duty_temperature: float | None) -> float:
        """An emergency stop starts from what the duty has reached, and every other case from cold."""
        hot = duty_temperature if case.name is CaseName.EMERGENCY_STOP else None
        return hot or self.job.ambient

    def temperature(self, demand: Demand, energy: float, start: float) -> float:
        """The peak temperature of each disc as a whole."""
        return heat.risen(start, self.job.disc_rise(self.disc, self.discs, energy, demand))

    def stop_rise(self, energy: float) -> float:
        return heat.stop_rise(energy, self.discs, self.disc.heat_capacity)

    def track_rise(self, track: Track, energy: float, time: float) -> float:
        """The rise of the rubbing track in one stop, over the disc's temperature before that stop."""
        return heat.track_rise(self.disc, energy / self.discs, track.area, time)

    def cooling_share(self, track: Track) -> float:
        inner_radius = track.radius - track.width / 2
        return heat.cooling_share(self.disc, inner_radius, self.job.policy.cooling_coefficient)

    def steady_rise(self, power: float) -> float:
        return heat.steady_rise(power, self.discs, self.job.conductance(self.disc))

    def mean_rise(self, demand: Demand, energy: float | None, temperature: float) -> float:
        """The part of the rise that lasts long enough to have to be shed to the air."""
        if (slip := demand.slip) and slip.run_time and not slip.period:
            return (temperature - self.job.ambient) * -math.expm1(
                -slip.run_time / self.job.time_constant(self.disc)
            )
        return self.steady_rise(demand.heat_of(energy) or 0.0)

    def _lasting_rise(self, demand: Demand, energy: float | None, mean: float) -> float:
        """The `mean_rise` of a solid plate. A ventilated disc sheds its heat where that comes in."""
        return 0.0 if self.disc.ventilated or self.disc.cooling else self.mean_rise(demand, energy, mean)

    def rim_temperature(
        self, demand: Demand, track: Track, energy: float | None, mean: float
    ) -> float | None:
        """What the rim settles at, where a plate is too large and thin to be one lump at the `mean`."""
        if not (rise := self._lasting_rise(demand, energy, mean)):
            return None
        share = self.cooling_share(track)
        return heat.rim_temperature(mean, rise, share) if share < heat.ONE_LUMP else None

    def across_track(self, track: Track, mean_rise: float) -> tuple[Disc, float, float, float, float, float]:
        """The arguments of `heat.rise_across_track`."""
        outside = 1 - ((2 * track.radius - track.width) / self.disc.diameter) ** 2
        inside = 1 - outside / self.cooling_share(track)
        return self.disc, mean_rise, self.job.conductance(self.disc), inside, track.radius, track.width

    def _hottest_ring(self, track: Track, mean: float, mean_rise: float) -> float:
        rim = heat.rim_temperature(mean, mean_rise, self.cooling_share(track))
        return rim + heat.rise_across_track(*self.across_track(track, mean_rise))

    def under_track(self, demand: Demand, track: Track, energy: float | None, mean: float) -> float:
        """The temperature of the hottest ring that the pads rub, in a disc that is at `mean` as a whole.

        The middle of a plate is cooler than its rim, so the rim has to be hotter to shed the same heat.
        """
        rise = self._lasting_rise(demand, energy, mean)
        return self._hottest_ring(track, mean, rise) if rise and track.area > 0 else mean

    def slip_track(self, demand: Demand, track: Track, temperature: float) -> tuple[float, float, float]:
        """For a finite run: the disc before it, the track's rise in it, and what endless slip would reach."""
        slip, ambient = demand.slip, self.job.ambient
        assert slip and slip.run_time
        before = ambient
        if slip.period:
            pause = slip.period - slip.run_time
            before += (temperature - ambient) * math.exp(-pause / self.job.time_constant(self.disc))
        function, *arguments = heat.run_track_formula(
            self.disc, slip.power / self.discs, track.area, slip.run_time
        )
        steady = self.steady_rise(slip.power)
        return before, function(*arguments), self._hottest_ring(track, ambient + steady, steady)

    def slip_track_temperature(self, demand: Demand, track: Track, temperature: float) -> float:
        """`temperature` is that of the ring under the track, which in endless slip is the track's own."""
        if not (demand.slip and demand.slip.run_time):
            return temperature
        before, rise, endless = self.slip_track(demand, track, temperature)
        return max(min(before + rise, endless), temperature)


class _Rotors(dict[tuple[Disc, int], Rotor]):
    """A job's rotors, by their disc and how many of it there are."""


def rotor_of(job: Job, disc: Disc, discs: int) -> Rotor:
    rotors = job.kept(_Rotors)
    if (rotor := rotors.get((disc, discs))) is None:
        rotor = rotors[disc, discs] = Rotor(job, disc, discs)
    return rotor
