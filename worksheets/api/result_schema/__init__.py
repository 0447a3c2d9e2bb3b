"""The shape of a result, for the API's documentation. The tests hold real answers of every duty to it."""

from typing import Any, Literal

from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from sizing.results import Json
from worksheets.api.result_schema.detail import Alternative, Chart, Headroom, Step, WhyNot
from worksheets.api.result_schema.figures import BrakeFigures, CaseName, Demand, DriveFigures
from worksheets.api.result_schema.figures import Disc as Disc
from worksheets.api.result_schema.shape import Fact, Shape, Verdict, key, optional


class Check(Shape):
    """One rule applied to one package."""

    name: str = key("A fixed name, such as dynamic_torque.")
    status: Literal["pass", "fail", "review", "unchecked"] = key(
        "pass or fail; review if an engineer must judge; unchecked if the data is missing."
    )
    value: float | None = key("What the package has or reaches.")
    limit: float | None = key("What that is held against.")
    unit: str = key("The unit of value and limit.")
    message: str = key("The finding in a sentence.")
    source: str = key("Where the limit comes from.")
    label: str = key("The name, for people.")
    value_text: str = key("The value in the application's units.")
    limit_text: str = key("The limit in the application's units.")
    bound: Literal["least", "most"] = key("Whether the limit is the least or the most allowed.")
    used: float | None = key("The share of what is available that is needed.")
    settled_by: Literal["customer", "engineer"] | None = optional(
        "Who can settle it; null for a pass or a fail."
    )
    asks: str | None = optional("The path of the input with which the customer can settle it.")
    case: CaseName | None = optional("The case in which it fares worst, where it is made in several.")


class Part(Shape):
    """A line of the parts list."""

    quantity: int = key("How many to order.")
    part_number: str | None = key("Null for what is made to order or bought elsewhere.")
    description: str = key("What it is.")
    price: float | None = key("The price of one, if it is known and the site shows prices to everyone.")
    lead_days: int | None = key("The days from order to dispatch, if they are known.")


class Package(DriveFigures, BrakeFigures):
    """Something to order. Clutches and gearboxes have figures of their own in place of a brake's."""

    maker: str = key("The maker's name.")
    series: str = key("The series.")
    model: str = key("The model code.")
    part_number: str = key("The number to order by.")
    status: Verdict = key("The verdict on this package alone.")
    title: str = key("A few words for a list.")
    summary: str = key("The answer in a sentence, with the setting.")
    spec: dict[str, Any] = key("Names this package when sent as package or choice.")
    checks: list[Check] = key("Every check.")
    facts: list[Fact] = key("Its figures for people.")
    parts: list[Part] = key("What to order.")
    notes: list[str] = key("What to know when ordering and fitting it.")
    conditions: list[str] = optional("What the maker's rating takes for granted, such as bedded-in linings.")


class Change(Shape):
    """An edit to the application that has been proved to give a match."""

    text: str = key("The edit in a sentence.")
    set: dict[str, Any] = key("The keys to put into the application. Null takes a key out.")


class Lead(Shape):
    """What to know before the first package, where that is far too strong or lets go of a load."""

    text: str = key("What is wrong with it, and the change to make or what the range lacks.")
    set: dict[str, Any] | None = key(
        "The keys of a change proved to give a sensible brake, as in changes; null if there is none."
    )


class Question(Shape):
    """A likely slip: the value is allowed, but seldom meant."""

    field: str = key("The path of the input.")
    text: str = key("The question.")
    unconfirmed: bool = key(
        "Whether it holds the result until the input is corrected or listed in confirmed."
    )


class Share(Shape):
    """What one part or load adds to the inertia at the shaft."""

    path: str = key("Its place in the application, such as parts.0.")
    name: str = key("Its name.")
    inertia: str = key("Its inertia in the application's units.")
    share: float = key("Its share of the whole, from 0 to 1.")


class Result(Shape):
    """Plain SI numbers with the unit in the key, null where a figure does not apply."""

    status: Verdict = key(
        "recommended if the first package only has passes; needs_review if it has a review or unchecked; "
        "no_match if there is none or it fails."
    )
    summary: str = key("The answer in a sentence.")
    lead: Lead | None = optional(
        "Null unless one is due. It is also the first of advice, and of changes if it has a change."
    )
    demand: Demand = key("What the machine asks for.")
    state_note: str | None = optional(
        "Says which state needs the most torque; null if it is the one that was described."
    )
    facts: list[Fact] = key("The demand for people.")
    packages: list[Package] = key("Best first, ten at most. Only one that you named can be here and fail.")
    chosen: bool = key("Whether the first package was named, not ranked first.")
    nearest: list[Package] = key("With no match, the packages that came closest.")
    changes: list[Change] = key("Edits proved to give a match.")
    advice: list[str] = key("What to try or watch for.")
    assumptions: list[str] = key("What was assumed for inputs that were not given.")
    questions: list[Question] = key("Likely slips in the input.")
    shares: list[Share] = key("Each part's share of the inertia.")
    why_not: list[WhyNot] = key("With detail: why each other series was not chosen.")
    steps: list[Step] = key("With detail: the working, step by step.")
    charts: list[Chart] = key("With detail: each chart as data, in SI units.")
    headroom: list[Headroom] = optional("With detail: how far each input can be pushed.")
    alternatives: list[Alternative] = optional(
        "With detail: other packages that differ in a way that matters."
    )


class Errors(BaseModel):
    """Every error at once."""

    errors: dict[str, list[str]] = key("Messages by the path of the key at fault, such as parts.0.mass.")


def schemas() -> dict[str, Json]:
    """The JSON Schema of every shape, by name. ninja's own generator would leave out each null."""
    models: list[Any] = [(Result, "validation"), (Errors, "validation")]
    return models_json_schema(models, ref_template="#/components/schemas/{model}")[1]["$defs"]
