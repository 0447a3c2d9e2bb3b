"""Answers a failed CSRF check, mostly an expired cookie, without losing what was typed."""

from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers

from worksheets.entry.views import give_back

_EXPIRED = (
    "Nothing has been saved: this page had expired, or your browser does not keep cookies. "
    "What you typed is below. Check it and send it again."
)
_TOO_LONG = "Nothing has been saved. The page was open too long, or your browser does not keep cookies."
_MOST_FIELDS = 200


def failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    return give_back(request, _EXPIRED, status=403) or any_form(
        request, title="The page had expired", warning=_TOO_LONG, status=403
    )


def any_form(
    request: HttpRequest, *, title: str, warning: str, status: int, branded: bool = True
) -> HttpResponse:
    """A page that gives back the text of a refused form, whatever the form was.

    Only what came from this site can be sent again at a click. A password is never shown.
    A page that is not `branded` needs no database.
    """
    sent = [
        (name.encode(errors="replace").decode(), text.encode(errors="replace").decode())
        for name, texts in request.POST.lists()
        for text in texts
        if name != "csrfmiddlewaretoken"
    ]
    kept = [(name, text) for name, text in sent if "password" not in name.lower()]
    from_here = request.headers.get("Origin") == f"{request.scheme}://{request.get_host()}"
    context = {
        "title": title,
        "warning": warning,
        "fields": kept,
        "texts": [(name.replace("_", " "), text) for name, text in kept if _is_prose(text)][:_MOST_FIELDS],
        "can_resend": from_here and request.method == "POST" and kept == sent,
        "files": [(name, [file.name for file in files]) for name, files in request.FILES.lists()],
        "csrf_token": get_token(request),
    }
    response = HttpResponse(
        render_to_string("entry/expired.html", context, request if branded else None), status=status
    )
    add_never_cache_headers(response)
    return response


def _is_prose(text: str) -> bool:
    """Not a tick, a number of a version or a blank."""
    return text.strip() not in ("", "on") and not (text.isdigit() and len(text) < 4)
