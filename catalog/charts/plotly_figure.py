"""The plotly figure of a drawing. The legend is left to the page, where it can wrap on a phone."""

from html import escape
from typing import Any

from plotly import graph_objects

from catalog.charts.drawing import GRID, INK, STAR_FILL, TINT_OPACITY, Drawing, Pen, Scale
from sizing.charts import Point

Json = dict[str, Any]


def build(drawing: Drawing) -> Json:
    figure = graph_objects.Figure(data=_data(drawing), layout=_layout(drawing))
    return figure.to_plotly_json()


def _plain(text: str) -> str:
    """plotly reads tags and entities in every label."""
    return escape(text, quote=False)


def _data(drawing: Drawing) -> list[Json]:
    data = []
    for trace in reversed(drawing.traces):  # The first is drawn last, on top.
        data.append(_scatter(drawing, trace.name, trace.points, mode="lines", line=_line(trace.pen)))
        if trace.markers:
            marker = {"color": trace.pen.colour, "size": 4 + 1.5 * trace.pen.width}
            data.append(_scatter(drawing, trace.name, trace.markers, mode="markers", marker=marker))
    for rule in drawing.rules:
        ends = [(drawing.x.low, rule.y), (drawing.x.high, rule.y)]
        data.append(_scatter(drawing, rule.name, ends, mode="lines", line=_line(rule.pen), hoverinfo="skip"))
        del data[-1]["hovertemplate"]
    if star := drawing.star:
        marker = {"symbol": "star", "size": 18, "color": STAR_FILL, "line": {"color": INK, "width": 1.2}}
        data.append(
            _scatter(drawing, star.name, [(star.x, star.y)], mode="markers", marker=marker, cliponaxis=False)
        )
    return data


def _scatter(drawing: Drawing, name: str, points: list[Point], **style: Any) -> Json:
    reading = f"%{{y:,.3~r}} {drawing.y.unit.symbol} at %{{x:,.4~r}} {drawing.x.unit.symbol}"
    return {
        "type": "scatter",
        "name": _plain(name),
        "x": [x for x, _ in points],
        "y": [y for _, y in points],
        "hovertemplate": f"%{{fullData.name}}<br>{reading}<extra></extra>",
        **style,
    }


def _line(pen: Pen) -> Json:
    dash = ",".join(f"{length}px" for length in pen.dash.split(",")) if pen.dash else "solid"
    return {"color": pen.colour, "width": pen.width, "dash": dash}


def _layout(drawing: Drawing) -> Json:
    return {
        "template": {},  # The default one is 7 kB of styles for other kinds of chart.
        "showlegend": False,
        "dragmode": False,  # A finger on the chart scrolls the page.
        "hovermode": "closest",
        "margin": {"l": 10, "r": 12, "t": 12, "b": 10},
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": INK},
        "xaxis": _axis(drawing.x),
        "yaxis": _axis(drawing.y),
        "shapes": [
            {"type": "rect", "x0": band.low, "x1": band.high, "yref": "paper", "y0": 0, "y1": 1}
            | {"fillcolor": band.tint, "opacity": TINT_OPACITY, "line": {"width": 0}, "layer": "below"}
            for band in drawing.bands
        ],
    }


def _axis(scale: Scale) -> Json:
    return {
        "title": {"text": _plain(scale.title), "standoff": 8},
        "range": [scale.low, scale.high],
        "fixedrange": True,
        "automargin": True,
        "gridcolor": GRID,
        "linecolor": INK,
        "zeroline": False,
        "ticks": "outside",
        "exponentformat": "none",
        "separatethousands": True,
    }
