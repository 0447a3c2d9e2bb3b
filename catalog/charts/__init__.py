"""Shows the engine's chart data three ways: as SVG, by plotly once that has loaded, and as a table."""

from functools import cached_property
from typing import Any

from catalog.charts import labels, plotly_figure, svg, table
from catalog.charts.drawing import Drawing, Link
from released_names.records import also_takes_json
from sizing.results.charts import Chart
from sizing.results.record import in_units
from sizing.units import System


class ShownChart:
    """What the templates in `charts/` take as `chart`."""

    @also_takes_json
    def __init__(self, chart: Chart, system: System, link: Link | None = None) -> None:
        self.drawing = Drawing.of(in_units(chart, system), system, link)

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
