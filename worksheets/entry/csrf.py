"""Answers a failed CSRF check, mostly an expired cookie, without losing what was typed."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers

from worksheets.entry.views import give_back

_EXPIRED = (
    "Nothing has been saved: this page had expired, or your browser does not keep cookies. "
    "What you typed is below. Check it and send it again."
)
_MOST_FIELDS = 200


def failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    return give_back(request, _EXPIRED, status=403) or _any_form(request)


def _any_form(request: HttpRequest) -> HttpResponse:
    """Only what came from this site can be sent again at a click. A password is never shown."""
    sent = [
        (name.encode(errors="replace").decode(), text.encode(errors="replace").decode())
        for name, texts in request.POST.lists()
        for text in texts
        if name != "csrfmiddlewaretoken"
    ]
    kept = [(name, text) for name, text in sent if "password" not in name.lower()]
    from_here = request.headers.get("Origin") == f"{request.scheme}://{request.get_host()}"
    context = {
        "fields": kept,
        "texts": [(name.replace("_", " "), text) for name, text in kept if _is_prose(text)][:_MOST_FIELDS],
        "can_resend": from_here and request.method == "POST" and kept == sent and not request.FILES,
    }
    response = render(request, "entry/expired.html", context, status=403)
    add_never_cache_headers(response)
    return response


def _is_prose(text: str) -> bool:
    """Not a tick, a number of a version or a blank."""
    return text.strip() not in ("", "on") and not (text.isdigit() and len(text) < 4)
