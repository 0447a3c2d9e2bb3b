"""What the shapes of a result are declared with."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

Verdict = Literal["recommended", "needs_review", "no_match"]


class Shape(BaseModel):
    """A later version may add keys, so a client must allow them. The tests allow none."""

    model_config = ConfigDict(extra="allow")


def key(description: str) -> Any:
    return Field(description=description)


def optional(description: str) -> Any:
    """A key that only some duties have, or that an earlier version did not have."""
    return Field(None, description=description, json_schema_extra=_drop_default)


def _drop_default(schema: dict[str, Any]) -> None:
    del schema["default"]


class Fact(Shape):
    """A figure, for people."""

    label: str = key("What it is.")
    text: str = key("The figure in the application's units.")
