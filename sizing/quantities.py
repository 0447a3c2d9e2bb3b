"""Numbers and quantities as people type them. What could mean two things is refused, never guessed."""

import math
import re
import unicodedata
from typing import NamedTuple

from sizing.units import FOOT, INCH, KINDS, System, Unit, fold

MAX_LENGTH = 60


class UnreadableError(ValueError):
    """The message names the cause, and is fit to show."""


class Quantity(NamedTuple):
    value: float
    """In SI units; a temperature is in kelvin."""
    number: float
    unit: Unit
    own_unit: bool
    """Whether the unit was part of the text."""


_DIGITS = r"(?:\d[\d.,]*(?:[ '_]\d{3}(?!\d|\s*/)[\d.,]*)*|[.,]\d+)(?:e[-+]?\d+)?"
_NUMBER = rf"(?:\d+(?:\s*-\s*|\s+))?\d+\s*/\s*\d+|{_DIGITS}"
_QUANTITY = re.compile(rf"([-+]?)\s*({_NUMBER})\s*(.*)", re.ASCII | re.IGNORECASE)
_FEET_AND_INCHES = re.compile(
    rf"(\d+)\s*(?:'|(?:ft\.?|feet|foot)(?!2$))[-\s]*({_NUMBER})\s*(?:\"|in\.?|inch|inches)?",
    re.ASCII | re.IGNORECASE,
)
_FRACTION = re.compile(r"(?:(\d+)[-\s]+)?(\d+)\s*/\s*(\d+)")
_RANGE = re.compile(r"(?:[^\d/^]*\s)?(?:-|to|\.\.+|…)\s*[\d.]|[a-z\"']+\s*-\s*\d+\s*[a-z\"']", re.IGNORECASE)
_MARKS = str.maketrans(
    {"⁄": "/", "º": "°", "˚": "°"}
    | dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("“”″„", '"')
    | dict.fromkeys("‘’′´`", "'")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
)


def parse(text: str, kind: str, default_unit: str | None = None) -> Quantity:
    """Read a number and its unit; `default_unit` serves where the text has none.

    >>> round(parse('6-5/16"', "length").value, 6), parse("1,5 m", "length").value
    (0.160337, 1.5)
    """
    text = _tidy(text)
    if KINDS[kind].find("ft") and (both := _FEET_AND_INCHES.fullmatch(text)):
        if (inches := _number(both[2], thousands=True)) >= 12:
            raise UnreadableError(f"“{text}” is not feet and inches: the inches must be under 12.")
        value = int(both[1]) * FOOT + inches * INCH
        return Quantity(value, value / INCH, KINDS[kind].unit("in"), True)
    if kind == "percent" and (slope := re.fullmatch(r"(-?[\d.]+) ?(?:in|:) ?([\d.]+)", text)):
        if not (run := parse_number(slope[2])):
            raise UnreadableError(f"“{text}” divides by zero.")
        grade = parse_number(slope[1]) / run
        return Quantity(grade, grade * 100, KINDS[kind].unit("%"), True)
    sign, digits, spelling = _split(text)
    if kind == "percent" and KINDS["angle"].find(spelling):
        if abs(angle := parse(text, "angle").value) >= math.pi / 2:
            raise UnreadableError("A slope must be under 90 deg.")
        return Quantity(math.tan(angle), math.tan(angle) * 100, KINDS[kind].unit("%"), True)
    if not spelling and default_unit is None:
        example = " or ".join(dict.fromkeys(f"“{text} {unit.symbol}”" for unit in KINDS[kind].shown.values()))
        raise UnreadableError(f"“{text}” has no unit: write {example}.")
    unit = _unit(spelling or default_unit or "", kind)
    number = sign * _number(digits, unit.system == System.US or unit.symbol == "rpm", unit.symbol)
    if (
        (pair := _FRACTION.fullmatch(digits))
        and not pair[1]
        and not _is_fraction(int(pair[2]), int(pair[3]), unit)
    ):
        raise UnreadableError(f"“{digits}” could be two values or a fraction: write one number.")
    return Quantity(unit.to_si(number), number, unit, bool(spelling))


def parse_number(text: str, *, thousands: bool = False) -> float:
    """Read a plain number. `thousands` settles that 1,250 is 1250, as it is for a count."""
    text = _tidy(text)
    sign, digits, rest = _split(text)
    if thousands and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", digits):
        raise UnreadableError(
            f"Do you mean {float(digits):g} or {digits.replace('.', '')}? Write it without the point."
        )
    if rest:
        raise UnreadableError(f"“{text}” is not a plain number.")
    return sign * _number(digits, thousands)


def _is_fraction(top: int, bottom: int, unit: Unit) -> bool:
    """A nameplate's 1750/1450 rpm or 15/20 hp is not one, and nor is a slope of 1/10."""
    if bottom in (2, 4, 8, 16, 32, 64, 128):
        return top < bottom or unit.symbol == "in"
    if unit.symbol == "in" and bottom in (100, 1000):
        return top < bottom
    return (top, bottom) == (2, 3) or (top == 1 and unit.symbol not in ("%", "deg"))


def _tidy(text: str) -> str:
    if len(text) > MAX_LENGTH:
        raise UnreadableError(f"This is too long for a value: {MAX_LENGTH} characters at most.")
    if re.search(r"\d[⁰¹²³⁴-⁹⁻]", text):
        raise UnreadableError("Write the number out, without a power.")
    # NFKC would run 1½ together as 11/2.
    spaced = re.sub(r"(?<=\d)-?(?=[¼-¾⅐-⅞])", " ", text.translate(_MARKS))
    plain = unicodedata.normalize("NFKC", spaced).translate(_MARKS).replace("''", '"')
    if not plain.strip():
        raise UnreadableError("Enter a value.")
    return " ".join(plain.split())


def _split(text: str) -> tuple[int, str, str]:
    match = _QUANTITY.fullmatch(text)
    if not match:
        raise UnreadableError(f"“{text}” does not start with a number.")
    if _RANGE.match(match[3]) or ".." in match[2]:
        raise UnreadableError(f"“{text}” is a range: give the one value to size for.")
    return -1 if match[1] == "-" else 1, match[2], match[3]


def _unit(spelling: str, kind: str) -> Unit:
    wanted = KINDS[kind]
    if kind == "mass" and fold(spelling) in ("ton", "tons"):
        raise UnreadableError("Short tons or tonnes? Write “short tons” (2000 lb) or “t” (1000 kg).")
    if unit := wanted.find(spelling):
        if unit.symbol == "MW" and spelling.startswith("mW"):
            raise UnreadableError("Milliwatts or megawatts? Write “W” or “MW”.")
        if unit.symbol == "MN·m" and not spelling.startswith("MN"):
            raise UnreadableError("Millinewton or meganewton metres? Write “N·m” or “MN·m”.")
        return unit
    if (kind, fold(spelling)) == ("angle", "%"):
        raise UnreadableError("This is an angle, in deg. A slope of 10 % is 5.7 deg, and 20 % is 11.3 deg.")
    for other in KINDS.values():
        if fold(spelling) and other.find(spelling):
            raise UnreadableError(f"“{spelling}” is for {other.noun}, and this is {wanted.noun}.")
    known = ", ".join(unit.symbol for unit in wanted.units)
    raise UnreadableError(
        f"“{spelling}” is not a unit of {wanted.noun.split(' ', 1)[1]}. Use one of: {known}."
    )


def _number(digits: str, thousands: bool, symbol: str = "") -> float:
    if fraction := _FRACTION.fullmatch(digits):
        whole, top, bottom = (int(piece or 0) for piece in fraction.groups())
        if bottom == 0:
            raise UnreadableError(f"“{digits}” divides by zero.")
        if fraction[1] and top >= bottom:
            raise UnreadableError(f"“{digits}” is not a whole number and a fraction.")
        return whole + top / bottom
    mantissa, _, exponent = digits.lower().partition("e")
    number = float(f"{_decimal(mantissa, thousands, symbol)}e{exponent or 0}")
    if number > 1e100:
        raise UnreadableError(f"“{digits}” is too large to be real.")
    return number


def _decimal(mantissa: str, thousands: bool, symbol: str) -> str:
    """The digits with a decimal point and no grouping."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", mantissa):
        grouped = mantissa.replace(",", "")
        if thousands:
            return grouped
        decimal = f"{float(mantissa.replace(',', '.')):g}"
        readings = " or ".join(f"{reading} {symbol}".strip() for reading in (decimal, grouped))
        raise UnreadableError(f"Do you mean {readings}? Write it without the comma.")
    if re.fullmatch(r"\d*[.,]?\d*", mantissa):
        return mantissa.replace(",", ".")
    groups = re.fullmatch(r"([1-9]\d{0,2}([ '_.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?", mantissa)
    if not groups:
        raise UnreadableError(f"The digits of “{mantissa}” are not grouped in threes.")
    return f"{groups[1].replace(groups[2], '')}.{groups[3] or 0}"
