"""Sentences whose quantities are shown in the reader's units, whenever they are read.

`q` marks an SI value inside a string, `typed` marks a customer's own words, and `render` writes both out.
The marks are Unicode noncharacters, which the reading of an application refuses, so a customer's text can
never act as one.
"""

import math
import re
from fractions import Fraction
from functools import lru_cache
from typing import Any

from sizing.units import INCH, KINDS, System, shown_unit

OPEN, CLOSE = "\ufdd0", "\ufdd1"
_MARK = re.compile(f"{OPEN}([a-z_0-9]+)(\\+?) ([-+.e0-9]+){CLOSE}")
_TYPED = re.compile(f'{OPEN}"([^{CLOSE}]*){CLOSE}')
_VOWEL_AFTER_A = re.compile(r"(?<= a)(?= (?:8|1[18](?!\d)))")
_PLAIN = {float, int, bool, type(None)}
_SHORT = 0.3
_HUGE_TORQUE = 1e6
_HUGE_TORQUE_UNITS = {System.US: "lb·ft", System.METRIC: "MN·m"}


def q(value: float, kind: str, *, up: bool = False) -> str:
    """Mark a quantity. With `up` it is never rounded down: for a setting that must be reached.

    >>> render(f"Set it to {q(501_700, 'pressure')}.", System.US)
    'Set it to 72.8 psi.'
    """
    return f"{OPEN}{kind}{'+' if up else ''} {value:.9g}{CLOSE}"


def typed(words: str) -> str:
    """Mark what a customer typed, such as the name of a part, so that it can be left out exactly."""
    return f'{OPEN}"{words}{CLOSE}'


def without_typed(text: str, stand_in: str) -> str:
    """
    >>> without_typed(f"Torque of {typed('Torque')}", "(erased)")
    'Torque of (erased)'
    """
    return _TYPED.sub(lambda _: stand_in, text)


def marked_quantity(text: str) -> tuple[float, str] | None:
    """The SI value and the kind of a text that is one marked quantity and nothing else."""
    return (float(mark[3]), mark[1]) if (mark := _MARK.fullmatch(text)) else None


@lru_cache(maxsize=4096)
def render(text: str, system: System) -> str:
    """
    >>> render(f"Use a {q(0.2032, 'size')} disc.", System.US)
    'Use an 8 in disc.'
    """
    if OPEN not in text:
        return text
    written = _MARK.sub(lambda mark: _written(*mark.groups(), system), text)
    written = _VOWEL_AFTER_A.sub("n", written) if f" a {OPEN}" in text else written
    return _TYPED.sub(r"\1", written) if OPEN in written else written


@lru_cache(maxsize=4096)
def _written(kind: str, up: str, value: str, system: System) -> str:
    """One marked quantity. A result shows most of its figures several times."""
    return show(float(value), kind, system, up=bool(up))


def render_all(document: Any, system: System) -> Any:
    """A copy of a JSON document with every string rendered."""
    if isinstance(document, str):
        return render(document, system)
    if isinstance(document, dict):
        # Most values hold no mark, and a call for each would take a third of the time.
        return {
            key: item
            if type(item) in _PLAIN or (type(item) is str and OPEN not in item)
            else render_all(item, system)
            for key, item in document.items()
        }
    if isinstance(document, list | tuple):
        return [render_all(item, system) for item in document]
    return document


def show(value: float, kind: str, system: System, *, up: bool = False) -> str:
    """An SI value with its unit, to three significant digits. A `size` is exact enough to order by.

    >>> show(0.160338, "size", System.US), show(0.160338, "length", System.METRIC)
    ('6-5/16 in', '160 mm')
    """
    # A hoist stops in 2.1 in, not in 0.175 ft.
    unit = shown_unit("length" if kind == "distance" and 0 < abs(value) < _SHORT else kind, system)
    if kind == "torque" and abs(value) >= _HUGE_TORQUE:
        unit = KINDS[kind].unit(_HUGE_TORQUE_UNITS[system])
    if kind == "size":
        number = _inches(value / INCH) if system == System.US else figure(value * 1000, 4)
    elif kind == "temperature":
        number = f"{round(unit.from_si(value)):,}".replace("-", "−")
    elif kind == "release_pressure" or (kind == "shaft_speed" and value > 100):
        number = figure(unit.from_si(value), 4)  # these meet hard limits: 1,745 rpm is not 1,750
    elif kind in ("stops", "hours"):
        number = figure(value, 2)  # a lining's life is never better than an estimate
    else:
        number = figure(unit.from_si(value), up=up)
    return f"{number} {unit.symbol}".rstrip()


def figure(number: float, digits: int = 3, *, up: bool = False) -> str:
    """So many significant digits, grouped, without trailing zeros.

    >>> figure(1234.5), figure(0.05), figure(72.71, up=True)
    ('1,230', '0.05', '72.8')
    """
    if number == 0:
        return "0"
    places = digits - 1 - math.floor(math.log10(abs(number)))
    if places > 9 or places < -12:
        return f"{number:.{digits}g}"
    rounded = math.ceil(number * 10**places - 1e-5) / 10**places if up else round(number, places)
    text = f"{rounded:,.{max(places, 0)}f}"
    return (text.rstrip("0").rstrip(".") if "." in text else text).replace("-", "−")


def _inches(inches: float) -> str:
    nearest = Fraction(round(inches * 32), 32)
    if not nearest or abs(inches - nearest) > 0.0006:
        return figure(inches, 4)
    whole, part = divmod(nearest, 1)
    return "-".join(str(piece) for piece in (whole, part) if piece)
