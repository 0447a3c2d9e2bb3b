"""Decides who may open an enquiry's page and add to it. A worksheet's link is never enough.

A browser holds an enquiry if it made the enquiry's first worksheet or has opened the enquiry's own link.
The proof is the enquiry's token, in a cookie. The cookie of recent worksheets proves nothing, because
anyone with a worksheet's link could write it.
"""

from django.http import HttpRequest, HttpResponseBase

from worksheets.access.links import TokenCookie
from worksheets.access.roles import REVIEW
from worksheets.models import Enquiry, Worksheet

COOKIE = "enquiries"
_HELD = TokenCookie(COOKIE, most=40)


def tokens(request: HttpRequest) -> list[str]:
    """The tokens that this browser holds, the last used first."""
    return _HELD.read(request)


def held(request: HttpRequest, worksheet: Worksheet) -> Enquiry | None:
    """The worksheet's enquiry, if this browser holds it or is an engineer's."""
    enquiries = Enquiry.objects.filter(items__worksheet=worksheet, erased=False)
    if not request.user.has_perm(REVIEW):
        enquiries = enquiries.filter(token__in=tokens(request))
    return enquiries.first()


def give(request: HttpRequest, response: HttpResponseBase, enquiry: Enquiry) -> None:
    """Let this browser hold the enquiry. An engineer's needs no customer's token, so it gets none."""
    if not request.user.has_perm(REVIEW):
        _HELD.add(request, response, enquiry.token)


def forget(response: HttpResponseBase) -> None:
    _HELD.delete(response)
