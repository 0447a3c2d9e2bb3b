"""Rotating parts and moving loads, referred to one shaft. Gear losses are ignored."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from sizing.prose import q
from sizing.results import Share, Step
from sizing.units import GRAVITY


def cylinder_mass(diameter: float, bore: float, length: float, density: float) -> float:
    """
    >>> round(cylinder_mass(1.0, 0.0, 0.2, 7200))
    1131
    """
    return math.pi / 4 * (diameter**2 - bore**2) * length * density


def cylinder_inertia(mass: float, diameter: float, bore: float = 0.0) -> float:
    """About its own axis: m·(D² + d²)/8.

    >>> cylinder_inertia(8.0, 1.0)
    1.0
    """
    return mass * (diameter**2 + bore**2) / 8


@dataclass(frozen=True, kw_only=True)
class RotatingPart:
    name: str
    own_inertia: float
    ratio: float = 1.0
    """Its speed over the shaft's."""
    formula: str = "J"
    numbers: str = ""
    """How `own_inertia` was come by, for the working."""

    @property
    def inertia(self) -> float:
        return self.own_inertia * self.ratio**2


@dataclass(frozen=True, kw_only=True)
class Load:
    name: str
    mass: float
    radius: float
    ratio: float = 1.0
    """The drum's speed over the shaft's."""
    stated_incline: float | None = None

    @property
    def incline(self) -> float:
        """Downhill is positive. A load hangs unless it is said not to, which is the worst case."""
        return math.pi / 2 if self.stated_incline is None else self.stated_incline

    @property
    def inertia(self) -> float:
        return self.mass * (self.radius * self.ratio) ** 2

    @property
    def torque(self) -> float:
        """Positive when it drives the shaft."""
        return self.mass * GRAVITY * self.radius * self.ratio * math.sin(self.incline)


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
    def geared(self) -> bool:
        return any(part.ratio != 1 for part in self.parts) or any(load.ratio != 1 for load in self.loads)

    def shares(self) -> tuple[Share, ...]:
        total = self.inertia
        groups: dict[str, tuple[RotatingPart | Load, ...]] = {"parts": self.parts, "loads": self.loads}
        return tuple(
            Share(f"{key}.{index}", body.name, q(body.inertia, "inertia"), body.inertia / total)
            for key, bodies in groups.items()
            for index, body in enumerate(bodies)
        )

    def assumptions(self) -> Iterator[str]:
        if any(load.stated_incline is None for load in self.loads):
            yield "A load without an incline is taken to hang from the drum, which is the worst case."

    def inertia_steps(self, section: str, source: str = "") -> Iterator[Step]:
        for part in self.parts:
            numbers = f"{part.numbers or q(part.own_inertia, 'inertia')} × {q(part.ratio, 'number')}²"
            yield Step(
                section,
                part.name,
                "J_i",
                f"{part.formula}·ratio²",
                numbers,
                q(part.inertia, "inertia"),
                source,
            )
        for load in self.loads:
            numbers = f"{q(load.mass, 'mass')} × ({q(load.radius, 'length')} × {q(load.ratio, 'number')})²"
            yield Step(section, load.name, "J_i", "m·(r·ratio)²", numbers, q(load.inertia, "inertia"), source)
        terms = " + ".join(share.inertia for share in self.shares())
        if terms:
            yield Step(
                section, "Inertia at the shaft", "J", "Σ J_i", terms, q(self.inertia, "inertia"), source
            )

    def load_steps(self, section: str, source: str = "") -> Iterator[Step]:
        for load in self.loads:
            numbers = (
                f"{q(load.mass, 'mass')} × g × {q(load.radius, 'length')} × {q(load.ratio, 'number')}"
                f" × sin {q(load.incline, 'angle')}"
            )
            formula = "m·g·r·ratio·sin(incline)"
            yield Step(
                section, f"Torque of {load.name}", "T_i", formula, numbers, q(load.torque, "torque"), source
            )
