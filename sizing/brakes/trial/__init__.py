"""One package at work on one machine: its torque, setting, stop, temperatures and life."""

from functools import cached_property

from sizing.brakes.candidates import rating
from sizing.brakes.candidates.discs import hubs_for
from sizing.brakes.candidates.fitting import Fitting
from sizing.brakes.catalog import Disc, Hub
from sizing.brakes.demand import heat
from sizing.brakes.job import Job
from sizing.curves import interpolate
from sizing.units import HOUR


class Trial:
    """Torques are the whole package's. A figure that cannot be known, or does not apply, is None."""

    def __init__(self, job: Job, fitting: Fitting, disc: Disc, calipers: int, discs: int) -> None:
        self.job, self.fitting, self.disc = job, fitting, disc
        self.calipers, self.discs = calipers, discs
        self.caliper, self.demand = fitting.caliper, job.demand
        self.count = calipers * discs
        self.radius = self.caliper.series.braking_radius(disc.diameter)
        self.arm = self.count * self.radius
        self.dynamic_torque = None if fitting.dynamic_force is None else fitting.dynamic_force * self.arm
        self.static_torque = None if fitting.static_force is None else fitting.static_force * self.arm
        self.disc_inertia = discs * disc.inertia
        self.design_torque = self.demand.torque_with(self.disc_inertia) * self.demand.factor
        sprung = self.caliper.rating.spring and self.demand.stop is not None
        self.rubs = job.dynamic and (self.design_torque > 0 or sprung)
        """False for a brake that only holds. Springs bite at speed when the power fails, needed or not."""
        self.setting = self._setting()
        self.operating_torque = self._operating_torque()
        self.braking_time, self.energy = self._stop()
        self.disc_temperature = self._disc_temperature()

    def effort_for(self, torque: float) -> float:
        """The effort that gives this dynamic torque; only for a rated, adjustable brake."""
        main = self.caliper.rating
        return rating.effort_for(main, main.dynamic or 0.0, torque / self.arm)

    def _setting(self) -> float | None:
        """The least effort that meets design and holding torque, or all there is. Springs have none."""
        main = self.caliper.rating
        if main.spring or not self.arm:
            return None
        needs = [self.effort_for(self.design_torque)] if self.rubs and main.dynamic else []
        if self.demand.holding_torque and main.static and not self.caliper.parking:
            needs.append(rating.effort_for(main, main.static, self.demand.holding_torque / self.arm))
        return min(max(needs), self.fitting.effort) if needs else None

    @property
    def parking_setting(self) -> float | None:
        lever = self.caliper.parking
        if not (lever and lever.static and self.demand.holding_torque and self.arm):
            return None
        needed = rating.effort_for(lever, lever.static, self.demand.holding_torque / self.arm)
        return min(needed, self.fitting.parking_effort)

    def _operating_torque(self) -> float:
        """Dynamic wherever the shaft may be turning, static in a holding duty."""
        main = self.caliper.rating
        if main.spring:
            return (self.dynamic_torque if self.job.dynamic else self.static_torque) or 0.0
        if self.job.dynamic:
            return (rating.dynamic_force(main, self.setting or 0.0) or 0.0) * self.arm
        return min(self.demand.holding_torque, self.static_torque or 0.0)

    @property
    def peak_torque(self) -> float:
        """The operating torque, without the relief that back pressure may or may not give a spring brake."""
        main = self.caliper.rating
        if not main.spring:
            return self.operating_torque
        force = rating.dynamic_force(main, 0.0) if self.job.dynamic else main.static
        return (force or 0.0) * self.arm

    def _stop(self) -> tuple[float | None, float | None]:
        """The real braking time, and the energy that the discs take.

        Where friction or an uphill load helps, a brake stronger than needed takes more of the energy.
        """
        stop = self.demand.stop
        if not (stop and self.rubs):
            return None, None
        energy = stop.energy(self.disc_inertia)
        time = stop.time_under(self.operating_torque, self.disc_inertia) if self.operating_torque else None
        if time and stop.driving_torque < 0:
            energy = max(energy, self.operating_torque * stop.speed * time / 2)
        return time, energy

    def _disc_temperature(self) -> float | None:
        if self.energy is None and not self.demand.slip:
            return None
        return self.job.ambient + self.job.disc_rise(self.disc, self.discs, self.energy or 0.0)

    @property
    def stop_time(self) -> float | None:
        return self.braking_time + self.demand.stop.delay if self.braking_time and self.demand.stop else None

    @property
    def stop_rise(self) -> float:
        return (self.energy or 0.0) / self.discs / self.disc.heat_capacity

    @property
    def track_width(self) -> float:
        return heat.track_width(self.disc.diameter, self.radius, self.job.policy.track_width_factor)

    @property
    def swept_area(self) -> float:
        return heat.swept_area(self.radius, self.track_width)

    @property
    def surface_temperature(self) -> float | None:
        area = self.swept_area
        if not (self.energy and self.braking_time and self.disc_temperature and area > 0):
            return None
        rise = heat.track_rise(self.disc, self.energy / self.discs, area, self.braking_time)
        return self.disc_temperature - self.stop_rise + rise

    @property
    def rim_temperature(self) -> float | None:
        """Where a made-to-order plate is too large and thin to be one lump: what its rim may settle at."""
        power, disc = self.demand.heat_of(self.energy), self.disc
        if disc.stock or not (power and self.disc_temperature):
            return None
        share = heat.cooling_share(
            disc, self.radius - self.track_width / 2, self.job.policy.cooling_coefficient
        )
        if share >= heat.ONE_LUMP:
            return None
        return self.disc_temperature + power / self.discs / self.job.conductance(disc) * (1 / share - 1)

    @property
    def mean_power(self) -> float | None:
        """While the linings rub."""
        if self.demand.slip:
            return self.demand.slip.power
        return self.energy / self.braking_time if self.energy and self.braking_time else None

    @property
    def wear_rate(self) -> float | None:
        wear = self.caliper.lining.wear
        return interpolate(wear, self.disc_temperature) if wear and self.disc_temperature else None

    @property
    def _life_energy(self) -> float | None:
        volume, rate = self.caliper.wearable_volume, self.wear_rate
        return self.count * volume / rate if volume and rate else None

    @property
    def life_stops(self) -> float | None:
        life = self._life_energy
        return life / self.energy if life and self.energy else None

    @property
    def life_hours(self) -> float | None:
        life, power = self._life_energy, self.demand.heat_of(self.energy)
        return life / power / HOUR if life and power else None

    @property
    def fluid_volume(self) -> float | None:
        return self.caliper.displacement and self.caliper.displacement * self.count

    @property
    def hub_torque(self) -> float:
        return max(self.peak_torque, self.demand.holding_torque) / self.discs

    @cached_property
    def hub(self) -> Hub | None:
        """The surest hub for the customer's shaft that is not known to be too weak."""
        hubs = hubs_for(self.job.catalog, self.disc, self.job.application.shaft_diameter)
        return min(
            (hub for hub in hubs if hub.max_torque is None or hub.max_torque >= self.hub_torque),
            key=lambda hub: (
                hub.disc is not self.disc,
                hub.max_torque is None,
                hub.preference,
                hub.max_torque or 0,
            ),
            default=None,
        )
