"""Writes tables in the form of the shipped files."""

import csv
import io
from collections.abc import Iterable, Iterator

import openpyxl
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from catalog.cells import NUMBERS, tidy
from catalog.models.base import CONTROL_CHARACTERS
from catalog.spreadsheets.sheet import guard
from catalog.tables import Table, file_columns


def _rows(table: Table) -> Iterator[list[str]]:
    names = list(file_columns(table))
    yield names
    for row in table.all_rows():
        cells = row.cells()
        yield [_safe(cells[name]) for name in names]


def _safe(text: str) -> str:
    return guard(tidy(CONTROL_CHARACTERS.sub("", text)))


def _csv(rows: Iterable[list[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def as_csv(table: Table) -> str:
    return _csv(_rows(table))


def skipped_as_csv(skipped: Iterable[tuple[str, int, str, list[str]]]) -> str:
    """Each skipped row of an import: its file, number and reason, and then its own cells."""
    rows = ([file, str(number), reason, *cells] for file, number, reason, cells in skipped)
    return _csv([["File", "Row", "Why it was skipped", "Its cells"], *([*map(_safe, row)] for row in rows)])


def as_workbook(tables: Iterable[Table]) -> bytes:
    """A sheet for each table. Text cells are formatted as text, so that no part number turns into a date."""
    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    for table in tables:
        page = book.create_sheet(table.table)
        page.freeze_panes = "B2"
        rows = list(_rows(table))
        for index, column in enumerate(file_columns(table).values()):
            numeric = isinstance(column, NUMBERS)
            whole = page.column_dimensions[get_column_letter(index + 1)]
            whole.width = min(max(len(row[index]) for row in rows) + 3, 45)
            whole.number_format = "General" if numeric else "@"
            page.cell(1, index + 1, rows[0][index]).font = Font(bold=True)
            for number, row in enumerate(rows[1:], 2):
                text = row[index]
                value = float(text.lstrip("'")) if numeric and text else text or None
                page.cell(number, index + 1, value).number_format = whole.number_format
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
