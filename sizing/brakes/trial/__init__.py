"""One package at work on one machine: its ratings, its setting, and a `Run` through each case."""

import math
from functools import cached_property
from operator import attrgetter
from typing import Any

from sizing.brakes.candidates import rating
from sizing.brakes.candidates.fitting import Fitting
from sizing.brakes.catalog import BoltCircle, Disc, Hub, Supply
from sizing.brakes.demand.cases import CaseName
from sizing.brakes.job import Job
from sizing.brakes.policy import Policy
from sizing.brakes.trial import strength
from sizing.brakes.trial.rotor import Need, rotor_of, track_of
from sizing.brakes.trial.run import Run
from sizing.results import Basis


def _of_the_duty(name: str) -> Any:
    """A property of a trial that gives this figure of its duty's run."""
    return property(attrgetter(f"duty.{name}"))


def least_setting(policy: Policy, fitting: Fitting) -> float:
    """The least effort that is sure to move the pistons of a brake that stops or holds."""
    if fitting.supply == Supply.LEVER:
        return 0.0
    over = policy.least_air_setting if fitting.supply == Supply.AIR else policy.least_oil_setting
    return fitting.caliper.rating.threshold + over


def _is_emergency(need: Need) -> bool:
    return need.case.name is CaseName.EMERGENCY_STOP


class Trial:
    """Torques are the whole package's. A figure that cannot be known, or does not apply, is None."""

    rubs = _of_the_duty("rubs")
    peak_torque = _of_the_duty("peak_torque")
    braking_time = _of_the_duty("braking_time")
    energy = _of_the_duty("energy")
    mean_power = _of_the_duty("mean_power")
    disc_temperature = _of_the_duty("disc_temperature")
    surface_temperature = _of_the_duty("surface_temperature")
    rim_temperature = _of_the_duty("rim_temperature")
    wear_rate = _of_the_duty("wear_rate")
    life_stops = _of_the_duty("life_stops")
    life_hours = _of_the_duty("life_hours")

    def __init__(
        self, job: Job, fitting: Fitting, disc: Disc, calipers: int, discs: int, hub: Hub | None = None
    ) -> None:
        self.job, self.fitting, self.disc = job, fitting, disc
        self.calipers, self.discs, self.named_hub = calipers, discs, hub
        self.caliper, self.demand = fitting.caliper, job.demand
        self.count = calipers * discs
        self.rotor, self.track = rotor_of(job, disc, discs), track_of(job, self.caliper.series, disc)
        self.radius, self.disc_inertia = self.track.radius, self.rotor.inertia
        self.arm = self.count * self.radius
        self.dynamic_torque = self._torque(fitting.dynamic_force)
        self.static_torque = self._torque(fitting.static_force)
        self.holding_capacity = self._torque(fitting.holding_force)
        """The static torque that it can be relied on to hold with. It may be less than the rating."""
        self.strong_factor = strength.strong_factor(self.caliper, job.policy)
        self.needs = needs = self.rotor.needs(spring=self.caliper.rating.spring)
        self.design_torque = needs[0].design_torque
        self.setting = self._setting([need for need in needs if not _is_emergency(need)])
        self.runs = [self._run(need, job.ambient, 0.0) for need in needs if not _is_emergency(need)]
        if stops := list(filter(_is_emergency, needs)):
            starts = {tried: self._heat_of_service(stops[0], tried=tried) for tried in (False, True)}
            self.runs += [self._run(need, *starts[need.case.optional]) for need in stops]
        self.worst_runs: dict[object, Run | None] = {}
        """The run that each rule has found to be the worst, so that none looks for it twice."""
        self.duty = self.runs[0]
        self.operating_torque = self.duty.torque

    def _torque(self, force: float | None) -> float | None:
        return None if force is None else rating.package_torque(self.count, force, self.radius)

    def effort_for(self, torque: float) -> float:
        """The effort that gives this dynamic torque. It is only for a rated, adjustable brake."""
        main = self.caliper.rating
        return rating.effort_for_torque(main, main.dynamic or 0.0, torque, self.count, self.radius)

    def torque_to_set(self, needs: list[Need]) -> float:
        """The dynamic torque that meets these cases. One that may never arise cannot overload the drive."""
        return max(
            (
                min(need.design_torque, self._most_for_a_blank) if need.case.optional else need.design_torque
                for need in needs
                if not need.case.demand.at_rest
            ),
            default=0.0,
        )

    @property
    def _most_for_a_blank(self) -> float:
        """The most that it is set to for a state that is only tried: a strong brake then spares the drive."""
        return (self.job.application.max_torque or math.inf) / self.strong_factor

    @property
    def torque_to_hold(self) -> float:
        """The static torque that it is set for: the holding torque, or the one that a blank may hide."""
        return max(self.demand.holding_torque, self.demand.tried_holding_torque)

    @property
    def most_effort(self) -> float:
        """The most that it may be set to. A brake that only holds keeps to a limit for continuous duty."""
        return self.fitting.effort if self.job.dynamic else self.fitting.holding_effort

    def least_setting(self, needs: list[Need]) -> float:
        """The least setting for these cases. A slipping brake has none, since its controller varies it."""
        slips = all(need.case.demand.slip for need in needs)
        return 0.0 if slips else least_setting(self.job.policy, self.fitting)

    def _setting(self, needs: list[Need]) -> float | None:
        """The least effort that meets these cases and holds the load, or all there is. Springs have none."""
        main = self.caliper.rating
        if main.spring or not self.arm:
            return None
        torque = self.torque_to_set(needs)
        efforts = [self.effort_for(torque)] if torque and main.dynamic else []
        if main.static and not self.caliper.parking:
            efforts += self._holding_efforts(main.static)
        if not efforts:
            return None
        return min(max(*efforts, self.least_setting(needs)), self.most_effort)

    def _holding_efforts(self, coefficient: float) -> list[float]:
        """For the holding torque, and for a tried one as far as that cannot overload the drive."""
        main, most = self.caliper.rating, self._most_for_a_blank
        stops_harder = max((main.dynamic or 0.0) / coefficient, 1.0) if self.job.dynamic else 1.0
        torques = (self.demand.holding_torque, min(self.demand.tried_holding_torque, most / stops_harder))
        return [
            rating.effort_for_torque(main, coefficient, torque, self.count, self.radius)
            for torque in torques
            if torque
        ]

    @property
    def held_at_setting(self) -> float:
        """The static torque that it holds with, as it is set."""
        main, capacity = self.caliper.rating, self.holding_capacity or 0.0
        if self.setting is None or self.caliper.parking:
            return capacity
        return min(self._torque(rating.static_force(main, self.setting)) or 0.0, capacity)

    @cached_property
    def emergency_setting(self) -> float | None:
        """The second setting of an adjustable brake, where an emergency stop is asked for."""
        return self._setting(self.needs) if any(map(_is_emergency, self.needs)) else None

    @property
    def parking_setting(self) -> float | None:
        lever, holding = self.caliper.parking, self.torque_to_hold
        if not (lever and lever.static and holding and self.arm):
            return None
        needed = rating.effort_for_torque(lever, lever.static, holding, self.count, self.radius)
        return min(needed, self.fitting.parking_effort)

    def bites_at_speed(self, need: Need) -> bool:
        """Springs bite whether they are needed or not. Any other brake does if some state needs the stop.

        It is applied by the same signal in every state, and cannot tell which one the machine is in.
        """
        if need.case.demand.at_rest:
            return False
        return bool(need.design_torque or self.caliper.rating.spring) or any(
            other.design_torque and _is_emergency(other) == _is_emergency(need) and not other.case.optional
            for other in self.needs
        )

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
            setting = self.emergency_setting if _is_emergency(need) else self.setting
            torque = peak = self._torque(rating.dynamic_force(main, setting or 0.0)) or 0.0
        return Run(self, need, torque, peak, start, track_lead)

    @property
    def _spring_torque(self) -> float:
        """What springs bite with at speed, without the relief that back pressure may or may not give."""
        return self._torque(rating.dynamic_force(self.caliper.rating, 0.0)) or 0.0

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
    def stop_time(self) -> float | None:
        """The duty's real stop, from the signal to rest."""
        return self.duty.time_under(self.operating_torque)

    @property
    def stop_rise(self) -> float:
        return self.rotor.stop_rise(self.duty.energy or 0.0)

    @property
    def track_width(self) -> float:
        return self.track.width

    @property
    def swept_area(self) -> float:
        return self.track.area

    @property
    def stopping_runs(self) -> list[Run]:
        """The stops that the machine is sure to be able to ask of this package."""
        return [run for run in self.runs if run.rubs and run.stop and not run.case.optional]

    @property
    def fluid_volume(self) -> float | None:
        return self.caliper.displacement and self.caliper.displacement * self.count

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
