"""The released pydantic models of the API's answers, made from the schema when one is asked for."""

from functools import cache
from typing import Any, Union

from pydantic import BaseModel, ConfigDict, Field, create_model

from sizing.results import Json
from sizing.results import Verdict as Verdict
from sizing.results.figures import CaseName as CaseName
from worksheets.api.schemas import schemas

__path__: list[str] = []
"""It was released as a package, whose modules the table also leads here."""
_PLAIN = {"string": str, "number": float, "integer": int, "boolean": bool, "null": None, "object": dict}
_PARTS_OF_A_PACKAGE = ("BrakeFigures", "DriveFigures")


class Shape(BaseModel):
    model_config = ConfigDict(extra="allow")


def key(description: str) -> Any:
    return Field(description=description)


def optional(description: str) -> Any:
    return Field(None, description=description)


@cache
def __getattr__(name: str) -> type[Shape]:
    if not (schema := schemas().get("Package" if name in _PARTS_OF_A_PACKAGE else name)):
        raise AttributeError(name)
    keys: Any = {key: (_type(shape), None) for key, shape in schema["properties"].items()}
    return create_model(name, __base__=Shape, **keys)


def _type(schema: Json) -> Any:
    if "$ref" in schema:
        return __getattr__(schema["$ref"].rpartition("/")[2])
    if "anyOf" in schema:
        return Union[tuple(map(_type, schema["anyOf"]))]  # noqa: UP007
    if schema["type"] == "array":
        return list[_type(schema.get("items") or schema["prefixItems"][0])]  # type: ignore[misc]
    return _PLAIN[schema["type"]]
