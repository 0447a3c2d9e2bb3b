"""Tells `worksheets.turns` whose request a thread is working on."""

from collections.abc import Callable
from functools import partial

from django.http import HttpRequest, HttpResponse

from brakesite import clients
from worksheets import turns


def name_the_caller(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        with turns.serving(turns.Caller(clients.address(request), partial(clients.has_left, request))):
            return get_response(request)

    return middleware
