"""A chart as plain data in SI units, so that the page, its table and the report draw the same thing."""

from dataclasses import dataclass

Point = tuple[float, float]


@dataclass(frozen=True)
class Axis:
    label: str
    kind: str
    """A kind of quantity from `sizing.units`."""
    low: float | None = None
    high: float | None = None
    """The range to show, where the data should not decide it. Lines may run out of it."""


@dataclass(frozen=True)
class Line:
    name: str
    points: tuple[Point, ...]
    markers: tuple[Point, ...] = ()
    strong: bool = False
    """The line of the package that is offered."""


@dataclass(frozen=True)
class Level:
    """A demand or a limit, drawn across the chart."""

    name: str
    y: float


@dataclass(frozen=True)
class Region:
    """A shaded band of the x axis that is ruled out."""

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
    star: Point | None = None
    star_name: str = ""
    caption: str = ""
