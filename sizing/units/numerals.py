"""Numbers as people type them: with fractions, either decimal mark, grouping, or a power of ten."""

import re
import unicodedata

MAX_LENGTH = 60


class UnreadableError(ValueError):
    """The message names the cause, and is fit to show."""


_DIGITS = r"(?:\d[\d.,]*(?:[ '_]\d{3}(?!\d|\s*/)[\d.,]*)*|[.,]\d+)(?:e[-+]?\d+)?"
NUMBER = rf"(?:\d+(?:\s*-\s*|\s+))?\d+\s*/\s*\d+|{_DIGITS}"
FRACTION = re.compile(r"(?:(\d+)[-\s]+)?(\d+)\s*/\s*(\d+)")
_NUMBER_FIRST = re.compile(rf"([-+]?)\s*({NUMBER})\s*(.*)", re.ASCII | re.IGNORECASE)
_RANGE = re.compile(
    r"(?:[^\d/^]*\s)?(?:-|to|bis|à|\.\.+|…)\s*[\d.]|[a-z\"']+\s*-\s*\d+\s*[a-z\"']|[^\d]*[~〜÷]\s*\d",
    re.IGNORECASE,
)
_SUPERSCRIPTS = "⁰¹²³⁴-⁹"
# 10 needs a mark or a minus before its exponent: “7.8 x 103” may have lost its superscript, or be a product.
_POWER_OF_TEN = re.compile(
    rf"(?<=\d)\s*[xX×✕*·⋅∙•・]\s*10(?:\s*(?:\^|\*\*)\s*[({{]?([-+]?\d+)[)}}]?|(-\d+)|([⁻⁺]?[{_SUPERSCRIPTS}]+))"
    r"|(?<=\d) [eE]([-+]\d+)"
)
_MARKS = str.maketrans(
    {"⁄": "/", "∕": "/", "º": "°", "˚": "°", "∶": ":", "٫": "."}
    | dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("“”″„", '"')
    | dict.fromkeys("‘’′´`", "'")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
)


def tidy(text: str) -> str:
    """One form for the many characters that mean the same.

    >>> tidy("3.1×10−3  kg·m²"), tidy("1½″")
    ('3.1e-3 kg·m2', '1 1/2"')
    """
    if len(text) > MAX_LENGTH:
        raise UnreadableError(f"This is too long for a value: {MAX_LENGTH} characters at most.")
    text = _POWER_OF_TEN.sub(lambda power: f"e{power[power.lastindex or 0]}", text.translate(_MARKS))
    if not text.isascii():
        if re.search(rf"\d[{_SUPERSCRIPTS}⁻]", text):
            raise UnreadableError("Write the number out, without a power.")
        # NFKC would run 1½ together as 11/2.
        text = re.sub(r"(?<=\d)-?(?=[¼-¾⅐-⅞])", " ", text)
        text = re.sub(r"(?<=\d)·(?!10)(?=\d)", ".", text)
        text = unicodedata.normalize("NFKC", text).translate(_MARKS)
    if not text.strip():
        raise UnreadableError("Enter a value.")
    return " ".join(text.replace("''", '"').split())


def split(text: str) -> tuple[int, str, str]:
    """The sign of a tidy text, its digits, and whatever follows them."""
    match = _NUMBER_FIRST.fullmatch(text)
    if not match:
        raise UnreadableError(f"“{text}” does not start with a number.")
    if _RANGE.match(match[3]) or ".." in match[2]:
        raise UnreadableError(f"“{text}” is a range: give the one value to size for.")
    return -1 if match[1] == "-" else 1, match[2], match[3]


def parse_number(text: str, *, thousands: bool = False) -> float:
    """Read a plain number. `thousands` settles that 1,250 is 1250, as it is for a count."""
    text = tidy(text)
    sign, digits, rest = split(text)
    if thousands and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", digits):
        raise UnreadableError(
            f"Do you mean {float(digits):g} or {digits.replace('.', '')}? Write it without the point."
        )
    if rest:
        raise UnreadableError(f"“{text}” is not a plain number.")
    return sign * value_of(digits, thousands)


def value_of(digits: str, thousands: bool, symbol: str = "") -> float:
    """The value of digits that match `NUMBER`. `symbol` is the unit to name in a question."""
    if fraction := FRACTION.fullmatch(digits):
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
    if re.fullmatch(r"[1-9]\d?(?:,\d\d)+,\d{3}(?:\.\d*)?", mantissa):  # India groups 100000 as 1,00,000
        return mantissa.replace(",", "")
    groups = re.fullmatch(r"([1-9]\d{0,2}([ '_.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?", mantissa)
    if not groups:
        raise UnreadableError(f"The digits of “{mantissa}” are not grouped in threes.")
    return f"{groups[1].replace(groups[2], '')}.{groups[3] or 0}"
