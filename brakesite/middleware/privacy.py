"""Keeps worksheets' addresses and the staff's pages out of caches and search engines."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

PRIVATE_PATHS = ("/w/", "/e/", "/recent/", "/desk/", "/admin/")


def keep_private(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        # A POST may answer with a link token, or with what was typed.
        if request.method == "POST" or f"{request.path_info}/".startswith(PRIVATE_PATHS):
            response["Cache-Control"] = "private, no-store"
            response["X-Robots-Tag"] = "noindex, nofollow"
        else:
            # Any page may show who is signed in, or the reader's own worksheets.
            response.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware
