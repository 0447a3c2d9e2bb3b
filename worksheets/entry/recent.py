"""The worksheets that a browser has made. Their tokens are kept in a cookie, so no account is needed."""

from django.http import HttpRequest, HttpResponseBase

from worksheets.access.links import TokenCookie, worksheets_with
from worksheets.models import Worksheet

COOKIE = "worksheets"
MOST = 30
_MADE = TokenCookie(COOKIE, MOST)


def worksheets(request: HttpRequest) -> list[Worksheet]:
    """The latest first."""
    return list(worksheets_with(*_MADE.read(request)).order_by("-updated"))


def remember(request: HttpRequest, response: HttpResponseBase, worksheet: Worksheet) -> None:
    _MADE.add(request, response, worksheet.token)


def forget(response: HttpResponseBase) -> None:
    _MADE.delete(response)
