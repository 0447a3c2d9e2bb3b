"""The API's documentation page. It is rendered here, so it reads without JavaScript."""

import json
import re
from collections.abc import Iterator
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from ninja import NinjaAPI
from ninja.openapi.docs import DocsBase

from sizing.fields import Field, Type
from sizing.results import Json
from sizing.units import KINDS
from worksheets.answers import fields_of
from worksheets.api.application_schema import EXAMPLE, symbols, takes
from worksheets.api.schemas import schemas
from worksheets.procedures import BY_DUTY

REFUSALS = {
    400: "The body is not JSON, repeats a key, or is nested too deeply.",
    405: "The method is not POST.",
    413: "The body is over 1 MB.",
    422: "The application is not valid.",
    429: "Too many requests, or too many at once. Retry-After says how many seconds to wait.",
    503: "The site's database cannot be read. Retry-After says how many seconds to wait.",
}


class Reference(DocsBase):
    def render_page(self, request: HttpRequest, api: NinjaAPI, **kwargs: Any) -> HttpResponse:
        duties = {duty: list(keys(fields_of(duty))) for duty in BY_DUTY}
        kinds = {spec.kind for found in duties.values() for _, spec in found if spec.type == Type.QUANTITY}
        context = {
            "example": json.dumps(EXAMPLE, indent=2),
            "duties": {
                duty: [(path, spec.label, takes(spec)) for path, spec in found if path != "duty"]
                for duty, found in duties.items()
            },
            "spellings": sorted({(KINDS[kind].noun.capitalize(), symbols(kind)) for kind in kinds}),
            "shapes": _shapes(),
            "refusals": REFUSALS,
        }
        return render(request, "api/reference.html", context)


def _shapes() -> list[tuple[str, str, list[tuple[str, str, str]]]]:
    """Each shape of a result, from the outside in: its name, what it is, and each key's type and meaning."""
    every, names, shapes = schemas(), ["Result"], []
    for name in names:  # The list grows as further shapes are met.
        properties = every[name]["properties"]
        rows = [(key, _type(schema), schema["description"]) for key, schema in properties.items()]
        shapes.append((name, every[name]["description"], rows))
        named = dict.fromkeys(re.findall(r"#/components/schemas/(\w+)", json.dumps(properties)))
        names += [inner for inner in named if inner not in names]
    return shapes


def _type(schema: Json) -> str:
    if "$ref" in schema:
        return schema["$ref"].rpartition("/")[2]
    if "anyOf" in schema:
        return " or ".join(map(_type, schema["anyOf"]))
    if "enum" in schema:
        return ", ".join(map(json.dumps, schema["enum"]))
    return f"list of {_type(schema['items'])}" if "items" in schema else schema["type"]


def keys(fields: tuple[Field, ...], path: str = "") -> Iterator[tuple[str, Field]]:
    for spec in fields:
        yield path + spec.key, spec
        yield from keys(spec.fields, f"{path}{spec.key}{'[]' if spec.type == Type.ROWS else ''}.")
