"""Stopping: the brake brings a turning shaft to rest."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from sizing.brakes.demand import Demand, cases
from sizing.brakes.demand.motion import Goal, Measure, Motion, implied_inertia, plan
from sizing.brakes.demand.states import State, other_states
from sizing.brakes.duties import goals, likely_mistakes
from sizing.brakes.duties.context import DutyContext, Usage
from sizing.brakes.duties.machine import Builder, Duty, Easing, Machine, Strain
from sizing.brakes.duties.shaft import Shaft, read_shaft, speed_step
from sizing.brakes.duties.stopping_keys import GOALS, KEYS, need_enough
from sizing.brakes.policy import Policy
from sizing.brakes.working import METHOD, SECTION, formula, torque
from sizing.formulas import printed, worked
from sizing.inertia import Drivetrain
from sizing.loadings import Loading, blank_loads
from sizing.prose import q
from sizing.reading import Reader
from sizing.results import Question, Share, Step

UNEXPLAINED = 3
"""A required torque this many times what the parts need suggests that some are missing."""


@printed("2E/ω²", "2 × {energy:energy} / ({speed:radian_speed})²", "inertia")
def _inertia_of_energy(energy: float, speed: float) -> float:
    return 2 * energy / speed**2


@printed("E/φ⟦ + (T_L − T_F)⟧", "{energy:energy} / {angle:rotation}⟦ + {driving:torque}⟧", "torque")
def _torque_of_energy(energy: float, angle: float, driving: float) -> float:
    return energy / angle + driving


@dataclass(frozen=True, kw_only=True)
class Stopping(Shaft):
    stop_time: float | None = None
    deceleration: float | None = None
    """The shaft's, in rad/s²."""
    stop_distance: float | None = None
    stop_angle: float | None = None
    load_deceleration: float | None = None
    energy: float | None = None
    """The machine's kinetic energy, given in place of its parts and loads."""
    friction_torque: float = 0.0
    emergency_stop_time: float | None = None
    reversible: bool | None = None

    duty = Duty.STOPPING
    tries_stop_rate = True
    keys = KEYS

    @classmethod
    def read(cls, reader: Reader, policy: Policy) -> Builder:
        machine = cls(
            **read_shaft(reader),
            **{name: reader.get(key) for key, name in GOALS.items()},
            energy=reader.get("energy"),
            friction_torque=reader.get("friction_torque", 0.0),
            emergency_stop_time=reader.get("emergency_stop_time"),
            reversible=reader.get("reversible"),
        )
        need_enough(reader)
        reader.at_most_one(*GOALS)
        reader.below("delay", "stop_time")
        reader.below("delay", "emergency_stop_time")
        if reader.given("parts") or not machine._sized_by_its_torque(reader):
            likely_mistakes.ask_about_motor(reader, machine.drivetrain, policy.real_reduction)
        if not reader.findings.errors:
            machine._refuse_what_cannot_be_done(reader)
        if not reader.findings.errors:
            machine._ask_about_likely_mistakes(reader, policy)
        return lambda: machine

    def _sized_by_its_torque(self, reader: Reader) -> bool:
        """Whether a required torque stands for more inertia than is listed, and so covers a motor too."""
        if not (reader.given("required_torque") and reader.given(*GOALS)):
            return False
        measurable = self.drivetrain.travel and not reader.findings.errors
        return not measurable or self.motion.implied_inertia > self.motion.inertia

    def _ask_about_likely_mistakes(self, reader: Reader, policy: Policy) -> None:
        likely_mistakes.ask_about_motor_speeds(reader, self.drivetrain, self.speed or 0.0, policy)
        likely_mistakes.ask_what_the_motor_drives(reader, self.drivetrain)
        likely_mistakes.ask_about_delay(
            reader, (self.motion, *(state.motion for state in self.states)), policy
        )

    def _refuse_what_cannot_be_done(self, reader: Reader) -> None:
        key = next((key for key in GOALS if reader.given(key)), None)
        if key in ("stop_distance", "deceleration") and not self.drivetrain.travel:
            reader.refuse(key, "This needs a load, or a part with a diameter, to be measured on.")
        elif key is None and self.goal and self.floor <= (driving := self.motion.driving_torque):
            reader.refuse(
                "required_torque" if self.required_torque else "motor_power",
                f"A torque of {torque(self.floor)} cannot stop a load that drives the shaft with "
                f"{torque(driving)}. Give a greater torque, or a stop time.",
            )
        elif key in ("stop_distance", "stop_angle") and self.goal and self.speed:
            used = plan(self.motion, None).delay_angle if self.motion.known else self.speed * self.delay
            if used >= self.goal.value:
                goals.refuse_used_up(reader, key, used, self.drivetrain.travel)

    @cached_property
    def goal(self) -> Goal | None:
        """How the machine should stop. With parts or an energy and nothing else, a required torque says."""
        if self.stop_time:
            return Goal(Measure.TIME, self.stop_time)
        if self.stop_distance or self.stop_angle:
            angle = self.stop_angle or goals.angle_of(self.stop_distance or 0.0, self.drivetrain.travel)
            return Goal(Measure.ANGLE, angle)
        if self.load_deceleration:
            return Goal(
                Measure.DECELERATION, goals.shaft_deceleration(self.load_deceleration, self.drivetrain.travel)
            )
        if self.deceleration:
            return Goal(Measure.DECELERATION, self.deceleration)
        return (
            Goal(Measure.TORQUE, self.floor)
            if self.floor and (self.drivetrain.inertia or self.energy)
            else None
        )

    @cached_property
    def motion(self) -> Motion:
        """Where no parts are given, the inertia follows from the energy or from the required torque."""
        motion = self._with_friction(self.drivetrain)
        if self.speed and self.energy:
            return motion._replace(inertia=_inertia_of_energy(self.energy, self.speed))
        if self.speed and self.goal and self.required_torque and not self.drivetrain.parts:
            # The torque that is required of a machine which runs both ways is that of the harder way.
            harder = motion.reversed if self._runs_both_ways and motion.load_torque < 0 else motion
            return motion._replace(implied_inertia=implied_inertia(harder, self.goal, self.floor))
        return motion

    def _with_friction(self, loading: Drivetrain | Loading) -> Motion:
        return self.motion_of(loading)._replace(friction=self.friction_torque + loading.resistance_torque)

    @property
    def _runs_both_ways(self) -> bool | None:
        """A load that hangs is both raised and lowered, unless the customer says otherwise."""
        if self.reversible is None and any(load.hangs for load in self.drivetrain.loads):
            return True
        return self.reversible

    @cached_property
    def states(self) -> list[State]:
        """The states, besides the one that was described, in which a stop may be the worst."""
        loads, one_way, typed = self.drivetrain.loads, self.reversible is False, self.motion
        helping = {
            place
            for place in blank_loads(self.drivetrain)
            if loads[place].resistance_torque or (one_way and loads[place].torque < 0)
        }.union(self.helping_blanks())

        def motion_of(loading: Loading) -> Motion:
            if not loading.empty:
                return typed
            return self._with_friction(loading)._replace(implied_inertia=typed.implied_inertia)

        return other_states(
            typed,
            self.drivetrain,
            motion_of,
            reversible=self._runs_both_ways,
            tried=helping,
            carries=bool(loads),
        )

    def _by_energy_alone(self, motion: Motion) -> tuple[float, float | None]:
        """The torque and the heat of a stop that has an energy and no speed. A driving load adds its work."""
        assert self.energy and self.goal
        driving = max(motion.driving_torque, 0.0)
        if not self.stop_angle and self.floor <= driving:
            return driving, None  # The torque that is required never ends the stop.
        angle = self.stop_angle or self.energy / (self.floor - driving)
        return _torque_of_energy(self.energy, angle, driving), self.energy + driving * angle

    def _without_speed(self, motion: Motion) -> tuple[float, float | None]:
        """The same, or no torque and no heat for a stop that is described in any other way."""
        return self._by_energy_alone(motion) if self.energy and not self.speed else (0.0, None)

    def _lacks(self) -> str | None:
        if self.motion.known:
            return None
        if not self.speed:
            return "speed"
        return "stop_time" if self.required_torque and not self.goal else "parts"

    def demand(self, application: Usage, policy: Policy) -> Demand:
        needed, energy = self._without_speed(self.motion)
        return Demand(
            factor=application.service_factor or policy.stopping_factor,
            held_torque=self.held_torque,
            holding_torque=self.held_torque * policy.holding_factor,
            held_state=self.hold.words,
            tried_hold=self.tried_hold,
            tried_holding_torque=self.tried_hold.torque * policy.holding_factor if self.tried_hold else 0.0,
            stops_per_hour=application.stops_per_hour,
            max_speed=self.max_speed,
            known_energy=energy,
            lacks=self._lacks(),
            travel=self.drivetrain.travel,
            load_travel=self.load_travel,
        ).to_stop(self.motion, self.goal, floor=max(self.floor, needed))

    def other_cases(self, job: DutyContext) -> Iterator[cases.Case]:
        duty = job.demand
        yield from cases.power_cuts(duty, self.motion, self.states)
        for state in self.states:
            needed, energy = self._without_speed(state.motion)
            in_state = replace(duty, known_energy=energy)
            yield from cases.reverse_cases(in_state, [state], self.goal, max(self.floor, needed))
        yield from cases.empty_unknown(duty, self.drivetrain.missing_empty_mass)
        if self.emergency_stop_time:
            yield from cases.emergency_stops(duty, self.motion, self.states, self.emergency_stop_time)

    def steps(self, job: DutyContext) -> Iterator[Step]:
        stop, driving = job.demand.stop, self.motion.driving_torque
        yield from self.drivetrain.inertia_steps(SECTION, formula(2))
        yield from self.load_steps()
        yield from self.drivetrain.resistance_steps(SECTION, METHOD)
        if self.motion.friction:
            numbers = f"{torque(self.motion.load_torque)} − {torque(self.motion.friction)}"
            answer = q(driving, "torque")
            yield Step(
                SECTION, "Load torque less friction", "T_L − T_F", "load − friction", numbers, answer, METHOD
            )
        symbol, own = "T_L − T_F", max(driving, 0.0)
        if stop and self.speed:
            yield speed_step("ω" if stop.delay else "ω_m", self.speed)
            yield from self._given_steps()
            yield from stop.plan_steps(SECTION)
            symbol, own = "T", stop.torque() if job.demand.timed else 0.0
        elif self.energy and self.stop_angle:
            working = worked(_torque_of_energy, self.energy, self.stop_angle, own)
            yield Step(SECTION, "Torque to stop", "T", *working, METHOD)
            symbol, own = "T", self._by_energy_alone(self.motion)[0]
        if self.floor:
            yield from self.floor_steps(job, symbol, own)

    def _given_steps(self) -> Iterator[Step]:
        """The steps that turn what the customer gave into an inertia, an angle or a deceleration."""
        motion = self.motion
        if self.energy:
            working = worked(_inertia_of_energy, self.energy, motion.speed)
            yield Step(SECTION, "Inertia that the energy implies", "J", *working, METHOD)
        if motion.implied_inertia > motion.inertia:
            answer = q(motion.implied_inertia, "inertia")
            label = "Inertia that the required torque implies"
            yield Step(SECTION, label, "J", "solved from T below", "", answer, METHOD)
        if self.goal and (given := self.stop_distance or self.load_deceleration):
            yield goals.goal_step(self.goal.measure, given, self.drivetrain.travel)

    def assumptions(self, job: DutyContext) -> Iterator[str]:
        yield from super().assumptions(job)
        demand, stop = job.demand, job.demand.stop
        if not job.needs_a_stop:
            yield (
                "The machine stops in time by itself, so this direction asks only for holding. Apply the "
                "brake at rest. A spring brake bites at speed when the power fails, and is checked for that."
            )
        if demand.load_torque < 0 and self.reversible is False:
            yield "The load helps the stop, and the machine is said never to run the other way."
        if self.reversible is None and self._runs_both_ways:
            yield "A load that hangs is both raised and lowered, so the brake is checked both ways."
        if stop and stop.falls_back:
            yield "The load stops rising during the delay and falls back, so the stop is a downward one."
        if stop and stop.implied_inertia > stop.inertia:
            yield "No rotating parts are given, so the energy is what the required torque takes out."
        if self.stop_distance and not self.drivetrain.loads:
            yield "The stop distance is measured at the rim of the first part that has a diameter."
        if demand.energy is None:
            yield "The energy of a stop cannot be worked out from what is given, so heat is not checked."
        elif self.motion.delay is None:
            yield "The brake bites at once: no delay is given."

    def questions(self, job: DutyContext) -> Iterator[Question]:
        stop = job.demand.stop
        if not self.stop_time:
            yield from goals.overlap_question(job)
        if self.drivetrain.parts and stop and (self.required_torque or 0.0) > UNEXPLAINED * stop.torque():
            yield Question(
                "parts",
                f"Are all the rotating parts listed? They need only {q(stop.torque(), 'torque')} "
                "of the torque required, and the heat is worked out from them alone.",
            )

    def easings(self) -> Iterator[Easing]:
        for key, name in GOALS.items():
            if value := getattr(self, name):
                yield goals.goal_easing(self, key, value, self.setter(name))
        if self.emergency_stop_time:
            yield goals.emergency_easing(self, self.emergency_stop_time)

    def _strain_without_loads(self) -> Strain | None:
        def with_inertia(total: float) -> Machine:
            parts = (
                replace(part, own_inertia=part.own_inertia * total / inertia)
                for part in self.drivetrain.parts
            )
            return replace(self, drivetrain=replace(self.drivetrain, parts=tuple(parts)))

        if inertia := self.drivetrain.inertia:
            return Strain("inertia", "Inertia", "inertia", inertia, with_inertia)
        if self.energy:
            return Strain("energy", "Energy", "energy", self.energy, self.setter("energy"))
        return super()._strain_without_loads()

    def shares(self) -> tuple[Share, ...]:
        return self.drivetrain.shares()
