"""One cell's text as the catalog reads it, or what a spreadsheet program has done to it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal, localcontext

from django.db.models import DecimalField

from catalog import cells
from catalog.fields import FigureField, QuantityField
from catalog.importing import terms
from catalog.spreadsheets.sheet import Date, Number, Unsaved, unguard
from sizing.units.quantities import UnreadableError

_MONTH = r"(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}\.?"
_DATE = re.compile(
    rf"(?:\d\d?[-./ ] ?{_MONTH}(?:[-./ ]\d{{2,4}})?|{_MONTH}[-./ ]\d{{1,4}}|\d{{4}}([-/])\d\d?\1\d\d?"
    r"|\d\d?([-./])\d\d?\2(?:\d\d|\d{4}))(?:[ T]\d\d?:[\d:]+(?: [AP]M)?)?",
    re.IGNORECASE,
)
_ERROR = re.compile(r"#(?:[A-Z/0]+[!?]|N/A|NV|#+)|Err:\d+")
_ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)
_DIGITS = re.compile(r"\d[\d.,]*\d")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_BARE = re.compile(r"[-+\d.,/\s¼-¾⅐-⅞]+(?:e[-+]?\d+)?", re.IGNORECASE)
_AS_TEXT = "Format the column as text, and type it again."


def decimal_marks(texts: Iterable[str]) -> frozenset[str]:
    """The marks that these cells prove to be decimal: “0,675” and “12,5” do, “1,250” does not."""
    return frozenset(
        match[1]
        for text in texts
        if not isinstance(text, Number)
        for digits in _DIGITS.findall(text)
        if not _EITHER.fullmatch(digits)
        and (match := re.search(r"([.,])\d+$", digits))
        and digits.count(match[1]) == 1
    )


@dataclass
class CellReader:
    """Reads the cells of one column of one sheet."""

    column: cells.Column
    unit: str
    """From the heading, for cells that have none."""
    marks: frozenset[str]
    """The decimal marks that the sheet's columns of this kind use."""
    comma_country: bool
    """Whether the sheet shows any sign of a program that writes decimal commas."""
    currency: str
    prices: terms.PriceStyle | None = None
    """How the sheet's column of prices is written."""

    def read(self, raw: str, stored: str | None) -> str:
        """Raises UnreadableError. `stored` is what the catalog has there now."""
        text = cells.tidy(raw)
        if isinstance(raw, Unsaved):
            raise UnreadableError("This formula has no saved result. Open the workbook and save it again.")
        if text == stored:
            return text
        self._check_damage(text, raw)
        text = unguard(text)
        if not isinstance(self.column, (FigureField, *cells.NUMBERS)):
            return text
        if self.column.name == "price":
            return (self.prices or terms.PriceStyle.of([raw], self.currency)).read(text, raw)
        if self.column.name == "lead_days":
            return terms.lead_days(text, terms.lead_unit(self.unit) or "days")
        if self.unit and isinstance(self.column, QuantityField) and _BARE.fullmatch(text):
            text = f"{text} {self.unit}"
        if not isinstance(raw, Number):
            return self._settle_marks(text, stored)
        if isinstance(self.column, DecimalField):
            # A formula such as “last year's price × 1.035” shows cents, and holds more.
            with localcontext(rounding=ROUND_HALF_UP):
                return f"{Decimal(text):.{self.column.decimal_places}f}"
        return text

    def _check_damage(self, text: str, raw: str) -> None:
        if _ERROR.fullmatch(text):
            raise UnreadableError(f"“{text[:20]}” is a spreadsheet's error, not a value.")
        dated = isinstance(raw, Date) or (self._is_code and _DATE.fullmatch(text))
        if dated and self.column.name != "notes":
            raise UnreadableError(f"The spreadsheet has turned this into a date, “{text}”. {_AS_TEXT}")
        if self._is_code and not isinstance(self.column, (FigureField, *cells.NUMBERS)):
            if _ROUNDED.fullmatch(text):
                raise UnreadableError(f"The spreadsheet has rounded this as a number, “{text}”. {_AS_TEXT}")
            if text.startswith("="):
                raise UnreadableError("This is a formula, not its result. Save the values instead.")
        if "\ufffd" in text or _decoded_twice(text):
            raise UnreadableError(
                f"“{text[:40]}” was garbled by opening the file in the wrong encoding. Use an .xlsx export."
            )

    @property
    def _is_code(self) -> bool:
        """Whether the column holds codes or figures, rather than prose."""
        column = self.column
        return (
            column.unique
            or column.is_relation
            or column.name == "model"
            or isinstance(column, (FigureField, *cells.NUMBERS))
        )

    def _settle_marks(self, text: str, stored: str | None) -> str:
        """“1,250” and “1.250” may each be 1.25 or 1250."""
        doubtful = [digits for digits in _DIGITS.findall(text) if _EITHER.fullmatch(digits)]
        if not doubtful:
            return text
        decimal, grouped = (self._rewrite(text, mark) for mark in (".", ""))
        if stored and cells.same(self.column, stored, decimal):
            return decimal
        used = {digits[-4] for digits in doubtful}
        figure = isinstance(self.column, FigureField)
        if used == {"."} and ("." in self.marks or (not self.marks and (figure or not self.comma_country))):
            return decimal
        if used == {","} and self.marks == {","}:
            return decimal
        if used == {","} and "," not in self.marks and not self.comma_country:
            # Beside a unit, the rule of the worksheets decides.
            return grouped if self.marks and not figure else text
        raise UnreadableError(
            f"“{text[:40]}” is ambiguous in this file: it could be {decimal[:40]} or {grouped[:40]}. "
            "Leave out a thousands separator, or add a zero after the decimals."
        )

    @staticmethod
    def _rewrite(text: str, mark: str) -> str:
        return _DIGITS.sub(lambda m: re.sub("[.,]", mark, m[0]) if _EITHER.fullmatch(m[0]) else m[0], text)


def _decoded_twice(text: str) -> bool:
    """As “in³” becomes “inÂ³”."""
    try:
        return bool(re.search("[ÂÃâ]", text)) and text.encode("cp1252").decode() != text
    except UnicodeError:
        return False
