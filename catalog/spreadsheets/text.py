"""Reads CSV as people save it: in several encodings, with any of the usual separators."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from catalog.spreadsheets import sheet
from catalog.spreadsheets.sheet import FileError, Sheet

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SOME_UTF8 = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}")
_ANOTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4}")
_SAVE_AGAIN = "Save it as “CSV UTF-8” or as an .xlsx workbook."


def read(name: str, data: bytes, is_heading: Callable[[str], bool]) -> Sheet:
    encoding = _encoding(data)
    text = _decode(data, encoding)
    separator = max(",;\t|", key=lambda candidate: _fit(text, candidate, is_heading))
    result = Sheet(name, [], separator=separator)
    if encoding == "cp1252":
        result.notices.append("The file is not UTF-8 and was read as Windows-1252. Check any accented text.")
    number = 0
    try:
        for number, row in enumerate(_rows(text, separator, strict=True), 1):
            if number > sheet.LAST_ROW:
                raise FileError(sheet.TOO_LONG)
            if any(map(str.strip, row[sheet.MAX_COLUMNS :])):
                raise FileError(sheet.TOO_WIDE)
            if any(map(str.strip, row)):
                result.rows.append((number, row[: sheet.MAX_COLUMNS]))
    except csv.Error:
        raise FileError(
            f"Row {number + 1} has a quotation mark that is not closed or is out of place, or a huge cell."
        ) from None
    return result


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:200]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(start) / 3:
            return encoding
    try:
        data.decode()
    except UnicodeDecodeError:
        return "utf-8" if _SOME_UTF8.search(data) or _ANOTHER_SCRIPT.search(data) else "cp1252"
    return "utf-8"


def _decode(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise FileError(
            f"Line {line} is not text in one of the encodings UTF-8, UTF-16 and Windows-1252. {_SAVE_AGAIN}"
        ) from None


def _rows(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(
        io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=strict
    )


def _fit(text: str, separator: str, is_heading: Callable[[str], bool]) -> tuple[int, int]:
    """The most headings that this separator finds in an early row, and how many rows it cuts alike."""
    most, widths = 0, Counter[int]()
    with suppress(csv.Error):
        for row in islice(_rows(text[:100_000], separator, strict=False), sheet.ROWS_TO_HEADER):
            if len(row) > 1:
                most = max(most, sum(map(is_heading, row[: sheet.MAX_COLUMNS])))
                widths[len(row)] += 1
    return most, max(widths.values(), default=0)
