"""A grid of text, whatever kind of file it came from."""

import re
from dataclasses import dataclass, field
from itertools import zip_longest

MAX_BYTES = 10 * 1024 * 1024
MAX_ROWS = 50_000
LAST_ROW = MAX_ROWS + 1
MAX_COLUMNS = 200
ROWS_TO_HEADER = 30
"""How far down the header is looked for."""
TOO_BIG = "The file is over 10 MB. Split it, or keep only the rows and columns that change."
TOO_LONG = f"The file has more than {MAX_ROWS:,} rows. Split it."
TOO_WIDE = f"The file has more than {MAX_COLUMNS} columns."

_FORMULA = re.compile(r"'*\s*[-=+@#]|'*[\t\r]")


class FileError(Exception):
    """The whole file is refused. The message names the cause."""


class Number(str):
    """A workbook's number cell. Its point is a decimal point, whatever the country."""

    number_format = ""
    """How the workbook shows it, which may be with a currency."""


class Date(str):
    """A workbook's date or time cell."""


class Unsaved(str):
    """A formula whose result the workbook does not hold."""


@dataclass
class Sheet:
    file: str
    rows: list[tuple[int, list[str]]]
    """The rows that are not empty, each with its number."""
    title: str = ""
    separator: str = ""
    """Empty for a workbook."""
    notices: list[str] = field(default_factory=list)
    hidden_rows: frozenset[int] = frozenset()
    hidden: bool = False
    """Whether the whole sheet is hidden. Its rows are not read then."""

    @property
    def label(self) -> str:
        return f"{self.file} [{self.title}]" if self.title else self.file

    def misshapen(self, row: list[str], headings: list[str], last_needed: int) -> str:
        """Why a row's cells cannot be matched with the headings; empty if they can."""
        for heading, cell in zip_longest(headings, row, fillvalue=""):
            if cell.strip() and not heading.strip():
                hint = (
                    f" If a cell holds “{self.separator}”, put it in quotes."
                    if self.separator.strip()
                    else ""
                )
                return f"“{cell.strip()[:40]}” stands in a column with no heading.{hint}"
        if self.separator and len(row) <= last_needed:
            return f"This row has {len(row)} of the header's {len(headings)} cells."
        return ""


def guard(text: str) -> str:
    """Keeps a spreadsheet program from running the text as a formula.

    >>> guard("=1+1"), unguard(guard("'=1+1"))
    ("'=1+1", "'=1+1")
    """
    return f"'{text}" if _FORMULA.match(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text, 1) else text
