"""What the machine needs of a brake in one case, referred to the brake shaft."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from sizing.brakes.demand.motion import Goal, Measure, Motion, Stop, plan
from sizing.formulas import printed
from sizing.units import HOUR


@printed("T × service factor", "{torque:torque} × {factor:number}", "torque")
def with_factor(torque: float, factor: float) -> float:
    return torque * factor


@printed("E × stop rate", "{energy:energy} × {rate:number} an hour", "heat")
def mean_heat(energy: float, rate: float) -> float:
    return energy * rate / HOUR


@printed("P/ω", "{power:power} / {speed:radian_speed}", "torque")
def torque_of_power(power: float, speed: float) -> float:
    return power / speed


@dataclass(frozen=True, kw_only=True)
class Slip:
    """The brake slips under a steady power: on an unwinding roll, or at one speed."""

    power: float
    core_diameter: float
    """Zero where there is no roll."""
    core_torque: float
    """The least torque that the brake has to be turned down to."""
    full_roll_speed: float
    """The least speed that the disc is sure to turn at, which decides how well it cools."""
    roll_diameter: float = 0.0
    tension: float = 0.0
    run_time: float | None = None
    """None where the slip never ends."""
    period: float | None = None
    """The time from the start of one run to the next. None where there is only one."""

    @property
    def runs_down(self) -> bool:
        """Whether the torque has to be lowered as a roll gets smaller."""
        return self.roll_diameter > self.core_diameter

    @property
    def energy(self) -> float | None:
        return self.run_time and self.power * self.run_time

    @property
    def mean_power(self) -> float:
        """The mean over a period. For one run or none, it is the slip power itself."""
        return self.power * self.run_time / self.period if self.run_time and self.period else self.power


class Hold(NamedTuple):
    """What the loads pull with at rest, in the state in which they pull hardest."""

    torque: float
    words: str = ""
    """How that state differs from the one that was described, such as "empty"."""
    blank: str | None = None
    """The path of an empty weight that is not given, where the state is only tried."""


@dataclass(frozen=True, kw_only=True)
class Demand:
    factor: float
    least_torque: float = 0.0
    """The torque that does not depend on the discs: a floor under a stop's, and all of it in other duties."""
    load_torque: float = 0.0
    holding_torque: float = 0.0
    """What has to be held at rest, with its factor."""
    speed: float | None = None
    """The highest speed that the shaft reaches."""
    stop: Stop | None = None
    slip: Slip | None = None
    stops_per_hour: float = 0.0
    held_torque: float = 0.0
    """What has to be held at rest, without a factor."""
    at_rest: bool = False
    """Whether the brake is applied only when the shaft stands still."""
    motion: Motion | None = None
    """The machine at the signal, as far as it is known, where a load may run away during the delay."""
    max_speed: float | None = None
    timed: bool = False
    """Whether the stop has to end within a time or a distance."""
    known_energy: float | None = None
    """The energy of a stop, where that is given and the stop itself cannot be worked out."""
    lacks: str | None = None
    """The path of the next input that is needed before the stop can be worked out."""
    travel: float = 0.0
    """How far the load, or the rim, that a stop's distance is measured on moves for one radian."""
    load_travel: float = 0.0
    """The same for the load that moves fastest. It is zero where nothing but parts move."""
    held_state: str = ""
    """The words for the state that `held_torque` is for. They are blank for the one that was described."""
    tried_hold: Hold | None = None
    """A greater torque to hold, without a factor, that a blank empty weight may hide."""
    tried_holding_torque: float = 0.0
    """The same with its factor."""
    most_angle: float | None = None
    """How far the shaft may turn in a power cut, where the customer has set a limit."""

    def torque_with(self, discs: float) -> float:
        return max(self.stop.torque(discs), self.least_torque) if self.stop else self.least_torque

    @cached_property
    def torque(self) -> float:
        return self.torque_with(0.0)

    @cached_property
    def design_torque(self) -> float:
        return with_factor(self.torque, self.factor)

    def torque_for_travel(self, discs: float = 0.0) -> float | None:
        """The torque that ends the stop within `most_angle`: zero with no limit, and None if none can."""
        if not (self.most_angle and self.motion and self.motion.known):
            return 0.0
        motion = self.motion._replace(inertia=self.motion.inertia + discs)
        stop = plan(motion, Goal(Measure.ANGLE, self.most_angle))
        return None if stop.out_of_reach else stop.torque()

    @cached_property
    def running_speed(self) -> float | None:
        """The speed before any signal, which no package's top speed can be below."""
        return (self.motion.speed or None) if self.motion else self.speed

    @property
    def energy(self) -> float | None:
        """The energy of one stop, or of one run of slip."""
        if self.slip:
            return self.slip.energy
        return self.stop.energy() if self.stop else self.known_energy

    def heat_of(self, energy: float | None) -> float | None:
        """The mean power into the discs, for so much energy a stop."""
        if self.slip:
            return self.slip.mean_power
        return mean_heat(energy, self.stops_per_hour) if energy is not None and self.stops_per_hour else None

    def to_stop(self, motion: Motion, goal: Goal | None, *, floor: float = 0.0) -> Demand:
        """This demand, for stopping the given motion. No torque under `floor` is asked for."""
        stop = plan(motion, goal) if motion.known else None
        return replace(
            self,
            at_rest=False,
            motion=motion,
            stop=stop,
            load_torque=motion.load_torque,
            least_torque=max(floor, motion.driving_torque if goal or floor else 0.0, 0.0),
            speed=stop.top_speed if stop else motion.speed or None,
            timed=goal is not None and goal.measure is not Measure.TORQUE,
        )
