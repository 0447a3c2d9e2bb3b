"""Holding: the brake keeps a shaft at rest."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from sizing.brakes.demand import Demand
from sizing.brakes.duties.keys import TORQUES
from sizing.brakes.duties.machine import Builder, Duty
from sizing.brakes.duties.shaft import Shaft, read_shaft
from sizing.brakes.policy import Policy
from sizing.drivetrain_reading import LOADS, SPEED
from sizing.reading import Reader
from sizing.results import Step

if TYPE_CHECKING:
    from sizing.brakes.application import Application
    from sizing.brakes.job import Job


@dataclass(frozen=True, kw_only=True)
class Holding(Shaft):
    duty = Duty.HOLDING
    dynamic = False
    keys = (LOADS, *TORQUES, SPEED)

    @classmethod
    def read(cls, reader: Reader, policy: Policy) -> Builder:
        shaft = read_shaft(reader)
        reader.need_any("loads", "load_torque", "required_torque", "motor_power")
        balanced = abs(shaft["drivetrain"].load_torque + shaft["load_torque"]) < 1e-6
        if balanced and not reader.findings.errors and not reader.given("required_torque", "motor_power"):
            message = "These loads put no torque on the shaft. Give the torque that the brake must hold."
            reader.lack("required_torque", "Brake torque required", message)
        return partial(Holding, **shaft)

    def demand(self, application: Application, policy: Policy) -> Demand:
        factor = application.service_factor or policy.holding_factor
        load, floor = self.load_and_floor()
        torque = max(abs(load), floor)
        return Demand(
            factor=factor,
            least_torque=torque,
            load_torque=load,
            holding_torque=torque * factor,
            speed=self.speed,
        )

    def steps(self, job: Job) -> Iterator[Step]:
        yield from self.load_steps(job)
        yield from self.floor_steps(job, "|T_L|", abs(job.demand.load_torque))

    def assumptions(self, job: Job) -> Iterator[str]:
        yield from super().assumptions(job)
        yield (
            "The brake is applied only at rest, so it makes no heat. "
            "If it may have to stop the load, size it for stopping."
        )
