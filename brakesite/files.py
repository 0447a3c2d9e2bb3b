"""Django's file storage and upload handler, made to leave no half-written file when the disk is full."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from django.core.files import File
from django.core.files.storage import FileSystemStorage
from django.core.files.uploadhandler import SkipFile, TemporaryFileUploadHandler
from django.http import HttpRequest


class WholeFileStorage(FileSystemStorage):
    def _save(self, name: str, content: File) -> str:
        try:
            return super()._save(name, content)  # type: ignore[misc]
        except OSError:
            with suppress(OSError):
                Path(self.path(name)).unlink()
            raise


class SpoolingUploadHandler(TemporaryFileUploadHandler):
    """Skips a file that the temporary folder has no room for, so that the rest of the form is still read."""

    fault: OSError | None = None

    def new_file(self, *args: Any, **kwargs: Any) -> None:
        try:
            super().new_file(*args, **kwargs)
        except OSError as error:
            self.fault = error
            raise SkipFile from error

    def receive_data_chunk(self, raw_data: bytes, start: int) -> None:
        try:
            self.file.write(raw_data)
            self.file.flush()
        except OSError as error:
            self.fault = error
            with suppress(OSError):
                self.file.close()
            raise SkipFile from error


def upload_fault(request: HttpRequest) -> OSError | None:
    """Reads the request's form, and returns what kept one of its files from being received, if anything."""
    request.FILES  # noqa: B018
    faults = (
        handler.fault for handler in request.upload_handlers if isinstance(handler, SpoolingUploadHandler)
    )
    return next(filter(None, faults), None)
