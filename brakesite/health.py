"""Finds out whether the site could store a worksheet now."""

import tempfile
from pathlib import Path

from django.conf import settings
from django.core.files.storage import FileSystemStorage, storages
from django.db import DatabaseError, connection

from brakesite.models import RateCounter
from worksheets import storage

_ROOM = 2**20
"""A disk that cannot take this many bytes counts as full: a worksheet and its report need about half."""


def try_storing() -> None:
    """Raises `StorageError` unless each of the site's disks, and the database, takes a write."""
    with storage.guarded():
        for folder in _one_folder_on_each_disk():
            with tempfile.TemporaryFile(dir=folder) as trial:
                trial.write(bytes(_ROOM))
        try:
            with storage.without_waiting():
                ended = RateCounter(id="health", hits=0, expires=0)
                RateCounter.objects.bulk_create(
                    [ended], update_conflicts=True, update_fields=["expires"], unique_fields=["id"]
                )
        except DatabaseError as error:
            if not storage.is_locked(error):  # Another writer is at work, which is no fault.
                raise


def _one_folder_on_each_disk() -> list[Path]:
    folders = [settings.DATA_DIR]
    if connection.vendor == "sqlite":
        folders.append(Path(connection.settings_dict["NAME"]).parent)
    if isinstance(files := storages["default"], FileSystemStorage):
        location = Path(files.location)  # It is made when the first file is stored.
        folders.append(next(folder for folder in (location, *location.parents) if folder.exists()))
    return list({folder.stat().st_dev: folder for folder in folders}.values())
