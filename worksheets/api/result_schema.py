"""The shape of a result, for the API's documentation. The tests hold real answers to it."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

Verdict = Literal["recommended", "needs_review", "no_match"]


def _key(description: str) -> Any:
    return Field(description=description)


def _brake_key(description: str) -> Any:
    return Field(None, description=description)


class _Open(BaseModel):
    model_config = ConfigDict(extra="allow")


class Demand(_Open):
    """What the machine asks for; for a vehicle, of one brake. Clutches and gearboxes add keys."""

    inertia_kgm2: float | None = _brake_key("The machine's inertia at the shaft.")
    torque_Nm: float | None = _brake_key("The torque needed, before the service factor.")
    design_torque_Nm: float | None = _brake_key("The same with the service factor.")
    holding_torque_Nm: float | None = _brake_key("The torque to hold at rest, with its factor.")
    energy_J: float | None = _brake_key("Of one stop.")
    heat_W: float | None = _brake_key("The mean power turned into heat.")


class Check(_Open):
    """One rule applied to one package."""

    name: str = _key("A fixed name, such as dynamic_torque.")
    status: Literal["pass", "fail", "review", "unchecked"] = _key(
        "pass or fail; review if an engineer must judge; unchecked if the data is missing."
    )
    value: float | None = _key("What the package has or reaches.")
    limit: float | None = _key("What that is held against.")
    unit: str = _key("The unit of value and limit.")
    message: str = _key("The finding in a sentence.")
    source: str = _key("Where the limit comes from.")
    label: str = _key("The name, for people.")
    value_text: str = _key("The value in the application's units.")
    limit_text: str = _key("The limit in the application's units.")
    bound: Literal["least", "most"] = _key("Whether the limit is the least or the most allowed.")
    used: float | None = _key("The share of what is available that is needed.")


class Disc(_Open):
    """One disc of a package."""

    diameter_m: float = _key("Outside diameter.")
    thickness_m: float | None = _key("Thickness.")
    mass_kg: float | None = _key("Mass.")
    stock: bool = _key("False if it is made to order.")


class Package(_Open):
    """Something to order. Clutches and gearboxes have figures of their own in place of a brake's."""

    maker: str = _key("The maker's name.")
    series: str = _key("The series.")
    model: str = _key("The model code.")
    part_number: str = _key("The number to order by.")
    calipers: int | None = _brake_key("Calipers on each disc.")
    discs: int | None = _brake_key("How many discs.")
    intensifier: str | None = _brake_key("The part number of the air-over-oil intensifier, if one is needed.")
    disc: Disc | None = _brake_key("The disc.")
    dynamic_torque_Nm: float | None = _brake_key("Of the whole package, at the effort on offer.")
    static_torque_Nm: float | None = _brake_key("The same at rest.")
    design_torque_Nm: float | None = _brake_key("The design torque, with this package's own discs.")
    disc_temperature_C: float | None = _brake_key("The disc's peak temperature.")
    cost_index: float | None = _brake_key("What packages are ranked by; lower is cheaper.")
    status: Verdict = _key("The verdict on this package alone.")
    title: str = _key("A few words for a list.")
    summary: str = _key("The answer in a sentence, with the setting.")
    spec: dict[str, Any] = _key("Names this package when sent as package or choice.")
    checks: list[Check] = _key("Every check.")
    facts: list[dict[str, Any]] = _key("Its figures for people: label and text.")
    parts: list[dict[str, Any]] = _key("To order: quantity, part_number, description, price, lead_days.")
    notes: list[str] = _key("What to know when ordering and fitting it.")


class Result(_Open):
    """Plain SI numbers with the unit in the key, null where a figure does not apply."""

    status: Verdict = _key(
        "recommended if the first package only has passes; needs_review if it has a review or unchecked; "
        "no_match if there is none or it fails."
    )
    summary: str = _key("The answer in a sentence.")
    demand: Demand = _key("What the machine asks for.")
    facts: list[dict[str, Any]] = _key("The demand for people: label and text.")
    packages: list[Package] = _key("Best first, ten at most. Only one that you named can be here and fail.")
    chosen: bool = _key("Whether the first package was named, not ranked first.")
    nearest: list[Package] = _key("With no match, the packages that came closest.")
    changes: list[dict[str, Any]] = _key("Edits proved to give a match: text, and the keys to set.")
    advice: list[str] = _key("What to try or watch for.")
    assumptions: list[str] = _key("What was assumed for inputs that were not given.")
    questions: list[dict[str, Any]] = _key("Likely slips in the input: field and text.")
    shares: list[dict[str, Any]] = _key("Each part's share of the inertia: path, name, inertia, share.")
    why_not: list[dict[str, Any]] = _key("With detail: why each other series was not chosen.")
    steps: list[dict[str, Any]] = _key("With detail: the working, step by step.")
    charts: list[dict[str, Any]] = _key("With detail: each chart as data, in SI units.")


class Errors(BaseModel):
    """Every error at once."""

    errors: dict[str, list[str]] = _key("Messages by the path of the key at fault, such as parts.0.mass.")
