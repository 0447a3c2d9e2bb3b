"""Django answers a wrong method with an empty page. This gives the visitor somewhere to go."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import PurePosixPath

from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed, HttpResponseRedirect
from django.urls import Resolver404, resolve
from django.utils.encoding import escape_uri_path

from brakesite import errors


def lead_back(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """A refused form leaves its address in the browser, from where it may be bookmarked or opened again."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if not isinstance(response, HttpResponseNotAllowed):
            return response
        if request.method in ("GET", "HEAD"):
            return HttpResponseRedirect(escape_uri_path(_page_above(request.path_info)))
        return errors.wrong_method(request, response["Allow"])

    return middleware


def _page_above(path: str) -> str:
    """A form's address lies below that of its page, as /w/<token>/1/answer/ does below /w/<token>/1/."""
    for parent in PurePosixPath(path).parents[:-1]:
        with suppress(Resolver404):
            if resolve(f"{parent}/").url_name:  # The admin's catch-all has no name.
                return f"{parent}/"
    return "/"
