from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path
from django.views.decorators.csrf import csrf_exempt

from worksheets.api.views import api, wrong_method

_View = Callable[..., HttpResponse]


def _only(methods: tuple[str, ...], view: _View) -> _View:
    """ninja would refuse a wrong method in plain text, or on its documentation not at all."""

    @csrf_exempt
    def checked(request: HttpRequest, **arguments: Any) -> HttpResponse:
        return view(request, **arguments) if request.method in methods else wrong_method(request, methods)

    return checked


_urls = api.urls
for _route in _urls[0]:
    if isinstance(_route, URLPattern):
        _route.callback = _only(("POST",) if _route.name == "size" else ("GET", "HEAD"), _route.callback)

urlpatterns = [path("api/v1/", _urls)]
