"""A vehicle. Seen from one of its brakes, it is an inertia and a load torque like any other machine."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from sizing.brakes.demand import Demand, cases
from sizing.brakes.demand.motion import Goal, Measure, Motion, plan
from sizing.brakes.demand.states import other_states
from sizing.brakes.duties import goals, likely_mistakes
from sizing.brakes.duties import keys as shared
from sizing.brakes.duties.context import DutyContext, Usage
from sizing.brakes.duties.machine import Builder, Duty, Easing, Machine, Strain
from sizing.brakes.policy import Policy
from sizing.brakes.working import METHOD, SECTION, formula
from sizing.fields import Usual, count, number, quantity
from sizing.formulas import printed, worked
from sizing.inertia import Drivetrain
from sizing.prose import q
from sizing.reading import Reader
from sizing.results import Question, Step
from sizing.units import GRAVITY

TIRE_GRIP = 0.8
"""About the most that rubber gives on a dry road, as a share of the weight."""


@printed("weight / brakes", "{vehicle.mass:mass} / {vehicle.brakes:number}", "mass")
def _share(vehicle: Vehicle) -> float:
    return vehicle.mass / vehicle.brakes


@printed("R / reduction", "{vehicle.tire_radius:length} / {vehicle.reduction:number}", "length")
def _travel(vehicle: Vehicle) -> float:
    return vehicle.tire_radius / vehicle.reduction


@printed("V/r", "{speed:road_speed} / {travel:length}", "radian_speed")
def _brake_speed(speed: float, travel: float) -> float:
    return speed / travel


@printed("m·r²", "{mass:mass} × ({travel:length})²", "inertia")
def _inertia(mass: float, travel: float) -> float:
    return mass * travel**2


@printed("m·g·r·grade", "{mass:mass} × g × {travel:length} × {grade:percent}", "torque")
def _parking_torque(mass: float, travel: float, grade: float) -> float:
    return mass * GRAVITY * travel * grade


@dataclass(frozen=True, kw_only=True)
class Vehicle(Machine):
    mass: float
    tire_radius: float
    speed: float
    deceleration: float
    """As given, or the one that would meet the stop time or distance if there were no delay."""
    stop_given_as: str = "deceleration"
    """The key that the deceleration was worked out from."""
    grade: float = 0.0
    reduction: float = 1.0
    brakes: int = 1
    delay: float | None = None

    duty = Duty.VEHICLE
    on_wheels = True
    keys = (
        quantity("vehicle_mass", "Vehicle weight, laden", "mass", 0.1, 1e8),
        quantity(
            "tire_radius", "Loaded tire radius", "length", 0.005, 10, Usual(0.04, 2.1, "Check the unit.")
        ),
        quantity(
            "vehicle_speed", "Vehicle speed", "road_speed", 0.001, 300, Usual(0, 45, "That is racing speed.")
        ),
        shared.STOP_TIME,
        shared.STOP_DISTANCE,
        shared.DECELERATION,
        shared.DELAY,
        quantity(
            "grade", "Grade, downhill", "percent", -1, 1, Usual(0, 0.45, "Size for the steepest way down.")
        ),
        number("reduction", "Turns of the brake for one of the wheel", 1e-3, 1e4),
        count("brakes", "Brakes sharing the weight", 1, 1000),
        *shared.STOP_RATE,
    )

    @classmethod
    def read(cls, reader: Reader, policy: Policy) -> Builder:
        speed, grade = reader.need("vehicle_speed"), reader.get("grade", 0.0)
        reader.need_one("stop_distance", "stop_time", "deceleration")
        reader.below("delay", "stop_time")
        if 0 < grade < 0.005:
            reader.ask("grade", f"Grade: is {q(grade, 'percent')} right? A rise of 1 in 10 is 10 %.")
        key = next((key for key in ("stop_time", "stop_distance") if reader.given(key)), "deceleration")
        build = partial(
            cls,
            mass=reader.need("vehicle_mass"),
            tire_radius=reader.need("tire_radius"),
            speed=speed,
            deceleration=speed and reader.get(key) and _converted(key, speed, reader.get(key)),
            stop_given_as=key,
            grade=grade,
            reduction=reader.get("reduction", 1.0),
            brakes=reader.get("brakes", 1),
            delay=reader.get("delay"),
        )
        if not reader.findings.errors:
            vehicle = build()
            vehicle._check_stop(reader)
            likely_mistakes.ask_about_delay(reader, (vehicle._motion, vehicle._motion.reversed), policy)
        return build

    def _check_stop(self, reader: Reader) -> None:
        stop, travel, key = plan(self._motion, self._goal), _travel(self), self.stop_given_as
        if key == "stop_distance" and stop.delay_angle >= self._goal.value:
            goals.refuse_used_up(reader, key, stop.delay_angle, travel)
        elif (grip := stop.torque() / (_share(self) * GRAVITY * travel)) > TIRE_GRIP:
            takes = q(grip, "number")
            reader.ask(
                key, f"Can the tires do this? It takes {takes} g, and they skid at about {TIRE_GRIP} g."
            )

    @property
    def _motion(self) -> Motion:
        mass, travel = _share(self), _travel(self)
        return Motion(
            inertia=_inertia(mass, travel),
            speed=_brake_speed(self.speed, travel),
            load_torque=_parking_torque(mass, travel, self.grade),
            delay=self.delay,
        )

    @property
    def _given(self) -> float:
        """The stop time, distance or deceleration, as the customer gave it."""
        return _converted(self.stop_given_as, self.speed, self.deceleration)

    @property
    def _goal(self) -> Goal:
        if self.stop_given_as == "stop_time":
            return Goal(Measure.TIME, self._given)
        if self.stop_given_as == "stop_distance":
            return Goal(Measure.ANGLE, goals.angle_of(self._given, _travel(self)))
        return Goal(Measure.DECELERATION, goals.shaft_deceleration(self._given, _travel(self)))

    def demand(self, application: Usage, policy: Policy) -> Demand:
        held = abs(self._motion.load_torque)
        return Demand(
            factor=application.service_factor or policy.vehicle_factor,
            held_torque=held,
            holding_torque=held * policy.holding_factor,
            stops_per_hour=application.stops_per_hour,
            travel=_travel(self),
            load_travel=_travel(self),
        ).to_stop(self._motion, self._goal)

    def other_cases(self, job: DutyContext) -> Iterator[cases.Case]:
        typed = self._motion
        states = other_states(typed, Drivetrain(), lambda _: typed, reversible=None, carries=True)
        yield from cases.power_cuts(job.demand, typed, states)
        yield from cases.reverse_cases(job.demand, states, self._goal)

    def room_for_disc(self, policy: Policy) -> float | None:
        """A disc that turns with the wheel has to stay clear of the ground."""
        return policy.disc_to_tire_factor * 2 * self.tire_radius if self.reduction == 1 else None

    def steps(self, job: DutyContext) -> Iterator[Step]:
        step, mass, travel = partial(Step, SECTION), _share(self), _travel(self)
        yield step("Weight on one brake", "m", *worked(_share, self), METHOD)
        yield step("Travel for one radian of the brake", "r", *worked(_travel, self), METHOD)
        symbol = "ω" if self.delay else "ω_m"
        yield step("Speed of the brake", symbol, *worked(_brake_speed, self.speed, travel), METHOD)
        yield step("Inertia at the brake", "J", *worked(_inertia, mass, travel), METHOD)
        if self.grade:
            yield step(
                "Parking torque", "T_L", *worked(_parking_torque, mass, travel, self.grade), formula(26)
            )
        if (goal := self._goal).measure is not Measure.TIME:
            yield goals.goal_step(goal.measure, self._given, travel)
        yield from plan(self._motion, goal).plan_steps(SECTION)

    def assumptions(self, job: DutyContext) -> Iterator[str]:
        sharing = (
            "One brake stops the whole weight" if self.brakes == 1 else "The brakes share the weight equally"
        )
        yield f"{sharing}, and the tires do not skid." + ("" if self.grade else " The ground is level.")
        if self.delay is None:
            yield "The brake bites at once: no delay is given."

    def questions(self, job: DutyContext) -> Iterator[Question]:
        if self.stop_given_as != "stop_time":
            yield from goals.overlap_question(job)

    def easings(self) -> Iterator[Easing]:
        key = self.stop_given_as
        yield goals.goal_easing(
            self,
            key,
            self._given,
            lambda value: replace(self, deceleration=_converted(key, self.speed, value)),
        )

    def strains(self) -> Iterator[Strain]:
        def with_speed(speed: float) -> Machine:
            """The stop stays as the customer gave it: the same time, distance or deceleration."""
            return next(replace(self, speed=speed).easings()).apply(next(self.easings()).value)

        yield Strain("load", "Weight", "mass", self.mass, self.setter("mass"))
        yield Strain("speed", "Speed", "road_speed", self.speed, with_speed)


def _converted(key: str, speed: float, value: float) -> float:
    """The deceleration that a stop time or distance stands for. The same formulas also convert it back."""
    if key == "deceleration":
        return value
    return speed / value if key == "stop_time" else speed**2 / (2 * value)
