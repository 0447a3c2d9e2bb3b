"""A chart as plain data in SI units, so that the page, its table and the report draw the same thing."""

from dataclasses import dataclass
from typing import Any

Point = tuple[float, float]

TOO_HOT = "Too hot"
"""The name of the region that is shaded red. Every other is grey."""


@dataclass(frozen=True)
class Axis:
    label: str
    kind: str
    """A kind of quantity from `sizing.units`."""
    low: float | None = None
    high: float | None = None
    """The least range to show. It grows to hold every line and level."""


@dataclass(frozen=True)
class MarkedPackage:
    """The package that a marker stands for."""

    spec: dict[str, Any]
    passes: bool


@dataclass(frozen=True)
class Line:
    name: str
    points: tuple[Point, ...]
    markers: tuple[Point, ...] = ()
    strong: bool = False
    """The line of the package that is offered."""
    packages: tuple[MarkedPackage, ...] = ()
    """One for each of the markers, or none at all."""
    note: str = ""
    """What the line comes to, for the legend."""


@dataclass(frozen=True)
class Level:
    """A demand or a limit, drawn across the chart."""

    name: str
    y: float


@dataclass(frozen=True)
class Region:
    """A shaded band of the x axis, such as the diameters that are ruled out."""

    name: str
    low: float
    high: float


@dataclass(frozen=True, kw_only=True)
class Chart:
    name: str
    """A slug, unique in its result."""
    title: str
    x: Axis
    y: Axis
    lines: tuple[Line, ...]
    levels: tuple[Level, ...] = ()
    regions: tuple[Region, ...] = ()
    spread: tuple[Point, ...] = ()
    """The outline of a shaded area in which the real curve will lie."""
    star: Point | None = None
    star_name: str = ""
    caption: str = ""
