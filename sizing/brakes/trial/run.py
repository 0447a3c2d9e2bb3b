"""One package through one case: its real stop, its temperatures and its wear."""

from __future__ import annotations

from sizing.brakes.candidates.rating import worn_share
from sizing.brakes.demand.heat import blended_track_rise
from sizing.brakes.demand.motion import stop_angle, stop_energy
from sizing.brakes.trial.brake import Brake
from sizing.brakes.trial.rotor import Need
from sizing.curves import interpolate
from sizing.formulas import printed
from sizing.results import Check
from sizing.units import HOUR

_WORN = "{count:number} × {volume:volume} / ({rate:wear} × "


@printed("wearable volume / (wear rate × E)", _WORN + "{energy:energy})", "life_stops")
def life_in_stops(count: int, volume: float, rate: float, energy: float) -> float:
    return count * volume / (rate * energy)


@printed("wearable volume / (wear rate × Q)", _WORN + "{power:heat})", "life_hours")
def life_in_hours(count: int, volume: float, rate: float, power: float) -> float:
    return count * volume / (rate * power) / HOUR


class Run:
    """A figure that cannot be known, or does not apply, is None."""

    def __init__(
        self, trial: Brake, need: Need, torque: float, peak: float, start: float, track_lead: float = 0.0
    ) -> None:
        self.trial, self.need, self.start_temperature = trial, need, start
        self.track_lead = track_lead
        """How much hotter than `start` the ring under the pads is, from the work that came before."""
        self.case, self.demand, self.stop = need.case, need.case.demand, need.stop
        self.torque = torque
        """The operating torque in this case."""
        self.peak_torque = peak
        """The same, without the relief that back pressure may or may not give a spring brake."""
        self.rubs = trial.bites_at_speed(need)
        """False where the brake is applied at rest."""
        self.checks: dict[object, Check | None] = {}
        """What each rule has made of this run, so that none is applied twice."""
        self.braking_time = self.real_energy = self.energy = None
        self.disc_temperature = self.rim_temperature = None
        if not self.rubs:
            return
        self.energy = need.energy
        """What heat and wear are worked out for: the greater of the planned and the real stop's energy."""
        if self.stop and (time := self.stop.time_under(torque)) is not None:
            self.braking_time, self.real_energy = time, stop_energy(torque, self.stop.speed, time)
            self.energy = max(need.energy or 0.0, self.real_energy)
        elif self.stop and not self.stop.planned:
            self.energy = None
        if self.energy is not None or self.demand.slip:
            self.disc_temperature = trial.rotor.temperature(self.demand, self.energy or 0.0, start)
            self.rim_temperature = trial.rotor.rim_temperature(
                self.demand, trial.track, self.energy, self.disc_temperature
            )

    @property
    def stops(self) -> list[tuple[float, float]]:
        """The energy and the braking time of the real stop, and of the planned one, where each has any."""
        if not (self.stop and self.braking_time and self.real_energy):
            return []
        planned = [(self.need.energy, self.stop.time)] if self.need.energy else []
        return [(self.real_energy, self.braking_time), *planned]

    @property
    def hottest(self) -> float | None:
        """The peak temperature of the disc: at its rim, where it is not one lump."""
        return self.rim_temperature or self.disc_temperature

    @property
    def under_track(self) -> float:
        """The peak temperature of the ring that the pads rub, once the heat of a stop has spread."""
        if not (mean := self.disc_temperature):
            return 0.0
        return self.track_lead + self.trial.rotor.under_track(
            self.demand, self.trial.track, self.energy, mean
        )

    @property
    def before_stop(self) -> float:
        """The temperature of the disc under the pads when the brake bites."""
        return self.under_track - self.trial.rotor.stop_rise(self.energy or 0.0)

    @property
    def strong(self) -> Run | None:
        """The same stop at the strong torque, for a spring brake that is rated static only.

        Its static rating is a safe figure for stopping, but not for heat or for shock.
        """
        if not (self.stop and self.trial.caliper.rating.static_only):
            return None
        torque = self.strong_torque
        return Run(self.trial, self.need, torque, torque, self.start_temperature, self.track_lead)

    @property
    def surface_temperature(self) -> float | None:
        """The peak temperature of the rubbing track."""
        rotor, track, slip = self.trial.rotor, self.trial.track, self.demand.slip
        if not (self.disc_temperature and track.area > 0):
            return None
        if slip:
            return rotor.slip_track_temperature(self.demand, track, self.under_track)
        if self.braking_time is None:
            return None
        return self.before_stop + max((rotor.track_rise(track, *stop) for stop in self.stops), default=0.0)

    @property
    def blended_surface_temperature(self) -> float:
        """The track's temperature in a stop by `blended_track_rise`, which is for a track that has one."""
        trial = self.trial
        rises = (
            blended_track_rise(trial.disc, energy / trial.discs, trial.track.area, time)
            for energy, time in self.stops
        )
        return self.before_stop + max(rises, default=0.0)

    @property
    def mean_power(self) -> float | None:
        """The mean power while the linings rub, in the real stop or the slip."""
        if self.demand.slip:
            return self.demand.slip.power
        if self.real_energy is None or self.braking_time is None:
            return None
        return self.real_energy / self.braking_time if self.braking_time else 0.0

    @property
    def weak_torque(self) -> float:
        return self.torque * self.trial.job.policy.weak_factor * worn_share(self.trial.caliper.rating)

    @property
    def strong_torque(self) -> float:
        return self.peak_torque * self.trial.strong_factor

    def time_under(self, torque: float) -> float | None:
        """The time from the signal to rest under this torque, or None if there is no such stop."""
        if not (self.stop and self.rubs) or (time := self.stop.time_under(torque)) is None:
            return None
        return time + self.stop.delay if time else self.stop.rest_time

    def angle_under(self, torque: float) -> float | None:
        """How far the shaft turns from the signal to rest under this torque."""
        if not (self.stop and self.rubs) or (time := self.stop.time_under(torque)) is None:
            return None
        return stop_angle(self.stop.delay_angle, self.stop.speed, time)

    @property
    def wear_rate(self) -> float | None:
        wear = self.trial.caliper.lining.wear
        return interpolate(wear, self.disc_temperature) if wear and self.disc_temperature else None

    @property
    def life_stops(self) -> float | None:
        volume, rate = self.trial.caliper.wearable_volume, self.wear_rate
        if not (volume and rate and self.energy):
            return None
        return life_in_stops(self.trial.count, volume, rate, self.energy)

    @property
    def life_hours(self) -> float | None:
        volume, rate, power = (
            self.trial.caliper.wearable_volume,
            self.wear_rate,
            self.demand.heat_of(self.energy),
        )
        return life_in_hours(self.trial.count, volume, rate, power) if volume and rate and power else None
