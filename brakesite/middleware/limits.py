"""Refuses a request that is too large, or one too many, before its view runs."""

import logging
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.db import DatabaseError, DataError
from django.dispatch import receiver
from django.http import Http404, HttpRequest, HttpResponse, UnreadablePostError
from django.utils.deprecation import MiddlewareMixin

from brakesite import errors, rates
from worksheets import storage
from worksheets.costly import work_requested
from worksheets.sizing_turns import TooManySizingsError

logger = logging.getLogger(__name__)

MB = 2**20

POST_KINDS = {
    "api:size": "sizing",
    "live": "sizing",
    "redraw": "sizing",
    "worksheet": "submit",
    "revise": "submit",
    "copy": "submit",
    "desk:login": "login",
    "admin:login": "login",
    "choose": "submit",
    "apply_change": "submit",
    "answer_questions": "submit",
    "enquiry": "submit",
    "enquiry_send": "mail",
    "find_enquiry": "mail",
    "order": "mail",
    "enquiry_order": "mail",
    "send": "mail",
    "reply": "mail",
    "desk:password_reset": "mail",
}
"""The rate limit of a POST, by route. One that is not listed is of the kind "other".

A GET is not counted. A PDF's view charges for it when it has to be drawn.
"""

ATTACHMENT_ROUTES = ("worksheet", "revise", "copy", "reply", "desk:review")
# Above the five files of 20 MB and the 10 MB import, so that a near miss is refused by its own field.
ATTACHMENTS_BODY = 128 * MB
ADMIN_BODY = 16 * MB


class LimitsMiddleware(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: Callable[..., Any], *_: Any) -> HttpResponse | None:
        if "\x00" in request.path:
            raise Http404
        if request.method in ("GET", "HEAD", "OPTIONS"):
            return None
        try:
            return _admit_body(request, request.resolver_match.view_name if request.resolver_match else "")
        except rates.RateExceededError as error:
            return errors.too_many_requests(request, error.wait)
        except UnreadablePostError as error:
            return errors.bad_request(request, error)
        except DatabaseError as error:  # `process_exception` sees only what a view raises.
            if not storage.is_fault(error):
                raise
            logger.error("Storage failed for %s: %s", request.path, error)
            return errors.storage_fault(request)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, rates.RateExceededError):
            return errors.too_many_requests(request, exception.wait)
        if isinstance(exception, TooManySizingsError):
            return errors.too_many_sizings(request)
        if isinstance(exception, RequestDataTooBig):
            return errors.bad_request(request, exception)
        if isinstance(exception, DataError) and "NUL" in str(exception):
            return errors.refusal(request, 400, "That cannot be read", "It has a NUL character in it.")
        return None


@receiver(work_requested)
def _charge(request: HttpRequest, kind: str, **_: Any) -> None:
    rates.count(request, kind)


def _admit_body(request: HttpRequest, route: str) -> HttpResponse | None:
    length, limit = _length(request), _body_limit(request, route)
    if length > limit:
        return errors.too_large(request, limit)
    rates.count(request, POST_KINDS.get(route, "other"))
    if route in ATTACHMENT_ROUTES and (length > settings.DATA_UPLOAD_MAX_MEMORY_SIZE or request.FILES):
        rates.count(request, "upload")
    return None


def _length(request: HttpRequest) -> int:
    try:
        return int(request.META.get("CONTENT_LENGTH") or 0)
    except ValueError:
        return 0  # Django reads no body then


def _body_limit(request: HttpRequest, route: str) -> int:
    if request.content_type == "multipart/form-data":
        if route in ATTACHMENT_ROUTES:
            return ATTACHMENTS_BODY
        if route.startswith(("admin:", "catalog_admin:")) and route != "admin:login":
            return ADMIN_BODY
    return settings.DATA_UPLOAD_MAX_MEMORY_SIZE
