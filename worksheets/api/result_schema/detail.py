"""What `detail=true` adds to a result. All of it is about the first package."""

from typing import Any

from worksheets.api.result_schema.shape import Fact, Shape, Verdict, key

_Point = tuple[float, float]


class WhyNot(Shape):
    """Why another series was not chosen."""

    maker: str = key("The maker's name.")
    series: str = key("The series.")
    check: str | None = key("The name of the check that it failed; null if it passes and ranks lower.")
    reason: str = key("The reason in a sentence.")


class Step(Shape):
    """A line of the working: symbol = formula = numbers = answer."""

    section: str = key("The heading that it stands under.")
    label: str = key("What is worked out.")
    symbol: str = key("Its symbol.")
    formula: str = key("The formula in symbols.")
    numbers: str = key("The formula with the figures put in.")
    answer: str = key("The answer with its unit.")
    source: str = key("Where the formula comes from.")


class Headroom(Shape):
    """How far one input can be pushed before the package fails a check."""

    input: str = key("A fixed name for the input.")
    label: str = key("The input, for people.")
    value: float = key("The limit as an SI number.")
    unit: str = key("The unit of that number.")
    lowered: bool = key("Whether the input is pushed down, as a supply is, and not up.")
    now: str = key("The input as it is, in the application's units.")
    limit: str = key("The limit in the application's units.")
    check: str | None = key("The name of the check that fails beyond the limit, if one does.")
    ended_by: str = key("What sets the limit, for people.")
    finding: str = key("The failing check's message, if that check has no figure; else empty.")
    opens: list[str] = key("The labels of the checks that would need review at the limit.")
    set_again: bool = key("Whether the brake would need another setting at the limit.")


class Alternative(Shape):
    """Another package that differs in a way that matters."""

    title: str = key("A few words for a list.")
    maker: str = key("The maker's name.")
    part_number: str = key("The caliper's part number.")
    status: Verdict = key("The verdict on this package.")
    spec: dict[str, Any] = key("Names this package when sent as package or choice.")
    price: float | None = key("The price, if it is known and the site shows prices to everyone.")
    reasons: list[Fact] = key("Why one might prefer it.")


class Axis(Shape):
    """An axis of a chart."""

    label: str = key("What it measures.")
    kind: str = key("The kind of quantity, such as torque. A temperature is in kelvin.")
    low: float | None = key("The lower end of the least range to show.")
    high: float | None = key("The upper end of that range.")


class MarkedPackage(Shape):
    """The package that a marker stands for."""

    spec: dict[str, Any] = key("Names this package when sent as package or choice.")
    passes: bool = key("Whether it fails no check.")


class Line(Shape):
    """A line of a chart."""

    name: str = key("Its name in the legend.")
    note: str = key("What the line comes to, for the legend; or empty.")
    points: list[_Point] = key("The x and y of each point.")
    markers: list[_Point] = key("The points to mark.")
    strong: bool = key("Whether it is the line of the package that is offered.")
    packages: list[MarkedPackage] = key("One for each of the markers, or none at all.")


class Level(Shape):
    """A demand or a limit, drawn across a chart."""

    name: str = key("Its name in the legend.")
    y: float = key("Its height.")


class Region(Shape):
    """A shaded band of a chart's x axis."""

    name: str = key("Its name in the legend.")
    low: float = key("Where it begins.")
    high: float = key("Where it ends.")


class Chart(Shape):
    """A chart as data, in SI units."""

    name: str = key("A fixed name.")
    title: str = key("Its title.")
    x: Axis = key("The horizontal axis.")
    y: Axis = key("The vertical axis.")
    lines: list[Line] = key("The lines.")
    levels: list[Level] = key("The demands and limits.")
    regions: list[Region] = key("The shaded bands.")
    spread: list[_Point] = key("The outline of a shaded area in which the real curve will lie.")
    star: _Point | None = key("The point of the package that is offered.")
    star_name: str = key("That point's name in the legend.")
    caption: str = key("What the chart shows, in a sentence.")
