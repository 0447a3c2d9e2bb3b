"""What every selection procedure answers with. Pages, reports, the desk and the API read only this.

Every `str` that a person reads may be prose with marks in it (see `sizing.prose`).
"""

from collections.abc import Iterable, Iterator
from dataclasses import KW_ONLY, dataclass
from enum import StrEnum
from typing import Annotated

from pydantic import Field, SerializerFunctionWrapHandler, computed_field, model_serializer

from sizing.results.charts import Chart
from sizing.results.checks import Check, Status, Verdict, failures, verdict
from sizing.results.facts import Fact, Key, measured
from sizing.results.figures import (
    BrakeDemand,
    BrakeFigures,
    ClutchDemand,
    ClutchFigures,
    GearboxDemand,
    GearboxFigures,
)
from sizing.results.record import Json, Price, Record

__all__ = ["Check", "Fact", "Json", "Key", "Status", "Verdict", "failures", "measured", "verdict"]

MOST_PACKAGES = 10
MOST_NEAREST = 3


class Basis(StrEnum):
    PUBLISHED = "published"
    DERIVED = "derived"
    ASSUMED = "assumed"


class General(str):
    """An assumption that comes from the policy, the method or a maker's figures, and not from one machine."""


def general(assumptions: Iterable[str]) -> tuple[str, ...]:
    return tuple(str(text) for text in assumptions if isinstance(text, General))


@dataclass(frozen=True)
class Part(Record):
    """A line of the parts list."""

    quantity: int
    """How many to order."""
    part_number: str | None
    """Null for what is made to order or bought elsewhere."""
    description: str
    """What it is."""
    price: Price = None
    """The price of one, if it is known and the site shows prices."""
    lead_days: int | None = None
    """The days from order to dispatch, if they are known."""
    _: KW_ONLY
    short_name: str = ""
    """The description without its details; empty if it has none."""

    @property
    def name(self) -> str:
        return self.short_name or self.description

    @property
    def amount(self) -> float | None:
        return None if self.price is None else self.quantity * self.price


@dataclass(frozen=True)
class Step(Record):
    """A line of the working: symbol = formula = numbers = answer."""

    section: str
    """The heading that it stands under."""
    label: str
    """What is worked out."""
    symbol: str
    """Its symbol."""
    formula: str
    """The formula in symbols."""
    numbers: str
    """The formula with the figures put in."""
    answer: str
    """The answer with its unit."""
    source: str = ""
    """Where the formula comes from."""


@dataclass(frozen=True)
class Share(Record):
    """What one part or load adds to the inertia at the shaft."""

    path: str
    """Its place in the application, such as parts.0."""
    name: str
    """Its name."""
    inertia: str
    """Its inertia in the application's units."""
    share: float
    """Its share of the whole, from 0 to 1."""


@dataclass(frozen=True)
class Question(Record):
    """A likely mistake: the value is allowed, but seldom meant."""

    field: str
    """The path of the input."""
    text: str
    """The question."""
    unconfirmed: bool = False
    """Whether it could hide a greater demand, and so holds the result until it is corrected or confirmed."""

    def __iter__(self) -> Iterator[str]:
        """It was released as a pair."""
        return iter((self.field, self.text))


@dataclass(frozen=True)
class Change(Record):
    """An edit to the application that has been proved to give a match."""

    text: str
    """The edit in a sentence."""
    set: Json
    """The keys to put into the application. Null takes a key out."""


@dataclass(frozen=True)
class Lead(Record):
    """What to know before the first package, where that is far too strong or lets go of a load."""

    text: str
    """What is wrong with it, and the change to make or what the range lacks."""
    set: Json | None
    """The keys of a change proved to give a sensible brake, as in changes; null if there is none."""


@dataclass(frozen=True)
class WhyNot(Record):
    """Why another series was not chosen."""

    maker: str
    """The maker's name."""
    series: str
    """The series."""
    check: str | None
    """The name of the check that it failed; null if it passes and ranks lower."""
    reason: str
    """The reason in a sentence."""
    _: KW_ONLY
    with_costs: Annotated[str, Field(exclude=True)] = ""
    """The reason as staff may read it, where an old revision gave figures of cost in it."""


@dataclass(frozen=True, kw_only=True)
class Headroom(Record):
    """How far one input can be pushed before the package fails a check."""

    input: str
    """A fixed name for the input."""
    label: str
    """The input, for people."""
    value: float
    """The limit as an SI number."""
    unit: str
    """The unit of that number."""
    lowered: bool
    """Whether the input is pushed down, as a supply is, and not up."""
    now: str
    """The input as it is, in the application's units."""
    limit: str
    """The limit in the application's units."""
    check: str | None
    """The name of the check that fails beyond the limit, if one does."""
    ended_by: str
    """What sets the limit, for people."""
    finding: str
    """The failing check's message, if that check has no figure; else empty."""
    opens: tuple[str, ...]
    """The labels of the checks that would need review at the limit."""
    set_again: bool
    """Whether the brake would need another setting at the limit."""


@dataclass(frozen=True, kw_only=True)
class Alternative(Record):
    """Another package that differs in a way that matters."""

    title: str
    """A few words for a list."""
    maker: str
    """The maker's name."""
    part_number: str
    """The caliper's part number."""
    status: Verdict
    """The verdict on this package."""
    spec: Json
    """Names this package when sent as package or choice."""
    price: Price
    """The same as the package's price."""
    reasons: tuple[Fact, ...]
    """Why one might prefer it."""


@dataclass(frozen=True, kw_only=True)
class Package(Record):
    """Something to order. Clutches and gearboxes have figures of their own in place of a brake's."""

    maker: str
    """The maker's name."""
    series: str
    """The series."""
    model: str
    """The model code."""
    part_number: str
    """The number to order by."""
    title: str
    """A few words for a list, such as "One P20DA on a 10 in disc"."""
    summary: str
    """The answer in a sentence, with the setting."""
    spec: Json
    """Names this package when sent as package or choice."""
    checks: tuple[Check, ...]
    """Every check."""
    figures: BrakeFigures | ClutchFigures | GearboxFigures | None = None
    """In JSON, these stand among the package's own keys."""
    facts: tuple[Fact, ...] = ()
    """Its figures for people."""
    parts: tuple[Part, ...] = ()
    """What to order; for a vehicle, for all its brakes."""
    notes: tuple[str, ...] = ()
    """What to know when ordering and fitting it."""
    conditions: tuple[str, ...] = ()
    """What the maker's rating takes for granted, such as bedded-in linings."""

    @computed_field  # type: ignore[prop-decorator]
    @property
    def status(self) -> Verdict:
        """The verdict on this package alone."""
        return verdict(self.checks)

    @property
    def brake_figures(self) -> BrakeFigures | None:
        """Its figures, if it is a brake and not a clutch or a gearbox."""
        return self.figures if isinstance(self.figures, BrakeFigures) else None

    @model_serializer(mode="wrap")
    def _flat(self, as_nested: SerializerFunctionWrapHandler):  # type: ignore[no-untyped-def]
        """It declares no return type, which would take the place of the fields in the schema."""
        nested = as_nested(self)
        return (nested.pop("figures") or {}) | nested


@dataclass(frozen=True, kw_only=True)
class Result(Record):
    """Plain SI numbers with the unit in the key, null where a figure does not apply."""

    summary: str
    """The answer in a sentence."""
    lead: Lead | None = None
    """Null unless one is due. It is also the first of advice, and of changes if it has a change."""
    demand: BrakeDemand | ClutchDemand | GearboxDemand
    """What the machine asks for."""
    state_note: str | None = None
    """Says which state needs the most torque; null if it is the one that was described."""
    facts: tuple[Fact, ...] = ()
    """The demand, for people."""
    packages: tuple[Package, ...] = ()
    """Best first, ten at most. Only one that the application names can be here and fail."""
    chosen: bool = False
    """Whether the first package was named, not ranked first."""
    nearest: tuple[Package, ...] = ()
    """With no match, the packages that came closest."""
    changes: tuple[Change, ...] = ()
    """Edits proved to give a match."""
    advice: tuple[str, ...] = ()
    """All that there is to try or to watch for: the lead, the changes, the remarks and the nearest misses."""
    remarks: tuple[str, ...] = ()
    """The advice that no other key holds."""
    assumptions: tuple[str, ...] = ()
    """What the answer takes for granted."""
    general_assumptions: tuple[str, ...] = ()
    """Those that come from the policy, the method or a maker's figures, and not from this machine."""
    questions: tuple[Question, ...] = ()
    """Likely mistakes in the input."""
    shares: tuple[Share, ...] = ()
    """Each part's share of the inertia."""
    why_not: tuple[WhyNot, ...] = ()
    """With detail: why each other series was not chosen."""
    steps: tuple[Step, ...] = ()
    """With detail: the first package's working, step by step."""
    steps_note: str | None = None
    """With detail: what a reader needs to know to look up the working's sources."""
    charts: tuple[Chart, ...] = ()
    """With detail: each chart as data, in SI units."""
    headroom: tuple[Headroom, ...] = ()
    """With detail: how far each input can be pushed."""
    alternatives: tuple[Alternative, ...] = ()
    """With detail: other packages that differ in a way that matters."""

    @computed_field  # type: ignore[prop-decorator]
    @property
    def status(self) -> Verdict:
        """recommended if the first package only has passes; needs_review if it has a review or unchecked;
        no_match if there is none or it fails."""
        return self.package.status if self.package else Verdict.NO_MATCH

    @property
    def package(self) -> Package | None:
        """The package that the result is about."""
        return self.packages[0] if self.packages else None

    @property
    def other_changes(self) -> list[tuple[int, Change]]:
        """The changes other than the lead's, each with its place in `changes`."""
        return list(enumerate(self.changes))[1 if self.lead and self.lead.set else 0 :]
