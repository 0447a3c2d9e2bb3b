"""Turns the JSON of a gearbox application into an `Application`, or refuses it with every error."""

import re
from collections.abc import Callable, Mapping, Sequence

from sizing.confirmations import drop_confirmed
from sizing.gearboxes.application import Application
from sizing.gearboxes.catalog import Gearbox
from sizing.gearboxes.fields import FIELDS
from sizing.reading import Findings, Reader
from sizing.shortlist import read_naming
from sizing.units.quantities import UnreadableError, parse_number

MOST_RATIO = 10_000
RATIO_TOLERANCE = 0.006
"""Lets 2:3 be typed as 0.67."""
LEAST_EFFICIENCY = 0.05

_OPTIONAL = ("input_bore", "output_bore", "hand", "mount", "corrosion_resistant")
_NO_PREFERENCE = dict.fromkeys(("any", "either"))
_SPELLINGS: dict[str, dict[str, str | None]] = {
    "hand": {
        **dict.fromkeys(("r", "rh", "righthand", "righthanded"), "right"),
        **dict.fromkeys(("l", "lh", "lefthand", "lefthanded"), "left"),
        **_NO_PREFERENCE,
    },
    "mount": {
        **dict.fromkeys(("std", "standardmount"), "standard"),
        **dict.fromkeys(("foot", "footmount", "footmounted"), "foot_mount"),
        **dict.fromkeys(("flat", "flatbase"), "flat_base"),
        **_NO_PREFERENCE,
    },
}


def read(data: Mapping[str, object], gearboxes: Sequence[Gearbox]) -> tuple[Application, Findings]:
    reader = Reader({key: _respelled(key, typed) for key, typed in data.items()}, FIELDS)
    reader.need("ratio")
    speed, torque = reader.need("speed"), reader.need("input_torque")
    ratio, efficiency = _parsed(reader, "ratio", parse_ratio), _parsed(reader, "efficiency", parse_efficiency)
    if efficiency == 1:
        reader.ask("efficiency", "Is 100 % right? Every gearbox loses some torque.")
    naming = read_naming(reader, gearboxes, "gearbox")
    reader.finish()
    confirmed = drop_confirmed(reader)
    assert ratio is not None
    application = Application(
        typed=data,
        ratio=_as_made(ratio, gearboxes),
        speed=speed,
        input_torque=torque,
        efficiency=efficiency,
        naming=naming,
        system=reader.findings.system,
        questions=tuple(reader.findings.questions),
        confirmed=confirmed,
        **{key: reader.get(key) for key in _OPTIONAL if reader.given(key)},
    )
    return application, reader.findings


def parse_ratio(text: str) -> float:
    """
    >>> [parse_ratio(text) for text in ("3:2", "1.5", "3/2", "2½ to 1", "1:2")]
    [1.5, 1.5, 1.5, 2.5, 0.5]
    """
    hint = "Write it as input turns to output turns, such as 3:2."
    sides = re.split(r"[:：∶]|to", text.lower())
    try:
        turns = [parse_number(side) for side in sides]
    except UnreadableError:
        raise UnreadableError(f"This is not a ratio. {hint}") from None
    if len(turns) > 2 or min(turns) <= 0:
        raise UnreadableError(f"This is not a ratio. {hint}")
    ratio = turns[0] / turns[1] if len(turns) == 2 else turns[0]
    if not 1 / MOST_RATIO <= ratio <= MOST_RATIO:
        raise UnreadableError(f"This is too large: {MOST_RATIO:,}:1 at most, either way.")
    return ratio


def parse_efficiency(text: str) -> float:
    """
    >>> [parse_efficiency(text) for text in ("0.75", "75", "75 %")]
    [0.75, 0.75, 0.75]
    """
    digits, marks = re.subn(r"(?:%|％|percent|per cent|pct)$", "", text.lower())
    number = parse_number(digits)
    share = number / 100 if marks or number > 1 else number
    if not LEAST_EFFICIENCY <= share <= 1:
        least = f"{LEAST_EFFICIENCY * 100:g} %"
        raise UnreadableError(f"This must be from {least} to 100 %. Write it as “88 %” or “0.88”.")
    return share


def _as_made(ratio: float, gearboxes: Sequence[Gearbox]) -> float:
    made = {way for gearbox in gearboxes for way in (gearbox.family.ratio, 1 / gearbox.family.ratio)}
    nearest = min(made, key=lambda way: abs(way - ratio), default=ratio)
    return nearest if abs(nearest / ratio - 1) <= RATIO_TOLERANCE else ratio


def _respelled(key: str, typed: object) -> object:
    if key in ("ratio", "efficiency") and isinstance(typed, int | float) and not isinstance(typed, bool):
        return str(typed) if abs(typed) < 1e100 else "1e101"  # str() refuses an int of very many digits
    if key in _SPELLINGS and isinstance(typed, str):
        return _SPELLINGS[key].get(re.sub(r"[-_.\s]", "", typed.lower()), typed)
    return typed


def _parsed(reader: Reader, key: str, parse: Callable[[str], float]) -> float | None:
    if not (text := reader.get(key)):
        return None
    try:
        value = reader.findings.values[key] = parse(text)
    except UnreadableError as error:
        reader.refuse(key, str(error))
        return None
    return value
