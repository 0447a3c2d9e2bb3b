"""What every selection procedure answers with. Pages, reports and the API read only this.

Every `str` that a person reads may be prose with marked quantities (see `sizing.prose`).
"""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

from sizing import units
from sizing.charts import Chart
from sizing.prose import q

Json = dict[str, Any]

MOST_PACKAGES = 10
MOST_NEAREST = 3


class Basis(StrEnum):
    PUBLISHED = "published"
    DERIVED = "derived"
    ASSUMED = "assumed"


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    REVIEW = "review"
    UNCHECKED = "unchecked"


class Verdict(StrEnum):
    RECOMMENDED = "recommended"
    NEEDS_REVIEW = "needs_review"
    NO_MATCH = "no_match"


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
    def settled_by(self) -> str | None:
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
    def text(self) -> str:
        return self._filled(self._shown(self.value), self._shown(self.limit))

    def _filled(self, value: str, limit: str) -> str:
        return self.message.replace("{value}", value).replace("{limit}", limit)

    def _shown(self, figure: float | None) -> str:
        return "" if figure is None else q(figure, self.kind)

    def as_json(self) -> Json:
        unit, offset = units.json_unit(self.kind)
        value, limit, settled_by = self._shown(self.value), self._shown(self.limit), self.settled_by
        return {
            "name": self.name,
            "status": self.status.value,
            "value": None if self.value is None else self.value - offset,
            "limit": None if self.limit is None else self.limit - offset,
            "unit": unit,
            "message": self._filled(value, limit),
            "source": self.source,
            "label": self.label,
            "value_text": value,
            "limit_text": limit,
            "bound": "least" if self.floor else "most",
            "used": self.used,
            "settled_by": settled_by,
            "asks": self.asks if settled_by else None,
            "case": self.case,
        }


def failures(checks: Iterable[Check]) -> list[Check]:
    return [check for check in checks if check.status == Status.FAIL]


def verdict(checks: Iterable[Check]) -> Verdict:
    statuses = {check.status for check in checks}
    if Status.FAIL in statuses:
        return Verdict.NO_MATCH
    return Verdict.RECOMMENDED if statuses <= {Status.PASS} else Verdict.NEEDS_REVIEW


class Fact(NamedTuple):
    label: str
    text: str


class Part(NamedTuple):
    """A line of the parts list. What is made to order or bought elsewhere has no part number."""

    quantity: int
    part_number: str | None
    description: str
    price: float | None = None
    """Of one."""
    lead_days: int | None = None


class Step(NamedTuple):
    """A line of the working: `symbol = formula = numbers = answer`."""

    section: str
    label: str
    symbol: str
    formula: str
    numbers: str
    answer: str
    source: str = ""


class Share(NamedTuple):
    """What one part or load adds to the inertia at the shaft."""

    path: str
    """Its place in the application: `parts.0`."""
    name: str
    inertia: str
    share: float


class _FieldAndText(NamedTuple):
    field: str
    text: str


class Question(_FieldAndText):
    """A likely slip: the value is allowed, but seldom meant. It unpacks as a pair, as it was released."""

    unconfirmed = False
    """Whether the slip would hide a greater demand, so that the customer has to correct or confirm it."""

    def __new__(cls, field: str, text: str, unconfirmed: bool = False) -> "Question":
        question = super().__new__(cls, field, text)
        question.unconfirmed = unconfirmed
        return question


class Change(NamedTuple):
    """One edit to the application that has been proved to give a match."""

    text: str
    set: Json
    """Keys to put into the application. None takes a key out."""


class Lead(NamedTuple):
    """What a reader has to know before the first package: what is wrong with it, and what to do."""

    text: str
    set: Json | None
    """The keys of a change that has been proved to give a sensible package, if there is such a change."""


class WhyNot(NamedTuple):
    maker: str
    series: str
    check: str | None
    """The check that it failed; None if it passes and ranks lower."""
    reason: str


@dataclass(frozen=True, kw_only=True)
class Package:
    """Something to order, with its checks."""

    maker: str
    series: str
    model: str
    part_number: str
    title: str
    """A few words for a list: "One P20DA on a 10 in disc"."""
    summary: str
    """The answer in a sentence, with the setting."""
    spec: Json
    """Names this package when given as an application's `package` or `choice`."""
    checks: tuple[Check, ...]
    figures: Mapping[str, Any] = field(default_factory=dict)
    """Plain SI numbers for the API, with the unit in the key."""
    facts: tuple[Fact, ...] = ()
    """The same for people. Packages of one result use the same labels, so that they can be compared."""
    parts: tuple[Part, ...] = ()
    notes: tuple[str, ...] = ()
    """What has to be known when ordering and fitting it."""
    conditions: tuple[str, ...] = ()
    """What the maker's rating takes for granted, such as bedded-in linings."""

    def as_json(self) -> Json:
        return {
            "maker": self.maker,
            "series": self.series,
            "model": self.model,
            "part_number": self.part_number,
            **self.figures,
            "status": verdict(self.checks).value,
            "title": self.title,
            "summary": self.summary,
            "spec": self.spec,
            "checks": [check.as_json() for check in self.checks],
            "facts": _rows(self.facts),
            "parts": _rows(self.parts),
            "notes": list(self.notes),
            "conditions": list(self.conditions),
        }


@dataclass(frozen=True, kw_only=True)
class Result:
    """The fields from `why_not` on are about the first package, and are empty in a brief result."""

    summary: str
    demand: Mapping[str, float | str | None]
    facts: tuple[Fact, ...] = ()
    """The demand, for people."""
    packages: tuple[Package, ...] = ()
    """Best first. Only a package that the application names can be here and fail."""
    chosen: bool = False
    """Whether the first package was named, not ranked first."""
    nearest: tuple[Package, ...] = ()
    changes: tuple[Change, ...] = ()
    advice: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    questions: tuple[Question, ...] = ()
    shares: tuple[Share, ...] = ()
    why_not: tuple[WhyNot, ...] = ()
    steps: tuple[Step, ...] = ()
    charts: tuple[Chart, ...] = ()
    headroom: tuple[Json, ...] = ()
    """How far each input can be pushed before the package fails a check."""
    alternatives: tuple[Json, ...] = ()
    """The other packages that differ from it in a way that matters, each with its reason."""
    state_note: str | None = None
    """Says which state of the machine needs the most torque, where that is not the one that was typed."""
    lead: Lead | None = None
    """Its text is also the first of `advice`, and its change, if it has one, is the first of `changes`."""

    @property
    def status(self) -> Verdict:
        return verdict(self.packages[0].checks) if self.packages else Verdict.NO_MATCH

    def as_json(self) -> Json:
        """What a revision stores. `sizing.prose.render_all` puts it into one system of units."""
        return {
            "status": self.status.value,
            "summary": self.summary,
            "lead": self.lead._asdict() if self.lead else None,
            "demand": dict(self.demand),
            "state_note": self.state_note,
            "facts": _rows(self.facts),
            "packages": [package.as_json() for package in self.packages],
            "chosen": self.chosen,
            "nearest": [package.as_json() for package in self.nearest],
            "changes": _rows(self.changes),
            "advice": list(self.advice),
            "assumptions": list(self.assumptions),
            "questions": [asked._asdict() | {"unconfirmed": asked.unconfirmed} for asked in self.questions],
            "shares": _rows(self.shares),
            "why_not": _rows(self.why_not),
            "steps": _rows(self.steps),
            "charts": [asdict(chart) for chart in self.charts],
            "headroom": list(self.headroom),
            "alternatives": list(self.alternatives),
        }


def _rows(rows: Iterable[Any]) -> list[Json]:
    return [row._asdict() for row in rows]
