"""A chart in the reader's units, with its ranges and pens settled, so that every rendering agrees."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import cycle
from typing import NamedTuple, Self

from released_names.records import also_takes_json
from sizing.prose import figure, show
from sizing.results.charts import Axis, Chart, Level, Line, Point, Region
from sizing.units import System, Unit, shown_unit


class Pen(NamedTuple):
    colour: str
    width: float
    dash: str = ""
    """Lengths of dash and gap. Lines differ by dash as well as colour, for a grey print."""


STRONG_PEN = Pen("#14568c", 3)
PENS = (
    Pen("#0b7f74", 1.6),
    Pen("#7a4fa3", 1.6, "7,3"),
    Pen("#55616e", 1.6, "2,2"),
    Pen("#a35a00", 1.6, "9,3,2,3"),
    Pen("#b03a7a", 1.6, "4,4"),
    Pen("#4d7a12", 1.6, "13,3"),
)
LEVEL_PENS = (Pen("#a8231b", 1.6, "6,4"), Pen("#1c2733", 1.4, "2,3"), Pen("#7d4e00", 1.4, "9,3,2,3"))
HOT_TINT, PLAIN_TINT = "#e0603c", "#6b7785"
TINT_OPACITY = 0.14
STAR_FILL, INK, GRID = "#ffc42e", "#1c2733", "#e3e8ed"

Link = Callable[[Mapping[str, object]], str]
"""Gives the address of the page that shows the package with this spec."""


@dataclass(frozen=True)
class Scale:
    label: str
    kind: str
    system: System
    low: float
    high: float

    @cached_property
    def unit(self) -> Unit:
        return shown_unit(self.kind, self.system)

    @property
    def title(self) -> str:
        return f"{self.label} ({self.unit.symbol})" if self.unit.symbol else self.label

    @cached_property
    def ticks(self) -> list[float]:
        """Round numbers, about six of them."""
        rough = (self.high - self.low) / 7
        power = 10 ** math.floor(math.log10(rough))
        step = next(power * multiple for multiple in (1, 2, 5, 10) if power * multiple >= rough)
        first, last = math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9)
        return [index * step for index in range(first, last + 1)]

    @cached_property
    def tick_texts(self) -> list[str]:
        """Long numbers are shortened, so that they neither meet nor crowd the plot out: 250k, 20M."""
        most = max(abs(self.low), abs(self.high))
        size, suffix = (1e6, "M") if most >= 2e6 else (1e3, "k") if most >= 2e4 else (1, "")
        return [figure(tick / size, 6) + suffix * bool(tick) for tick in self.ticks]

    def share(self, number: float) -> float:
        """How far along the axis a number lies, from 0 to 1."""
        return (number - self.low) / (self.high - self.low)

    def text(self, number: float) -> str:
        return show(self.unit.to_si(number), self.kind, self.system)

    def bare_text(self, number: float) -> str:
        """In the axis's own unit, though a sentence may give so large a value in another."""
        text = self.text(number)
        return (
            text.removesuffix(self.unit.symbol).rstrip()
            if text.endswith(f" {self.unit.symbol}")
            else figure(number)
        )


class Trace(NamedTuple):
    name: str
    points: list[Point]
    markers: list[Point]
    pen: Pen
    off_the_top: bool = False
    """Never true, since the axes hold every line. It is kept for programs that pass it."""
    failing: Sequence[Point] = ()
    """The markers whose package fails a check. They are drawn hollow."""
    links: Mapping[Point, str] = {}
    """The address that each marker leads to, where it has one."""
    note: str = ""


class Rule(NamedTuple):
    name: str
    y: float
    text: str
    pen: Pen

    @property
    def label(self) -> str:
        return f"{self.name} {self.text}"


class Band(NamedTuple):
    name: str
    low: float
    high: float
    text: str
    tint: str


class Star(NamedTuple):
    name: str
    x: float
    y: float
    text: str


@dataclass(frozen=True, kw_only=True)
class Drawing:
    name: str
    title: str
    caption: str
    x: Scale
    y: Scale
    traces: list[Trace]
    rules: list[Rule]
    bands: list[Band]
    star: Star | None
    spread: Sequence[Point] = ()

    @classmethod
    @also_takes_json
    def of(cls, chart: Chart, system: System, link: Link | None = None) -> Self:
        points = [point for line in chart.lines for point in (*line.points, *line.markers)]
        points += [chart.star] if chart.star else []
        heights = [y for _, y in points] + [level.y for level in chart.levels]
        x = _scale(chart.x, [x for x, _ in points], system, headroom=0.02, from_zero=False)
        y = _scale(chart.y, heights, system, headroom=0.14, from_zero=True)
        return cls(
            name=chart.name,
            title=chart.title,
            caption=chart.caption,
            x=x,
            y=y,
            traces=_traces(chart.lines, x, y, link),
            rules=_rules(chart.levels, y),
            bands=_bands(chart.regions, x),
            star=_star(chart.star_name, chart.star, x, y) if chart.star else None,
            spread=_converted(chart.spread, x, y),
        )


def _scale(axis: Axis, values: Sequence[float], system: System, *, headroom: float, from_zero: bool) -> Scale:
    unit = shown_unit(axis.kind, system)
    numbers = [unit.from_si(value) for value in values] or [0.0]
    least = min(0.0, *numbers) if from_zero else min(numbers)
    low = least if axis.low is None else min(unit.from_si(axis.low), *numbers)
    most = max(numbers) + headroom * (max(numbers) - low)
    high = most if axis.high is None else unit.from_si(axis.high)
    if max(numbers) > high + 1e-3 * (high - low):
        high = most
    if high - low <= 1e-9 * abs(low):
        high = low + (abs(low) or 1.0)
    return Scale(axis.label, "rough_size" if axis.rough else axis.kind, system, low, high)


def _converted(points: Iterable[Point], x: Scale, y: Scale) -> list[Point]:
    across, up = x.unit.from_si, y.unit.from_si
    return [(_trimmed(across(point[0])), _trimmed(up(point[1]))) for point in points]


def _trimmed(number: float) -> float:
    """Without the noise of a conversion, so that 10 in is the same x on every line."""
    return float(f"{number:.7g}")


def _traces(lines: Sequence[Line], x: Scale, y: Scale, link: Link | None) -> list[Trace]:
    pens, traces = cycle(PENS), []
    for line in lines:
        markers = _converted(line.markers, x, y)
        packages = dict(zip(markers, line.packages, strict=False))
        traces.append(
            Trace(
                line.name,
                _converted(line.points, x, y),
                markers,
                STRONG_PEN if line.strong else next(pens),
                failing=[marker for marker, package in packages.items() if not package.passes],
                links={marker: link(package.spec) for marker, package in packages.items()} if link else {},
                note=line.note,
            )
        )
    return traces


def _rules(levels: Sequence[Level], y: Scale) -> list[Rule]:
    heights = [y.unit.from_si(level.y) for level in levels]
    return [
        Rule(level.name, height, y.text(height), pen)
        for level, height, pen in zip(levels, heights, cycle(LEVEL_PENS))
    ]


def _bands(regions: Sequence[Region], x: Scale) -> list[Band]:
    bands = []
    for region in regions:
        low, high = max(x.unit.from_si(region.low), x.low), min(x.unit.from_si(region.high), x.high)
        if low < high:
            tint = HOT_TINT if region.hot else PLAIN_TINT
            bands.append(Band(region.name, low, high, _span(low, high, x), tint))
    return bands


def _span(low: float, high: float, x: Scale) -> str:
    """An end that is only the edge of the chart is no limit, so it is not named."""
    if low == x.low and high == x.high:
        return "the whole range shown"
    if low == x.low:
        return f"up to {x.text(high)}"
    return f"above {x.text(low)}" if high == x.high else f"{x.text(low)} to {x.text(high)}"


def _star(name: str, point: Point, x: Scale, y: Scale) -> Star:
    [(across, up)] = _converted([point], x, y)
    return Star(name, across, up, f"{y.text(up)} at {x.text(across)}")
