"""The reader's choice of US or metric units, remembered in a cookie."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponseBase

from sizing.units import System

COOKIE = "units"
YEAR = 365 * 24 * 3600

View = Callable[..., HttpResponseBase]


def chosen_units(request: HttpRequest, default: str = System.US) -> System:
    """`?units=` in the address, else the cookie, else `default`."""
    asked = (request.GET.get("units"), request.COOKIES.get(COOKIE), default)
    return next(System(choice) for choice in asked if choice in tuple(System))


def remember_units(request: HttpRequest, response: HttpResponseBase, system: System) -> None:
    response.set_cookie(COOKIE, system.value, max_age=YEAR, samesite="Lax", secure=request.is_secure())


def context(request: HttpRequest) -> dict[str, System]:
    return {"units": chosen_units(request)}


def remembers_units(view: View) -> View:
    """For a page with `catalog/_unit_switch.html`: a choice made there holds on later pages."""

    @wraps(view)
    def remembering(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        response = view(request, *args, **kwargs)
        if request.GET.get("units") in tuple(System):
            remember_units(request, response, System(request.GET["units"]))
        return response

    return remembering
