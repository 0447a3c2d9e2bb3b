"""The lines of a drawing as one table: a row for each x, a column for each line."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from catalog.charts.drawing import Drawing, Scale, Trace
from sizing.curves import interpolate

MARKED, FAILING = "●", "○"
MOST_PRINTED_ROWS = 8

Place = tuple[float, int]
"""An x, and which of the line's points at that x: a disc's temperature jumps at each stop."""


class Table(NamedTuple):
    heads: list[str]
    rows: list[tuple[str, list[str]]]
    marked: bool
    """Whether any value has a marker on the chart."""
    stepped: bool
    """Whether any x has two rows."""
    links: Sequence[list[str]] = ()
    """For each row, the address that each of its cells leads to, or an empty string."""

    @property
    def linked_rows(self) -> list[tuple[str, list[tuple[str, str]]]]:
        return [
            (x, list(zip(cells, links, strict=True)))
            for (x, cells), links in zip(self.rows, self.links, strict=True)
        ]

    @property
    def few_rows(self) -> list[tuple[str, list[str]]]:
        """As many as fit beside a printed chart: an even sample of its dots, its peaks or all its rows."""
        marked = [row for row in self.rows if any(cell[0] in (MARKED, FAILING) for cell in row[1])]
        peaks = [row for before, row in pairwise(self.rows) if self.stepped and row[0] == before[0]]
        rows = marked or (peaks if len(peaks) > 1 else self.rows)
        if len(rows) <= MOST_PRINTED_ROWS:
            return rows
        step = (len(rows) - 1) / (MOST_PRINTED_ROWS - 1)
        return [rows[round(index * step)] for index in range(MOST_PRINTED_ROWS)]


def tabulate(drawing: Drawing) -> Table:
    columns = [_by_place(trace) for trace in drawing.traces]
    places = sorted({place for column in columns for place in column})
    cells = [
        _cells(trace, column, places, drawing.y)
        for trace, column in zip(drawing.traces, columns, strict=True)
    ]
    unit = f" ({drawing.y.unit.symbol})" if drawing.y.unit.symbol else ""
    links = [{x: link for (x, _), link in trace.links.items()} for trace in drawing.traces]
    return Table(
        heads=[drawing.x.title, *(trace.name + unit for trace in drawing.traces)],
        rows=[(drawing.x.bare_text(x), row) for (x, _), *row in zip(places, *cells, strict=True)],
        marked=any(trace.markers for trace in drawing.traces),
        stepped=any(turn for _, turn in places),
        links=[[column.get(x, "") for column in links] for x, _ in places],
    )


def _by_place(trace: Trace) -> dict[Place, float]:
    seen: Counter[float] = Counter()
    column = {(x, 0): y for x, y in trace.markers}
    for x, y in trace.points:
        column[x, seen[x]] = y
        seen[x] += 1
    return column


def _cells(trace: Trace, column: dict[Place, float], places: list[Place], scale: Scale) -> list[str]:
    """Between its own points a line is read as it is drawn. Past its ends it has no value."""
    curve = tuple((x, y) for (x, _), y in sorted(column.items()))
    cells = []
    for x, turn in places:
        if curve and curve[0][0] <= x <= curve[-1][0]:
            y = column.get((x, turn), column.get((x, 0), interpolate(curve, x)))
            mark = FAILING if (x, y) in trace.failing else MARKED
            cells.append(f"{mark} " * ((x, y) in trace.markers) + scale.bare_text(y))
        else:
            cells.append("–")
    return cells
