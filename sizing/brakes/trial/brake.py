"""One package on one machine, before it is run through any case: its ratings and its setting."""

import math
from functools import cached_property

from sizing.brakes.candidates import rating
from sizing.brakes.candidates.fitting import Fitting
from sizing.brakes.catalog import Disc, Supply
from sizing.brakes.job import Job
from sizing.brakes.policy import Policy
from sizing.brakes.trial import strength
from sizing.brakes.trial.rotor import Need, rotor_of, track_of
from sizing.results.figures import CaseName


def least_setting(policy: Policy, fitting: Fitting) -> float:
    """The least effort that is sure to move the pistons of a brake that stops or holds."""
    if fitting.supply == Supply.LEVER:
        return 0.0
    over = policy.least_air_setting if fitting.supply == Supply.AIR else policy.least_oil_setting
    return fitting.caliper.rating.threshold + over


def is_emergency(need: Need) -> bool:
    return need.case.name is CaseName.EMERGENCY_STOP


class Brake:
    """Torques are the whole package's. A figure that cannot be known, or does not apply, is None."""

    def __init__(self, job: Job, fitting: Fitting, disc: Disc, calipers: int, discs: int) -> None:
        self.job, self.fitting, self.disc = job, fitting, disc
        self.calipers, self.discs = calipers, discs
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
        self.setting = self._setting([need for need in needs if not is_emergency(need)])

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
        return self._setting(self.needs) if any(map(is_emergency, self.needs)) else None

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
            other.design_torque and is_emergency(other) == is_emergency(need) and not other.case.optional
            for other in self.needs
        )

    @property
    def _spring_torque(self) -> float:
        """What springs bite with at speed, without the relief that back pressure may or may not give."""
        return self._torque(rating.dynamic_force(self.caliper.rating, 0.0)) or 0.0

    @property
    def track_width(self) -> float:
        return self.track.width

    @property
    def swept_area(self) -> float:
        return self.track.area

    @property
    def fluid_volume(self) -> float | None:
        return self.caliper.displacement and self.caliper.displacement * self.count
