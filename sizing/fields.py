"""The keys that an application may have. Validation, forms, API docs and reports all work from these."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

MAX_ROWS = 50
MAX_TEXT = 120
NEAREST_TO_ZERO = 1e-6
"""Where a range includes zero, no other value may be nearer to it, in SI units. A quotient could overflow."""


class Type(StrEnum):
    QUANTITY = "quantity"
    NUMBER = "number"
    COUNT = "count"
    CHOICE = "choice"
    FLAG = "flag"
    TEXT = "text"
    NAMES = "names"
    RECORD = "record"
    ROWS = "rows"


@dataclass(frozen=True)
class Usual:
    """The range outside which a value is more often a mistake than meant."""

    low: float
    high: float
    hint: str


@dataclass(frozen=True)
class Field:
    key: str
    label: str
    type: Type
    kind: str = "number"
    low: float = 0.0
    high: float = 0.0
    """The range allowed, in SI units, both ends included."""
    choices: Mapping[str, str] = field(default_factory=dict)
    fields: tuple["Field", ...] = ()
    """The keys of a record, or of each row."""
    usual: Usual | None = None


def quantity(key: str, label: str, kind: str, low: float, high: float, usual: Usual | None = None) -> Field:
    return Field(key, label, Type.QUANTITY, kind, low, high, usual=usual)


def number(key: str, label: str, low: float, high: float, usual: Usual | None = None) -> Field:
    return Field(key, label, Type.NUMBER, low=low, high=high, usual=usual)


def count(key: str, label: str, low: int, high: float) -> Field:
    return Field(key, label, Type.COUNT, low=low, high=high)


def choice(key: str, label: str, choices: Mapping[str, str]) -> Field:
    return Field(key, label, Type.CHOICE, choices=choices)


def flag(key: str, label: str) -> Field:
    return Field(key, label, Type.FLAG)


def text(key: str, label: str) -> Field:
    return Field(key, label, Type.TEXT)


def record(key: str, label: str, *fields: Field) -> Field:
    return Field(key, label, Type.RECORD, fields=fields)


def rows(key: str, label: str, *fields: Field) -> Field:
    """`label` is for one row."""
    return Field(key, label, Type.ROWS, fields=fields)


UNITS = choice("units", "Units", {"us": "US", "metric": "Metric"})


class Input(NamedTuple):
    path: str
    group: str
    """The row or record that it belongs to, such as "Rotating part 2"; empty at the top level."""
    label: str
    text: str


def describe(
    data: Mapping[str, Any], fields: tuple[Field, ...], path: str = "", group: str = ""
) -> Iterator[Input]:
    """The inputs of a valid application as typed, with their labels, in the order of `fields`."""
    for spec in fields:
        typed, place = data.get(spec.key), path + spec.key
        if typed is None or typed in ("", []):
            continue
        if spec.type == Type.ROWS:
            for index, row in enumerate(typed):
                yield from describe(row, spec.fields, f"{place}.{index}.", f"{spec.label} {index + 1}")
        elif spec.type == Type.RECORD:
            yield from describe(typed, spec.fields, f"{place}.", spec.label)
        else:
            yield Input(place, group, spec.label, _as_text(spec, typed))


def _as_text(spec: Field, typed: Any) -> str:
    if spec.type == Type.FLAG:
        return "Yes" if typed else "No"
    if spec.type == Type.NAMES:
        return ", ".join(typed)
    return spec.choices.get(typed, str(typed))
