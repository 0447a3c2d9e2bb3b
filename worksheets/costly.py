"""Lets a view say that it is about to do costly work, so that the site can hold the client to a rate."""

from django.dispatch import Signal
from django.http import HttpRequest

work_requested = Signal()


def charge(request: HttpRequest, kind: str) -> None:
    """Ends the request with a 429 if the client has had its share of this kind, a key of `RATE_LIMITS`."""
    work_requested.send(None, request=request, kind=kind)
