"""The API's documentation page. It is rendered here, so it reads without JavaScript."""

import json
from collections.abc import Iterator
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from ninja import NinjaAPI
from ninja.openapi.docs import DocsBase

from sizing.fields import Field, Type
from sizing.units import KINDS
from worksheets.answers import fields_of
from worksheets.api import result_schema
from worksheets.api.application_schema import EXAMPLE, symbols, takes
from worksheets.procedures import BY_DUTY

_SHAPES = (
    result_schema.Result,
    result_schema.Demand,
    result_schema.Package,
    result_schema.Disc,
    result_schema.Check,
)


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
            "shapes": [(shape.__name__, shape.__doc__, shape.model_fields) for shape in _SHAPES],
        }
        return render(request, "api/reference.html", context)


def keys(fields: tuple[Field, ...], path: str = "") -> Iterator[tuple[str, Field]]:
    for spec in fields:
        yield path + spec.key, spec
        yield from keys(spec.fields, f"{path}{spec.key}{'[]' if spec.type == Type.ROWS else ''}.")
