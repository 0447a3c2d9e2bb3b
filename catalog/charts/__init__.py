"""Shows the engine's chart data three ways: as SVG, by plotly once that has loaded, and as a table."""

from collections.abc import Mapping
from dataclasses import asdict
from functools import cached_property
from typing import Any

from catalog.charts import labels, plotly_figure, svg, table
from catalog.charts.drawing import Drawing, Link
from sizing.charts import Chart
from sizing.prose import render_all
from sizing.units import System


class ShownChart:
    """What the templates in `charts/` take as `chart`. It is made from a `Chart` or from its stored JSON."""

    def __init__(self, chart: Chart | Mapping[str, Any], system: System, link: Link | None = None) -> None:
        data = asdict(chart) if isinstance(chart, Chart) else dict(chart)
        self.drawing = Drawing.of(render_all(data, system), system, link)

    @cached_property
    def _names(self) -> list[labels.Name]:
        return labels.place_names(self.drawing)

    @cached_property
    def named(self) -> set[str]:
        """What is named on the plot itself, and so needs no entry in the legend."""
        return {name.text for name in self._names}

    @cached_property
    def figure(self) -> dict[str, Any]:
        return plotly_figure.build(self.drawing, self._names)

    @cached_property
    def svg(self) -> svg.Layout:
        return svg.lay_out(self.drawing, self._names)

    @cached_property
    def table(self) -> table.Table:
        return table.tabulate(self.drawing)
