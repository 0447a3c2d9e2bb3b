"""A chart as plain data in SI units, so that the page, its table and the report draw the same thing."""

from dataclasses import KW_ONLY, dataclass

from sizing.results.record import Json, Record

Point = tuple[float, float]


@dataclass(frozen=True)
class Axis(Record):
    """An axis of a chart."""

    label: str
    """What it measures."""
    kind: str
    """The kind of quantity, such as torque. A temperature is in kelvin."""
    low: float | None = None
    """The lower end of the least range to show, which grows to hold every line and level."""
    high: float | None = None
    """The upper end of that range."""
    _: KW_ONLY
    rough: bool = False
    """Whether the sizes on it are shown to three digits, and not as exactly as for an order."""


@dataclass(frozen=True)
class MarkedPackage(Record):
    """The package that a marker stands for."""

    spec: Json
    """Names this package when sent as package or choice."""
    passes: bool
    """Whether it fails no check."""


@dataclass(frozen=True)
class Line(Record):
    """A line of a chart."""

    name: str
    """Its name in the legend."""
    points: tuple[Point, ...]
    """The x and y of each point."""
    markers: tuple[Point, ...] = ()
    """The points to mark."""
    strong: bool = False
    """Whether it is the line of the package that is offered."""
    packages: tuple[MarkedPackage, ...] = ()
    """One for each of the markers, or none at all."""
    note: str = ""
    """What the line comes to, for the legend."""


@dataclass(frozen=True)
class Level(Record):
    """A demand or a limit, drawn across a chart."""

    name: str
    """Its name in the legend."""
    y: float
    """Its height."""
    _: KW_ONLY
    as_described: bool = False
    """Whether it is the design torque of the machine as it was described."""


@dataclass(frozen=True)
class Region(Record):
    """A shaded band of the x axis, such as the diameters that are ruled out."""

    name: str
    """Its name in the legend."""
    low: float
    """Where it begins."""
    high: float
    """Where it ends."""
    _: KW_ONLY
    hot: bool = False
    """Whether it is ruled out by heat, and so is shaded red."""


@dataclass(frozen=True, kw_only=True)
class Chart(Record):
    """A chart as data, in SI units."""

    name: str
    """A fixed name, unique in its result."""
    title: str
    """Its title."""
    x: Axis
    """The horizontal axis."""
    y: Axis
    """The vertical axis."""
    lines: tuple[Line, ...]
    """The lines."""
    levels: tuple[Level, ...] = ()
    """The demands and limits."""
    regions: tuple[Region, ...] = ()
    """The shaded bands."""
    spread: tuple[Point, ...] = ()
    """The outline of a shaded area in which the real curve will lie."""
    star: Point | None = None
    """The point of the package that is offered."""
    star_name: str = ""
    """That point's name in the legend."""
    caption: str = ""
    """What the chart shows, in a sentence."""
