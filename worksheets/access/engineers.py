"""The desk's door."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.models import User
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.views.decorators.cache import never_cache

from worksheets.access.roles import REVIEW

View = Callable[..., HttpResponseBase]


class DeskRequest(HttpRequest):
    """A request that has passed `engineers_only`."""

    user: User


def engineers_only(view: View) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
        if not request.user.is_authenticated:
            return redirect_to_login(request.get_full_path())
        if not request.user.has_perm(REVIEW):
            raise PermissionDenied("The desk is for sales engineers.")
        return view(request, **arguments)

    return never_cache(guarded)
