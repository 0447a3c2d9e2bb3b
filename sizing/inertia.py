"""Rotating parts and moving loads, referred to one shaft. Gear losses are ignored."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from sizing.formulas import Worked, printed, worked
from sizing.prose import q, typed
from sizing.results import Share, Step
from sizing.units import FOOT, GRAVITY, HORSEPOWER, POUND


def cylinder_mass(diameter: float, bore: float, length: float, density: float) -> float:
    """
    >>> round(cylinder_mass(1.0, 0.0, 0.2, 7200))
    1131
    """
    return math.pi / 4 * (diameter**2 - bore**2) * length * density


@printed("m·(D²⟦ + d²⟧)/8", "{mass:mass} × [({diameter:length})²⟦ + ({bore:length})²⟧]/8", "inertia")
def cylinder_inertia(mass: float, diameter: float, bore: float = 0.0) -> float:
    """The inertia of a solid or hollow cylinder about its own axis.

    >>> cylinder_inertia(8.0, 1.0)
    1.0
    """
    return mass * (diameter**2 + bore**2) / 8


@printed("m·k²", "{mass:mass} × ({radius:length})²", "inertia")
def gyration_inertia(mass: float, radius: float) -> float:
    return mass * radius**2


@printed("GD²/4", "{gd2:gd2} / 4", "inertia")
def gd2_inertia(gd2: float) -> float:
    return gd2 / 4


def motor_inertia(power: float, poles: int) -> float:
    """A rough figure for an induction motor's rotor, after NEMA MG 1. It is low for large motors.

    >>> round(motor_inertia(10 * HORSEPOWER, poles=4) / (POUND * FOOT**2), 2)
    1.42
    """
    return 0.02 * 2 ** (poles / 2) * (power / HORSEPOWER) ** (1.35 - 0.025 * poles) * POUND * FOOT**2


@printed("lead/2π", "{lead:length} / (2π)", "length")
def screw_radius(lead: float) -> float:
    """The radius of a drum that would move the load as far in one turn as the screw does."""
    return lead / math.tau


@printed("load speed / ω", "{load_speed:linear_speed} / {speed:radian_speed}", "length")
def radius_from_speeds(load_speed: float, speed: float) -> float:
    """The radius of a drum on the shaft itself that would move the load at its speed."""
    return load_speed / speed


@printed("drum radius × rope ends / falls", "{radius:length} × {ropes:number} / {falls:number}", "length")
def reeved_radius(radius: float, ropes: int, falls: int) -> float:
    """The radius of a drum that would move the load as far in one turn with no reeving."""
    return radius * ropes / falls


@printed(
    "(m⟦ + counterweight⟧)·(r·ratio)²",
    "({load.mass:mass}⟦ + {load.counterweight:mass}⟧) × ({load.radius:length} × {load.ratio:number})²",
    "inertia",
)
def _load_inertia(load: "Load") -> float:
    return (load.mass + load.counterweight) * load.travel**2


@printed(
    "(m⟦ − counterweight⟧)·g·r·ratio·sin(incline)",
    "({load.mass:mass}⟦ − {load.counterweight:mass}⟧) × g × {load.radius:length} × {load.ratio:number}"
    " × sin {load.incline:angle}",
    "torque",
)
def _load_torque(load: "Load") -> float:
    return (load.mass - load.counterweight) * GRAVITY * load.travel * math.sin(load.incline)


@printed(
    "resistance·m·g·r·ratio·cos(incline)",
    "{load.resistance:number} × {load.mass:mass} × g × {load.radius:length} × {load.ratio:number}"
    " × cos {load.incline:angle}",
    "torque",
)
def _resistance_torque(load: "Load") -> float:
    return load.resistance * load.mass * GRAVITY * load.travel * round(math.cos(load.incline), 12)


@dataclass(frozen=True, kw_only=True)
class _Named:
    name: str
    name_is_typed: bool = False

    @property
    def label(self) -> str:
        """Its name as it goes into a result, marked if it is the customer's own."""
        return typed(self.name) if self.name_is_typed else self.name


@dataclass(frozen=True, kw_only=True)
class RotatingPart(_Named):
    own_inertia: float
    ratio: float = 1.0
    """Its speed over the shaft's."""
    formula: str = "J"
    numbers: str = ""
    """How `own_inertia` was come by, for the working."""
    diameter: float | None = None
    estimated: bool = False
    """Whether `own_inertia` is only an estimate from a motor's power."""

    @property
    def inertia(self) -> float:
        return self.own_inertia * self.ratio**2

    def step(self, section: str, source: str) -> Step:
        label = f"{self.label}, estimated" if self.estimated else self.label
        numbers = f"{self.numbers or q(self.own_inertia, 'inertia')} × {q(self.ratio, 'number')}²"
        formula, answer = f"{self.formula}·ratio²", q(self.inertia, "inertia")
        return Step(section, label, "J_i", formula, numbers, answer, source)


@dataclass(frozen=True, kw_only=True)
class Load(_Named):
    mass: float
    radius: float
    """How far the load moves for one radian of its drum or screw."""
    ratio: float = 1.0
    """The drum's speed over the shaft's."""
    stated_incline: float | None = None
    radius_working: Worked | None = None
    """How `radius` was come by, where it is not simply the drum's."""
    counterweight: float = 0.0
    empty_mass: float | None = None
    resistance: float = 0.0
    """The force that it takes to roll the load, as a share of its weight."""

    @property
    def incline(self) -> float:
        """Downhill is positive. A load hangs unless it is said not to, which is the worst case."""
        return math.pi / 2 if self.stated_incline is None else self.stated_incline

    @property
    def travel(self) -> float:
        """How far the load moves for one radian of the shaft."""
        return self.radius * self.ratio

    @property
    def inertia(self) -> float:
        return _load_inertia(self)

    @property
    def torque(self) -> float:
        """The torque of its weight on the shaft, which is positive when it drives the shaft."""
        return _load_torque(self)

    @property
    def resistance_torque(self) -> float:
        """The torque of its rolling resistance, which opposes any motion."""
        return _resistance_torque(self)

    @property
    def hangs(self) -> bool:
        return math.isclose(abs(self.incline), math.pi / 2)


@dataclass(frozen=True)
class Drivetrain:
    parts: tuple[RotatingPart, ...] = ()
    loads: tuple[Load, ...] = ()

    @property
    def inertia(self) -> float:
        return sum(part.inertia for part in self.parts) + sum(load.inertia for load in self.loads)

    @property
    def load_torque(self) -> float:
        return sum(load.torque for load in self.loads)

    @property
    def resistance_torque(self) -> float:
        """The torque of the loads' rolling resistance, which opposes any motion."""
        return sum(map(_resistance_torque, self.loads))

    @property
    def geared(self) -> bool:
        """Whether anything stands between the shaft and a part or load: gears, reeving or a screw."""
        return any(part.ratio != 1 for part in self.parts) or any(
            load.ratio != 1 or load.radius_working for load in self.loads
        )

    @property
    def travel(self) -> float:
        """What a stop's distance is measured on: how far that moves for one radian of the shaft.

        It is the first load, or else the rim of the first part with a diameter. With neither, this is zero.
        """
        rims = (part.diameter / 2 * part.ratio for part in self.parts if part.diameter)
        return self.loads[0].travel if self.loads else next(rims, 0.0)

    @property
    def emptied(self) -> "Drivetrain | None":
        """The same machine with all its loads empty, if any can be. `sizing.loadings` finds worse mixes."""
        if all(load.empty_mass is None for load in self.loads):
            return None
        loads = (
            load if load.empty_mass is None else replace(load, mass=load.empty_mass) for load in self.loads
        )
        return replace(self, loads=tuple(loads))

    @property
    def missing_empty_mass(self) -> str | None:
        """The path of the first empty weight that a counterweight calls for and that is not given."""
        for index, load in enumerate(self.loads):
            if load.counterweight and load.empty_mass is None:
                return f"loads.{index}.empty_mass"
        return None

    def shares(self) -> tuple[Share, ...]:
        total = self.inertia or math.inf  # A machine that is nothing but loads has none once they are gone.
        groups: dict[str, tuple[RotatingPart | Load, ...]] = {"parts": self.parts, "loads": self.loads}
        return tuple(
            Share(f"{key}.{index}", body.label, q(body.inertia, "inertia"), body.inertia / total)
            for key, bodies in groups.items()
            for index, body in enumerate(bodies)
        )

    def assumptions(self) -> Iterator[str]:
        if any(load.stated_incline is None for load in self.loads):
            yield "A load without an incline is taken to hang from the drum, which is the worst case."
        if any(part.estimated for part in self.parts):
            yield (
                "A motor's inertia is only an estimate from its power and poles, after NEMA MG 1. "
                "It can be too low for a large motor, so give the maker's figure if you can."
            )

    def inertia_steps(self, section: str, source: str = "") -> Iterator[Step]:
        for part in self.parts:
            yield part.step(section, source)
        yield from self.radius_steps(section, source)
        for load in self.loads:
            yield Step(section, load.label, "J_i", *worked(_load_inertia, load), source)
        terms = " + ".join(share.inertia for share in self.shares())
        if terms:
            yield Step(
                section, "Inertia at the shaft", "J", "Σ J_i", terms, q(self.inertia, "inertia"), source
            )

    def radius_steps(self, section: str, source: str = "") -> Iterator[Step]:
        for load in self.loads:
            if load.radius_working:
                yield Step(section, f"Effective radius of {load.label}", "r", *load.radius_working, source)

    def load_steps(self, section: str, source: str = "") -> Iterator[Step]:
        for load in self.loads:
            yield Step(section, f"Torque of {load.label}", "T_i", *worked(_load_torque, load), source)

    def resistance_steps(self, section: str, source: str = "") -> Iterator[Step]:
        for load in self.loads:
            if _resistance_torque(load):
                label = f"Rolling resistance of {load.label}"
                yield Step(section, label, "T_r", *worked(_resistance_torque, load), source)
