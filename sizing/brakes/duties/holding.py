"""Holding: the brake keeps a shaft at rest. A spring brake also has to stop it, when the power fails."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from sizing.brakes.demand import Demand
from sizing.brakes.demand.cases import Case, empty_unknown, power_cuts
from sizing.brakes.demand.motion import Motion
from sizing.brakes.demand.states import State, other_states
from sizing.brakes.duties import goals, likely_mistakes
from sizing.brakes.duties.context import DutyContext, Usage
from sizing.brakes.duties.keys import DELAY, MAX_SPEED, STOP_DISTANCE, TORQUES
from sizing.brakes.duties.machine import Builder, Duty, Easing
from sizing.brakes.duties.shaft import Shaft, read_shaft
from sizing.brakes.policy import Policy
from sizing.brakes.working import METHOD, SECTION, formula
from sizing.drivetrain_reading import LOADS, PARTS, SPEED
from sizing.inertia import Drivetrain
from sizing.loadings import Loading
from sizing.prose import q
from sizing.reading import Reader
from sizing.results import Step


@dataclass(frozen=True, kw_only=True)
class Holding(Shaft):
    stop_distance: float | None = None
    """How far the fastest load may move in a power cut."""

    duty = Duty.HOLDING
    keys = (
        LOADS,
        *TORQUES,
        SPEED,
        PARTS,
        DELAY,
        MAX_SPEED,
        replace(STOP_DISTANCE, label="Stop distance in a power cut"),
    )

    @classmethod
    def read(cls, reader: Reader, policy: Policy) -> Builder:
        machine = cls(**read_shaft(reader), stop_distance=reader.get("stop_distance"))
        reader.need_any("loads", "load_torque", "required_torque", "motor_power")
        if machine.speed:
            likely_mistakes.ask_about_motor(reader, machine.drivetrain, policy.real_reduction)
        if not reader.findings.errors:
            machine._refuse_what_cannot_be_done(reader)
        if machine.speed and not reader.findings.errors:
            likely_mistakes.ask_about_motor_speeds(reader, machine.drivetrain, machine.speed, policy)
            likely_mistakes.ask_about_delay(reader, machine._motions(reader.get("fail_safe")), policy)
        return lambda: machine

    def _refuse_what_cannot_be_done(self, reader: Reader) -> None:
        if self.held_torque < 1e-6 and not self.floor:
            if path := self.drivetrain.missing_empty_mass or (self.tried_hold and self.tried_hold.blank):
                reader.lack(path, "Weight when empty", "This is needed, since the full load is in balance.")
            else:
                message = "These loads put no torque on the shaft. Give the torque that the brake must hold."
                reader.lack("required_torque", "Brake torque required", message)
        if self.stop_distance and not self.drivetrain.travel:
            reader.refuse("stop_distance", "This needs a load, or a part with a diameter, to be measured on.")

    @property
    def torque_may_run_away(self) -> bool:
        return bool(self.load_torque or self.floor)

    def _states(self, fail_safe: bool | None) -> tuple[Motion, list[State]]:
        """The motion as it was described, and the other states. The power may fail going either way.

        A torque that has to be held drives the shaft, unless the customer says that nothing can run away.
        """
        least = 0.0 if fail_safe is False else self.floor

        def motion_of(loading: Drivetrain | Loading) -> Motion:
            motion = self.motion_of(loading)
            if abs(motion.load_torque) >= least:
                return motion
            return motion._replace(
                inertia=loading.inertia, load_torque=math.copysign(least, motion.load_torque or 1.0)
            )

        typed, carries = motion_of(self.drivetrain), bool(self.drivetrain.loads)
        return typed, other_states(
            typed,
            self.drivetrain,
            motion_of,
            reversible=True,
            tried=self.helping_blanks(least),
            carries=carries,
        )

    def _motions(self, fail_safe: bool | None) -> Iterator[Motion]:
        """The motion in each state. The states are generated only if the first is asked for."""
        typed, others = self._states(fail_safe)
        yield typed
        yield from (state.motion for state in others)

    def demand(self, application: Usage, policy: Policy) -> Demand:
        factor, torque = (
            application.service_factor or policy.holding_factor,
            max(self.held_torque, self.floor),
        )
        motion = self.motion_of(self.drivetrain)
        # No load may move further than the stop distance.
        travel = self.load_travel or self.drivetrain.travel
        tried = self.tried_hold if self.tried_hold and self.tried_hold.torque > torque else None
        return Demand(
            factor=factor,
            at_rest=True,
            least_torque=torque,
            load_torque=motion.load_torque,
            held_torque=torque,
            holding_torque=torque * factor,
            held_state=self.hold.words if self.held_torque > self.floor else "",
            tried_hold=tried,
            tried_holding_torque=tried.torque * factor if tried else 0.0,
            speed=self.speed,
            max_speed=self.max_speed,
            lacks=None if motion.known else "parts" if self.speed else "speed",
            travel=travel,
            load_travel=self.load_travel,
            most_angle=self.stop_distance and goals.angle_of(self.stop_distance, travel),
        )

    def other_cases(self, job: DutyContext) -> Iterator[Case]:
        yield from power_cuts(job.demand, *self._states(job.application.fail_safe))
        yield from empty_unknown(job.demand, self.drivetrain.missing_empty_mass)

    def steps(self, job: DutyContext) -> Iterator[Step]:
        if self.speed:
            yield from self.drivetrain.inertia_steps(SECTION, formula(2))
        else:
            yield from self.drivetrain.radius_steps(SECTION, METHOD)
        yield from self.load_steps()
        yield from self.floor_steps(job, "|T_L|", self.held_torque)

    def assumptions(self, job: DutyContext) -> Iterator[str]:
        yield from super().assumptions(job)
        yield (
            "The brake is applied at rest, and only a spring brake is checked for the stop of a power cut. "
            "If it has to stop the load in service, size it for stopping."
        )
        if self.speed and self.floor > self.held_torque and job.application.fail_safe is not False:
            yield f"In a power cut, the {q(self.floor, 'torque')} that has to be held drives the shaft."
        if self.stop_distance and not self.drivetrain.loads:
            yield "The stop distance is measured at the rim of the first part that has a diameter."

    def easings(self) -> Iterator[Easing]:
        if self.stop_distance:
            advice, apply = "Allow {} to stop in a power cut.", self.setter("stop_distance")
            yield Easing("stop_distance", "distance", self.stop_distance, True, advice, apply)
