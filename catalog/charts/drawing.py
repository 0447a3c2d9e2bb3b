"""A chart in the reader's units, with its ranges and pens settled, so that every rendering agrees."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import Any, NamedTuple, Self

from sizing.charts import Point
from sizing.prose import show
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
TINTS = ("#e0603c", "#6b7785", "#d9a400")
TINT_OPACITY = 0.16
STAR_FILL, INK, GRID = "#ffc42e", "#1c2733", "#e3e8ed"


@dataclass(frozen=True)
class Scale:
    label: str
    kind: str
    system: System
    low: float
    high: float

    @property
    def unit(self) -> Unit:
        return shown_unit(self.kind, self.system)

    @property
    def title(self) -> str:
        return f"{self.label} ({self.unit.symbol})" if self.unit.symbol else self.label

    @property
    def ticks(self) -> list[float]:
        """Round numbers, about six of them."""
        rough = (self.high - self.low) / 7
        power = 10 ** math.floor(math.log10(rough))
        step = next(power * multiple for multiple in (1, 2, 5, 10) if power * multiple >= rough)
        first, last = math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9)
        return [index * step for index in range(first, last + 1)]

    def text(self, number: float) -> str:
        return show(self.unit.to_si(number), self.kind, self.system)

    def bare_text(self, number: float) -> str:
        return self.text(number).removesuffix(self.unit.symbol).rstrip()


class Trace(NamedTuple):
    name: str
    points: list[Point]
    markers: list[Point]
    pen: Pen
    off_the_top: bool


class Rule(NamedTuple):
    name: str
    y: float
    text: str
    pen: Pen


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

    @classmethod
    def of(cls, chart: Mapping[str, Any], system: System) -> Self:
        """From the JSON of a `sizing.charts.Chart`."""
        points = [point for line in chart["lines"] for point in (*line["points"], *line["markers"])]
        points += [chart["star"]] if chart["star"] else []
        heights = [y for _, y in points] + [level["y"] for level in chart["levels"]]
        x = _scale(chart["x"], [x for x, _ in points], system, headroom=0.02, from_zero=False)
        y = _scale(chart["y"], heights, system, headroom=0.1, from_zero=True)
        return cls(
            name=chart["name"],
            title=chart["title"],
            caption=chart["caption"],
            x=x,
            y=y,
            traces=_traces(chart["lines"], x, y),
            rules=_rules(chart["levels"], y),
            bands=_bands(chart["regions"], x),
            star=_star(chart["star_name"], chart["star"], x, y) if chart["star"] else None,
        )


def _scale(
    axis: Mapping[str, Any], values: Sequence[float], system: System, *, headroom: float, from_zero: bool
) -> Scale:
    unit = shown_unit(axis["kind"], system)
    numbers = [unit.from_si(value) for value in values] or [0.0]
    least = min(0.0, *numbers) if from_zero else min(numbers)
    low = least if axis["low"] is None else unit.from_si(axis["low"])
    most = max(numbers) + headroom * (max(numbers) - low)
    high = most if axis["high"] is None else unit.from_si(axis["high"])
    if high - low <= 1e-9 * abs(low):
        high = low + (abs(low) or 1.0)
    return Scale(axis["label"], axis["kind"], system, low, high)


def _converted(points: Iterable[Point], x: Scale, y: Scale) -> list[Point]:
    across, up = x.unit.from_si, y.unit.from_si
    return [(_trimmed(across(point[0])), _trimmed(up(point[1]))) for point in points]


def _trimmed(number: float) -> float:
    """Without the noise of a conversion, so that 10 in is the same x on every line."""
    return float(f"{number:.7g}")


def _traces(lines: Sequence[Mapping[str, Any]], x: Scale, y: Scale) -> list[Trace]:
    pens = cycle(PENS)
    return [
        Trace(
            line["name"],
            _converted(line["points"], x, y),
            _converted(line["markers"], x, y),
            STRONG_PEN if line["strong"] else next(pens),
            all(y.unit.from_si(height) > y.high for _, height in line["points"]),
        )
        for line in lines
    ]


def _rules(levels: Sequence[Mapping[str, Any]], y: Scale) -> list[Rule]:
    heights = [y.unit.from_si(level["y"]) for level in levels]
    return [
        Rule(level["name"], height, y.text(height), pen)
        for level, height, pen in zip(levels, heights, cycle(LEVEL_PENS))
    ]


def _bands(regions: Sequence[Mapping[str, Any]], x: Scale) -> list[Band]:
    tints = dict(zip(dict.fromkeys(region["name"] for region in regions), cycle(TINTS)))
    bands = []
    for region in regions:
        low, high = max(x.unit.from_si(region["low"]), x.low), min(x.unit.from_si(region["high"]), x.high)
        if low < high:
            bands.append(Band(region["name"], low, high, _span(low, high, x), tints[region["name"]]))
    return bands


def _span(low: float, high: float, x: Scale) -> str:
    """An end that is only the edge of the chart is no limit, so it is not named."""
    if low == x.low and high == x.high:
        return "the whole range shown"
    if low == x.low:
        return f"below {x.text(high)}"
    return f"above {x.text(low)}" if high == x.high else f"{x.text(low)} to {x.text(high)}"


def _star(name: str, point: Point, x: Scale, y: Scale) -> Star:
    [(across, up)] = _converted([point], x, y)
    return Star(name, across, up, f"{y.text(up)} at {x.text(across)}")
