"""Tensioning: the brake slips all the time, to keep a web taut as its roll unwinds."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

from sizing.brakes.demand import Demand, Slip
from sizing.brakes.duties.machine import Builder, Duty, Easing, Machine
from sizing.brakes.policy import Policy
from sizing.brakes.working import formula, need, torque
from sizing.fields import Usual, quantity
from sizing.prose import q
from sizing.reading import Reader
from sizing.results import Step

if TYPE_CHECKING:
    from sizing.brakes.application import Application
    from sizing.brakes.job import Job


@dataclass(frozen=True, kw_only=True)
class Tensioning(Machine):
    duty = Duty.TENSIONING
    tension: float
    roll_diameter: float
    web_speed: float
    core_diameter: float | None = None
    web_width: float | None = None

    takes_intensifier = False
    keys = (
        quantity("tension", "Web tension", "force", 1e-3, 1e7),
        quantity("web_width", "Web width", "length", 1e-4, 100),
        quantity("tension_per_width", "Tension per width", "tension_per_width", 1e-2, 1e7),
        quantity(
            "roll_diameter", "Full roll diameter", "length", 1e-3, 50, Usual(0, 4, "Few rolls are so large.")
        ),
        quantity("core_diameter", "Core diameter", "length", 1e-3, 50),
        quantity("web_speed", "Web speed", "web_speed", 1e-5, 500, Usual(0, 40, "Few webs run so fast.")),
    )

    @classmethod
    def read(cls, reader: Reader, policy: Policy) -> Builder:
        reader.need_one("tension", "tension_per_width")
        if reader.given("tension_per_width"):
            reader.need("web_width")
        roll = reader.need("roll_diameter")
        reader.below("core_diameter", "roll_diameter")
        if roll and roll <= policy.core_diameter and not reader.given("core_diameter"):
            usual = q(policy.core_diameter, "length")
            reader.lack(
                "core_diameter", "Core diameter", f"This is needed: the usual {usual} core is too large here."
            )
        return partial(
            Tensioning,
            tension=reader.get("tension") or reader.get("web_width", 0) * reader.get("tension_per_width", 0),
            roll_diameter=roll,
            web_speed=reader.need("web_speed"),
            core_diameter=reader.get("core_diameter"),
            web_width=reader.get("web_width") if reader.given("tension_per_width") else None,
        )

    def demand(self, application: Application, policy: Policy) -> Demand:
        factor = application.service_factor or policy.tensioning_factor
        core = self.core_diameter or policy.core_diameter
        slip = Slip(
            power=self.tension * self.web_speed,
            core_diameter=core,
            roll_diameter=self.roll_diameter,
            tension=self.tension,
            core_torque=self.tension * core / 2,
            full_roll_speed=2 * self.web_speed / self.roll_diameter,
        )
        torque = self.tension * self.roll_diameter / 2
        return Demand(factor=factor, least_torque=torque, speed=2 * self.web_speed / core, slip=slip)

    def steps(self, job: Job) -> Iterator[Step]:
        demand, tension, speed = job.demand, q(self.tension, "force"), q(self.web_speed, "web_speed")
        assert demand.slip and demand.speed
        core = q(demand.slip.core_diameter, "length")
        if self.web_width:
            numbers = (
                f"{q(self.web_width, 'length')} × {q(self.tension / self.web_width, 'tension_per_width')}"
            )
            yield need("Web tension", "F", "width × tension per width", numbers, tension, formula(11))
        yield need(
            "Heat",
            "Q",
            "F × web speed",
            f"{tension} × {speed}",
            q(demand.slip.power, "heat"),
            formula(12, 13),
        )
        yield need(
            "Shaft speed at the core",
            "N",
            "web speed / π·d",
            f"{speed} / (π × {core})",
            q(demand.speed, "shaft_speed"),
            formula(13),
        )
        yield need(
            "Torque at the core",
            "T_c",
            "F·d/2",
            f"{tension} × {core} / 2",
            torque(demand.slip.core_torque),
            formula(11),
        )
        numbers = f"{tension} × {q(self.roll_diameter, 'length')} / 2"
        yield need("Torque on a full roll", "T", "F·D/2", numbers, torque(demand.torque), formula(11))

    def assumptions(self, job: Job) -> Iterator[str]:
        if self.core_diameter is None:
            yield f"The core is {q(job.policy.core_diameter, 'size')} across, by the sizing policy."
        if job.application.life_stops:
            yield "A tension brake makes no stops, so the life asked for in stops is not used."

    def easings(self) -> Iterator[Easing]:
        yield Easing(
            "web_speed",
            "web_speed",
            self.web_speed,
            False,
            "Slow the web to {}.",
            lambda speed: replace(self, web_speed=speed),
        )
