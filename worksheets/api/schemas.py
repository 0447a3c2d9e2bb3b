"""The JSON Schema of the API's answers, derived from the records of `sizing.results`."""

import json
import re
from dataclasses import dataclass
from functools import cache

from pydantic import ConfigDict, TypeAdapter

from sizing.results import Json, Result
from sizing.results.record import Record

_PREFIX = "#/components/schemas/"


@dataclass(frozen=True)
class Errors(Record):
    """Every error at once."""

    errors: dict[str, list[str]]
    """Messages by the path of the key at fault, such as parts.0.mass."""


def schemas() -> dict[str, Json]:
    """Every record's schema, by name. A later version may add keys, so a client must allow them."""
    return json.loads(_derived())


@cache
def _derived() -> str:
    config = ConfigDict(use_attribute_docstrings=True, json_schema_serialization_defaults_required=True)
    records = TypeAdapter(tuple[Result, Errors], config=config)
    found = records.json_schema(mode="serialization", ref_template=_PREFIX + "{model}")["$defs"]
    found["Demand"] = _merged(found, found["Result"]["properties"]["demand"].pop("anyOf"))
    found["Result"]["properties"]["demand"]["$ref"] = _PREFIX + "Demand"
    # pydantic does not read the docstrings of inherited fields.
    found["ClutchBrakeFigures"]["properties"] |= found["BrakeFigures"]["properties"]
    found["Package"]["required"].remove("figures")
    package = found["Package"]["properties"]
    package |= _merged(found, package.pop("figures")["anyOf"])["properties"]
    for name in [name for name, schema in found.items() if "enum" in schema]:
        choices = found.pop(name)["enum"]
        for key in (key for schema in found.values() for key in schema.get("properties", {}).values()):
            if key.get("$ref") == _PREFIX + name:
                del key["$ref"]
                key |= {"type": "string", "enum": choices}
    # The API's own names are the shorter ones: Check for StoredCheck, and Disc for DiscFigures.
    return re.sub(r'Stored(?=Check")|(?<=\w)Figures(?=")', "", json.dumps(found))


def _merged(found: dict[str, Json], choices: list[Json]) -> Json:
    """One schema for the records of all procedures, each of which gives only some of its keys."""
    records = [found.pop(choice["$ref"].removeprefix(_PREFIX)) for choice in choices if "$ref" in choice]
    keys: Json = {}
    for record in records:
        keys |= {key: schema for key, schema in record["properties"].items() if key not in keys}
    return {"type": "object", "description": records[0]["description"], "properties": keys}
