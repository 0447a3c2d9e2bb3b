"""Works out which table a sheet holds, and which column is which."""

import difflib
import re
from dataclasses import dataclass
from functools import cache
from pathlib import PurePath

from catalog.cells import slug, tidy
from catalog.importing import headings as supplier_headings
from catalog.models import Caliper
from catalog.models.base import Part
from catalog.spreadsheets.sheet import ROWS_TO_HEADER, FileError, Sheet
from catalog.tables import Table, all_tables, file_columns
from catalog.writer import Writer

_PRICE_LIST = {"part_number", "price", "lead_days"}
_IN_MANY_PRICE_LISTS = {"description", "model", "maker", "series", "notes", "weight", "replaced_by"}
_FEWEST_TECHNICAL_COLUMNS = 3
_UNIT = re.compile(r"([^(\[]+)[(\[](.*)[)\]]")


@dataclass
class Layout:
    table: Table
    header: int
    """The header's index among the sheet's rows."""
    headings: list[str]
    names: list[str]
    """The table's column under each heading; empty where there is none."""

    @property
    def positions(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.names) if name}

    def is_price_list(self, *, named: bool) -> bool:
        """Whether the sheet may change only prices and lead times. `named` is whether it names its table."""
        known = self.positions.keys()
        if not issubclass(self.table, Part):
            return not named and any(supplier_headings.role(text) == "price" for text in self.headings)
        unknown = [
            text for text, name in zip(self.headings, self.names, strict=True) if text.strip() and not name
        ]
        if named or self._has_own_headings():
            twice = len(known) < len(list(filter(None, self.names)))
            return known <= _PRICE_LIST and not twice and not any(meant(text, self) for text in unknown)
        technical = known - _PRICE_LIST - _IN_MANY_PRICE_LISTS
        if len(technical) >= _FEWEST_TECHNICAL_COLUMNS:
            return False
        if known & {"price", "lead_days"} or (unknown and not technical):
            return True
        return known <= {"part_number", "description"}

    def _has_own_headings(self) -> bool:
        """Whether the key and the prices are headed as the export heads them, and not as a supplier would."""
        found = [(tidy(text), name) for text, name in zip(self.headings, self.names, strict=True)]
        prices = [text for text, name in found if name == "price" or supplier_headings.role(text) == "price"]
        key = found[self.positions["part_number"]][0]
        technical = self.positions.keys() - _PRICE_LIST - _IN_MANY_PRICE_LISTS
        return (key.lower() if technical else key) == "part_number" and all(
            split_heading(text)[0] == "price" for text in prices
        )


class UnclearTableError(FileError):
    def __init__(self, message: str, likeliest: Layout) -> None:
        super().__init__(message)
        self.likeliest = likeliest


def split_heading(heading: str) -> tuple[str, str]:
    """
    >>> split_heading(" Min Thickness (mm)")
    ('minthickness', 'mm')
    """
    heading = tidy(heading[:100])
    match = _UNIT.fullmatch(heading)
    return slug(match[1] if match else heading).replace("_", ""), match[2].strip() if match else ""


@cache
def _spellings(table: Table) -> dict[str, str]:
    """A column goes by its name, or by its label in the admin."""
    columns = file_columns(table)
    labels = {split_heading(str(column.verbose_name))[0]: name for name, column in columns.items()}
    return labels | {split_heading(name)[0]: name for name in columns}


def is_heading(text: str) -> bool:
    spelling = split_heading(text)[0]
    return bool(supplier_headings.role(text)) or any(
        spelling in _spellings(table) for table in all_tables().values()
    )


def has_headings(sheet: Sheet) -> bool:
    """One word such as “Notes” does not make a table."""
    return bool(_named(sheet.title)) or any(
        sum(map(is_heading, row)) > 1 for _, row in sheet.rows[:ROWS_TO_HEADER]
    )


def meant(heading: str, layout: Layout) -> str:
    """The column that an unknown heading looks like a misspelling of, if any."""
    unused = {text: name for text, name in _spellings(layout.table).items() if name not in layout.names}
    close = difflib.get_close_matches(split_heading(heading)[0], unused, n=1, cutoff=0.8)
    return unused[close[0]] if close else ""


def find(sheet: Sheet, writer: Writer, table: Table | None = None) -> Layout:
    """By `table` if given, else by the sheet's or the file's name, else by the columns and the keys."""
    named = table or _named(sheet.title) or _named(PurePath(sheet.file).stem)
    if named and (layout := _layout(sheet, named)):
        return layout
    # “P20 series prices.csv” only mentions a table, where “series.csv” names it.
    if named and (table or named.table in (slug(sheet.title), slug(PurePath(sheet.file).stem))):
        raise FileError(f"No header row with a “{named.key_column}” column, which {named.table} needs.")
    layouts = [layout for table in all_tables().values() if (layout := _layout(sheet, table))]
    if not layouts:
        raise FileError("No header row with a “part_number” or “name” column.")
    scores = [(len(layout.positions), _known_keys(sheet, layout, writer)) for layout in layouts]
    best = {
        layout.table: layout for layout, score in zip(layouts, scores, strict=True) if score == max(scores)
    }
    first = best.get(Caliper) or next(iter(best.values()))
    if len(best) > 1 and not first.positions.keys() <= _PRICE_LIST:
        names = ", ".join(sorted(f"{table.table}.csv" for table in best))
        raise UnclearTableError(f"It is not clear which table this is. Name the file one of: {names}.", first)
    return first


def names_its_table(sheet: Sheet) -> bool:
    """Whether the file or sheet is named as the export names it. A supplier's sheet “Calipers” is not."""
    stem = re.sub(r" ?\(\d+\)$", "", PurePath(sheet.file).stem)  # a browser numbers a second download
    return sheet.title in all_tables() or slug(stem) in all_tables()


def _named(name: str) -> Table | None:
    found = [table for table in all_tables() if f"_{table}_" in f"_{slug(name)}_"]
    longest = max(found, key=len, default="")
    return all_tables()[longest] if found and all(table in longest for table in found) else None


def _layout(sheet: Sheet, table: Table) -> Layout | None:
    layouts = [
        Layout(table, index, row, _names(row, table))
        for index, (_, row) in enumerate(sheet.rows[:ROWS_TO_HEADER])
    ]
    keyed = [layout for layout in layouts if table.key_column in layout.names]
    return max(keyed, key=lambda layout: len(layout.positions), default=None)


def _names(row: list[str], table: Table) -> list[str]:
    """A supplier's heading, such as “List price”, stands for a column that has no heading of our own."""
    names = [_spellings(table).get(split_heading(text)[0], "") for text in row]
    roles = ["" if name else supplier_headings.role(text) for text, name in zip(row, names, strict=True)]
    for role in _PRICE_LIST - set(names) if issubclass(table, Part) else ():
        if roles.count(role) == 1:
            names[roles.index(role)] = role
    return names


def _known_keys(sheet: Sheet, layout: Layout, writer: Writer) -> int:
    at = layout.positions[layout.table.key_column]
    rows = sheet.rows[layout.header + 1 :][:200]
    return sum(bool(writer.find(layout.table, row[at])) for _, row in rows if at < len(row))
