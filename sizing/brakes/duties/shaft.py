"""What stopping and holding have in common: one shaft, with parts that turn and loads that pull on it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from sizing.brakes.demand import motor_torque, torque_of_power
from sizing.brakes.demand.motion import Motion
from sizing.brakes.duties.machine import Machine
from sizing.brakes.working import METHOD, SECTION, torque
from sizing.drivetrain_reading import read_drivetrain, read_speed, speed_given
from sizing.formulas import printed, worked
from sizing.inertia import Drivetrain
from sizing.prose import q
from sizing.reading import Reader
from sizing.results import Step

if TYPE_CHECKING:
    from sizing.brakes.job import Job

_REAL_REDUCTION = 1 / 3
"""From this ratio down, a load adds so little inertia that a forgotten motor decides the stop."""


@printed("torque / reduction", "{load:torque} / {reduction:number}", "torque")
def _through_gears(load: float, reduction: float) -> float:
    return load / reduction


def speed_step(symbol: str, speed: float, label: str = "Shaft speed") -> Step:
    """The step from rpm to rad/s, which the formulas after it use."""
    numbers = f"2π × {q(speed, 'shaft_speed')} / 60"
    return Step(SECTION, label, symbol, "2π·N/60", numbers, q(speed, "radian_speed"))


def read_shaft(reader: Reader) -> dict[str, Any]:
    """The arguments of a `Shaft`."""
    speed, max_speed = read_speed(reader), reader.get("max_speed")
    drivetrain = read_drivetrain(reader, speed)
    if reader.given("motor_power") and not speed_given(reader):
        lack_speed(reader, "This is needed to turn the motor's power into a torque.")
    if reader.given("load_reduction") and not reader.given("load_torque"):
        reader.lack("load_torque", "Other load torque", "This is needed, since its reduction is given.")
    if speed and max_speed and max_speed < speed * (1 - 1e-9):
        message = f"The greatest safe speed is less than the shaft speed, {q(speed, 'shaft_speed')}."
        reader.refuse("max_speed", message)
    return {
        "drivetrain": drivetrain,
        "speed": speed,
        "load_torque": reader.get("load_torque", 0.0),
        "load_reduction": reader.get("load_reduction", 1.0),
        "required_torque": reader.get("required_torque"),
        "motor_power": reader.get("motor_power"),
        "delay": reader.get("delay", 0.0),
        "delay_given": reader.given("delay"),
        "max_speed": max_speed,
    }


def lack_speed(reader: Reader, message: str) -> None:
    """Asks for the shaft's speed, unless that has been done for another reason."""
    if "speed" not in reader.findings.missing:
        reader.lack("speed", "Shaft speed", message)


def ask_about_motor(reader: Reader, drivetrain: Drivetrain) -> None:
    """For loads with no rotating parts. Behind a real reduction or a screw, the answer has to be given."""
    hidden = reader.given("motor_power") or any(
        row.given("lead") or load.ratio <= _REAL_REDUCTION
        for row, load in zip(reader.get("loads", ()), drivetrain.loads, strict=False)
    )
    if drivetrain.loads and (hidden or drivetrain.geared):
        question = "Does a motor turn with the load? Its inertia is often the largest, and is not counted."
        reader.ask("loads", question, unconfirmed=hidden)


@dataclass(frozen=True, kw_only=True)
class Shaft(Machine):
    drivetrain: Drivetrain
    speed: float | None = None
    load_torque: float = 0.0
    """A torque that is given as such, on a shaft that turns once for `load_reduction` turns of the brake."""
    load_reduction: float = 1.0
    required_torque: float | None = None
    motor_power: float | None = None
    delay: float = 0.0
    delay_given: bool = False
    """Whether the customer gave the delay, since a delay of zero is an answer too."""
    max_speed: float | None = None

    takes_intensifier = True

    @property
    def raised_load(self) -> bool:
        return any(load.incline for load in self.drivetrain.loads)

    @property
    def torque_may_run_away(self) -> bool:
        return bool(self.load_torque)

    @property
    def floor(self) -> float:
        """The torque that the customer requires, or the motor's if that is more."""
        return max(self.required_torque or 0.0, motor_torque(self))

    @property
    def load_travel(self) -> float:
        return max((load.travel for load in self.drivetrain.loads), default=0.0)

    def motion_of(self, drivetrain: Drivetrain) -> Motion:
        """The machine at the signal, with its drivetrain full or emptied, and as yet without friction."""
        return Motion(
            inertia=drivetrain.inertia,
            speed=self.speed or 0.0,
            load_torque=drivetrain.load_torque + _through_gears(self.load_torque, self.load_reduction),
            delay=self.delay if self.delay or self.delay_given else None,
        )

    @property
    def held_torque(self) -> float:
        """The most that the loads pull at rest, full or empty. Friction is never counted on to hold them."""
        drivetrains = filter(None, (self.drivetrain, self.drivetrain.emptied))
        return max(abs(self.motion_of(drivetrain).load_torque) for drivetrain in drivetrains)

    def assumptions(self, job: Job) -> Iterator[str]:
        yield from self.drivetrain.assumptions()
        if self.drivetrain.geared or self.load_reduction != 1:
            yield "Gear losses are ignored, which is on the safe side."

    def load_steps(self) -> Iterator[Step]:
        yield from self.drivetrain.load_steps(SECTION, METHOD)
        other = _through_gears(self.load_torque, self.load_reduction)
        if self.load_reduction != 1:
            working = worked(_through_gears, self.load_torque, self.load_reduction)
            yield Step(SECTION, "Other load torque, at the brake", "T_i", *working, METHOD)
        totals = {"Load torque": self.drivetrain, "Load torque when empty": self.drivetrain.emptied}
        for label, drivetrain in totals.items():
            terms = [*(load.torque for load in drivetrain.loads), other] if drivetrain else []
            if any(terms):
                numbers = " + ".join(torque(term) for term in terms if term)
                yield Step(SECTION, label, "T_L", "Σ T_i", numbers, q(sum(terms), "torque"), METHOD)

    def floor_steps(self, job: Job, symbol: str, own: float) -> Iterator[Step]:
        """The last steps to the torque needed: the greatest of the duty's `own` and the floors under it."""
        if self.motor_power and self.speed:
            working = worked(torque_of_power, self.motor_power, self.speed)
            yield Step(SECTION, "Motor's full-load torque", "T_motor", *working, METHOD)
        terms = {symbol: own, "required torque": self.required_torque, "T_motor": motor_torque(self)}
        given = {name: torque(value) for name, value in terms.items() if value}
        shape = "max({})" if len(given) > 1 else "{}"
        names, numbers = shape.format(", ".join(given)), shape.format(", ".join(given.values()))
        if given:
            yield Step(SECTION, "Torque needed", "T", names, numbers, torque(job.demand.torque), METHOD)
