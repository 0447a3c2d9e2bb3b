"""Stopping: the brake brings a turning shaft to rest."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

from sizing.brakes.demand import Demand, Stop
from sizing.brakes.duties.keys import MOST_TORQUE, STOP_RATE, STOP_TIME, TORQUES
from sizing.brakes.duties.machine import Builder, Duty, Easing
from sizing.brakes.duties.shaft import Shaft, read_shaft
from sizing.brakes.policy import Policy
from sizing.brakes.working import METHOD, SECTION, formula, need, torque
from sizing.drivetrain_reading import LOADS, PARTS, SPEED, speed_given
from sizing.fields import quantity
from sizing.prose import q
from sizing.reading import Reader
from sizing.results import Question, Share, Step

if TYPE_CHECKING:
    from sizing.brakes.application import Application
    from sizing.brakes.job import Job

UNEXPLAINED = 3
"""A required torque this many times what the parts need suggests that some are missing."""


@dataclass(frozen=True, kw_only=True)
class Stopping(Shaft):
    duty = Duty.STOPPING
    stop_time: float | None = None
    deceleration: float | None = None
    delay: float = 0.0
    friction_torque: float = 0.0

    keys = (
        SPEED,
        STOP_TIME,
        quantity("angular_deceleration", "Angular deceleration", "angular_acceleration", 1e-6, 1e6),
        quantity("delay", "Delay before the brake bites", "time", 0, 600),
        *STOP_RATE,
        PARTS,
        LOADS,
        *TORQUES,
        quantity("friction_torque", "Friction torque", "torque", 0, MOST_TORQUE),
    )

    @classmethod
    def read(cls, reader: Reader, policy: Policy) -> Builder:
        shaft = read_shaft(reader)
        reader.need_any("parts", "loads", "required_torque")
        reader.at_most_one("stop_time", "angular_deceleration")
        reader.below("delay", "stop_time")
        if shaft["drivetrain"].geared and not reader.given("parts", "required_torque"):
            reader.ask(
                "loads",
                "Does a motor turn with the load? Its inertia is often the largest, and is not counted.",
            )
        if reader.given("parts", "loads") or not reader.given("required_torque"):
            reader.need_any("stop_time", "angular_deceleration")
            if not speed_given(reader) and not reader.given("motor_power"):
                reader.need("speed")
        return partial(
            Stopping,
            stop_time=reader.get("stop_time"),
            deceleration=reader.get("angular_deceleration"),
            delay=reader.get("delay", 0.0),
            friction_torque=reader.get("friction_torque", 0.0),
            **shaft,
        )

    def demand(self, application: Application, policy: Policy) -> Demand:
        factor = application.service_factor or policy.stopping_factor
        load, floor = self.load_and_floor()
        driving = load - self.friction_torque
        stop = _stop(self, driving, floor)
        return Demand(
            factor=factor,
            least_torque=max(floor, driving, 0.0),
            load_torque=load,
            holding_torque=abs(load) * policy.holding_factor,
            speed=stop.speed if stop else self.speed,
            stop=stop,
            stops_per_hour=application.stops_per_hour,
        )

    def steps(self, job: Job) -> Iterator[Step]:
        stop = job.demand.stop
        yield from self.drivetrain.inertia_steps(SECTION, formula(2))
        yield from self.load_steps(job)
        if stop and self.speed:
            yield _speed("Shaft speed", "ω" if stop.speed > self.speed else "ω_m", self.speed)
            yield from _stop_steps(self, stop, self.speed)
        if self.required_torque or self.motor_power:
            own = stop.torque() if stop else max(job.demand.load_torque - self.friction_torque, 0.0)
            yield from self.floor_steps(job, "T" if stop else "T_L − T_F", own)

    def assumptions(self, job: Job) -> Iterator[str]:
        yield from super().assumptions(job)
        stop = job.demand.stop
        if not job.demand.torque:
            yield (
                "The machine stops in time by itself, so the brake is sized for holding alone. "
                "Apply it only at rest. Only a spring brake, "
                "which bites when the power fails, is checked for heat."
            )
        if job.demand.load_torque < 0:
            yield (
                "The load travels uphill and helps the stop. If it can also run down, size for that as well."
            )
        if stop and stop.implied_inertia > stop.inertia:
            yield (
                "No rotating parts are given, "
                "so the energy is what the required torque takes out in the stop time."
            )
        if not stop:
            yield "The energy of a stop cannot be worked out from what is given, so heat is not checked."
        elif not self.delay:
            yield "The brake bites at once: no delay is given."

    def questions(self, job: Job) -> Iterator[Question]:
        stop = job.demand.stop
        if not (self.drivetrain.parts and stop):
            return
        if (self.required_torque or 0.0) > UNEXPLAINED * stop.torque():
            yield Question(
                "parts",
                f"Are all the rotating parts listed? They need only {q(stop.torque(), 'torque')} "
                "of the torque required, and the heat is worked out from them alone.",
            )

    def easings(self) -> Iterator[Easing]:
        if self.stop_time:
            yield Easing(
                "stop_time",
                "time",
                self.stop_time,
                True,
                "Allow {} to stop.",
                lambda time: replace(self, stop_time=time),
            )
        elif self.deceleration:
            yield Easing(
                "angular_deceleration",
                "angular_acceleration",
                self.deceleration,
                False,
                "Slow down at {}.",
                lambda rate: replace(self, deceleration=rate),
            )

    def shares(self) -> tuple[Share, ...]:
        return self.drivetrain.shares()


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


def _speed(label: str, symbol: str, speed: float) -> Step:
    return need(label, symbol, "2π·N/60", f"2π × {q(speed, 'shaft_speed')} / 60", q(speed, "radian_speed"))


def _stop_steps(machine: Stopping, stop: Stop, running: float) -> Iterator[Step]:
    inertia, speed, time = (
        q(stop.total_inertia(0), "inertia"),
        q(stop.speed, "radian_speed"),
        q(stop.time, "time"),
    )
    driving, delay = torque(stop.driving_torque), q(stop.delay, "time")
    if stop.implied_inertia > stop.inertia:
        yield need(
            "Inertia that the required torque implies", "J", "solved from T below", "", inertia, METHOD
        )
    if stop.speed > running:
        numbers = f"{q(running, 'radian_speed')} + {driving} / {inertia} × {delay}"
        yield need("Speed when the brake bites", "ω_m", "ω + (T_L − T_F)/J × delay", numbers, speed, METHOD)
    if machine.deceleration:
        numbers = f"{speed} / {q(machine.deceleration, 'angular_acceleration')}"
        yield need("Braking time", "t_b", "ω_m / deceleration", numbers, time, METHOD)
    else:
        yield need(
            "Braking time",
            "t_b",
            "stop time − delay",
            f"{q(stop.time + stop.delay, 'time')} − {delay}",
            time,
            METHOD,
        )
    rule, numbers = "J·ω_m/t_b", f"{inertia} × {speed} / {time}"
    if stop.driving_torque:
        rule, numbers = f"{rule} + (T_L − T_F)", f"{numbers} + {driving}"
    if not stop.torque():
        rule, numbers = f"max({rule}, 0)", f"max({numbers}, 0)"
    yield need("Torque to stop", "T", rule, numbers, torque(stop.torque()), formula(1, 3))
