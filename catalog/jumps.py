"""Finds changes so large that they may be slips, such as a decimal point in the wrong place."""

from collections.abc import Iterator
from itertools import permutations
from typing import Any

from catalog import cells
from catalog.edits import Cells
from catalog.fields import CurveField, FigureField
from catalog.tables import Table
from sizing.curves import interpolate
from sizing.prose import figure
from sizing.units import ZERO_CELSIUS
from sizing.units.quantities import UnreadableError

LIMIT = 0.2
PRICE_LIMIT = 2
"""How many times a price may grow or shrink."""
PAIR_LIMIT = 4
"""How many times one of a table's `watched_pair` may be the other."""


def find(table: Table, before: Cells | None, after: Cells | None) -> dict[str, str]:
    """By column, what has to be confirmed."""
    if not after:
        return {}
    before = before or {}
    columns, found = table.columns(), dict(_first_entries(table, before, after))
    for name in table.watched:
        old, new = before.get(name, ""), after.get(name, "")
        if old and not cells.same(columns[name], old, new) and (why := _why(columns[name], old, new)):
            found[name] = why
    for top, bottom in table.watched_ratios:
        if not found.keys() & {top, bottom} and (why := _ratio_why(table, top, bottom, before, after)):
            found[top] = f"{why} for the same effort"
    return found


def of_price(old: str, new: str) -> str:
    """Why an imported price has to be confirmed; empty if it need not be. Prices often move by over 20%."""
    if not new or old == new:
        return ""
    if not float(new):
        return "a price of zero"
    if old and float(old) and not 1 / PRICE_LIMIT <= float(new) / float(old) <= PRICE_LIMIT:
        return _worded(_change(float(old), float(new)))
    return ""


def _first_entries(table: Table, before: Cells, after: Cells) -> Iterator[tuple[str, str]]:
    """A figure that was empty has no old value to be held against, so its partner stands in."""
    columns: dict[str, Any] = table.columns()
    for name, other in permutations(table.watched_pair, 2):
        if before.get(name) or not after.get(name):
            continue
        if after.get(other):
            times = columns[name].si(after[name]) / columns[other].si(after[other])
            if not 1 / PAIR_LIMIT <= times <= PAIR_LIMIT:
                yield name, f"{figure(times, 2)} times the {columns[other].verbose_name}"
        elif before:
            yield name, "a first rating, with nothing to compare it with"


def _why(column: cells.Column, old: str, new: str) -> str:
    if not new:
        return "removed"
    if column.is_relation:
        return "replaced"
    try:
        return _worded(max(_changes(column, old, new), key=abs, default=0))
    except UnreadableError:
        return "replaced"


def _changes(column: cells.Column, old: str, new: str) -> Iterator[float]:
    if isinstance(column, CurveField):
        curves = column.si(old), column.si(new)
        for x, _ in curves[0] + curves[1]:
            yield _change(interpolate(curves[0], x), interpolate(curves[1], x))
    elif isinstance(column, FigureField):
        # In kelvin, 300 °F to 440 °F would pass as a small step.
        zero = ZERO_CELSIUS if getattr(column, "kind", "") == "temperature" else 0
        for one, other in zip(column.numbers(old), column.numbers(new), strict=False):
            yield _change(one - zero, other - zero)
    elif isinstance(column, cells.NUMBERS):
        yield _change(float(old), float(new))


def _ratio_why(table: Table, top: str, bottom: str, before: Cells, after: Cells) -> str:
    columns: dict[str, Any] = table.columns()
    if not all(row.get(name) for row in (before, after) for name in (top, bottom)):
        return ""
    old, new = (columns[top].si(row[top]) / columns[bottom].si(row[bottom]) for row in (before, after))
    return _worded(_change(old, new))


def _change(old: float, new: float) -> float:
    return (new - old) / abs(old) if old else float(new != 0)


def _worded(change: float) -> str:
    if abs(change) <= LIMIT + 1e-9:
        return ""
    return f"{'up' if change > 0 else 'down'} {abs(change):,.0%}"
