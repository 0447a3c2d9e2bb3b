"""Places a drawing on a fixed canvas, for `charts/_svg.html`."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from catalog.charts.drawing import Drawing, Pen, Scale
from sizing.charts import Point
from sizing.prose import figure

WIDTH, HEIGHT = 700, 270
TOP, RIGHT, BOTTOM = 10, 680, 230
DIGIT_WIDTH = 6.2


class Label(NamedTuple):
    at: str
    text: str


class Stroke(NamedTuple):
    line: str
    dots: str
    pen: Pen


class Patch(NamedTuple):
    outline: str
    tint: str


@dataclass(frozen=True, kw_only=True)
class Layout:
    """The strings are SVG coordinates and path data."""

    left: int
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


def lay_out(drawing: Drawing) -> Layout:
    x, y = drawing.x, drawing.y
    left = round(30 + DIGIT_WIDTH * max(len(figure(tick, 6)) for tick in y.ticks))

    def across(number: float) -> float:
        return _between(left, RIGHT, number, x)

    def up(number: float) -> float:
        return _between(BOTTOM, TOP, number, y)

    def placed(points: list[Point]) -> list[Point]:
        return [(across(point[0]), up(point[1])) for point in points]

    lines = [
        Stroke(
            _path(placed(trace.points)), _dots(placed(trace.markers), 1.5 + trace.pen.width / 2), trace.pen
        )
        for trace in reversed(drawing.traces)
    ]
    rules = [Stroke(f"M{left} {up(rule.y)}H{RIGHT}", "", rule.pen) for rule in drawing.rules]
    return Layout(
        left=left,
        frame=_box(left, RIGHT),
        grid="".join(f"M{across(tick)} {TOP}V{BOTTOM}" for tick in x.ticks)
        + "".join(f"M{left} {up(tick)}H{RIGHT}" for tick in y.ticks),
        x_ticks=[Label(str(across(tick)), figure(tick, 6)) for tick in x.ticks],
        y_ticks=[Label(f"{up(tick) + 4:.1f}", figure(tick, 6)) for tick in y.ticks],
        patches=[Patch(_box(across(band.low), across(band.high)), band.tint) for band in drawing.bands],
        strokes=lines + rules,
        star=_star(across(drawing.star.x), up(drawing.star.y)) if drawing.star else "",
    )


def _between(start: float, end: float, number: float, scale: Scale) -> float:
    return round(start + (end - start) * (number - scale.low) / (scale.high - scale.low), 1)


def _box(left: float, right: float) -> str:
    return f"M{left} {TOP}H{right}V{BOTTOM}H{left}Z"


def _path(points: list[Point]) -> str:
    return "".join(f"{'L' if index else 'M'}{x:.1f} {y:.1f}" for index, (x, y) in enumerate(points))


def _dots(points: list[Point], radius: float) -> str:
    arc = f"a{radius} {radius} 0 1 0"
    return "".join(f"M{x - radius:.1f} {y}{arc} {2 * radius} 0{arc} {-2 * radius} 0Z" for x, y in points)


def _star(x: float, y: float) -> str:
    corners = [(9 if index % 2 == 0 else 3.8, index * math.pi / 5) for index in range(10)]
    return _path([(x + r * math.sin(angle), y - r * math.cos(angle)) for r, angle in corners]) + "Z"
