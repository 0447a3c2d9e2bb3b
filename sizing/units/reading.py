"""Reads a unit by its parts (prefix, unit, product, quotient, power), and checks its dimension.

A spelling may have several readings: kg is a mass or a force, and “mn” is one of three units. The
dimension of the kind that is wanted picks among them. Case picks only if that leaves more than one,
and if case cannot, the writer is asked.
"""

import math
import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from sizing.units import GRAVITY, KINDS, RPM, Unit, fold
from sizing.units.numerals import UnreadableError
from sizing.units.parts import ACCELERATION, ANGLE, ENERGY, MASS, PARTS, POWER, TIME, Dimension, Part

_MOST_PARTS = 4
_WEIGHTS = ("mass", "density", "gd2", "mass_per_length")
"""The kinds that hold a mass, but may be given by its weight."""

_REWRITES = tuple(
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"^[(\[]([^()\[\]]*)[)\]]$", r"\1"),
        (r"\b(short|long|metric|us)[-\s]+ton", r"\1ton"),
        (r"\b(kg|g|t|lb|oz)[-\s._]?\(?f\)?(?![a-z])", r"\1f"),
        (r"[-\s]force\b", ""),
        (r"^k(?=[-\s](?:ft|in)\b)", "kip"),
        (r"^k ", "k"),
        (r" x |\b(?:linear|lineal) |(?<=[a-z])'s$", " "),
        (r"^л\.? ?с\.?$", "PS"),
        (r"\b(?:per|pro|par|por|al)\b(?!\s?mille)|毎|每", "/"),
        (r"\bper mille", "permille"),
        (r"\b(?:square|sq)[.\s]*([a-z]+)", r"\g<1>2"),
        (r"\b(?:cubic|cu)[.\s]*([a-z]+)", r"\g<1>3"),
        (r"\s(?:squared|sq\.?$)", "2"),
        (r"\scubed", "3"),
        (r"(?:\^|\*\*)\s*[({]?\+?(-?\d)[)}]?", r"\1"),
        (r"/\s*\(([^()/]*)\)$", r"/\1"),
        (r"^1?\s*/", "/"),
    )
)
_SEPARATOR = r"[-\s.·⋅∙•・*×_]"
_FACTOR = re.compile(rf"{_SEPARATOR}*(/)?\s*([^\W\d_]+|[\"'#°%‰])\.?(?: ?(-[1-4]|[2-4])(?!\d))?")
_GAUGE = re.compile(r"[-\s]*(?:\(g\)|gauge|gage|ü|(?<=[2ari\s])g)\.?$", re.IGNORECASE)
_PER_STRIP = re.compile(r"([^/]+)/ ?([1-9][0-9]{0,2}) ?([cm]m)")
"""Paper and film are rated by the strip, as in N/25 mm."""
_RESTATED = re.compile(r"([^()]+?)\s*\(([^()]+)\)")


class _Factor(NamedTuple):
    word: str
    power: int
    """Of the word's last part."""
    side: int
    """1 before a stroke, and -1 after one."""


class _Reading(NamedTuple):
    factor: float
    dimension: Dimension
    parts: tuple[Part, ...]
    in_case: bool
    """Whether every part was typed in its proper case."""


@lru_cache(maxsize=2048)
def read_unit(spelling: str, kind: str) -> Unit:
    """The unit of this kind that a spelling stands for. It is one of the kind's own, if one is as large.

    >>> read_unit("m.daN", "torque").symbol, read_unit("cm/s", "linear_speed").factor
    ('daN·m', 0.01)
    """
    if unit := _find(spelling, kind):
        return unit
    if kind == "pressure" and (unit := _find(_GAUGE.sub("", spelling), kind)):
        return unit
    if kind == "tension_per_width" and (strip := _PER_STRIP.fullmatch(spelling)):
        unit = read_unit(f"{strip[1]}/{strip[3]}", kind)
        return Unit(spelling, unit.factor / int(strip[2]), unit.system)
    if (twice := _RESTATED.fullmatch(spelling)) and (unit := _find(twice[1], kind)):  # min-1 (rpm)
        if unit == _find(twice[2], kind):
            return unit
        raise UnreadableError(f"“{spelling}” is not one unit: leave out the part in brackets.")
    raise UnreadableError(_why_not(spelling, kind))


def _find(spelling: str, kind: str) -> Unit | None:
    listed = KINDS[kind].find(spelling)
    if listed and listed.symbol == "MW" and spelling.startswith("mW"):
        raise UnreadableError("Milliwatts or megawatts? Write “W” or “MW”.")
    if listed and listed.symbol == "MJ" and spelling.startswith("mJ"):
        raise UnreadableError("Millijoules or megajoules? Write “J” or “MJ”.")
    # The list ignores case, which is all that tells MN·m from mN·m.
    return listed if listed and listed.symbol != "MN·m" else _composed(spelling, kind)


def _composed(spelling: str, kind: str) -> Unit | None:
    fitting = [(reading, factor) for reading in _readings(spelling) if (factor := _in_si(reading, kind))]
    if not fitting:
        return None
    fewest = min(len(reading.parts) for reading, _ in fitting)
    fitting = [(reading, factor) for reading, factor in fitting if len(reading.parts) == fewest]
    (reading, factor), *others = [each for each in fitting if each[0].in_case] or fitting
    for other, other_factor in others:
        if not math.isclose(factor, other_factor):
            raise UnreadableError(_which(spelling, reading, other))
    for unit in KINDS[kind].units:
        if math.isclose(unit.factor, factor):
            return unit
    systems = {part.system for part in reading.parts} - {None}
    return Unit(spelling, factor, systems.pop() if len(systems) == 1 else None)


def _which(spelling: str, one: _Reading, other: _Reading) -> str:
    mine, theirs = next(pair for pair in zip(one.parts, other.parts, strict=True) if pair[0] != pair[1])
    names = {"mN": "millinewtons", "MN": "meganewtons", "mg": "milligrams", "Mg": "megagrams"}
    choices = " or ".join(
        f"{names[part.symbol]} ({part.symbol})" if part.symbol in names else part.symbol
        for part in (mine, theirs)
    )
    return f"Is “{spelling}” in {choices}? Write it with its capitals and small letters."


def _in_si(reading: _Reading, kind: str) -> float | None:
    """The size of the unit so read, in the kind's SI unit; None if it is not of that kind."""
    wanted = _dimension(kind)
    if wanted is None:
        return None
    if kind == "torque" and any(part.dimension in (ENERGY, POWER) for part in reading.parts):
        return None
    if kind == "gd2" and any(part.dimension == TIME or part.symbol == "slug" for part in reading.parts):
        return None  # kgf·m·s² and slug·ft² have the dimension, but are used only for a true inertia
    if reading.dimension == wanted or (kind == "inertia" and reading.dimension == wanted.times(ANGLE, -1)):
        return reading.factor
    if kind in _WEIGHTS and reading.dimension == wanted.times(ACCELERATION):
        return reading.factor / GRAVITY
    per_minute = reading.dimension == Dimension(time=-1) and math.isclose(reading.factor, 1 / 60)
    return RPM if kind == "shaft_speed" and per_minute else None


@cache
def _dimension(kind: str) -> Dimension | None:
    """None for a kind that is read only from its list, as a temperature is."""
    if kind == "percent":
        return Dimension()
    return next((reading.dimension for reading in _readings(KINDS[kind].si) if reading.factor == 1), None)


@lru_cache(maxsize=256)
def _readings(spelling: str) -> tuple[_Reading, ...]:
    factors = _factors(spelling)
    found: list[_Reading] = []
    for words in product(*(_meanings(factor, len(factors)) for factor in factors)) if factors else ():
        powered = [
            (part, factor.side * (factor.power if place == len(word) else 1))
            for word, factor in zip(words, factors, strict=True)
            for place, part in enumerate(word, 1)
        ]
        if len(powered) <= _MOST_PARTS and (len(powered) == len(words) or not _repeats(powered)):
            in_case = "".join(part.spelling for part, _ in powered) == "".join(each.word for each in factors)
            found.extend(_multiplied(powered, in_case))
    return tuple(found)


def _meanings(factor: _Factor, among: int) -> list[tuple[Part, ...]]:
    """The ways to read one of `among` words as parts run together."""
    # A lone mN is a force, not m·N, and a kilometre is never a kilo times a metre.
    whole = factor.word.lower() in PARTS and (len(factor.word) > 3 or (among == 1 and factor.power == 1))
    splits = _splits(factor.word, 1 if whole else _MOST_PARTS + 1 - among)
    return [parts for parts in splits if not _has_plural(parts, factor.power)]


def _has_plural(parts: tuple[Part, ...], power: int) -> bool:
    """Whether an s that was read as seconds only makes a plural, as in Newtonmeters but not in kgfms²."""
    return any(
        part.spelling == "s" and before.dimension != POWER and (power == 1 or len(before.spelling) > 3)
        for before, part in pairwise(parts)
    )


def _factors(spelling: str) -> list[_Factor]:
    """The words of a unit. All that follows a stroke divides. Empty if this is not a unit's shape."""
    text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", spelling))
    text = unicodedata.normalize("NFC", text)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    factors, position, sign = [], 0, 1
    while match := _FACTOR.match(text, position):
        position, sign = match.end(), -1 if match[1] else sign
        factors.append(_Factor(match[2], int(match[3] or 1), sign))
    return factors if not text[position:].strip(". ") and len(factors) <= _MOST_PARTS else []


def _splits(word: str, most: int, *, whole: bool = True) -> Iterator[tuple[Part, ...]]:
    """The ways to read a word as `most` parts or fewer."""
    yield from ((part,) for part in PARTS.get(word.lower(), ()) if whole or part.joins)
    for cut in range(1, len(word)) if most > 1 else ():
        for first in PARTS.get(word[:cut].lower(), ()):
            if first.joins:
                yield from ((first, *rest) for rest in _splits(word[cut:], most - 1, whole=False))


def _repeats(powered: list[tuple[Part, int]]) -> bool:
    """Whether a dimension comes twice, which shows a wrong split: kgmm is not kg·m·m."""
    sides = [(part.dimension, power > 0) for part, power in powered if part.dimension != TIME]
    return len(set(sides)) < len(sides)


def _multiplied(powered: list[tuple[Part, int]], in_case: bool) -> Iterator[_Reading]:
    """The product of the parts, and the same with a mass read as its weight: kg in a torque is kgf."""
    factor, dimension = 1.0, Dimension()
    for part, power in powered:
        factor, dimension = factor * part.factor**power, dimension.times(part.dimension, power)
    parts = tuple(part for part, _ in powered)
    yield _Reading(factor, dimension, parts, in_case)
    masses = [power for part, power in powered if part.dimension == MASS and part.symbol != "slug"]
    if len(masses) == 1:
        yield _Reading(
            factor * GRAVITY ** masses[0], dimension.times(ACCELERATION, masses[0]), parts, in_case
        )


def _why_not(spelling: str, kind: str) -> str:
    wanted, folded = KINDS[kind], fold(spelling)
    if _find(re.sub(r"(?i)\b(?:ton[sf]?|tn)\b", "t", spelling), kind) or (kind, folded) == (
        "mass_flow",
        "tph",
    ):
        return "Short tons or tonnes? Write “short tons” (2000 lb) or “t” (1000 kg)."
    if re.match(r"[x×*] ?\d", spelling, re.IGNORECASE):
        return "Give one number: multiply this out, or write a power of ten as in 7.8e3."
    if kind == "shaft_speed" and folded in ("hz", "hertz", "/s", "1/s"):
        return f"“{spelling}” could mean several things. Write rev/s or rad/s if that is meant, or else rpm."
    if kind == "inertia" and _find(spelling, "gd2"):
        return (
            f"“{spelling}” is how GD² is written, which is four times the inertia. "
            f"Give it as the part's GD² (gd2), or type “GD2 =” before it."
        )
    if kind == "pressure" and re.fullmatch(r"(?:psi|bar|[km]pa)(?:a|abs|absolute)|ata", folded):
        return "This is an absolute pressure. Give the gauge pressure, which is 14.7 psi (1.01 bar) less."
    if kind == "temperature" and folded == "deg":
        return "Celsius or Fahrenheit? Write “°C” or “°F”."
    listing = [other for other in KINDS.values() if folded and other.find(spelling)]
    composing = (
        KINDS[name] for name in ("force", *KINDS) for reading in _readings(spelling) if _in_si(reading, name)
    )
    if other := next(iter(listing), None) or next(composing, None):
        return f"“{spelling}” is for {other.noun}, and this is {wanted.noun}."
    known = ", ".join(unit.symbol for unit in wanted.units)
    return f"“{spelling}” is not a unit of {wanted.noun.split(' ', 1)[1]}. Use one of: {known}."
