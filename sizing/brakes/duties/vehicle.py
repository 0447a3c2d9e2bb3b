"""A vehicle: the brake stops its share of the weight, and parks it on a grade."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

from sizing.brakes.demand import Demand, Stop
from sizing.brakes.duties.keys import STOP_RATE, STOP_TIME
from sizing.brakes.duties.machine import Builder, Duty, Easing, Machine
from sizing.brakes.policy import Policy
from sizing.brakes.working import METHOD, formula, need, torque
from sizing.fields import Usual, count, number, quantity
from sizing.prose import q
from sizing.reading import Reader
from sizing.results import Step
from sizing.units import GRAVITY

if TYPE_CHECKING:
    from sizing.brakes.application import Application
    from sizing.brakes.job import Job

TIRE_GRIP = 0.8
"""About the most that rubber gives on a dry road, as a share of the weight."""


@dataclass(frozen=True, kw_only=True)
class Vehicle(Machine):
    duty = Duty.VEHICLE
    mass: float
    tire_radius: float
    speed: float
    deceleration: float
    stop_given_as: str = "deceleration"
    """The key that the deceleration was worked out from."""
    grade: float = 0.0
    reduction: float = 1.0
    brakes: int = 1

    takes_intensifier = False
    on_wheels = True
    keys = (
        quantity("vehicle_mass", "Vehicle weight, laden", "mass", 0.1, 1e8),
        quantity(
            "tire_radius", "Loaded tire radius", "length", 0.005, 10, Usual(0.04, 2.1, "Check the unit.")
        ),
        quantity(
            "vehicle_speed", "Vehicle speed", "road_speed", 0.001, 300, Usual(0, 45, "That is racing speed.")
        ),
        STOP_TIME,
        quantity("stop_distance", "Stop distance", "distance", 0.001, 1e5),
        quantity("deceleration", "Deceleration", "acceleration", 1e-4, 100 * GRAVITY),
        quantity(
            "grade", "Grade, downhill", "percent", -1, 1, Usual(0, 0.45, "Size for the steepest way down.")
        ),
        number("reduction", "Turns of the brake for one of the wheel", 1e-3, 1e4),
        count("brakes", "Brakes sharing the weight", 1, 1000),
        *STOP_RATE,
    )

    @classmethod
    def read(cls, reader: Reader, policy: Policy) -> Builder:
        speed, grade = reader.need("vehicle_speed"), reader.get("grade", 0.0)
        reader.need_one("stop_distance", "stop_time", "deceleration")
        if 0 < grade < 0.005:
            reader.ask("grade", f"Grade: is {q(grade, 'percent')} right? A rise of 1 in 10 is 10 %.")
        key, deceleration = "deceleration", reader.get("deceleration")
        if speed and reader.get("stop_time"):
            key, deceleration = "stop_time", speed / reader.get("stop_time")
        elif speed and reader.get("stop_distance"):
            key, deceleration = "stop_distance", speed**2 / (2 * reader.get("stop_distance"))
        if deceleration and (grip := deceleration / GRAVITY + grade) > TIRE_GRIP:
            reader.ask(
                key,
                f"Can the tires do this? It takes {q(grip, 'number')} g, "
                f"and they skid at about {TIRE_GRIP} g.",
            )
        return partial(
            Vehicle,
            mass=reader.need("vehicle_mass"),
            tire_radius=reader.need("tire_radius"),
            speed=speed,
            deceleration=deceleration,
            stop_given_as=key,
            grade=grade,
            reduction=reader.get("reduction", 1.0),
            brakes=reader.get("brakes", 1),
        )

    def demand(self, application: Application, policy: Policy) -> Demand:
        factor = application.service_factor or policy.vehicle_factor
        # Seen from one brake, a vehicle is an inertia and a load torque like any other self.
        mass, arm = self.mass / self.brakes, self.tire_radius / self.reduction
        load = mass * GRAVITY * self.grade * arm
        stop = Stop(
            inertia=mass * arm**2,
            speed=self.speed / arm,
            time=self.speed / self.deceleration,
            driving_torque=load,
        )
        return Demand(
            factor=factor,
            load_torque=load,
            holding_torque=abs(load) * policy.holding_factor,
            speed=stop.speed,
            stop=stop,
            travel=arm,
            stops_per_hour=application.stops_per_hour,
        )

    def steps(self, job: Job) -> Iterator[Step]:
        stop = job.demand.stop
        assert stop
        mass, radius = q(self.mass / self.brakes, "mass"), q(self.tire_radius, "length")
        speed, rate, time = (
            q(self.speed, "road_speed"),
            q(self.deceleration, "acceleration"),
            q(stop.time, "time"),
        )
        grade, reduction = q(self.grade, "percent"), q(self.reduction, "number")
        yield need(
            "Weight on one brake",
            "m",
            "weight / brakes",
            f"{q(self.mass, 'mass')} / {self.brakes}",
            mass,
            METHOD,
        )
        if self.stop_given_as == "stop_distance":
            numbers = f"({speed})² / (2 × {q(self.speed * stop.time / 2, 'distance')})"
            yield need("Deceleration", "a", "V²/2S", numbers, rate, formula(25))
        if self.stop_given_as == "stop_time":
            yield need("Deceleration", "a", "V/t_b", f"{speed} / {time}", rate, formula(25))
        else:
            yield need("Braking time", "t_b", "V/a", f"{speed} / {rate}", time, formula(25))
        numbers = f"{speed} × {reduction} / {radius}"
        yield need(
            "Speed of the brake", "ω_m", "V·reduction/R", numbers, q(stop.speed, "radian_speed"), METHOD
        )
        numbers = f"{mass} × ({radius} / {reduction})²"
        yield need(
            "Inertia at the brake", "J", "m·(R/reduction)²", numbers, q(stop.inertia, "inertia"), METHOD
        )
        if self.grade:
            numbers = f"{mass} × g × {radius} × {grade} / {reduction}"
            yield need(
                "Parking torque",
                "T_L",
                "m·g·R·grade/reduction",
                numbers,
                torque(job.demand.load_torque),
                formula(26),
            )
        numbers = f"{mass} × {radius} × ({rate} + g × {grade}) / {reduction}"
        rule = "m·R·(a + g·grade)/reduction"
        if not job.demand.torque:
            rule, numbers = f"max({rule}, 0)", f"max({numbers}, 0)"
        yield need("Torque to stop", "T", rule, numbers, torque(job.demand.torque), formula(24))

    def assumptions(self, job: Job) -> Iterator[str]:
        sharing = (
            "One brake stops the whole weight" if self.brakes == 1 else "The brakes share the weight equally"
        )
        yield f"{sharing}, and the tires do not skid." + ("" if self.grade else " The ground is level.")

    def easings(self) -> Iterator[Easing]:
        speed, rate, key = self.speed, self.deceleration, self.stop_given_as
        kind, value, convert = {
            "stop_time": ("time", speed / rate, lambda time: speed / time),
            "stop_distance": ("distance", speed**2 / (2 * rate), lambda distance: speed**2 / (2 * distance)),
            "deceleration": ("acceleration", rate, lambda given: given),
        }[key]
        raised = key != "deceleration"
        advice = "Allow {} to stop." if raised else "Slow down at {}."
        yield Easing(key, kind, value, raised, advice, lambda new: replace(self, deceleration=convert(new)))
