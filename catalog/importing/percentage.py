"""The proposal that raises or lowers all of a maker's prices."""

from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from catalog.fields import split_items
from catalog.importing.proposal import Line, Proposal
from catalog.models import Intensifier, Maker, Series
from catalog.models.base import Row
from catalog.tables import all_tables
from catalog.writer import Writer

_PRICES = ("price", "plate_price", "plate_price_per_kg")


def proposal(maker: Maker, percent: Decimal) -> Proposal:
    """Each price is rounded to the cent. Those of the maker's made-to-order discs change too."""
    result, writer = Proposal(), Writer()
    for table in all_tables().values():
        names = [name for name in _PRICES if name in table.columns()]
        for row in writer.rows(table).values() if names else ():
            cells = {name: _changed(price, percent) for name in names if (price := getattr(row, name))}
            if cells and _maker_of(row, writer) == maker:
                result.lines.append(Line(table, row.key, cells))
    return result


def _changed(price: Decimal, percent: Decimal) -> str:
    return str((price * (100 + percent) / 100).quantize(Decimal("0.01"), ROUND_HALF_UP))


def _maker_of(row: Row | None, writer: Writer) -> Row | None:
    """A part that names no maker has that of the row which it belongs to: its series, disc or family."""
    if row is None or isinstance(row, Maker):
        return row
    if isinstance(row, Intensifier):
        return _maker_of(writer.find(Series, next(iter(split_items(row.series)), "")), writer)
    owners: list[Any] = [getattr(row, name) for name in row.links() if not row.columns()[name].blank]
    makers = (_maker_of(writer.find(type(owner), owner.key), writer) for owner in owners)
    return next(filter(None, makers), None)
