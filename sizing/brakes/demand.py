"""What the machine needs of a brake, referred to the brake shaft."""

from dataclasses import dataclass
from functools import cached_property

from sizing.brakes.application import Application, Holding, Stopping, Tensioning, Vehicle
from sizing.brakes.policy import Policy
from sizing.units import GRAVITY, HOUR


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
    machine, factor = application.machine, application.service_factor
    if isinstance(machine, Stopping):
        return _stopping(machine, factor or policy.stopping_factor, application.stops_per_hour, policy)
    if isinstance(machine, Holding):
        return _holding(machine, factor or policy.holding_factor)
    if isinstance(machine, Tensioning):
        return _tensioning(machine, factor or policy.tensioning_factor, policy)
    return _vehicle(machine, factor or policy.vehicle_factor, application.stops_per_hour, policy)


def motor_torque(machine: Holding) -> float:
    return machine.motor_power / machine.speed if machine.motor_power and machine.speed else 0.0


def _load_and_floor(machine: Holding) -> tuple[float, float]:
    load = machine.drivetrain.load_torque + machine.load_torque
    return load, max(machine.required_torque or 0.0, motor_torque(machine))


def _holding(machine: Holding, factor: float) -> Demand:
    load, floor = _load_and_floor(machine)
    torque = max(abs(load), floor)
    return Demand(
        factor=factor,
        least_torque=torque,
        load_torque=load,
        holding_torque=torque * factor,
        speed=machine.speed,
    )


def _stopping(machine: Stopping, factor: float, stops_per_hour: float, policy: Policy) -> Demand:
    load, floor = _load_and_floor(machine)
    driving = load - machine.friction_torque
    stop = _stop(machine, driving, floor)
    return Demand(
        factor=factor,
        least_torque=max(floor, driving, 0.0),
        load_torque=load,
        holding_torque=abs(load) * policy.holding_factor,
        speed=stop.speed if stop else machine.speed,
        stop=stop,
        stops_per_hour=stops_per_hour,
    )


def _stop(machine: Stopping, driving: float, floor: float) -> Stop | None:
    """None where the application gives too little to know the stop."""
    if not (machine.speed and (machine.stop_time or machine.deceleration)):
        return None
    time = machine.stop_time - machine.delay if machine.stop_time else 0.0
    runaway = max(driving, 0.0) * machine.delay
    inertia, implied = machine.drivetrain.inertia, 0.0
    if machine.required_torque and not machine.drivetrain.parts:
        spare = floor - driving
        implied = (
            spare / machine.deceleration if machine.deceleration else (spare * time - runaway) / machine.speed
        )
    if max(inertia, implied) <= 0:
        return None
    speed = machine.speed + runaway / max(inertia, implied)
    return Stop(
        inertia=inertia,
        speed=speed,
        time=speed / machine.deceleration if machine.deceleration else time,
        delay=machine.delay,
        driving_torque=driving,
        implied_inertia=max(implied, 0.0),
    )


def _tensioning(machine: Tensioning, factor: float, policy: Policy) -> Demand:
    core = machine.core_diameter or policy.core_diameter
    slip = Slip(
        power=machine.tension * machine.web_speed,
        core_diameter=core,
        core_torque=machine.tension * core / 2,
        full_roll_speed=2 * machine.web_speed / machine.roll_diameter,
    )
    torque = machine.tension * machine.roll_diameter / 2
    return Demand(factor=factor, least_torque=torque, speed=2 * machine.web_speed / core, slip=slip)


def _vehicle(machine: Vehicle, factor: float, stops_per_hour: float, policy: Policy) -> Demand:
    """Seen from one brake, a vehicle is an inertia and a load torque like any other machine."""
    mass, arm = machine.mass / machine.brakes, machine.tire_radius / machine.reduction
    load = mass * GRAVITY * machine.grade * arm
    stop = Stop(
        inertia=mass * arm**2,
        speed=machine.speed / arm,
        time=machine.speed / machine.deceleration,
        driving_torque=load,
    )
    return Demand(
        factor=factor,
        load_torque=load,
        holding_torque=abs(load) * policy.holding_factor,
        speed=stop.speed,
        stop=stop,
        stops_per_hour=stops_per_hour,
    )
