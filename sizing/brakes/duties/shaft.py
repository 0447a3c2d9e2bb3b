"""What stopping and holding have in common: one shaft, with parts that turn and loads that pull on it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from sizing.brakes.demand import motor_torque
from sizing.brakes.duties.machine import Machine
from sizing.brakes.working import METHOD, SECTION, need, torque
from sizing.drivetrain_reading import read_drivetrain, read_speed, speed_given
from sizing.inertia import Drivetrain
from sizing.prose import q
from sizing.reading import Reader
from sizing.results import Step

if TYPE_CHECKING:
    from sizing.brakes.job import Job


def read_shaft(reader: Reader) -> dict[str, Any]:
    """What stopping and holding have in common."""
    speed = read_speed(reader)
    if reader.given("motor_power") and not speed_given(reader):
        reader.lack("speed", "Shaft speed", "This is needed to turn the motor's power into a torque.")
    return {
        "drivetrain": read_drivetrain(reader, speed),
        "speed": speed,
        "load_torque": reader.get("load_torque", 0.0),
        "required_torque": reader.get("required_torque"),
        "motor_power": reader.get("motor_power"),
    }


@dataclass(frozen=True, kw_only=True)
class Shaft(Machine):
    drivetrain: Drivetrain
    speed: float | None = None
    load_torque: float = 0.0
    required_torque: float | None = None
    motor_power: float | None = None

    @property
    def raised_load(self) -> bool:
        return any(load.incline for load in self.drivetrain.loads)

    def assumptions(self, job: Job) -> Iterator[str]:
        yield from self.drivetrain.assumptions()
        if self.drivetrain.geared:
            yield "Gear losses are ignored, which is on the safe side."

    def load_and_floor(self) -> tuple[float, float]:
        load = self.drivetrain.load_torque + self.load_torque
        return load, max(self.required_torque or 0.0, motor_torque(self))

    def load_steps(self, job: Job) -> Iterator[Step]:
        yield from self.drivetrain.load_steps(SECTION, METHOD)
        if terms := [
            torque(term)
            for term in (*(load.torque for load in self.drivetrain.loads), self.load_torque)
            if term
        ]:
            yield need(
                "Load torque",
                "T_L",
                "Σ T_i + other",
                " + ".join(terms),
                torque(job.demand.load_torque),
                METHOD,
            )

    def floor_steps(self, job: Job, symbol: str, own: float) -> Iterator[Step]:
        terms = {symbol: own, "required torque": self.required_torque, "T_motor": motor_torque(self)}
        if self.motor_power and self.speed:
            numbers = f"{q(self.motor_power, 'power')} / {q(self.speed, 'radian_speed')}"
            yield need(
                "Motor's full-load torque", "T_motor", "P/ω", numbers, torque(motor_torque(self)), METHOD
            )
        given = {name: torque(value) for name, value in terms.items() if value}
        shape = "max({})" if len(given) > 1 else "{}"
        names, numbers = shape.format(", ".join(given)), shape.format(", ".join(given.values()))
        yield need("Torque needed", "T", names, numbers, torque(job.demand.torque), METHOD)
