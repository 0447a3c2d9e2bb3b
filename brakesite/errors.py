"""What a client is told when a request is refused or fails: a page, or JSON for the API."""

import math
import sys
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.exceptions import DisallowedHost, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse, JsonResponse, UnreadablePostError
from django.template.loader import render_to_string

from worksheets import storage
from worksheets.entry.csrf import any_form
from worksheets.entry.views import give_back

_GO_BACK = "Use your browser's Back button to return to what you typed."


def refusal(
    request: HttpRequest, status: int, title: str, message: str, *, branded: bool = True
) -> HttpResponse:
    """A page that is not `branded` needs no database."""
    if _is_for_the_api(request):
        return JsonResponse({"errors": {"request": [f"{title}. {message}"]}}, status=status)
    context = {"status": status, "title": title, "message": message}
    context["way_back"] = _GO_BACK if request.method == "POST" else ""
    return HttpResponse(render_to_string("error.html", context, request if branded else None), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig):
        return too_large(request, settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
    message = "The request was not in a form that this site understands."
    if isinstance(exception, DisallowedHost):
        message = "The site is not set up for this host name. Its operator should set BRAKESITE_PUBLIC_URL."
    elif isinstance(exception, TooManyFieldsSent):
        message = f"A form may have {settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:,} fields at most."
    elif isinstance(exception, UnreadablePostError):
        message = "The connection broke or fell silent before the whole request had come. Nothing was saved."
    elif isinstance(exception, TooManyFilesSent):
        message = "The form has too many files."
    return refusal(request, 400, "That cannot be read", message, branded=False)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = "Your account does not have access to this page. The site's administrator can give it."
    return refusal(request, 403, "Not allowed", message)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = "There is nothing at this address."
    if request.path_info.startswith("/w/"):
        message = "Check that you have the whole link. If so, the worksheet may have been deleted."
    elif request.path_info.startswith("/e/"):
        message = "Check that you have the whole link. If so, the enquiry may have been deleted."
    return refusal(request, 404, "Page not found", message)


def wrong_method(request: HttpRequest, allowed: str) -> HttpResponse:
    message = "This address does not take that kind of request. Nothing was saved."
    response = refusal(request, 405, "That cannot be sent here", message, branded=False)
    response["Allow"] = allowed
    return response


def too_large(request: HttpRequest, limit: int) -> HttpResponse:
    message = f"This request may be {limit // 2**20} MB at most. Nothing was saved."
    return refusal(request, 413, "That is too large", message, branded=False)


def too_many_requests(request: HttpRequest, wait: int) -> HttpResponse:
    return _come_back_later(request, "Too many requests", wait)


def too_many_sizings(request: HttpRequest) -> HttpResponse:
    return _come_back_later(request, "Too many sizings from your address are in progress", 5, keep_text=True)


def locked_out(request: HttpRequest, *_: Any) -> HttpResponse:
    wait = int(settings.AXES_COOLOFF_TIME.total_seconds())
    return _come_back_later(request, "Too many failed sign-ins", wait)


def missing_file(request: HttpRequest) -> HttpResponse:
    message = (
        "It is no longer in the site's storage. The site's operator may be able to restore it from a backup."
    )
    return refusal(request, 404, "This file is missing", message)


def storage_fault(request: HttpRequest) -> HttpResponse:
    title, wait = "The site's storage is full or cannot be reached", 300
    response = None
    if request.method == "POST":
        with suppress(storage.StorageError), storage.guarded():  # The form's page may need what has failed.
            return _come_back_later(request, title, wait, status=503)
        if not _is_for_the_api(request):
            warning = f"Nothing was saved. {_when(wait)}"
            response = any_form(request, title=title, warning=warning, status=503, branded=False)
    response = response or refusal(request, 503, title, _when(wait), branded=False)
    response["Retry-After"] = str(wait)
    return response


def busy(request: HttpRequest) -> HttpResponse:
    return _come_back_later(request, "Many reports are being drawn", 30, status=503)


def server_error(request: HttpRequest) -> HttpResponse:
    """Django also sends here what was raised outside a view: in middleware, or by another error's page."""
    if (error := sys.exception()) and storage.is_fault(error):
        return storage_fault(request)
    message = "The fault is ours, and it has been logged. Please try again in a moment."
    return refusal(request, 500, "Something went wrong", message, branded=False)


def _come_back_later(
    request: HttpRequest, title: str, wait: int, status: int = 429, *, keep_text: bool = False
) -> HttpResponse:
    """Gives back a worksheet as it was typed. A 503, or `keep_text`, gives back any other form's text too."""
    message = _when(wait)
    warning = f"{title}, so nothing was saved. What you typed is below; add any new files again. {message}"
    response = give_back(request, warning, status=status, files=False)
    keep_text = keep_text or status == 503
    if not response and keep_text and request.method == "POST" and not _is_for_the_api(request):
        response = any_form(request, title=title, warning=f"Nothing was saved. {message}", status=status)
    response = response or refusal(request, status, title, message)
    response["Retry-After"] = str(wait)
    return response


def _when(wait: int) -> str:
    if wait <= 5:
        return "Please try again in a few seconds."
    delay = "a minute" if wait <= 60 else f"{math.ceil(wait / 60)} minutes"
    return f"Please try again in {delay}."


def _is_for_the_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")
