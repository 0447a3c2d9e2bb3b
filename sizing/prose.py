"""Sentences whose quantities are shown in the reader's units, whenever they are read.

`q` marks an SI value inside a string, `typed` marks a customer's own words, and `render` writes both out.
The marks are Unicode noncharacters, which the reading of an application refuses, so a customer's text can
never act as one. Stored revisions hold marks, so a kind's wording never changes: new wording is a new kind.
"""

import math
import re
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any

from sizing.units import INCH, KINDS, PLAINER_KINDS, System, shown_unit

OPEN, CLOSE = "\ufdd0", "\ufdd1"
_MARK = re.compile(f"{OPEN}([a-z_0-9]+)([-+]?) ([-+.e0-9]+){CLOSE}")
_TYPED = re.compile(f'{OPEN}"([^{CLOSE}]*){CLOSE}')
_VOWEL_AFTER_A = re.compile(r"(?<= a)(?= (?:8|1[18](?!\d)))")
_PLAIN = {float, int, bool, type(None)}
_SHORT = 0.3
_HUGE_TORQUE = 1e6
_HUGE_TORQUE_UNITS = {System.US: "lb·ft", System.METRIC: "MN·m"}
_SIZE_KINDS = {System.US: "inch_size", System.METRIC: "metric_size"}
_MADE_IN = {kind: system for system, kind in _SIZE_KINDS.items()}

LONGEST_LIVES = {"life_stops": 10_000_000, "life_hours": 100_000}
"""Few machines last longer, so a longer life is only said to be over this."""


def q(value: float, kind: str, *, up: bool = False, down: bool = False) -> str:
    """Mark a quantity. It is rounded `up` for a setting that must be reached, and `down` for a limit.

    >>> render(f"Set it to {q(501_700, 'pressure')}.", System.US)
    'Set it to 72.8 psi.'
    """
    return f"{OPEN}{kind}{'+' if up else '-' if down else ''} {value:.9g}{CLOSE}"


def named_size(size: float, system: System | None = None) -> str:
    """Mark the size of something that is made in this system, or else in the one in which the size is round.

    >>> render(f"{named_size(0.457)} and {named_size(0.0603250)}", System.US)
    '457 mm (18 in) and 2-3/8 in'
    """
    return q(size, size_kind(system or round_in(size)))


def size_kind(made_in: System | None) -> str:
    return _SIZE_KINDS[made_in] if made_in else "size"


def round_in(size: float) -> System | None:
    """The system in which a size is whole millimetres or 32nds of an inch. None if it is both, or neither."""
    inch, metric = _is_whole(size / INCH * 32), _is_whole(size * 1000)
    return None if inch == metric else System.US if inch else System.METRIC


def _is_whole(number: float) -> bool:
    return abs(number - round(number)) < 1e-4


def plainly_marked(text: str) -> str:
    """The text with each quantity in its plainest kind, for telling whether two revisions say the same.

    >>> plainly_marked(named_size(0.457)) == q(0.457, "size")
    True
    """
    return _MARK.sub(
        lambda mark: q(float(mark[3]), PLAINER_KINDS.get(mark[1], mark[1]), up=mark[2] == "+"), text
    )


def typed(words: str) -> str:
    """Mark what a customer typed, such as the name of a part, so that it can be left out exactly."""
    return f'{OPEN}"{words}{CLOSE}'


def without_typed(text: str, stand_in: Callable[[str], str]) -> str:
    """
    >>> without_typed(f"Torque of {typed('Torque')}", lambda words: "(erased)")
    'Torque of (erased)'
    """
    return _TYPED.sub(lambda mark: stand_in(mark[1]), text)


def without_figures(text: str) -> str:
    """The wording alone, with neither its marked quantities nor its plain numbers."""
    return re.sub(r"[\d.,]+", "", _MARK.sub("", text))


def quantities_in(text: str) -> list[str]:
    """Each still marked."""
    return [mark[0] for mark in _MARK.finditer(text)]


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
def _written(kind: str, way: str, value: str, system: System) -> str:
    """One marked quantity. A result shows most of its figures several times."""
    return show(float(value), kind, system, up=way == "+", down=way == "-")


def render_all(document: Any, system: System) -> Any:
    """A copy of a JSON document with every string rendered. A result's records become lists or objects."""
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
    return render_all(document.as_released(), system) if hasattr(document, "as_released") else document


def show(value: float, kind: str, system: System, *, up: bool = False, down: bool = False) -> str:
    """An SI value with its unit, to three significant digits. A `size` is exact enough to order by.

    >>> show(0.160338, "size", System.US), show(0.160338, "length", System.METRIC)
    ('6-5/16 in', '160 mm')
    """
    if made_in := _MADE_IN.get(kind):
        exact = show(value, "size", made_in)
        return exact if made_in == system else f"{exact} ({show(value, 'rough_size', system)})"
    if value > LONGEST_LIVES.get(kind, math.inf):
        return f"over {show(LONGEST_LIVES[kind], kind, system)}"
    # A hoist stops in 2.1 in, not in 0.175 ft.
    unit = shown_unit("length" if kind == "distance" and 0 < abs(value) < _SHORT else kind, system)
    if kind == "torque" and abs(value) >= _HUGE_TORQUE:
        unit = KINDS[kind].unit(_HUGE_TORQUE_UNITS[system])
    up, number = up or (kind == "least_pressure" and not down), unit.from_si(value)
    if kind in ("size", "rough_size"):
        digits = 4 if kind == "size" or number >= 1000 else 3
        text = _inches(value / INCH, digits) if system == System.US else figure(value * 1000, digits)
    elif kind == "temperature":
        text = f"{round(number):,}".replace("-", "−")
    elif kind in ("least_pressure", "release_pressure") and (up or down) and _is_whole(number):
        text = f"{number:,.0f}"  # as the maker or the customer wrote it
    elif (kind == "release_pressure" and not down) or (kind == "shaft_speed" and value > 100):
        text = figure(number, 4)  # these meet hard limits: 1,745 rpm is not 1,750
    elif kind in ("stops", "hours", *LONGEST_LIVES):
        text = figure(value, 2)  # a lining's life is never better than an estimate
    else:
        text = figure(number, up=up, down=down)
    return f"{text} {unit.symbol}".rstrip()


def figure(number: float, digits: int = 3, *, up: bool = False, down: bool = False) -> str:
    """So many significant digits, grouped, without trailing zeros.

    >>> figure(1234.5), figure(0.05), figure(72.71, up=True), figure(137.9, down=True)
    ('1,230', '0.05', '72.8', '137')
    """
    if number == 0:
        return "0"
    places = digits - 1 - math.floor(math.log10(abs(number)))
    if places > 9 or places < -12:
        return f"{number:.{digits}g}"
    rounded = round(number, places)
    if up or down:
        scaled = number * 10**places
        rounded = (math.ceil(scaled - 1e-5) if up else math.floor(scaled + 1e-5)) / 10**places
    text = f"{rounded:,.{max(places, 0)}f}"
    return (text.rstrip("0").rstrip(".") if "." in text else text).replace("-", "−")


def _inches(inches: float, digits: int) -> str:
    nearest = Fraction(round(inches * 32), 32)
    if not nearest or abs(inches - nearest) > 0.0006:
        return figure(inches, digits)
    whole, part = divmod(nearest, 1)
    return "-".join(str(piece) for piece in (whole, part) if piece)
