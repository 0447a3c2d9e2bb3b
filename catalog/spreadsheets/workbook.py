"""Reads an .xlsx workbook, after checking that it is safe to unpack."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

import openpyxl

from catalog.spreadsheets import sheet
from catalog.spreadsheets.sheet import Date, FileError, Number, Sheet, Unsaved

MAX_UNPACKED = 50 * 1024 * 1024
MAX_SQUEEZE = 100
"""A real sheet unpacks to 10 or 20 times its size."""
MAX_PARTS = 500
_FILLED_ROW = re.compile(rb"<(?:\w{1,9}:)?row\b[^<>]*(?<!/)>")
_FORMULA = re.compile(rb"<(?:\w{1,9}:)?f[ >/]")


def read(name: str, data: bytes) -> list[Sheet]:
    try:
        has_formulas = _inspect(data)
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it drops, none of which holds a value.
            warnings.simplefilter("ignore")
            return list(_sheets(name, data, has_formulas))
    except FileError:
        raise
    except Exception as error:  # A damaged workbook fails in zipfile, zlib, the XML parser or openpyxl.
        raise FileError("This is not a readable .xlsx workbook. Open it and save it again.") from error


def _inspect(data: bytes) -> bool:
    """Refuses what is past the limits, without parsing it. Returns whether there are formulas."""
    rows, has_formulas = 0, False
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        unpacked = sum(part.file_size for part in parts)
        if len(parts) > MAX_PARTS or unpacked > min(MAX_UNPACKED, MAX_SQUEEZE * len(data) + 1_000_000):
            raise FileError(
                f"The workbook unpacks to {unpacked / 2**20:,.0f} MB in {len(parts)} parts, "
                "far beyond its size. Save the table as CSV."
            )
        for part in parts:
            # Asking for the stated size keeps a part that lies about it from being inflated whole.
            with archive.open(part) as file:
                xml = file.read(part.file_size)
            rows += len(_FILLED_ROW.findall(xml))
            has_formulas |= bool(_FORMULA.search(xml))
    if rows > sheet.LAST_ROW:
        raise FileError(sheet.TOO_LONG)
    return has_formulas


def _sheets(name: str, data: bytes, has_formulas: bool) -> Iterator[Sheet]:
    values = _open(data, data_only=True)
    formulas = _open(data, data_only=False) if has_formulas else None
    for index, page in enumerate(values):
        typed = _grid(formulas[index]) if formulas else None
        rows = []
        for number, row in enumerate(_grid(page), 1):
            texts = list(map(_text, row, next(typed) if typed else row))
            if any(map(str.strip, texts)):
                rows.append((number, texts))
        if rows:
            yield Sheet(name, rows, title=page.title)


def _open(data: bytes, *, data_only: bool) -> list[Any]:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False)
    return book.worksheets


def _grid(page: Any) -> Iterator[tuple[Any, ...]]:
    # Some programs state a wrong size for the sheet, which would cut it short.
    page.reset_dimensions()
    for number, row in enumerate(page.iter_rows(), 1):
        if number > sheet.LAST_ROW:
            raise FileError(sheet.TOO_LONG)
        if len(row) > sheet.MAX_COLUMNS:
            raise FileError(sheet.TOO_WIDE)
        yield row


def _text(cell: Any, typed: Any) -> str:
    value = cell.value
    if value is None:
        # A formula that came to "" is stored as a string, and one never worked out as nothing.
        return Unsaved("=") if typed.data_type == "f" and cell.data_type != "str" else ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return Number(f"{value:.15g}")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Date(str(value).removesuffix(" 00:00:00"))
    return str(value)
