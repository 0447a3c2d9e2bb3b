"""Routes for machines: monitors and crawlers."""

import logging

from django.conf import settings
from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from brakesite.middleware.privacy import PRIVATE_PATHS
from worksheets.models import Worksheet

logger = logging.getLogger(__name__)


@require_safe
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    try:
        Worksheet.objects.exists()
    except Error as error:
        logger.error("The database does not answer: %s", error)
        return JsonResponse({"status": "database unavailable"}, status=503)
    return JsonResponse({"status": "ok", "version": settings.PROGRAM_VERSION})


@require_safe
def robots(request: HttpRequest) -> HttpResponse:
    rules = "".join(f"Disallow: {path}\n" for path in PRIVATE_PATHS)
    return HttpResponse(f"User-agent: *\n{rules}", content_type="text/plain")
