"""Numbers that have no unit, in the forms that suit their field: 16:1, 125 %, 150 starts/hour."""

import re

from sizing.fields import Field, Type
from sizing.units import numerals, remarks
from sizing.units.numerals import UnreadableError, parse_number

_GEARING = ("reduction", "ratio", "load_reduction", "falls")
_FACTORS = ("service_factor", "resistance")
_PROPORTION = re.compile(r"(.+?) ?(?::|to|zu) ?([\d.,]+)", re.IGNORECASE)
_TIMES = re.compile(r"^[x×] ?| ?(?:[x×]|times)$", re.IGNORECASE)
_PERCENT = re.compile(r" ?(?:%|per ?cent)$", re.IGNORECASE)
_MULTIPLE = re.compile(r"(k|thousand|million|mio)\b\.? ?")
_MULTIPLES = {"k": 1e3, "thousand": 1e3, "million": 1e6, "mio": 1e6}
_RATE = re.compile(r"(.*?) ?(?:(?:1?/|\b(?:per|an?|each|every|pro|par|por) ) ?(\w+)\.?|\b(\w+)\^?-1)")
_PERIODS = {
    **dict.fromkeys(("s", "sec", "second"), 1),
    **dict.fromkeys(("min", "mn", "minute"), 60),
    **dict.fromkeys(("h", "hr", "hour", "std", "stunde", "heure", "hora"), 3600),
    **dict.fromkeys(("d", "day"), 86_400),
}
_EVENTS = {"stop", "start", "run", "cycle", "c", "time", "x", "op", "operation", "braking", "schaltungen"}
_HOURS = {"h", "hr", "hour"}
_PIECES = {"x", "pc", "off", "no", "part", "line"}


def read(text: str, spec: Field) -> float:
    """
    >>> from sizing.fields import number
    >>> read("2 per minute", number("stops_per_hour", "Stops an hour", 0, 1000))
    120.0
    """
    text = remarks.strip(numerals.tidy(text), spec.key, "number").text
    thousands = spec.type == Type.COUNT
    if spec.key in _FACTORS and _PERCENT.search(text):
        return parse_number(_PERCENT.sub("", text)) / 100
    if spec.key in (*_GEARING, "service_factor"):
        text = _to_one(_TIMES.sub("", text) or text)
    sign, digits, words = numerals.split(text)
    scale = _scale(words.lower(), spec) if words else None
    if scale is None:
        return parse_number(text, thousands=thousands)
    return sign * parse_number(digits, thousands=thousands) * scale


def _to_one(text: str) -> str:
    """The 16 of 16:1. People write any other proportion both ways round."""
    if not (sides := _PROPORTION.fullmatch(text)):
        return text
    if parse_number(sides[2]) != 1:
        raise UnreadableError(
            f"“{text}” is written both ways round. Give one number, such as 40 for 40 turns to 1."
        )
    return sides[1]


def _scale(words: str, spec: Field) -> float | None:
    """What the words after a number multiply it by; None if they do not suit the field."""
    scale = 1.0
    if multiple := _MULTIPLE.match(words):
        scale, words = _MULTIPLES[multiple[1]], words[multiple.end() :]
    counted, _, period = spec.key.partition("_per_")
    if period and (rate := _RATE.fullmatch(words)):
        typed, asked = _PERIODS.get(rate[2] or rate[3]), _PERIODS.get(period)
        # A day has as many working hours as the machine runs, so it converts to nothing else.
        if not typed or not asked or (typed != asked and _PERIODS["day"] in (typed, asked)):
            raise UnreadableError(f"Give this as a number for each {period}.")
        scale, words = scale * asked / typed, rate[1]
    nouns = {name.removesuffix("s") for name in counted.split("_")}
    nouns |= _HOURS if "hour" in nouns else _EVENTS if nouns & _EVENTS else _PIECES
    noun = words.strip("-. ").removesuffix("s")
    return (
        scale
        if not words or (noun in nouns and (period or spec.type == Type.COUNT or "hour" in nouns))
        else None
    )
