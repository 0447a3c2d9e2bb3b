"""`POST /api/v1/size`. ninja routes and documents it; the validation is the form's."""

from typing import Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse, JsonResponse
from ninja import NinjaAPI
from ninja.errors import ValidationError
from ninja.openapi.schema import OpenAPISchema
from pydantic import TypeAdapter

from catalog import prices
from sizing.reading import InvalidApplicationError
from sizing.results import Json
from worksheets import answers
from worksheets.api import application_schema, documents
from worksheets.api.reference import REFUSALS, Reference
from worksheets.api.schemas import schemas


class _Api(NinjaAPI):
    def get_openapi_schema(self, **options: Any) -> OpenAPISchema:
        schema = super().get_openapi_schema(**options)
        schema["components"]["schemas"] |= application_schema.schemas() | schemas()
        return schema


api = _Api(
    title="Brakesite",
    version=settings.PROGRAM_VERSION,
    description="Describe a machine and get the brakes, clutches or gearboxes that fit it.",
    urls_namespace="api",
    docs=Reference(),
)

_ENCODER = TypeAdapter(dict[str, Any])
"""A result is about 90 kB, which this writes twice as quickly as the standard library."""
_BODY = {"schema": {"$ref": "#/components/schemas/Application"}, "example": application_schema.EXAMPLE}
_RESPONSES = {
    status: {
        "description": description,
        "content": {"application/json": {"schema": {"$ref": f"#/components/schemas/{shape}"}}},
    }
    for status, shape, description in [
        (200, "Result", "The application was sized, whether or not anything fits it."),
        *((status, "Errors", cause) for status, cause in REFUSALS.items()),
    ]
}


@api.post(
    "/size",
    url_name="size",
    operation_id="size",
    summary="Size an application",
    openapi_extra={
        "requestBody": {"required": True, "content": {"application/json": _BODY}},
        "responses": _RESPONSES,
    },
)
def size(request: HttpRequest, detail: bool = False) -> HttpResponse:
    """Needs no account and stores nothing. `detail` adds the working, the charts and the why-nots."""
    application = documents.parse(_body(request))
    shown = answers.answer(application, brief=not detail).as_json(priced=prices.are_public())
    return HttpResponse(_ENCODER.dump_json(shown, ensure_ascii=True), content_type="application/json")


def wrong_method(request: HttpRequest, allowed: tuple[str, ...] = ("POST",)) -> HttpResponse:
    message = f"This address takes only {' or '.join(allowed)}. See /api/v1/docs."
    response = _json({"errors": {"request": [message]}}, 405)
    response["Allow"] = ", ".join(allowed)
    return response


@api.exception_handler(InvalidApplicationError)
def _invalid(request: HttpRequest, error: InvalidApplicationError) -> HttpResponse:
    return _json({"errors": error.errors}, 422)


@api.exception_handler(documents.UnreadableDocumentError)
def _unreadable(request: HttpRequest, error: documents.UnreadableDocumentError) -> HttpResponse:
    return _json({"errors": {"application": [str(error)]}}, 400)


@api.exception_handler(ValidationError)
def _bad_query(request: HttpRequest, error: ValidationError) -> HttpResponse:
    return _json({"errors": {"detail": ["This must be true or false."]}}, 422)


def _body(request: HttpRequest) -> bytes:
    if "CONTENT_LENGTH" in request.META or not request.META.get("wsgi.input_terminated"):
        return request.body
    # Sent in chunks, which Django would take for an empty body.
    body: bytes = request.META["wsgi.input"].read(settings.DATA_UPLOAD_MAX_MEMORY_SIZE + 1)
    if len(body) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
        raise RequestDataTooBig
    return body


def _json(document: Json, status: int = 200) -> HttpResponse:
    return JsonResponse(document, status=status, json_dumps_params={"allow_nan": False})
