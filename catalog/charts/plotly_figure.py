"""The plotly figure of a drawing, laid out as its SVG is, so that nothing moves when plotly takes over.

It is built as plain JSON, because plotly's own classes take longer than the rest of the page. A test holds it
to their schema. The legend is left to the page, where it can wrap on a phone.
"""

from collections.abc import Sequence
from html import escape
from typing import Any

from catalog.charts import svg
from catalog.charts.drawing import GRID, INK, STAR_FILL, STRONG_PEN, TINT_OPACITY, Drawing, Pen, Scale, Trace
from catalog.charts.labels import FONT_SIZE, GAP, Name, place_names
from sizing.results.charts import Point

Json = dict[str, Any]


def build(drawing: Drawing, names: Sequence[Name] | None = None) -> Json:
    return {
        "data": _data(drawing),
        "layout": _layout(drawing, place_names(drawing) if names is None else names),
    }


def _plain(text: str) -> str:
    """plotly reads tags and entities in every label."""
    return escape(text, quote=False)


def _data(drawing: Drawing) -> list[Json]:
    data = []
    if drawing.spread:
        shade = {"fill": "toself", "fillcolor": STRONG_PEN.colour, "opacity": TINT_OPACITY}
        data.append(_scatter("", drawing.spread, mode="none", hoverinfo="skip", **shade))
    reading = f"%{{y:,.3~r}} {drawing.y.unit.symbol} at %{{x:,.4~r}} {drawing.x.unit.symbol}"
    hover = {"hovertemplate": f"%{{fullData.name}}<br>{reading}<extra></extra>"}
    for trace in reversed(drawing.traces):  # The first is drawn last, on top.
        # A line's corners would take the clicks that are meant for its dots.
        on_line = {"hoverinfo": "skip"} if trace.links else hover
        data.append(_scatter(trace.name, trace.points, mode="lines", line=_line(trace.pen), **on_line))
        if trace.markers:
            data.append(_dots(trace) | hover)
    for rule in drawing.rules:
        ends = [(drawing.x.low, rule.y), (drawing.x.high, rule.y)]
        data.append(_scatter(rule.name, ends, mode="lines", line=_line(rule.pen), hoverinfo="skip"))
    if star := drawing.star:
        marker = {"symbol": "star", "size": 14, "color": STAR_FILL, "line": {"color": INK, "width": 1}}
        data.append(_scatter(star.name, [(star.x, star.y)], mode="markers", marker=marker, **hover))
    return data


def _dots(trace: Trace) -> Json:
    fills = ["#fff" if marker in trace.failing else trace.pen.colour for marker in trace.markers]
    marker = {"color": fills, "size": 7, "line": {"color": trace.pen.colour, "width": 1.5}}
    links = [trace.links.get(marker, "") for marker in trace.markers]
    return _scatter(trace.name, trace.markers, mode="markers", marker=marker, customdata=links)


def _scatter(name: str, points: Sequence[Point], **style: Any) -> Json:
    return {
        "type": "scatter",
        "name": _plain(name),
        "x": [x for x, _ in points],
        "y": [y for _, y in points],
        "cliponaxis": False,
        **style,
    }


def _line(pen: Pen) -> Json:
    dash = ",".join(f"{length}px" for length in pen.dash.split(",")) if pen.dash else "solid"
    return {"color": pen.colour, "width": pen.width, "dash": dash}


def _layout(drawing: Drawing, names: Sequence[Name]) -> Json:
    return {
        "template": {},  # The default one is 7 kB of styles for other kinds of chart.
        "showlegend": False,
        "dragmode": False,  # A finger on the chart scrolls the page.
        "hovermode": "closest",
        "height": svg.HEIGHT,
        "margin": {
            "l": svg.left_margin(drawing.y),
            "r": svg.RIGHT_MARGIN,
            "t": svg.TOP,
            "b": svg.HEIGHT - svg.BOTTOM,
        },
        "font": {"family": "Liberation Sans, Arial, sans-serif", "size": FONT_SIZE, "color": INK},
        "xaxis": _axis(drawing.x),
        "yaxis": _axis(drawing.y),
        "shapes": [
            {"type": "rect", "x0": band.low, "x1": band.high, "yref": "paper", "y0": 0, "y1": 1}
            | {"fillcolor": band.tint, "opacity": TINT_OPACITY, "line": {"width": 0}, "layer": "below"}
            for band in drawing.bands
        ],
        "annotations": [_annotation(name) for name in names],
    }


def _annotation(name: Name) -> Json:
    return {
        "text": _plain(name.text),
        "font": {"color": name.colour, "weight": 700 if name.bold else 400},
        "xref": "paper",
        "yref": "paper",
        "x": round(name.x, 4),
        "y": round(name.y, 4),
        "xanchor": {"start": "left", "middle": "center", "end": "right"}[name.anchor],
        "yanchor": "bottom" if name.above else "top",
        "yshift": GAP if name.above else -GAP,
        "borderpad": 0,
        "showarrow": False,
    }


def _axis(scale: Scale) -> Json:
    return {
        "title": {"text": _plain(scale.title), "font": {"size": FONT_SIZE}, "standoff": 6},
        "range": [scale.low, scale.high],
        "tickvals": scale.ticks,
        "ticktext": scale.tick_texts,
        "tickangle": 0,
        "ticklabelstandoff": 4,
        "ticklabeloverflow": "allow",
        "fixedrange": True,
        "gridcolor": GRID,
        "linecolor": "#84909c",
        "zeroline": False,
    }
