"""Holding: the brake keeps a shaft at rest. A spring brake also has to stop it, when the power fails."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

from sizing.brakes.demand import Demand
from sizing.brakes.demand.cases import Case, empty_unknown, other_ways, power_cuts
from sizing.brakes.duties.keys import DELAY, MAX_SPEED, STOP_DISTANCE, TORQUES
from sizing.brakes.duties.machine import Builder, Duty
from sizing.brakes.duties.shaft import Shaft, ask_about_motor, read_shaft
from sizing.brakes.policy import Policy
from sizing.brakes.working import METHOD, SECTION, formula
from sizing.drivetrain_reading import LOADS, PARTS, SPEED
from sizing.reading import Reader
from sizing.results import Step

if TYPE_CHECKING:
    from sizing.brakes.application import Application
    from sizing.brakes.job import Job


@dataclass(frozen=True, kw_only=True)
class Holding(Shaft):
    stop_distance: float | None = None
    """How far the load may move in a power cut."""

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
        shaft = read_shaft(reader) | {"stop_distance": reader.get("stop_distance")}
        reader.need_any("loads", "load_torque", "required_torque", "motor_power")
        machine = cls(**shaft)
        if machine.held_torque < 1e-6 and not (reader.findings.errors or machine.floor):
            if path := machine.drivetrain.missing_empty_mass:
                reader.lack(path, "Weight when empty", "This is needed, since the full load is in balance.")
            else:
                message = "These loads put no torque on the shaft. Give the torque that the brake must hold."
                reader.lack("required_torque", "Brake torque required", message)
        if machine.speed and not reader.given("parts"):
            ask_about_motor(reader, machine.drivetrain)
        return partial(cls, **shaft)

    def demand(self, application: Application, policy: Policy) -> Demand:
        factor, torque = (
            application.service_factor or policy.holding_factor,
            max(self.held_torque, self.floor),
        )
        motion = self.motion_of(self.drivetrain)
        return Demand(
            factor=factor,
            at_rest=True,
            least_torque=torque,
            load_torque=motion.load_torque,
            held_torque=torque,
            holding_torque=torque * factor,
            speed=self.speed,
            max_speed=self.max_speed,
            lacks=None if motion.known else "parts" if self.speed else "speed",
            travel=self.drivetrain.travel,
            load_travel=self.load_travel,
        )

    def other_cases(self, job: Job) -> Iterator[Case]:
        full, emptied = self.motion_of(self.drivetrain), self.drivetrain.emptied
        ways = other_ways(full, self.motion_of(emptied) if emptied else None, reversible=True)
        yield from power_cuts(job.demand, full, ways)
        yield from empty_unknown(job.demand, self.drivetrain.missing_empty_mass)

    def steps(self, job: Job) -> Iterator[Step]:
        if self.speed:
            yield from self.drivetrain.inertia_steps(SECTION, formula(2))
        else:
            yield from self.drivetrain.radius_steps(SECTION, METHOD)
        yield from self.load_steps()
        yield from self.floor_steps(job, "|T_L|", self.held_torque)

    def assumptions(self, job: Job) -> Iterator[str]:
        yield from super().assumptions(job)
        yield (
            "The brake is applied at rest, and only a spring brake is checked for the stop of a power cut. "
            "If it has to stop the load in service, size it for stopping."
        )
