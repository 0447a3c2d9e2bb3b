from dataclasses import replace
from xml.etree import ElementTree

import pytest
from django.template.loader import render_to_string
from plotly import graph_objects

from catalog.charts import ShownChart
from sizing.results.charts import Axis, Chart, Level, Line, MarkedPackage, Region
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


def test_the_figure_keeps_to_plotlys_schema():
    chart = replace(CHART, spread=((0.127, 0), (0.254, 50), (0.254, 0)))
    figure = graph_objects.Figure(ShownChart(chart, System.US).figure)
    assert [trace.fill for trace in figure.data].count("toself") == 1


def test_the_axes_grow_to_hold_a_line_that_would_run_off():
    steep = Line("Steep", ((0.1, 0), (0.6, 5000 * LB_IN)))
    drawing = ShownChart(replace(CHART, lines=(steep,)), System.METRIC).drawing
    assert drawing.x.low <= 100 and drawing.x.high >= 600 and drawing.y.high >= 5000 * LB_IN


def test_a_huge_torque_is_tabled_in_the_unit_of_its_column():
    huge = replace(CHART, lines=(Line("A", ((0.127, 6e6), (0.508, 12e6))),), levels=(), star=None)
    shown = ShownChart(huge, System.METRIC)
    assert shown.table.heads[1] == "A (N·m)" and shown.table.rows[1][1] == ["12,000,000"]
    assert "10M" in shown.drawing.y.tick_texts


def test_a_name_is_on_the_plot_or_else_in_the_legend():
    long = "A name that is far too long to fit on a plot as narrow as that of a phone"
    shown = ShownChart(replace(CHART, lines=(CHART.lines[0], replace(CHART.lines[1], name=long))), System.US)
    legend = render_to_string("charts/_legend.html", {"chart": shown})
    assert shown.named == {"A", "Needed 350 lb·in", "No room"}
    assert long in legend and "Needed" not in legend


def test_a_dot_leads_to_its_package_and_is_hollow_if_that_fails():
    line = replace(CHART.lines[0], packages=(MarkedPackage({"caliper": "X"}, passes=False),))
    shown = ShownChart(replace(CHART, lines=(line,)), System.US, lambda spec: f"/see/{spec['caliper']}/")
    [dots] = [trace for trace in shown.figure["data"] if "customdata" in trace]
    assert (dots["customdata"], dots["marker"]["color"]) == (["/see/X/"], ["#fff"])
    assert shown.table.linked_rows[1] == ("10", [("○ 400", "/see/X/")])
    assert '<a href="/see/X/"' in render_to_string("charts/_svg.html", {"chart": shown})
