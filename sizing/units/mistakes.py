"""Likely mistakes: values that are allowed, but that the customer may not have meant.

Each gets a question. It is `unconfirmed`, and holds the result for review, only where the value that
was probably meant would make the brake's job harder than the value that was read.
"""

import math
import re
from typing import NamedTuple

from sizing.fields import Field
from sizing.prose import q
from sizing.units import RPM, System, numerals
from sizing.units.quantities import Quantity


class LikelyMistake(NamedTuple):
    question: str
    unconfirmed: bool


class _Ceiling(NamedTuple):
    """The sizes, in SI units, from which a point is no longer suspected of being a thousands mark."""

    any_digits: float
    """For digits such as 1.275, which a calculator may have given."""
    last_zero: float
    """For digits such as 1.250, whose last zero says nothing if the point is a decimal one."""


_CEILING_BY_KIND = {
    "mass": _Ceiling(1e5, 1e6),
    "force": _Ceiling(1e5, 1e6),
    "torque": _Ceiling(1e5, 2e7),
    "inertia": _Ceiling(0, 1e6),
    "gd2": _Ceiling(0, 1e6),
    "energy": _Ceiling(1e6, 1e9),
    "power": _Ceiling(1e5, 5e6),
    "density": _Ceiling(25_000, 25_000),
    "tension_per_width": _Ceiling(1e4, 1e5),
    "shaft_speed": _Ceiling(20_000 * RPM, 100_000 * RPM),
    "linear_speed": _Ceiling(10, 20),
    "web_speed": _Ceiling(40, 60),
    **dict.fromkeys(("length", "size", "distance"), _Ceiling(6, 12)),
}
_CEILING_BY_KEY = {
    "shaft_diameter": _Ceiling(1.5, 1.5),
    "delay": _Ceiling(10, 10),
    "run_time": _Ceiling(0, 10_000),
    "life_hours": _Ceiling(1e5, 1e6),
    "stops_per_day": _Ceiling(0, 36_000),
    **dict.fromkeys(("stops_per_hour", "starts_per_hour", "runs_per_hour"), _Ceiling(0, 10_000)),
    **dict.fromkeys(
        ("lead", "thickness", "disc_thickness", "max_disc_thickness", "input_bore", "output_bore"),
        _Ceiling(0, 0),
    ),
}
_GREATER_IS_EASIER = frozenset({
    "stop_time", "start_time", "emergency_stop_time", "stop_distance", "stop_angle",
    "air_pressure", "hydraulic_pressure", "lever_force", "displacement",
    "max_torque", "max_speed", "max_disc_diameter", "max_disc_thickness",
    "friction_torque", "resistance", "bore", "empty_mass",
})  # fmt: skip
_POINT_GROUP = re.compile(r"(?<![\d,'])(?<!\d\.)[1-9]\d{0,2}\.(\d{3})(?![\d.,]|[eE][-+]?\d)")


def find(spec: Field, typed: object, read: Quantity) -> LikelyMistake | None:
    """The likeliest mistake in a value that has been read, if there is one."""
    text = numerals.tidy(typed.strip()) if isinstance(typed, str) else str(typed)
    return (
        _thousands_mark(spec, text, read)
        or _upside_down(spec, text, read.value)
        or _unusual(spec, read.value)
    )


def _thousands_mark(spec: Field, typed: str, read: Quantity) -> LikelyMistake | None:
    """In much of the world, 3.000 kg is three tonnes."""
    ceiling = _CEILING_BY_KEY.get(spec.key) or _CEILING_BY_KIND.get(spec.kind)
    if not ceiling or not (group := _POINT_GROUP.search(typed)):
        return None
    if not math.isclose(float(group[0]), abs(read.number)) or not _may_be_grouped(spec, group[1], read):
        return None
    thousandfold = abs(read.value) * 1000
    most = ceiling.last_zero if group[1].endswith("0") else ceiling.any_digits
    if thousandfold >= most or thousandfold > spec.high:
        return None
    as_read, meant = (
        f"{number:g} {read.unit.symbol}".strip() for number in (read.number, read.number * 1000)
    )
    question = f"{spec.label}: this is read as {as_read}. Is {meant} meant?"
    return LikelyMistake(question, spec.key not in _GREATER_IS_EASIER)


def _may_be_grouped(spec: Field, decimals: str, read: Quantity) -> bool:
    """Three decimals are everyday in inches and radians, and few who group with a point work in pounds."""
    if read.unit.system == System.US:
        return spec.kind in ("mass", "force", "torque") and decimals.endswith("00")
    return spec.kind != "shaft_speed" or read.unit.symbol == "rpm"


def _upside_down(spec: Field, typed: str, value: float) -> LikelyMistake | None:
    """Makers print a gearbox that slows 97 times as 1/97 or as 97:1, whichever way a form asks for it."""
    if spec.key.endswith("reduction") and value < 1 and re.search(r"(?<![\d.,])1 ?/", typed):
        question = f"{spec.label}: this is read as {value:.3g}, a step up in speed. Is {1 / value:g} meant?"
        return LikelyMistake(question, True)
    if spec.key == "ratio" and value > 1 and re.search(r"(?::|to) ?1$", typed):
        return LikelyMistake(
            f"{spec.label}: is {value:g} right? A gearbox that slows it is a reduction.", False
        )
    return None


def _unusual(spec: Field, value: float) -> LikelyMistake | None:
    usual = spec.usual
    if not usual or not value or usual.low <= value <= usual.high:
        return None
    # A negative value, such as an uphill grade, is a choice and not a mistake.
    light = value > usual.high if spec.key in _GREATER_IS_EASIER else 0 < value < usual.low
    return LikelyMistake(f"{spec.label}: is {q(value, spec.kind)} right? {usual.hint}", light)
