"""The simple units that any other is put together from, with their prefixes, dimensions and names."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from sizing.units import (
    BAR,
    BTU,
    FOOT,
    GRAVITY,
    HORSEPOWER,
    HOUR,
    INCH,
    MILE,
    POUND,
    POUND_FORCE,
    PSI,
    RPM,
    System,
)


class Dimension(NamedTuple):
    """The powers of the base quantities. An angle is one, so that rev/s is never mistaken for 1/s."""

    mass: int = 0
    length: int = 0
    time: int = 0
    angle: int = 0

    def times(self, other: "Dimension", power: int = 1) -> "Dimension":
        return Dimension(*(mine + power * theirs for mine, theirs in zip(self, other, strict=True)))


MASS = Dimension(mass=1)
TIME = Dimension(time=1)
ANGLE = Dimension(angle=1)
ACCELERATION = Dimension(length=1, time=-2)
ENERGY = Dimension(1, 2, -2)
POWER = Dimension(1, 2, -3)
_LENGTH = Dimension(length=1)
_FORCE = Dimension(1, 1, -2)
_PRESSURE = Dimension(1, -1, -2)
_SPEED = Dimension(length=1, time=-1)


class Part(NamedTuple):
    """One meaning of a name."""

    symbol: str
    factor: float
    dimension: Dimension
    system: System | None
    spelling: str
    """The name in its proper case."""
    joins: bool
    """Whether it may be run together with others, as in kgfcm or Newtonmeter."""


class _Simple(NamedTuple):
    symbols: str
    """These may be run together with others. The first is the usual one."""
    factor: float
    dimension: Dimension
    system: System | None
    words: str = ""
    """Other names, in any language and without accents. One of three letters or more may take a plural s."""
    prefixes: str = ""


_PREFIXES = {
    "m": (1e-3, "milli mili"),
    "c": (1e-2, "centi zenti"),
    "d": (0.1, "deci dezi"),
    "da": (10.0, "deca deka"),
    "h": (100.0, "hecto hekto"),
    "k": (1e3, "kilo quilo chilo"),
    "M": (1e6, "mega"),
    "G": (1e9, "giga"),
}
_US, _METRIC = System.US, System.METRIC

# fmt: off
_SIMPLE = (
    _Simple("m", 1, _LENGTH, _METRIC, "meter metre metro metri mtr mt mts м 米 メートル", "m c d k"),
    _Simple("mm", 1e-3, _LENGTH, _METRIC, "mms мм 毫米 ミリ"),
    _Simple("cm", 1e-2, _LENGTH, _METRIC, "cms см 厘米"),
    _Simple("km", 1e3, _LENGTH, _METRIC, "kms км 公里 千米"),
    _Simple("in", INCH, _LENGTH, _US, 'inch inches ins " zoll pouce pulgada pulg polegada'),
    _Simple("ft", FOOT, _LENGTH, _US, "foot feet '"),
    _Simple("yd", 3 * FOOT, _LENGTH, _US, "yard yds"),
    _Simple("mi", MILE, _LENGTH, _US, "mile"),
    _Simple("g", 1e-3, MASS, _METRIC, "gram gramm gramme gramo grama grammi gm gms г 克", "m k M"),
    _Simple("kg", 1, MASS, _METRIC, "kgs kilo кг 公斤 千克 キロ"),
    _Simple(
        "t", 1e3, MASS, _METRIC,
        "tonne tonnen tonelada tonnellata tonnellate metricton metrictonne mt te т 吨 トン",
    ),
    _Simple("lb lbs lbm", POUND, MASS, _US, "pound libra #", "k"),
    _Simple("oz", POUND / 16, MASS, _US, "ounce ozs"),
    _Simple("shortton", 2000 * POUND, MASS, _US, "shorttons uston"),
    _Simple("longton", 2240 * POUND, MASS, _US, "longtons"),
    _Simple("slug", POUND_FORCE / FOOT, MASS, _US, "slugs"),
    _Simple("N н 牛", 1, _FORCE, _METRIC, "newton 牛顿", "m c da k M"),
    _Simple("kN кн 千牛", 1e3, _FORCE, _METRIC),
    _Simple("gf", GRAVITY / 1e3, _FORCE, _METRIC, "gmf"),
    _Simple("kgf kp кгс", GRAVITY, _FORCE, _METRIC, "kilopond"),
    _Simple("tf тс", GRAVITY * 1e3, _FORCE, _METRIC, "tonnef"),
    _Simple("lbf", POUND_FORCE, _FORCE, _US, "lbsf", "k"),
    _Simple("ozf", POUND_FORCE / 16, _FORCE, _US),
    _Simple("kip", 1e3 * POUND_FORCE, _FORCE, _US, "kips"),
    _Simple("s sec", 1, TIME, None, "secs second seconde secondi sek sekunde sekunden seg segundo с сек 秒"),
    _Simple("ms", 1e-3, TIME, None, "msec millisecond мс 毫秒"),
    _Simple("min", 60, TIME, None, "mins minute minuten minuto minuti mn dak dk мин 分 分钟"),
    _Simple("h", HOUR, TIME, None, "hr hrs hour std stunde stunden heure hora ч час 小时 時間"),
    _Simple("rad", 1, ANGLE, None, "rads radian"),
    _Simple("deg", math.pi / 180, ANGLE, None, "degs degree degre grado gradi grau ° град 度"),
    _Simple(
        "rev", math.tau, ANGLE, None,
        "revs revolution turn rotation r u umdr umdrehung umdrehungen t tr trs tour giri vuelta rot "
        "obr ot omw varv dev об 转 回転",
    ),
    _Simple("rpm", RPM, ANGLE.times(TIME, -1), None, "rpms upm tpm", "k"),
    _Simple("fpm", FOOT / 60, _SPEED, _US, "sfpm sfm"),
    _Simple("fps", FOOT, _SPEED, _US),
    _Simple("mph", MILE / HOUR, _SPEED, _US),
    _Simple("kph", 1 / 3.6, _SPEED, _METRIC, "kmh kmph"),
    _Simple("knot", 1852 / HOUR, _SPEED, None, "knots"),
    _Simple("Pa", 1, _PRESSURE, _METRIC, "pascal па", "h k M G"),
    _Simple("kPa", 1e3, _PRESSURE, _METRIC, "кпа 千帕"),
    _Simple("MPa", 1e6, _PRESSURE, _METRIC, "мпа 兆帕"),
    _Simple("bar", BAR, _PRESSURE, _METRIC, "bars bares бар", "m"),
    _Simple("at", GRAVITY * 1e4, _PRESSURE, _METRIC, "atu ksc"),
    _Simple("psi", PSI, _PRESSURE, _US, "", "k"),
    _Simple("J", 1, ENERGY, _METRIC, "joule дж", "k M G"),
    _Simple("kJ", 1e3, ENERGY, _METRIC, "кдж"),
    _Simple("kcal", 4186.8, ENERGY, _METRIC),
    _Simple("Btu", BTU, ENERGY, _US, "btus"),
    _Simple("W", 1, POWER, _METRIC, "watt вт 瓦", "k M"),
    _Simple("kW", 1e3, POWER, _METRIC, "квт 千瓦"),
    _Simple("hp", HORSEPOWER, POWER, _US, "horsepower"),
    _Simple("PS", 75 * GRAVITY, POWER, _METRIC, "cv ch pk"),
    _Simple("L", 1e-3, Dimension(length=3), _METRIC, "liter litre litro ltr л", "m c d"),
    _Simple("%", 0.01, Dimension(), None),
    _Simple("‰", 0.001, Dimension(), None, "permille promille"),
)
# fmt: on
_NEVER_JOINED = ("ms", "mi", "at", "PS", "L")
"""Run together with others, these would make a unit of almost any word."""


def _names(simple: _Simple) -> Iterator[tuple[str, str, float, bool]]:
    """Each name of a simple unit, with the usual symbol, the prefix's factor, and whether it joins."""
    symbols, words = simple.symbols.split(), simple.words.split()
    spelled = [word + plural for word in words if len(word) > 3 and word.isascii() for plural in ("", "s")]
    joins = symbols[0] not in _NEVER_JOINED
    yield from ((name, symbols[0], 1, joins) for name in (*symbols, *spelled))
    yield from ((word, symbols[0], 1, not word.isascii()) for word in words if word not in spelled)
    yield from ((f"{word}s", symbols[0], 1, False) for word in words if len(word) == 3)
    for prefix in simple.prefixes.split():
        factor, long_forms = _PREFIXES[prefix]
        prefixed = [prefix + symbol for symbol in symbols if symbol.isascii()]
        prefixed += [long_form + word for long_form in long_forms.split() for word in spelled]
        yield from ((name, prefix + symbols[0], factor, joins) for name in prefixed)


def _index() -> dict[str, list[Part]]:
    found: dict[str, dict[str, Part]] = defaultdict(dict)
    for simple in _SIMPLE:
        for name, symbol, factor, joins in _names(simple):
            part = Part(symbol, factor * simple.factor, simple.dimension, simple.system, name, joins)
            found[name.lower()].setdefault(symbol, part)
    return {name: list(parts.values()) for name, parts in found.items()}


PARTS = _index()
"""The meanings of each name, which is in lower case: “mn” is a millinewton, a meganewton or a minute."""
