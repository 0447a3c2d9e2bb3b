"""Answers in plain words when storage fails or too many PDFs wait, whichever view met the fault."""

import logging
from typing import Any

from django.http import HttpRequest, HttpResponse, UnreadablePostError
from django.utils.deprecation import MiddlewareMixin

from brakesite import errors, files
from worksheets import storage, turns

logger = logging.getLogger(__name__)


class FaultsMiddleware(MiddlewareMixin):
    def process_view(self, request: HttpRequest, *_: Any) -> HttpResponse | None:
        if request.content_type != "multipart/form-data" or request.path_info.startswith("/api/"):
            return None
        try:
            fault = files.upload_fault(request)
        except UnreadablePostError as error:
            return errors.bad_request(request, error)
        if not fault:
            return None
        logger.error("An upload could not be written to the temporary folder: %s", fault)
        return errors.storage_fault(request)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, turns.BusyError):
            return errors.busy(request)
        if isinstance(exception, UnreadablePostError):
            return errors.bad_request(request, exception)
        if not storage.is_fault(exception):
            return None
        logger.error("Storage failed for %s: %s", request.path, exception.__cause__ or exception)
        if isinstance(exception, storage.MissingFileError):
            return errors.missing_file(request)
        return errors.storage_fault(request)
