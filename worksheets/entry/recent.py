"""The worksheets that a browser has made. Their tokens are kept in a cookie, so no account is needed."""

import re

from django.http import HttpRequest, HttpResponseBase

from worksheets.models import Worksheet
from worksheets.models.worksheet import Status

COOKIE = "worksheets"
MOST = 30
_AGE = 365 * 24 * 3600
_TOKEN = re.compile(r"[-\w]{20,40}", re.ASCII)


def worksheets(request: HttpRequest) -> list[Worksheet]:
    """The latest first."""
    if not (tokens := _tokens(request)):
        return []
    return list(Worksheet.objects.filter(token__in=tokens).exclude(status=Status.ERASED).order_by("-updated"))


def remember(request: HttpRequest, response: HttpResponseBase, worksheet: Worksheet) -> None:
    tokens = list(dict.fromkeys((worksheet.token, *_tokens(request))))[:MOST]
    response.set_cookie(
        COOKIE, ".".join(tokens), max_age=_AGE, httponly=True, samesite="Lax", secure=request.is_secure()
    )


def forget(response: HttpResponseBase) -> None:
    response.delete_cookie(COOKIE, samesite="Lax")


def _tokens(request: HttpRequest) -> list[str]:
    return [token for token in request.COOKIES.get(COOKIE, "").split(".")[:MOST] if _TOKEN.fullmatch(token)]
