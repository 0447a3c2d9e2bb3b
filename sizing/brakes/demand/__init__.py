"""What the machine needs of a brake, referred to the brake shaft."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from sizing.brakes.policy import Policy
from sizing.units import HOUR

if TYPE_CHECKING:
    from sizing.brakes.application import Application
    from sizing.brakes.duties.shaft import Shaft


@dataclass(frozen=True, kw_only=True)
class Stop:
    """A stop at a steady deceleration. Its methods take the inertia of a package's own discs."""

    inertia: float
    speed: float
    """When the brake bites."""
    time: float
    """From then until rest."""
    delay: float = 0.0
    driving_torque: float = 0.0
    """Load torque less friction."""
    implied_inertia: float = 0.0
    """What a required torque would stop in that time, discs and all, where the parts are not given."""

    def total_inertia(self, discs: float) -> float:
        return max(self.inertia + discs, self.implied_inertia)

    def torque(self, discs: float = 0.0) -> float:
        """Zero if the machine stops in time by itself."""
        return max(self.total_inertia(discs) * self.speed / self.time + self.driving_torque, 0.0)

    def energy(self, discs: float = 0.0) -> float:
        return self.torque(discs) * self.speed * self.time / 2

    def time_under(self, torque: float, discs: float) -> float | None:
        """The braking time under a given torque; None if it would never stop."""
        spare = torque - self.driving_torque
        return self.total_inertia(discs) * self.speed / spare if spare > 0 else None


@dataclass(frozen=True, kw_only=True)
class Slip:
    """Continuous slip on an unwinding roll."""

    power: float
    core_diameter: float
    core_torque: float
    full_roll_speed: float
    roll_diameter: float = 0.0
    tension: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Demand:
    factor: float
    least_torque: float = 0.0
    """The torque that does not depend on the discs: a floor under a stop's, and all of it in other duties."""
    load_torque: float = 0.0
    holding_torque: float = 0.0
    """With its factor."""
    speed: float | None = None
    """The highest that the shaft reaches."""
    stop: Stop | None = None
    slip: Slip | None = None
    stops_per_hour: float = 0.0
    travel: float = 0.0
    """How far the load moves for one radian of the shaft."""

    def torque_with(self, discs: float) -> float:
        return max(self.stop.torque(discs), self.least_torque) if self.stop else self.least_torque

    @cached_property
    def torque(self) -> float:
        return self.torque_with(0.0)

    @cached_property
    def design_torque(self) -> float:
        return self.torque * self.factor

    @property
    def energy(self) -> float | None:
        return self.stop.energy() if self.stop else None

    def heat_of(self, energy: float | None) -> float | None:
        """The mean power into the discs, for so much energy a stop."""
        if self.slip:
            return self.slip.power
        return energy * self.stops_per_hour / HOUR if energy is not None and self.stops_per_hour else None


def demand_of(application: Application, policy: Policy) -> Demand:
    return application.machine.demand(application, policy)


def motor_torque(machine: Shaft) -> float:
    return machine.motor_power / machine.speed if machine.motor_power and machine.speed else 0.0
