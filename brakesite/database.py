"""Brings the database up to date with the program."""

import fcntl
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor

from catalog import shipped
from catalog.models.history import Baseline
from worksheets import storage
from worksheets.access.roles import ensure_groups
from worksheets.rechecks import impact

_SETUP_LOCK = int.from_bytes(b"brakesit")
_LEAST_ROOM = 2**16
_NO_RIGHTS = ("42501", "3F000")
"""PostgreSQL's codes for a missing privilege, and for having no schema to create tables in."""


def connect() -> None:
    try:
        connection.ensure_connection()
    except DatabaseError as error:
        where = "Check DATABASE_URL, and that the server is running and has this database."
        if connection.vendor == "sqlite":
            file = Path(connection.settings_dict["NAME"])
            where = _full_disk_hint(file.parent) or f"Check {file} and its folder."
        raise CommandError(f"The database cannot be opened: {str(error).strip()}\n{where}") from None


def _full_disk_hint(folder: Path) -> str:
    """SQLite calls a full disk an "I/O error". Empty if the disk has room."""
    if folder.is_dir() and shutil.disk_usage(folder).free < _LEAST_ROOM:
        return f"The disk that holds {folder} is full. Make room on it, and try again."
    return ""


def is_behind() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def has_catalog() -> bool:
    return Baseline._meta.db_table in connection.introspection.table_names() and Baseline.objects.exists()


def prepare() -> list[str]:
    """Migrates, books a new method's recheck, and loads the shipped catalog and the roles.

    Returns what to tell the operator.
    """
    lines = []
    if is_behind():
        lines.append("Database: migrated.")
    # Even when not behind: this also adds permissions that an interrupted run left out.
    call_command("migrate", interactive=False, verbosity=0)
    if impact.book_for_new_method():
        lines.append("Sizing method: new. The task worker will recheck the open and approved worksheets.")
    lines += shipped.load().lines
    ensure_groups()
    return lines


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """Instances that start together take turns to set up."""
    with explaining_faults(), (settings.DATA_DIR / "setup.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        connect()
        _on_postgresql("pg_advisory_lock")
        try:
            yield
        finally:
            _on_postgresql("pg_advisory_unlock")


@contextmanager
def explaining_faults() -> Iterator[None]:
    """Turns a fault that the operator can mend into a hint, in place of a traceback."""
    try:
        yield
    except Exception as error:
        cause: BaseException | None = error
        while cause:  # Django wraps the driver's error, and at times wraps that again.
            if getattr(cause, "sqlstate", None) in _NO_RIGHTS:
                raise CommandError(_rights_hint(cause)) from None
            if storage.is_fault(cause):
                raise CommandError(
                    f"Storage failed: {cause.__cause__ or cause}\nCheck that the database, the file storage "
                    f"and {settings.DATA_DIR} can be reached, have room and may be written by this user."
                ) from None
            cause = cause.__cause__ or (None if cause.__suppress_context__ else cause.__context__)
        raise


def _rights_hint(error: BaseException) -> str:
    user, name = (connection.ops.quote_name(connection.settings_dict[key]) for key in ("USER", "NAME"))
    return (
        f"PostgreSQL refused: {str(error).splitlines()[0]}\n"
        "The user in DATABASE_URL must own the schema and its tables. There, as a superuser, run:\n"
        f"  ALTER DATABASE {name} OWNER TO {user}; ALTER SCHEMA public OWNER TO {user};\n"
        "If another user made the tables, name that user in DATABASE_URL, or use REASSIGN OWNED."
    )


def _on_postgresql(function: str) -> None:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT {function}(%s)", [_SETUP_LOCK])
