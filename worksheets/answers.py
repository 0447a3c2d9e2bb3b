"""The one way from an application's JSON to its result. The form, the API and the command all take it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sizing import fields
from sizing.prose import render_all
from sizing.reading import Findings, invalid
from sizing.results import Json, Result
from sizing.results.record import rewritten
from worksheets import sizing_turns
from worksheets.procedures import BY_DUTY


@dataclass(frozen=True)
class Answer:
    application: Mapping[str, Any]
    """As typed."""
    findings: Findings
    result: Result
    catalog_version: int

    def as_json(self, *, priced: bool = True) -> Json:
        """The result, with its sentences in the application's units."""
        shown = self.result if priced else rewritten(self.result, priced=False)
        return render_all(shown.as_json(), self.findings.system)


def answer(application: Any, *, brief: bool = False) -> Answer:
    """Raises `InvalidApplicationError`. A brief answer has no steps, charts or why-nots."""
    if not isinstance(application, Mapping):
        raise invalid("application", "This must be an object with keys.")
    duty = application.get("duty")
    if not isinstance(duty, str) or duty not in BY_DUTY:
        raise invalid("duty", f"Choose one of: {', '.join(BY_DUTY)}.")
    with sizing_turns.to_size():
        result, findings, version = BY_DUTY[duty].run(application, brief)
    return Answer(application, findings, result, version)


def fields_of(duty: str) -> tuple[fields.Field, ...]:
    return BY_DUTY[duty].fields[duty]


def inputs(application: Mapping[str, Any]) -> list[fields.Input]:
    """A valid application's inputs as typed, with their labels."""
    return [
        row for row in fields.describe(application, fields_of(application["duty"])) if row.path != "units"
    ]


def edited(application: Mapping[str, Any], changes: Mapping[str, Any]) -> Json:
    """The application with these keys put in; None takes a key out."""
    return {key: typed for key, typed in {**application, **changes}.items() if typed is not None}
