"""Routes for machines: monitors and crawlers."""

import logging

from django.conf import settings
from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe

from brakesite.health import try_storing
from brakesite.middleware.privacy import PRIVATE_PATHS
from worksheets import turns
from worksheets.models import Worksheet
from worksheets.storage import StorageError

logger = logging.getLogger(__name__)


@csrf_exempt
@require_safe
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    try:
        Worksheet.objects.exists()
        try_storing()
    except StorageError:
        return JsonResponse({"status": "storage full or read-only"}, status=503)
    except Error as error:
        logger.error("The database does not answer: %s", error)
        return JsonResponse({"status": "database unavailable"}, status=503)
    if turns.is_stuck():
        return JsonResponse({"status": "drawing a PDF hangs"}, status=503)
    return JsonResponse({"status": "ok", "version": settings.PROGRAM_VERSION})


@csrf_exempt
@require_safe
def robots(request: HttpRequest) -> HttpResponse:
    rules = "".join(f"Disallow: {path}\n" for path in PRIVATE_PATHS)
    return HttpResponse(f"User-agent: *\n{rules}", content_type="text/plain")
