from dataclasses import replace
from xml.etree import ElementTree

import pytest
from django.template.loader import render_to_string

from catalog.charts import ShownChart
from sizing.charts import Axis, Chart, Level, Line, Region
from sizing.units import System

LB_IN = 0.112984829
CHART = Chart(
    name="torque",
    title="Torque",
    x=Axis("Disc", "length", 0.127, 0.508),
    y=Axis("Torque", "torque", 0, 1000 * LB_IN),
    lines=(
        Line("A", ((0.127, 200 * LB_IN), (0.508, 800 * LB_IN)), ((0.254, 400 * LB_IN),), strong=True),
        Line("B", ((0.254, 500 * LB_IN), (0.381, 900 * LB_IN))),
    ),
    levels=(Level("Needed", 350 * LB_IN),),
    regions=(Region("No room", 0.381, 9.0),),
    star=(0.254, 400 * LB_IN),
    star_name="The pick",
)


def test_the_figure_is_in_the_readers_units():
    us, metric = (ShownChart(CHART, system).figure for system in System)
    traces = {(trace["name"], trace["mode"]): trace for trace in us["data"]}
    assert (traces["A", "lines"]["x"], traces["A", "lines"]["y"]) == ([5, 20], [200, 800])
    assert traces["Needed", "lines"]["y"] == pytest.approx([350, 350])
    assert traces["The pick", "markers"]["marker"]["symbol"] == "star"
    assert (us["layout"]["shapes"][0]["x0"], us["layout"]["shapes"][0]["x1"]) == pytest.approx((15, 20))
    assert metric["layout"]["xaxis"]["title"]["text"] == "Disc (mm)"
    assert metric["layout"]["xaxis"]["range"] == pytest.approx([127, 508])


def test_the_table_reads_each_line_as_drawn_and_never_past_its_ends():
    table = ShownChart(CHART, System.US).table
    assert table.heads == ["Disc (in)", "A (lb·in)", "B (lb·in)"]
    assert table.rows == [
        ("5", ["200", "–"]),
        ("10", ["● 400", "500"]),
        ("15", ["600", "900"]),
        ("20", ["800", "–"]),
    ]


def test_the_table_keeps_both_ends_of_a_jump():
    tooth = Line("Disc", ((0, 293.15), (0, 323.15), (60, 313.15), (60, 343.15)))
    chart = Chart(
        name="t", title="", x=Axis("Time", "minutes"), y=Axis("Disc", "temperature"), lines=(tooth,)
    )
    assert ShownChart(chart, System.METRIC).table.rows == [
        ("0", ["20"]),
        ("0", ["50"]),
        ("1", ["40"]),
        ("1", ["70"]),
    ]


def test_the_svg_puts_a_point_where_its_axes_say():
    svg = ShownChart(CHART, System.US).svg
    x = next(float(tick.at) for tick in svg.x_ticks if tick.text == "10")
    baseline = next(float(tick.at) for tick in svg.y_ticks if tick.text == "400")
    tip_x, tip_y = map(float, svg.star[1:].split("L")[0].split())
    assert (tip_x, tip_y + 9) == pytest.approx((x, baseline - 4), abs=0.2)


@pytest.mark.parametrize("points", [(), ((1, 0),), ((0, 5), (0, 5)), ((1e-9, 1e12), (2e-9, -1e12))])
def test_a_chart_with_next_to_no_data_still_draws(points):
    chart = Chart(name="c", title="", x=Axis("x", "time"), y=Axis("y", "number"), lines=(Line("L", points),))
    shown = ShownChart(chart, System.US)
    assert len(shown.svg.x_ticks) >= 2 and len(shown.svg.y_ticks) >= 2
    assert len(shown.table.rows) == len(points)


def test_markup_in_a_name_stays_text():
    name = '<a href="x">&</a></script>'
    chart = replace(CHART, x=replace(CHART.x, label=name), lines=(replace(CHART.lines[0], name=name),))
    shown = ShownChart(chart, System.US)
    assert shown.figure["data"][0]["name"] == '&lt;a href="x"&gt;&amp;&lt;/a&gt;&lt;/script&gt;'
    assert "<a " not in render_to_string("charts/chart.html", {"chart": shown})
    svg = ElementTree.fromstring(render_to_string("charts/_svg.html", {"chart": shown}))
    assert f"{name} (in)" in list(svg.itertext())
