"""Shows the engine's chart data three ways: by plotly on a page, as SVG in a report, and as a table."""

from collections.abc import Mapping
from dataclasses import asdict
from functools import cached_property
from typing import Any

from catalog.charts import plotly_figure, svg, table
from catalog.charts.drawing import Drawing
from sizing.charts import Chart
from sizing.prose import render_all
from sizing.units import System


class ShownChart:
    """What the templates in `charts/` take as `chart`. It is made from a `Chart` or from its stored JSON."""

    def __init__(self, chart: Chart | Mapping[str, Any], system: System) -> None:
        data = asdict(chart) if isinstance(chart, Chart) else dict(chart)
        self.drawing = Drawing.of(render_all(data, system), system)

    @cached_property
    def figure(self) -> dict[str, Any]:
        return plotly_figure.build(self.drawing)

    @cached_property
    def svg(self) -> svg.Layout:
        return svg.lay_out(self.drawing)

    @cached_property
    def table(self) -> table.Table:
        return table.tabulate(self.drawing)
