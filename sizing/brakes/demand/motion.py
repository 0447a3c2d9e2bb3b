"""How a machine moves from the signal to rest: first during the delay, then under the brake."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from sizing.brakes.working import METHOD, formula
from sizing.formulas import printed, worked
from sizing.results import Step

_LEAST_TIME = 1e-6
"""Stands for a braking time of zero or less, which no brake can meet."""


@printed(
    "ω + (T_L − T_F)/J × delay",
    "{speed:radian_speed} + {driving:torque} / {inertia:inertia} × {delay:time}",
    "radian_speed",
    never_negative=True,
)
def _speed_after(speed: float, driving: float, inertia: float, delay: float) -> float:
    return max(speed + driving / inertia * delay, 0.0)


@printed("J·ω / (T_F − T_L)", "{inertia:inertia} × {speed:radian_speed} / {slowing:torque}", "time")
def _coasting_time(inertia: float, speed: float, slowing: float) -> float:
    return inertia * speed / slowing


@printed(
    "(|T_L| − T_F)/J × (delay − t_0)",
    "{falling:torque} / {inertia:inertia} × ({delay:time} − {rest:time})",
    "radian_speed",
)
def _fall_speed(falling: float, inertia: float, delay: float, rest: float) -> float:
    return falling / inertia * (delay - rest)


@printed("(ω + ω_m)/2 × delay", "({speed:radian_speed} + {bite:radian_speed}) / 2 × {delay:time}", "rotation")
def _angle_running_on(speed: float, bite: float, delay: float) -> float:
    return (speed + bite) / 2 * delay


@printed(
    "ω·t_0/2⟦ + ω_m·(delay − t_0)/2⟧",
    "{speed:radian_speed} × {rest:time} / 2⟦ + {fall:radian_speed} × {falling_time:time} / 2⟧",
    "rotation",
)
def _angle_out_and_back(speed: float, rest: float, fall: float, falling_time: float) -> float:
    return speed * rest / 2 + fall * falling_time / 2


@printed("stop time − delay", "{time:time} − {delay:time}", "time")
def _time_left(time: float, delay: float) -> float:
    return time - delay


@printed("ω_m / deceleration", "{speed:radian_speed} / {deceleration:angular_acceleration}", "time")
def _time_at(speed: float, deceleration: float) -> float:
    return speed / deceleration


@printed("2·(φ⟦ − φ_d⟧)/ω_m", "2 × ({angle:rotation}⟦ − {used:rotation}⟧) / {speed:radian_speed}", "time")
def _time_within(angle: float, used: float, speed: float) -> float:
    return 2 * (angle - used) / speed


@printed(
    "J·ω_m / (T⟦ − (T_L − T_F)⟧)",
    "{inertia:inertia} × {speed:radian_speed} / ({torque:torque}⟦ − {driving:torque}⟧)",
    "time",
)
def braking_time(inertia: float, speed: float, torque: float, driving: float) -> float:
    """The time from the bite to rest, for a torque that is more than the one that drives the shaft."""
    return inertia * speed / (torque - driving)


@printed(
    "J·ω_m/t_b⟦ + (T_L − T_F)⟧",
    "{inertia:inertia} × {speed:radian_speed} / {time:time}⟦ + {driving:torque}⟧",
    "torque",
    never_negative=True,
)
def stopping_torque(inertia: float, speed: float, time: float, driving: float) -> float:
    """The torque that stops the machine in this time. It is zero if the machine does so by itself."""
    return max(inertia * speed / time + driving, 0.0)


@printed("T·ω_m·t_b/2", "{torque:torque} × {speed:radian_speed} × {time:time} / 2", "energy")
def stop_energy(torque: float, speed: float, time: float) -> float:
    """What the brake takes in one stop. Torque and time must be those of the same stop."""
    return torque * speed * time / 2


@printed("⟦φ_d + ⟧ω_m·t_b/2", "⟦{used:rotation} + ⟧{speed:radian_speed} × {time:time} / 2", "rotation")
def stop_angle(used: float, speed: float, time: float) -> float:
    """How far the shaft turns from the signal to rest, of which `used` is during the delay."""
    return used + speed * time / 2


class Motion(NamedTuple):
    """A machine at the moment of the signal. An inertia or a speed that is not known is zero."""

    inertia: float
    speed: float
    load_torque: float = 0.0
    """Positive when the load drives the shaft, and negative when it helps the stop."""
    friction: float = 0.0
    delay: float | None = None
    """None where the customer has not said."""
    implied_inertia: float = 0.0
    """What a required torque would stop as asked, discs and all, where the parts are not given."""

    @property
    def driving_torque(self) -> float:
        return self.load_torque - self.friction

    @property
    def known(self) -> bool:
        """Whether there is enough to work out a stop."""
        return bool(self.speed and (self.inertia or self.implied_inertia))

    def falls_back_within(self, time: float) -> bool:
        """Whether the load, left to itself, would stop rising and start to fall within this time."""
        if not (self.known and -self.load_torque > self.friction):
            return False
        return (
            _coasting_time(max(self.inertia, self.implied_inertia), self.speed, -self.driving_torque) < time
        )

    @property
    def reversed(self) -> "Motion":
        """The same machine at the same speed, running the other way."""
        return self._replace(load_torque=-self.load_torque)


class Measure(Enum):
    """The ways to say how a machine should stop. A time and an angle count from the signal."""

    TIME = auto()
    ANGLE = auto()
    DECELERATION = auto()
    TORQUE = auto()


class Goal(NamedTuple):
    measure: Measure
    value: float


@dataclass(frozen=True, kw_only=True)
class Stop:
    """The braking of one stop, at a steady deceleration. `discs` is an inertia to add to the machine's."""

    inertia: float
    speed: float
    """The speed when the brake bites."""
    time: float
    """The time that is planned from then until rest. It is infinite where nothing is planned."""
    delay: float = 0.0
    driving_torque: float = 0.0
    """Load torque less friction, in the direction in which the shaft turns when the brake bites."""
    implied_inertia: float = 0.0
    """See `Motion`."""
    delay_angle: float = 0.0
    """How far the shaft turns during the delay. Where a load falls back, both ways count."""
    rest_time: float | None = None
    """When the machine comes to rest by itself, if that is during the delay."""
    motion: Motion | None = None
    goal: Goal | None = None
    """What the stop was planned from."""

    @property
    def planned(self) -> bool:
        """Whether there is a goal that some torque meets. If not, no torque or energy is made up for it."""
        return self.time < math.inf and not self.out_of_reach

    @property
    def falls_back(self) -> bool:
        return self.rest_time is not None and self.speed > 0

    @property
    def out_of_reach(self) -> bool:
        """Whether no brake can do as asked: the delay uses up the distance, or the torque is too small."""
        return self.time <= _LEAST_TIME < self.speed

    @property
    def top_speed(self) -> float:
        return max(self.speed, self.motion.speed) if self.motion else self.speed

    def total_inertia(self, discs: float) -> float:
        return max(self.inertia + discs, self.implied_inertia)

    def torque(self, discs: float = 0.0) -> float:
        """The torque of the planned stop. It is zero if the machine stops in time by itself."""
        if not self.planned:
            return 0.0
        return stopping_torque(self.total_inertia(discs), self.speed, self.time, self.driving_torque)

    def energy(self, discs: float = 0.0) -> float:
        """The energy of the planned stop."""
        return stop_energy(self.torque(discs), self.speed, self.time) if self.planned else 0.0

    def time_under(self, torque: float, discs: float = 0.0) -> float | None:
        """The braking time under a given torque, or None if that would never stop the machine."""
        if torque <= self.driving_torque:
            return None
        return braking_time(self.total_inertia(discs), self.speed, torque, self.driving_torque)

    def with_discs(self, inertia: float) -> "Stop":
        """The stop planned again with a package's discs, which also change what happens in the delay."""
        assert self.motion
        return plan(self.motion._replace(inertia=self.motion.inertia + inertia), self.goal)

    def delay_steps(self, section: str, *, angle: bool) -> Iterator[Step]:
        """The working of what happens before the brake bites, with the angle turned if that is wanted."""
        if not (self.motion and self.delay):
            return
        running, driving, inertia = self.motion.speed, self.motion.driving_torque, self.total_inertia(0)
        if (rest := self.rest_time) is None:
            if driving:
                working = worked(_speed_after, running, driving, inertia, self.delay)
                yield Step(section, "Speed when the brake bites", "ω_m", *working, METHOD)
            turned = worked(_angle_running_on, running, self.speed, self.delay)
        else:
            working = worked(_coasting_time, inertia, running, -driving)
            yield Step(section, "Time in which it comes to rest by itself", "t_0", *working, METHOD)
            if self.falls_back:
                working = worked(_fall_speed, self.driving_torque, inertia, self.delay, rest)
                yield Step(section, "Speed of falling back when the brake bites", "ω_m", *working, METHOD)
            turned = worked(_angle_out_and_back, running, rest, self.speed, self.delay - rest)
        if angle:
            yield Step(section, "Angle turned during the delay", "φ_d", *turned, METHOD)

    def plan_steps(self, section: str) -> Iterator[Step]:
        """The working of the planned stop, from the delay to the torque."""
        goal, inertia = self.goal, self.total_inertia(0)
        yield from self.delay_steps(section, angle=bool(goal and goal.measure is Measure.ANGLE))
        if not (goal and self.speed and self.planned):
            return
        function, *arguments = _timing(
            goal, inertia, self.speed, self.driving_torque, self.delay, self.delay_angle
        )
        yield Step(section, "Braking time", "t_b", *worked(function, *arguments), METHOD)
        if goal.measure is not Measure.TORQUE:
            working = worked(stopping_torque, inertia, self.speed, self.time, self.driving_torque)
            yield Step(section, "Torque to stop", "T", *working, formula(1, 3))


def plan(motion: Motion, goal: Goal | None) -> Stop:
    """The stop that meets the goal, for a motion that is `known`. A power cut has no goal."""
    inertia, delay = max(motion.inertia, motion.implied_inertia), motion.delay or 0.0
    speed, driving, angle, rest = motion.speed, motion.driving_torque, 0.0, None
    if delay and (speed := _speed_after(motion.speed, driving, inertia, delay)):
        angle = _angle_running_on(motion.speed, speed, delay)
    elif delay:
        # It is at rest before the brake bites. A raised load then falls back, and friction opposes the fall.
        rest = _coasting_time(inertia, motion.speed, -driving)
        driving = max(-motion.load_torque - motion.friction, 0.0)
        speed = max(_fall_speed(driving, inertia, delay, rest), 0.0)
        angle = _angle_out_and_back(motion.speed, rest, speed, delay - rest)
    if goal is None:
        time = math.inf
    elif not speed or (goal.measure is Measure.TORQUE and goal.value <= driving):
        time = _LEAST_TIME
    else:
        function, *arguments = _timing(goal, inertia, speed, driving, delay, angle)
        time = max(function(*arguments), _LEAST_TIME)
    return Stop(
        inertia=motion.inertia,
        speed=speed,
        time=time,
        delay=delay,
        driving_torque=driving,
        implied_inertia=motion.implied_inertia,
        delay_angle=angle,
        rest_time=rest,
        motion=motion,
        goal=goal,
    )


def _timing(goal: Goal, inertia: float, speed: float, driving: float, delay: float, used: float) -> tuple:
    """The formula for the braking time that the goal allows, followed by its arguments."""
    if goal.measure is Measure.TIME:
        return _time_left, goal.value, delay
    if goal.measure is Measure.ANGLE:
        return _time_within, goal.value, used, speed
    if goal.measure is Measure.DECELERATION:
        return _time_at, speed, goal.value
    return braking_time, inertia, speed, goal.value, driving


def implied_inertia(motion: Motion, goal: Goal, torque: float) -> float:
    """The inertia that this torque would stop exactly as the goal asks, or zero if there is none."""
    speed, delay, spare = motion.speed, motion.delay or 0.0, torque - motion.driving_torque
    impulse = motion.driving_torque * delay  # the angular momentum that the load adds during the delay
    if spare <= 0 or goal.measure is Measure.TORQUE:
        return 0.0
    if goal.measure is Measure.TIME:
        return max((spare * (goal.value - delay) - impulse) / speed, 0.0)
    if goal.measure is Measure.DECELERATION:
        return spare / goal.value
    # φ = ω·delay + impulse·delay/2J + (J·ω + impulse)²/(2J·spare) is a quadratic in J.
    half = spare * (goal.value - speed * delay) - speed * impulse
    square = half**2 - speed**2 * impulse * (impulse + spare * delay)
    return max((half + math.sqrt(square)) / speed**2, 0.0) if square >= 0 else 0.0
