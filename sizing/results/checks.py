"""A check, the verdict that checks add up to, and the form in which a check is stored."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal, NamedTuple

from pydantic import GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from released_names.records import also_by_key
from sizing import units
from sizing.prose import marked_quantity, q
from sizing.results.record import Json, Record

Settler = Literal["customer", "engineer"]


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    REVIEW = "review"
    UNCHECKED = "unchecked"


class Verdict(StrEnum):
    RECOMMENDED = "recommended"
    NEEDS_REVIEW = "needs_review"
    NO_MATCH = "no_match"


@also_by_key
class Check(NamedTuple):
    """One rule applied to one package. A tuple, because a search makes thousands.

    `{value}` and `{limit}` in the message are filled in only when the check is shown.
    """

    name: str
    status: Status
    message: str
    source: str = ""
    value: float | None = None
    limit: float | None = None
    kind: str = "number"
    floor: bool = False
    """Whether the limit is the least allowed, not the most."""
    zero: float = 0.0
    """Where the margin counts from: ambient, for a temperature."""
    asks: str | None = None
    """The path of the input with which the customer can settle the check, should it be open."""
    case: str | None = None
    """The name of the case in which the check fares worst, where it is made in several."""

    @property
    def open(self) -> bool:
        """Whether the check has neither passed nor failed."""
        return self.status in (Status.REVIEW, Status.UNCHECKED)

    @property
    def settled_by(self) -> Settler | None:
        """Who can settle an open check: the customer, by giving an input, or else an engineer."""
        if not self.open:
            return None
        return "customer" if self.asks else "engineer"

    @property
    def label(self) -> str:
        return self.name.replace("_", " ").capitalize()

    @property
    def used(self) -> float | None:
        """The share of what is available that is needed; over 1, the limit is passed."""
        if self.value is None or self.limit is None:
            return None
        needed, available = (self.limit, self.value) if self.floor else (self.value, self.limit)
        return (needed - self.zero) / (available - self.zero) if available > self.zero else None

    @property
    def bound(self) -> Literal["least", "most"]:
        return "least" if self.floor else "most"

    @property
    def value_text(self) -> str:
        """A pressure that only just releases a brake is rounded up, as its limit is. Any other is not."""
        if self.value is None:
            return ""
        only_just = (self.used or 0) > 0.98 and self.status is not Status.FAIL
        return q(self.value, self.kind, down=self.kind == "least_pressure" and not only_just)

    @property
    def limit_text(self) -> str:
        return "" if self.limit is None else q(self.limit, self.kind)

    @property
    def text(self) -> str:
        return self.message.replace("{value}", self.value_text).replace("{limit}", self.limit_text)

    def reworded(self, words: Callable[[str], str]) -> "Check":
        return self._replace(message=words(self.text))

    def as_json(self) -> Json:
        return StoredCheck.of(self).as_json()

    @classmethod
    def __get_pydantic_core_schema__(cls, source: object, handler: GetCoreSchemaHandler) -> CoreSchema:
        stored = handler.generate_schema(StoredCheck)
        written = core_schema.plain_serializer_function_ser_schema(StoredCheck.of, return_schema=stored)
        return core_schema.no_info_after_validator_function(StoredCheck.check, stored, serialization=written)


def failures(checks: Iterable[Check]) -> list[Check]:
    return [check for check in checks if check.status == Status.FAIL]


def verdict(checks: Iterable[Check]) -> Verdict:
    statuses = {check.status for check in checks}
    if Status.FAIL in statuses:
        return Verdict.NO_MATCH
    return Verdict.RECOMMENDED if statuses <= {Status.PASS} else Verdict.NEEDS_REVIEW


@dataclass(frozen=True)
class StoredCheck(Record):
    """One rule applied to one package."""

    name: str
    """A fixed name, such as dynamic_torque."""
    status: Status
    """pass or fail; review if it has to be judged; unchecked if the data is missing."""
    value: float | None
    """What the package has or reaches."""
    limit: float | None
    """What that is held against."""
    unit: str
    """The unit of value and limit."""
    message: str
    """The finding in a sentence."""
    source: str
    """Where the limit comes from."""
    label: str
    """The name, for people."""
    value_text: str
    """The value in the application's units."""
    limit_text: str
    """The limit in the application's units."""
    bound: Literal["least", "most"]
    """Whether the limit is the least or the most allowed."""
    used: float | None
    """The share of what is available that is needed."""
    settled_by: Settler | None = None
    """Who can settle it; null for a pass or a fail."""
    asks: str | None = None
    """The path of the input with which the customer can settle it."""
    case: str | None = None
    """The name of the case in which it fares worst, where it is made in several."""

    @classmethod
    def of(cls, check: Check) -> "StoredCheck":
        unit, offset = units.json_unit(check.kind)
        value, limit = (None if figure is None else figure - offset for figure in (check.value, check.limit))
        words = (unit, check.text, check.source, check.label, check.value_text, check.limit_text)
        settling = (check.settled_by, check.asks if check.open else None, check.case)
        return cls(check.name, check.status, value, limit, *words, check.bound, check.used, *settling)

    def check(self) -> Check:
        _, kind = marked_quantity(self.value_text or self.limit_text) or (None, "number")
        offset, floor = units.json_unit(kind)[1], self.bound == "least"
        value, limit = (None if figure is None else figure + offset for figure in (self.value, self.limit))
        zero = _zero(*((limit, value) if floor else (value, limit)), self.used)
        figures = (value, limit, kind, floor, zero)
        return Check(self.name, self.status, self.message, self.source, *figures, self.asks, self.case)


def _zero(needed: float | None, available: float | None, used: float | None) -> float:
    """Where a margin has to count from, for this share of it to be used. It is not stored itself."""
    if needed is None or available is None:
        return 0.0
    if used is None:
        return available
    return 0.0 if used == 1 or used * available == needed else (needed - used * available) / (1 - used)
