"""One package at work on one machine: a `Brake`, a `Run` through each case, and what those ask of its hub."""

from functools import cached_property

from sizing.brakes.candidates import rating
from sizing.brakes.candidates.fitting import Fitting
from sizing.brakes.catalog import BoltCircle, Disc, Hub
from sizing.brakes.job import Job
from sizing.brakes.trial import strength
from sizing.brakes.trial.brake import Brake, is_emergency
from sizing.brakes.trial.rotor import Need
from sizing.brakes.trial.run import Run
from sizing.results import Basis


class Trial(Brake):
    """The figures of a run that it repeats, such as `energy`, are those of the `duty`."""

    def __init__(
        self, job: Job, fitting: Fitting, disc: Disc, calipers: int, discs: int, hub: Hub | None = None
    ) -> None:
        super().__init__(job, fitting, disc, calipers, discs)
        self.named_hub, needs = hub, self.needs
        self.runs = [self._run(need, job.ambient, 0.0) for need in needs if not is_emergency(need)]
        if stops := list(filter(is_emergency, needs)):
            starts = {tried: self._heat_of_service(stops[0], tried=tried) for tried in (False, True)}
            self.runs += [self._run(need, *starts[need.case.optional]) for need in stops]
        self.worst_runs: dict[object, Run | None] = {}
        """The run that each rule has found to be the worst, so that none looks for it twice."""
        self.duty = duty = self.runs[0]
        self.operating_torque, self.peak_torque, self.rubs = duty.torque, duty.peak_torque, duty.rubs
        self.braking_time, self.energy = duty.braking_time, duty.energy
        self.disc_temperature, self.rim_temperature = duty.disc_temperature, duty.rim_temperature

    def _run(self, need: Need, start: float, track_lead: float) -> Run:
        """The torque is dynamic wherever the shaft may be turning, and static where it stands still."""
        main, at_rest = self.caliper.rating, need.case.demand.at_rest
        if main.spring:
            torque = (self.static_torque if at_rest else self.dynamic_torque) or 0.0
            peak = (self._torque(main.static) or 0.0) if at_rest else self._spring_torque
        elif at_rest:
            torque = peak = min(self.demand.holding_torque, self.holding_capacity or 0.0)
            if self.setting:
                torque = peak = self.held_at_setting
        else:
            setting = self.emergency_setting if is_emergency(need) else self.setting
            torque = peak = self._torque(rating.dynamic_force(main, setting or 0.0)) or 0.0
        return Run(self, need, torque, peak, start, track_lead)

    def _heat_of_service(self, emergency: Need, *, tried: bool) -> tuple[float, float]:
        """The disc's temperature before an emergency stop, and how much hotter the ring under the pads is."""
        service = [
            run
            for run in self.runs
            if run.case.in_service and run.hottest and (tried or not run.case.optional)
        ]
        hottest = max((run.hottest or 0.0 for run in service), default=None)
        start = self.rotor.start_temperature(emergency.case, hottest)
        return start, max((run.under_track for run in service), default=start) - start

    @property
    def mean_power(self) -> float | None:
        return self.duty.mean_power

    @property
    def surface_temperature(self) -> float | None:
        return self.duty.surface_temperature

    @property
    def wear_rate(self) -> float | None:
        return self.duty.wear_rate

    @property
    def life_stops(self) -> float | None:
        return self.duty.life_stops

    @property
    def life_hours(self) -> float | None:
        return self.duty.life_hours

    @property
    def stop_time(self) -> float | None:
        """The duty's real stop, from the signal to rest."""
        return self.duty.time_under(self.operating_torque)

    @property
    def stop_rise(self) -> float:
        return self.rotor.stop_rise(self.duty.energy or 0.0)

    @property
    def stopping_runs(self) -> list[Run]:
        """The stops that the machine is sure to be able to ask of this package."""
        return [run for run in self.runs if run.rubs and run.stop and not run.case.optional]

    @property
    def biting_torque(self) -> float:
        """The greatest torque of any bite at speed. Springs may bite at speed even where none is given."""
        if self.caliper.rating.spring:
            return self._spring_torque
        return max(run.peak_torque if run.rubs else 0.0 for run in self.runs)

    @property
    def shaft_torque(self) -> float:
        """What shaft and drive must take: the strong torque of any bite at speed, and the holding torque."""
        return max(self.demand.holding_torque, self.biting_torque * self.strong_factor)

    @property
    def least_shaft(self) -> float:
        return strength.least_shaft(self.shaft_torque, self.job.policy.shaft_stress)

    @property
    def bolt_circle(self) -> BoltCircle | None:
        """The disc's listed bolt circle, unless the shaft leaves no room for it."""
        circle, shaft = self.disc.bolt_circle, self.job.application.shaft_diameter or self.least_shaft
        return circle if circle and shaft < circle.diameter - circle.hole_diameter else None

    @property
    def hub_torque(self) -> float:
        return self.shaft_torque / self.discs

    @cached_property
    def hub(self) -> Hub | None:
        """The hub that is named, or the surest one listed with this disc that is not known to be too weak."""
        if self.named_hub or not self.job.needs_hub:
            return self.named_hub
        return min(
            (
                hub
                for hub in self.job.hubs(self.disc)
                if hub.disc is self.disc and (hub.max_torque is None or hub.max_torque >= self.hub_torque)
            ),
            key=lambda hub: (
                hub.max_torque is None or hub.torque_basis is Basis.ASSUMED,
                hub.preference,
                hub.max_torque or 0,
            ),
            default=None,
        )

    @property
    def hub_made_to_order(self) -> bool:
        return self.job.needs_hub and self.hub is None
