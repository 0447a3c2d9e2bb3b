"""What stopping and holding have in common: one shaft, with parts that turn and loads that pull on it."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from sizing.brakes.demand import Hold, torque_of_power
from sizing.brakes.demand.cases import Case
from sizing.brakes.demand.motion import Motion
from sizing.brakes.demand.states import loading_words
from sizing.brakes.duties.context import DutyContext
from sizing.brakes.duties.machine import Machine, Strain
from sizing.brakes.working import METHOD, SECTION, torque
from sizing.drivetrain_reading import read_drivetrain, read_speed, speed_given
from sizing.formulas import printed, worked
from sizing.inertia import Drivetrain
from sizing.limits import rounded
from sizing.loadings import (
    Loading,
    another_pulls,
    blank_loads,
    empty_mass_path,
    extreme_loadings,
    opposes_another,
    with_empty,
)
from sizing.prose import q
from sizing.reading import Reader
from sizing.results import General, Step

_NEXT_TO_NOTHING = 1e-3
"""The share of its inertia that a machine keeps when all that is listed of it is emptied away."""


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
    def motor_torque(self) -> float:
        """The full-load torque of the motor, or zero if its power and speed are not both given."""
        return torque_of_power(self.motor_power, self.speed) if self.motor_power and self.speed else 0.0

    @property
    def floor(self) -> float:
        """The torque that the customer requires, or the motor's if that is more."""
        return max(self.required_torque or 0.0, self.motor_torque)

    @property
    def load_travel(self) -> float:
        return max((load.travel for load in self.drivetrain.loads), default=0.0)

    @property
    def other_torque(self) -> float:
        """The load torque that is given as such, at the brake."""
        return _through_gears(self.load_torque, self.load_reduction)

    def motion_of(self, drivetrain: Drivetrain | Loading) -> Motion:
        """The machine at the signal, in one loading, and as yet without friction."""
        torque = drivetrain.load_torque + self.other_torque
        return Motion(
            inertia=drivetrain.inertia or (0.0 if torque else _NEXT_TO_NOTHING * self.drivetrain.inertia),
            speed=self.speed or 0.0,
            load_torque=torque,
            delay=self.delay if self.delay or self.delay_given else None,
        )

    @cached_property
    def opposed_blanks(self) -> list[int]:
        """The places of the loads that have no empty weight, and that help by pulling against another."""
        blank = blank_loads(self.drivetrain)
        return [place for place in blank if opposes_another(self.drivetrain, place, self.other_torque)]

    def helping_blanks(self, pull: float = 0.0) -> list[int]:
        """Those, and the ones whose inertia holds back another load, or a `pull`, during the delay."""
        return [
            place
            for place in blank_loads(self.drivetrain)
            if place in self.opposed_blanks
            or (self.delay and another_pulls(self.drivetrain, place, self.other_torque or pull))
        ]

    def _hardest_to_hold(self, tried: Collection[int] = ()) -> Loading:
        """Friction is never counted on to hold a load. Of two equal loadings, the fuller is taken."""
        return max(
            extreme_loadings(self.drivetrain, tried),
            key=lambda loading: rounded(abs(loading.load_torque + self.other_torque)),
        )

    def _hold(self, tried: Collection[int] = ()) -> Hold:
        loading = self._hardest_to_hold(tried)
        return Hold(
            abs(loading.load_torque + self.other_torque),
            loading_words(loading.empty, self.drivetrain, tried),
            next((empty_mass_path(place) for place in tried if place in loading.empty), None),
        )

    @cached_property
    def hold(self) -> Hold:
        """The most that the loads pull at rest, with each of them full or empty."""
        return self._hold()

    @cached_property
    def tried_hold(self) -> Hold | None:
        """The same with the blank empty weights tried, if that is more."""
        tried = self._hold(self.opposed_blanks) if self.opposed_blanks else None
        return tried if tried and tried.blank else None

    @property
    def held_torque(self) -> float:
        return self.hold.torque

    def assumptions(self, job: DutyContext) -> Iterator[str]:
        yield from self.drivetrain.assumptions()
        if self.drivetrain.geared or self.load_reduction != 1:
            yield General("Gear losses are ignored, which is on the safe side.")

    def load_steps(self) -> Iterator[Step]:
        yield from self.drivetrain.load_steps(SECTION, METHOD)
        if self.load_reduction != 1:
            working = worked(_through_gears, self.load_torque, self.load_reduction)
            yield Step(SECTION, "Other load torque, at the brake", "T_i", *working, METHOD)
        totals = {"Load torque": self.drivetrain}
        if words := self.hold.words:
            totals[f"Load torque, {words}"] = with_empty(self.drivetrain, self._hardest_to_hold().empty)
        for label, drivetrain in totals.items():
            yield from self._total_step(SECTION, label, drivetrain)

    def _total_step(self, section: str, label: str, drivetrain: Drivetrain) -> Iterator[Step]:
        terms = [*(load.torque for load in drivetrain.loads), self.other_torque]
        if any(terms):
            numbers = " + ".join(torque(term) for term in terms if term)
            yield Step(section, label, "T_L", "Σ T_i", numbers, q(sum(terms), "torque"), METHOD)

    def state_steps(self, case: Case) -> Iterator[Step]:
        if case.state and case.state.empty:
            known = set(self._loading_steps(case.label, self.drivetrain))
            emptied = self._loading_steps(case.label, with_empty(self.drivetrain, case.state.empty))
            yield from (step for step in emptied if step not in known)
        yield from super().state_steps(case)

    def _loading_steps(self, section: str, drivetrain: Drivetrain) -> Iterator[Step]:
        yield from drivetrain.inertia_steps(section, METHOD)
        yield from drivetrain.load_steps(section, METHOD)
        yield from self._total_step(section, "Load torque", drivetrain)
        yield from drivetrain.resistance_steps(section, METHOD)

    def floor_steps(self, job: DutyContext, symbol: str, own: float) -> Iterator[Step]:
        """The last steps to the torque needed: the greatest of the duty's `own` and the floors under it."""
        if self.motor_power and self.speed:
            working = worked(torque_of_power, self.motor_power, self.speed)
            yield Step(SECTION, "Motor's full-load torque", "T_motor", *working, METHOD)
        terms = {symbol: own, "required torque": self.required_torque, "T_motor": self.motor_torque}
        given = {name: torque(value) for name, value in terms.items() if value}
        shape = "max({})" if len(given) > 1 else "{}"
        names, numbers = shape.format(", ".join(given)), shape.format(", ".join(given.values()))
        if given:
            yield Step(SECTION, "Torque needed", "T", names, numbers, torque(job.demand.torque), METHOD)

    def strains(self) -> Iterator[Strain]:
        def with_mass(total: float) -> Machine:
            loads = tuple(replace(load, mass=load.mass * total / mass) for load in self.drivetrain.loads)
            return replace(self, drivetrain=replace(self.drivetrain, loads=loads))

        def with_load_torque(size: float) -> Machine:
            return replace(self, load_torque=math.copysign(size, self.load_torque))

        if mass := sum(load.mass for load in self.drivetrain.loads):
            yield Strain("load", "Load", "mass", mass, with_mass)
        elif strain := self._strain_without_loads():
            yield strain
        if self.load_torque and not mass:
            yield Strain("load_torque", "Load torque", "torque", abs(self.load_torque), with_load_torque)
        if self.speed:
            limit = (self.max_speed or math.inf, "Your greatest safe speed")
            yield Strain("speed", "Shaft speed", "shaft_speed", self.speed, self.setter("speed"), *limit)

    def _strain_without_loads(self) -> Strain | None:
        """The input that says how large the machine is, where no load's weight does."""
        if torque := self.required_torque:
            return Strain("required_torque", "Torque", "torque", torque, self.setter("required_torque"))
        if power := self.motor_power:
            return Strain("motor_power", "Motor power", "power", power, self.setter("motor_power"))
        return None
