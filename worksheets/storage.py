"""One way to meet a full disk, or a database or file storage that is down or takes no writes."""

import errno
import logging
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.core.files.storage import default_storage
from django.db import DatabaseError, OperationalError, connection

logger = logging.getLogger(__name__)

_DISK_FAULTS = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS, errno.EIO, errno.ESTALE, errno.EACCES}
_SQLITE_FAULTS = {sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_READONLY, sqlite3.SQLITE_BUSY}
_POSTGRESQL_FAULTS = ("08", "53", "57P", "58", "25006")
"""How the codes begin: connection lost, out of resources, shutting down, disk error, and read-only."""
# The errors of object storage are not OSErrors, and its libraries need not be installed.
_STORAGE_LIBRARIES = {"botocore", "boto3", "s3transfer", "azure", "google"}


class StorageError(OSError):
    """Something could not be stored or fetched. Its text is for the user, and its cause for the log."""

    def __init__(self, message: str = "The site's storage is full or cannot be reached.") -> None:
        super().__init__(message)


class MissingFileError(StorageError, FileNotFoundError):
    def __init__(self, message: str = "This file is missing from the site's storage.") -> None:
        super().__init__(message)


def is_fault(error: BaseException) -> bool:
    """Whether the disk, the database or the file storage is to blame for this error, and not the program."""
    if isinstance(error, DatabaseError):
        return _sqlite_code(error) in _SQLITE_FAULTS or _is_postgresql_fault(error)
    if isinstance(error, StorageError) or (isinstance(error, OSError) and error.errno in _DISK_FAULTS):
        return True
    return any(kind.__module__.partition(".")[0] in _STORAGE_LIBRARIES for kind in type(error).__mro__)


def is_locked(error: BaseException) -> bool:
    """Whether SQLite refused a write only because another writer was at work."""
    return _sqlite_code(error) == sqlite3.SQLITE_BUSY


def _is_postgresql_fault(error: DatabaseError) -> bool:
    code = getattr(error.__cause__, "sqlstate", "")
    if code is None:  # The server gave no answer: the connection was refused, or it broke.
        return isinstance(error, OperationalError)
    return code.startswith(_POSTGRESQL_FAULTS)


def _sqlite_code(error: BaseException) -> int:
    return getattr(error.__cause__, "sqlite_errorcode", 0) & 0xFF  # the higher bits only add detail


@contextmanager
def guarded() -> Iterator[None]:
    """Raises `StorageError` in place of any fault of storage, and `MissingFileError` for a missing file."""
    try:
        yield
    except StorageError:
        raise
    except FileNotFoundError as error:
        raise MissingFileError from error
    except Exception as error:
        if not isinstance(error, OSError) and not is_fault(error):
            raise
        logger.error("Storage failed: %s", error)
        raise StorageError from error


def read(name: str) -> bytes:
    """The content of a stored file. Raises `StorageError`."""
    with guarded(), default_storage.open(name, "rb") as stored:
        return stored.read()


def discard(name: str) -> None:
    """Deletes a stored file that no row names, if the storage allows it."""
    with suppress(StorageError), guarded():
        default_storage.delete(name)


@contextmanager
def without_waiting(milliseconds: int = 0) -> Iterator[None]:
    """Inside, SQLite waits only this long for another writer. PostgreSQL's writers do not queue."""
    if connection.vendor != "sqlite":
        yield
        return
    usual = int(connection.settings_dict["OPTIONS"]["timeout"] * 1000)
    with connection.cursor() as cursor:
        cursor.execute(f"PRAGMA busy_timeout = {milliseconds:d}")
        try:
            yield
        finally:
            cursor.execute(f"PRAGMA busy_timeout = {usual:d}")
