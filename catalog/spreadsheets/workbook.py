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
MAX_UNPACKED_WITH_BLANKS = 250 * 1024 * 1024
"""A sheet that is formatted down to its last row is this large, though it holds next to nothing."""
MAX_SQUEEZE = 100
"""A real sheet unpacks to 10 or 20 times its size."""
MAX_PARTS = 500
_CHUNK = 4 * 1024 * 1024
_TAG = rb"(?:\w{1,9}:)?"
# Only a cell or row that states its own place can go without moving the others.
_EMPTY_CELL, _EMPTY_ROW = (
    re.compile(rb'<%b%b r="[^<>]*(?:/>|></%b%b>)' % (_TAG, name, _TAG, name)) for name in (b"c", b"row")
)
_ROW = re.compile(rb"<%brow\b([^<>]*)>" % _TAG)
_ROW_NUMBER = re.compile(rb"\br=[\"'](\d+)")
_HIDDEN = re.compile(rb"\bhidden=[\"'](?:1|true)")
_FORMULA = re.compile(rb"<%bf[ >/]" % _TAG)
_ESCAPES = {"_x000D_": "\r", "_x000A_": "\n", "_x0009_": "\t"}


def read(name: str, data: bytes) -> list[Sheet]:
    try:
        parts = _unpack(data)
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it drops, none of which holds a value.
            warnings.simplefilter("ignore")
            return list(_sheets(name, parts))
    except FileError:
        raise
    except Exception as error:  # A damaged workbook fails in zipfile, zlib, the XML parser or openpyxl.
        raise FileError("This is not a readable .xlsx workbook. Open it and save it again.") from error


def _unpack(data: bytes) -> dict[str, bytes]:
    """The workbook's parts, less the cells and rows that hold only a format. It refuses one that swells."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        listed = archive.infolist()
        unpacked = sum(part.file_size for part in listed)
        too_large = FileError(
            f"The workbook unpacks to {unpacked / 2**20:,.0f} MB in {len(listed)} parts, "
            "far beyond its size. Save the table as CSV."
        )
        if len(listed) > MAX_PARTS or unpacked > min(
            MAX_UNPACKED_WITH_BLANKS, MAX_SQUEEZE * len(data) + 10**6
        ):
            raise too_large
        parts, room = {}, MAX_UNPACKED
        for part in listed:
            kept = bytearray()
            with archive.open(part) as file:
                while chunk := file.read(_CHUNK):
                    kept += _without_blanks(chunk)
                    if len(kept) > room:
                        raise too_large
            # Once more, for the tags that the end of a chunk cut in two.
            parts[part.filename] = _without_blanks(bytes(kept)) if part.file_size > _CHUNK else bytes(kept)
            room -= len(kept)
    return parts


def _without_blanks(xml: bytes) -> bytes:
    return _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", xml))


def _packed(parts: dict[str, bytes]) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def _sheets(name: str, parts: dict[str, bytes]) -> Iterator[Sheet]:
    data = _packed(parts)
    values = _open(data, data_only=True)
    # openpyxl does not tell which rows are hidden, or how many there are, without reading them all.
    xml = {page.title: parts[page._worksheet_path] for page in values if page.sheet_state == "visible"}
    tags = {title: _ROW.findall(content) for title, content in xml.items()}
    if sum(not tag.endswith(b"/") for found in tags.values() for tag in found) > sheet.LAST_ROW:
        raise FileError(sheet.TOO_LONG)
    formulas = _open(data, data_only=False) if any(map(_FORMULA.search, xml.values())) else None
    for index, page in enumerate(values):
        if page.title not in xml:
            yield Sheet(name, [], title=page.title, hidden=True)
            continue
        typed = _grid(formulas[index]) if formulas else None
        rows = []
        for number, row in enumerate(_grid(page), 1):
            texts = list(map(_text, row, next(typed) if typed else row))
            if any(map(str.strip, texts)):
                rows.append((number, texts))
        if rows:
            yield Sheet(name, rows, title=page.title, hidden_rows=frozenset(_hidden_rows(tags[page.title])))


def _hidden_rows(tags: list[bytes]) -> Iterator[int]:
    number = 0
    for tag in tags:
        stated = _ROW_NUMBER.search(tag)
        number = int(stated[1]) if stated else number + 1
        if _HIDDEN.search(tag):
            yield number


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
        number = Number(f"{value:.15g}")
        number.number_format = cell.number_format
        return number
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Date(str(value).removesuffix(" 00:00:00"))
    return re.sub("|".join(_ESCAPES), lambda escape: _ESCAPES[escape[0]], str(value))
