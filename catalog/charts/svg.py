"""Places a drawing on a canvas, for `charts/_svg.html`.

Heights are fixed. The page stretches the plot sideways, so whatever must keep its shape (a text, a dot, the
star) is placed by its `share` of the plot's width, in percent.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from catalog.charts.drawing import STRONG_PEN, Drawing, Pen, Scale, Trace
from catalog.charts.labels import GAP, PLOT_HEIGHT, PRINTED, Name, place_names
from sizing.results.charts import Point

TOP, BOTTOM, RIGHT_MARGIN = 10, 10 + PLOT_HEIGHT, 14
WIDTH, HEIGHT = PRINTED, BOTTOM + 40
DIGIT_WIDTH = 6.8


class Label(NamedTuple):
    at: str
    text: str
    share: str = ""


class Dot(NamedTuple):
    share: str
    y: str
    hollow: bool
    link: str


class Stroke(NamedTuple):
    line: str
    dots: Sequence[Dot]
    pen: Pen


class Patch(NamedTuple):
    outline: str
    tint: str


class PlacedName(NamedTuple):
    share: str
    shift: str
    baseline: str
    name: Name


@dataclass(frozen=True, kw_only=True)
class Layout:
    """The strings are SVG coordinates and path data. The plot runs from 0 to `width`."""

    left: int
    """The room that the y axis needs, to the left of the plot."""
    frame: str
    grid: str
    x_ticks: list[Label]
    y_ticks: list[Label]
    patches: list[Patch]
    strokes: list[Stroke]
    star: str
    width: int = WIDTH
    height: int = HEIGHT
    bottom: int = BOTTOM
    star_at: Label | None = None
    names: Sequence[PlacedName] = ()


def left_margin(y: Scale) -> int:
    return round(28 + DIGIT_WIDTH * max(map(len, y.tick_texts)))


def lay_out(drawing: Drawing, names: Sequence[Name] | None = None) -> Layout:
    x, y, star = drawing.x, drawing.y, drawing.star
    patches = [Patch(_box(_across(band.low, x), _across(band.high, x)), band.tint) for band in drawing.bands]
    if drawing.spread:
        patches.append(Patch(_line(drawing.spread, x, y) + "Z", STRONG_PEN.colour))
    rules = [Stroke(f"M0 {_up(rule.y, y)}H{WIDTH}", (), rule.pen) for rule in drawing.rules]
    lines = [Stroke(_line(trace.points, x, y), _dots(trace, x, y), trace.pen) for trace in drawing.traces]
    return Layout(
        left=left_margin(y),
        frame=f"M0 {TOP}V{BOTTOM}H{WIDTH}",
        grid="".join(f"M{_across(tick, x)} {TOP}V{BOTTOM}" for tick in x.ticks)
        + "".join(f"M0 {_up(tick, y)}H{WIDTH}" for tick in y.ticks),
        x_ticks=[_label(tick, text, x) for tick, text in zip(x.ticks, x.tick_texts, strict=True)],
        y_ticks=[
            Label(f"{_up(tick, y) + 4:.1f}", text) for tick, text in zip(y.ticks, y.tick_texts, strict=True)
        ],
        patches=patches,
        strokes=lines[::-1] + rules,  # The first line is drawn last, on top.
        star=_star(_across(star.x, x), _up(star.y, y)) if star else "",
        star_at=_label(star.x, "", x) if star else None,
        names=[_placed(name) for name in (place_names(drawing) if names is None else names)],
    )


def _across(number: float, scale: Scale) -> float:
    return round(WIDTH * scale.share(number), 1)


def _up(number: float, scale: Scale) -> float:
    return round(BOTTOM - PLOT_HEIGHT * scale.share(number), 1)


def _label(number: float, text: str, scale: Scale) -> Label:
    return Label(str(_across(number, scale)), text, f"{scale.share(number):.2%}")


def _placed(name: Name) -> PlacedName:
    baseline = BOTTOM - PLOT_HEIGHT * name.y + (-GAP - 4 if name.above else GAP + 12)
    shift = {"start": GAP, "middle": 0, "end": -GAP}[name.anchor]
    return PlacedName(f"{name.x:.2%}", str(shift), f"{baseline:.1f}", name)


def _box(left: float, right: float) -> str:
    return f"M{left} {TOP}H{right}V{BOTTOM}H{left}Z"


def _line(points: Sequence[Point], x: Scale, y: Scale) -> str:
    return _path([(_across(across, x), _up(up, y)) for across, up in points])


def _path(points: list[Point]) -> str:
    return "".join(f"{'L' if index else 'M'}{x:.1f} {y:.1f}" for index, (x, y) in enumerate(points))


def _dots(trace: Trace, x: Scale, y: Scale) -> list[Dot]:
    return [
        Dot(f"{x.share(dot[0]):.2%}", str(_up(dot[1], y)), dot in trace.failing, trace.links.get(dot, ""))
        for dot in trace.markers
    ]


def _star(x: float, y: float) -> str:
    corners = [(9 if index % 2 == 0 else 3.8, index * math.pi / 5) for index in range(10)]
    return _path([(x + r * math.sin(angle), y - r * math.cos(angle)) for r, angle in corners]) + "Z"
