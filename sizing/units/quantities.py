"""Quantities as people type them. What could mean two things is refused, never guessed."""

import math
import re
from dataclasses import replace
from typing import NamedTuple

from sizing.units import FOOT, INCH, KINDS, System, Unit, numerals, remarks
from sizing.units.numerals import FRACTION, MAX_LENGTH, NUMBER, UnreadableError, parse_number
from sizing.units.reading import read_unit

__all__ = ["MAX_LENGTH", "Quantity", "UnreadableError", "parse", "parse_number"]


class Quantity(NamedTuple):
    value: float
    """In SI units; a temperature is in kelvin."""
    number: float
    unit: Unit
    own_unit: bool
    """Whether the unit was part of the text."""


_LENGTHS = ("length", "size", "distance")
_FEET_AND_INCHES = re.compile(
    rf"(\d+)\s*(?:'|(?:ft\.?|feet|foot)(?!2$))[-\s]*({NUMBER})\s*(?:\"|in\.?|inch|inches)?",
    re.ASCII | re.IGNORECASE,
)
_DEGREES_AND_MINUTES = re.compile(r"(-?)(\d+) ?° ?([0-5]?\d) ?'")
_TWO_UNITS = re.compile(r"(\d+ ?[a-z]+)\.? ?(\d[\d.]* ?[a-z]+)\.?", re.ASCII | re.IGNORECASE)
_CONVERTED = re.compile(r"(.*[^\d\s]\d?) ?[(\[](\d[\d.,]* ?[^\d.,/].*)[)\]]")
_CONVERSION_TOLERANCE = 0.05
_RISE_IN_RUN = re.compile(r"(-?[\d.,]+) ?(in|:) ?([\d.,]+)", re.IGNORECASE)
_PER_TURN = re.compile(r" ?(?:/|per ) ?(?:rev|revolution|turn|tr|u|r)\.?$", re.IGNORECASE)


def parse(text: str, kind: str, default_unit: str | None = None, *, key: str = "") -> Quantity:
    """Read a number and its unit; `default_unit` serves where the text has none.

    `key` is the name of the field, so that a value marked as a diameter is not taken for a radius.

    >>> round(parse('6-5/16"', "length").value, 6), parse("1,5 m", "length").value
    (0.160337, 1.5)
    """
    remarked = remarks.strip(numerals.tidy(text), key, KINDS[kind].noun.split(" ", 1)[1])
    text = _PER_TURN.sub("", remarked.text) if key == "lead" else remarked.text
    if key and kind in _LENGTHS:
        remarked.check_measure(key)
    if kind == "inertia" and remarked.is_gd2:
        return _relabelled(_read(text, "gd2", default_unit), "GD²", 1 / 4)
    if kind == "gd2" and remarked.is_inertia:
        return _relabelled(_read(text, "inertia", default_unit), "WK²", 4)
    return _read(text, kind, default_unit)


def _relabelled(read: Quantity, label: str, scale: float) -> Quantity:
    unit = replace(read.unit, symbol=f"{read.unit.symbol} ({label})", factor=read.unit.factor * scale)
    return read._replace(value=read.value * scale, unit=unit)


def _read(text: str, kind: str, default_unit: str | None) -> Quantity:
    if kind in _LENGTHS and (both := _FEET_AND_INCHES.fullmatch(text)):
        if (inches := numerals.value_of(both[2], thousands=True)) >= 12:
            raise UnreadableError(f"“{text}” is not feet and inches: the inches must be under 12.")
        return _shown_as(int(both[1]) * FOOT + inches * INCH, KINDS[kind].unit("in"))
    try:
        return _number_and_unit(text, kind, default_unit)
    except UnreadableError:
        for other_form in (_slope, _two_units, _with_conversion):
            if read := other_form(text, kind):
                return read
        raise


def _shown_as(value: float, unit: Unit) -> Quantity:
    return Quantity(value, unit.from_si(value), unit, True)


def _number_and_unit(text: str, kind: str, default_unit: str | None = None) -> Quantity:
    sign, digits, spelling = numerals.split(text)
    if not spelling and default_unit is None:
        example = " or ".join(dict.fromkeys(f"“{text} {unit.symbol}”" for unit in KINDS[kind].shown.values()))
        raise UnreadableError(f"“{text}” has no unit: write {example}.")
    unit = read_unit(spelling or default_unit or "", kind)
    # Nobody gives an rpm to three decimals, and no material weighs 7.85 kg/m³.
    thousands = unit.system == System.US or unit.symbol in ("rpm", "kg/m³")
    number = sign * numerals.value_of(digits, thousands, unit.symbol)
    if (
        (pair := FRACTION.fullmatch(digits))
        and not pair[1]
        and not _is_fraction(int(pair[2]), int(pair[3]), unit)
    ):
        raise UnreadableError(f"“{digits}” could be two values or a fraction: write one number.")
    return Quantity(unit.to_si(number), number, unit, bool(spelling))


def _if_readable(text: str, kind: str) -> Quantity | None:
    try:
        return _number_and_unit(text, kind)
    except UnreadableError:
        return None


def _is_fraction(top: int, bottom: int, unit: Unit) -> bool:
    """A nameplate's 1750/1450 rpm or 15/20 hp is not one, and nor is a slope of 1/10."""
    if bottom in (2, 4, 8, 16, 32, 64, 128):
        return top < bottom or unit.symbol == "in"
    if unit.symbol == "in" and bottom in (100, 1000):
        return top < bottom
    return (top, bottom) == (2, 3) or (top == 1 and unit.symbol not in ("%", "deg"))


def _slope(text: str, kind: str) -> Quantity | None:
    """An angle or a grade that is given as the other, or as “1 in 20”. A grade is the angle's tangent."""
    if kind not in ("angle", "percent"):
        return None
    if minutes := _DEGREES_AND_MINUTES.fullmatch(text):
        text = f"{minutes[1]}{int(minutes[2]) + int(minutes[3]) / 60} deg"
    if angle := _if_readable(text, "angle"):
        if kind == "angle":
            return angle
        if abs(angle.value) >= math.pi / 2:
            raise UnreadableError("A grade must be under 90 deg.")
        grade = math.tan(angle.value)
    elif percentage := _if_readable(text, "percent"):
        grade = percentage.value
    elif sides := _RISE_IN_RUN.fullmatch(text):
        rise, run = parse_number(sides[1]), parse_number(sides[3])
        if not run or (sides[2] == ":" and abs(rise) > run):
            raise UnreadableError(f"Which of “{text}” is the rise? Write it as “1 in 20”, or give the angle.")
        grade = rise / run
    else:
        return None
    return _shown_as(math.atan(grade) if kind == "angle" else grade, KINDS[kind].units[0])


def _two_units(text: str, kind: str) -> Quantity | None:
    """A whole number of one unit and the rest in a smaller: “1 min 30 s”, “12 lb 4 oz”."""
    if kind not in ("time", "mass", *_LENGTHS) or not (both := _TWO_UNITS.fullmatch(text)):
        return None
    whole, rest = _if_readable(both[1], kind), _if_readable(both[2], kind)
    if not (whole and rest and whole.unit.system == rest.unit.system):
        return None
    is_sum = rest.unit.factor < whole.unit.factor and rest.value < whole.unit.factor
    return _shown_as(whole.value + rest.value, whole.unit) if is_sum else None


def _with_conversion(text: str, kind: str) -> Quantity | None:
    """The first value of “300 mm (11.8 in)”, if the second agrees with it."""
    if not (both := _CONVERTED.fullmatch(text)):
        return None
    first, second = _if_readable(both[1].strip(), kind), _if_readable(both[2], kind)
    if first and second and not math.isclose(first.value, second.value, rel_tol=_CONVERSION_TOLERANCE):
        raise UnreadableError(f"“{both[1].strip()}” and “{both[2]}” are not the same: give one of them.")
    return first if second else None
