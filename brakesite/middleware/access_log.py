"""One line for each request: no client address, query or link token."""

import logging
import re
import time
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils.encoding import escape_uri_path

logger = logging.getLogger("brakesite.access")

# Wherever it stands in the path, since a link may arrive mangled.
_LONG_ENOUGH_FOR_A_TOKEN = re.compile(r"[^/]{24,}")


def log_requests(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        start = time.perf_counter()
        response = get_response(request)
        if request.path_info.rstrip("/") != "/health" or response.status_code != 200:
            path = _LONG_ENOUGH_FOR_A_TOKEN.sub("[token]", escape_uri_path(request.path))[:200]
            taken = (time.perf_counter() - start) * 1000
            logger.info("%s %s %d %.0f ms", request.method, path, response.status_code, taken)
        return response

    return middleware
