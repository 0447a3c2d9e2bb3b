"""Finds a place on a chart for the name of each line, level and band, so that no two names meet.

A name keeps its size while the plot stretches with the page, and it hangs from a point on its own edge. So
names that are clear of each other on the narrowest plot are clear on every wider one.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from catalog.charts.drawing import HOT_TINT, LEVEL_PENS, STRONG_PEN, Band, Drawing, Pen, Rule
from sizing.curves import interpolate
from sizing.results.charts import Point

NARROWEST, PRINTED, PLOT_HEIGHT = 260, 440, 240
"""The plot's width on a phone and in a report, and its height in both, in pixels."""
FONT_SIZE, LINE_HEIGHT, GAP = 12, 16, 3
_LETTER_WIDTH = 6.7
_STAR_REACH, _NEAR = 9, 8
_ALONG = (0.97, 1.0, 0.88, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1, 0.0)
"""The places on a line that are tried, as shares of its run. The far end is where lines have spread."""
_LEFTWARDS = {"start": 0.0, "middle": 0.5, "end": 1.0}


class Name(NamedTuple):
    """A text on the plot. `x` and `y` are the point that it hangs from, as shares of the axes."""

    text: str
    colour: str
    x: float
    y: float
    anchor: str
    """The part of the text that is at `x`: its start, middle or end."""
    above: bool
    bold: bool = False


class _Box(NamedTuple):
    """In shares of the axes."""

    left: float
    right: float
    bottom: float
    top: float

    def meets(self, other: "_Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


def place_names(drawing: Drawing) -> list[Name]:
    """A name for which there is no clear place is left out, and is then the legend's to give."""
    x, y = drawing.x, drawing.y
    traces = [(trace, [(x.share(a), y.share(b)) for a, b in trace.points]) for trace in drawing.traces]
    rules = [(rule, [(0.0, y.share(rule.y)), (1.0, y.share(rule.y))]) for rule in drawing.rules]
    curves = [curve for _, curve in (*traces, *rules) if curve]
    wanted = [
        *(_along_rule(rule, curve) for rule, curve in rules),
        *(_along(trace.name, trace.pen, curve, curves) for trace, curve in traces),
        *(_within(band, x.share(band.low), x.share(band.high)) for band in drawing.bands),
    ]
    taken = [_around(x.share(drawing.star.x), y.share(drawing.star.y))] if drawing.star else []
    names = []
    for places in wanted:
        if name := _clearest(places, curves, taken):
            names.append(name)
            taken.append(_box(name, NARROWEST))
    return names


def _along(
    text: str, pen: Pen, curve: Sequence[Point], curves: Sequence[Sequence[Point]] = ()
) -> Iterator[Name]:
    """The places on a curve, but none so near another of `curves` that it could be that one's name."""
    others = [other for other in curves if other is not curve]
    for along in _ALONG if curve else ():
        across = curve[0][0] + along * (curve[-1][0] - curve[0][0])
        up = interpolate(tuple(curve), across)
        near = _Box(across, across, up - _NEAR / PLOT_HEIGHT, up + _NEAR / PLOT_HEIGHT)
        if not any(_crosses(other, near) for other in others):
            for above, anchor in product((True, False), ("end", "start")):
                yield Name(text, pen.colour, across, up, anchor, above, pen == STRONG_PEN)


def _along_rule(rule: Rule, curve: Sequence[Point]) -> Iterator[Name]:
    """At the end of the line, where there is most room, then anywhere along it, then without its value."""
    for above in (True, False):
        yield Name(rule.label, rule.pen.colour, *curve[-1], "end", above)
    yield from _along(rule.label, rule.pen, curve)
    yield from _along(rule.name, rule.pen, curve)


def _within(band: Band, left: float, right: float) -> Iterator[Name]:
    colour = LEVEL_PENS[0].colour if band.tint == HOT_TINT else "#3d4853"
    for height, above in ((1.0, False), (0.0, True)):
        name = Name(band.name, colour, (left + right) / 2, height, "middle", above)
        if _box(name, PRINTED).left >= left:
            yield name


def _clearest(places: Iterable[Name], curves: Sequence[Sequence[Point]], taken: list[_Box]) -> Name | None:
    """The first place that no line crosses on a phone, or else the first that none crosses in print."""
    second_best = None
    for name in places:
        box = _box(name, NARROWEST)
        if box.left < 0 or box.right > 1 or box.bottom < 0 or box.top > 1 or any(map(box.meets, taken)):
            continue
        if second_best and name.text != second_best.text:  # A shorter text is only a last resort.
            break
        if not any(_crosses(curve, box) for curve in curves):
            return name
        if not second_best and not any(_crosses(curve, _box(name, PRINTED)) for curve in curves):
            second_best = name
    return second_best


def _box(name: Name, plot_width: int) -> _Box:
    width = (len(name.text) * _LETTER_WIDTH * (1.1 if name.bold else 1) + GAP) / plot_width
    left = name.x - _LEFTWARDS[name.anchor] * width
    bottom = name.y + (GAP if name.above else -GAP - LINE_HEIGHT) / PLOT_HEIGHT
    return _Box(left, left + width, bottom, bottom + LINE_HEIGHT / PLOT_HEIGHT)


def _around(x: float, y: float) -> _Box:
    across, up = _STAR_REACH / NARROWEST, _STAR_REACH / PLOT_HEIGHT
    return _Box(x - across, x + across, y - up, y + up)


def _crosses(curve: Sequence[Point], box: _Box) -> bool:
    left, right = max(box.left, curve[0][0]), min(box.right, curve[-1][0])
    if left > right:
        return False
    between = curve[bisect_left(curve, (left, -1.0)) : bisect_right(curve, (right, 2.0))]
    heights = [interpolate(tuple(curve), left), interpolate(tuple(curve), right), *(y for _, y in between)]
    return min(heights) < box.top and max(heights) > box.bottom
