"""A price and a lead time as suppliers write them: “$1,234”, “112,50 €”, “POA”, “2-3 weeks”, “Stock”."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction

from catalog.importing import currencies
from catalog.spreadsheets.sheet import Number
from sizing.units.quantities import UnreadableError, parse_number

LEAD_UNITS = {
    "days": Fraction(1),
    "working days": Fraction(7, 5),
    "weeks": Fraction(7),
    "months": Fraction(30),
}
"""The calendar days in each."""
_UNIT_WORDS = {
    "working days": r"(?:work(?:ing)?|business|bus\.?) ?days?|wd|bd|(?:arbeits|werk)tagen?|jours ouvr[eé]s",
    "days": r"(?:calendar )?days?|d|tagen?|jours?|d[ií]as|giorni|dagen",
    "weeks": r"weeks?|wks?|w|wochen?|semaines?|semanas?|settimane|weken",
    "months": r"months?|mos?|monaten?|mois|meses",
}
_UNITS = {
    unit: re.compile(rf"(?<![^\W\d_])(?:{words})(?![^\W\d_])\.?", re.IGNORECASE)
    for unit, words in _UNIT_WORDS.items()
}
_NOT_GIVEN = re.compile(
    r"[-–—?]+|p\.?o\.?[ar]\.?|n[./]?a\.?|tb[acd]|rfq|c/?f|not available|no price|none|request(?: a)? quote"
    r"|(?:please )?(?:call|ask|[ei]nquire|quote|consult|contact)(?: [a-z ]+)?"
    r"|(?:price )?(?:up)?on (?:application|request)"
    r"|discontinued|obsolete|out of stock|(?:preis )?auf anfrage|a\. ?a\.|sur demande|(?:a )?consultar",
    re.IGNORECASE,
)
_IN_STOCK = re.compile(
    r"(?:(?:in|ex|from|en)[- ])?stock(?:ed| item)?|stk|immediate(?:ly)?|same day|(?:ab |auf )?lager|sofort",
    re.IGNORECASE,
)
_EACH = re.compile(r"(?:/|per )? ?(?:ea|each|pc|piece|unit|net)\.?$|(?<=\d)[.,][-–]+(?= ?$)", re.IGNORECASE)
_AMOUNT = re.compile(r"[-+]?[\d.,' ]+(?:[eE][-+]?\d\d?)?")
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"\d([.,])\d{3}[.,]\d")
_DECIMAL = re.compile(r"([.,])(?:\d\d?|\d{4,})(?![\d.,])")
_SPAN = re.compile(r"(?:(\d+) ?(?:[-–—]|to|bis) ?)?\+?(\d+(?:[.,]\d\d?)?|\d(?:[.,]\d+)?[eE][-+]?\d\d?)")
_ROUGHLY = re.compile(r"^(?:approx\.?|about|ca\.?|up to|within|[~<≤]) ?| aro$", re.IGNORECASE)


def is_not_given(text: str) -> bool:
    """Whether the cell says in words that there is no figure, as “POA” and “Call” do."""
    return bool(_NOT_GIVEN.fullmatch(text))


def lead_unit(text: str) -> str:
    """The key of `LEAD_UNITS` that a heading or a cell names; empty if it names none."""
    return next((unit for unit, words in _UNITS.items() if words.search(text)), "")


def needs_lead_unit(text: str) -> bool:
    return bool(_SPAN.fullmatch(text.strip()))


def lead_days(text: str, unit: str) -> str:
    """Whole calendar days, rounded up, and the longer end of a range. `unit` serves a cell that has none.

    >>> [lead_days(text, "weeks") for text in ("2", "2-3", "10 days", "Stock", "TBA")]
    ['14', '21', '10', '0', '']
    """
    if not text or is_not_given(text):
        return ""
    if _IN_STOCK.fullmatch(text):
        return "0"
    bare = _ROUGHLY.sub("", unicodedata.normalize("NFKC", text[:60]))
    if own := lead_unit(bare):
        bare = _UNITS[own].sub("", bare)
    if not (span := _SPAN.fullmatch(bare.strip())):
        raise UnreadableError(f"“{text[:40]}” is not a lead time. Write it as “14”, “2-3 weeks” or “Stock”.")
    longest = max(Fraction(span[1] or 0), Fraction(span[2].replace(",", ".")))
    return str(math.ceil(longest * LEAD_UNITS[own or unit]))


@dataclass(frozen=True)
class PriceStyle:
    """How one column writes its prices, which may settle what “1,300” means."""

    currency: str
    """The site's."""
    decimal_marks: frozenset[str]
    thousands_marks: frozenset[str]

    @classmethod
    def of(cls, column: Iterable[str], currency: str) -> "PriceStyle":
        texts = [text[:60] for text in column if not isinstance(text, Number)]
        decimal, thousands = (
            frozenset(match[1] for text in texts if (match := pattern.search(text)))
            for pattern in (_DECIMAL, _GROUPED)
        )
        return cls(currency, decimal, thousands)

    def read(self, text: str, raw: str) -> str:
        """The price to the cent; empty where there is none. `text` is the cell `raw`, tidied."""
        if not text or is_not_given(text):
            return ""
        shown = currencies.of_format(raw.number_format) if isinstance(raw, Number) else text[:60]
        if objection := currencies.objection(currencies.marks(shown), self.currency):
            raise UnreadableError(objection)
        number = Decimal(text) if isinstance(raw, Number) else self._typed(text)
        # A formula such as “last year's price × 1.035” shows cents, and holds more.
        with localcontext(rounding=ROUND_HALF_UP):
            return f"{number:.2f}"

    def _typed(self, text: str) -> Decimal:
        plain = unicodedata.normalize("NFKC", text[:61]).replace("’", "'").replace("−", "-")
        digits = _EACH.sub("", currencies.without(plain, self.currency)).strip()
        if len(text) > 60 or not _AMOUNT.fullmatch(digits):
            raise UnreadableError(f"“{text[:40]}” is not a price. Write one number, or POA if there is none.")
        if either := _EITHER.fullmatch(digits):
            whole = digits.replace(either[1], "")
            if not self._groups_with(either[1], text):
                raise UnreadableError(
                    f"“{text}” is ambiguous in this file: it could be {digits.replace(',', '.')} or {whole}. "
                    "Write it with two decimals, or with no thousands separator."
                )
            digits = whole
        return Decimal(repr(parse_number(digits)))

    def _groups_with(self, mark: str, text: str) -> bool:
        if mark in self.decimal_marks:
            return False
        beside_dollars_or_cents = "." in self.decimal_marks or bool(re.match(r"[A-Z]{0,2} ?[$£]", text))
        return mark in self.thousands_marks or (mark == "," and beside_dollars_or_cents)
