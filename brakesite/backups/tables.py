"""Copies rows to and from lines of JSON, exactly, whichever database holds them.

Not dumpdata and loaddata: those round times to milliseconds, send signals, and know only today's models.
"""

import json
from base64 import b64encode
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from itertools import islice
from typing import Any

from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils.duration import duration_iso_string

Model = type[models.Model]
Migration = tuple[str, str]
BATCH = 500


@contextmanager
def snapshot() -> Iterator[None]:
    """Queries inside see the database as it was at the first of them, and hold up no writer."""
    with connection.cursor() as cursor:
        # By hand, because `atomic` takes SQLite's write lock.
        cursor.execute("BEGIN" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def applied_migrations() -> list[Migration]:
    loader = MigrationLoader(connection)
    return sorted(key for key in loader.applied_migrations if key in loader.graph.nodes)


def models_at(migrations: list[Migration]) -> list[Model]:
    """One for each table, as those migrations leave it."""
    apps = MigrationLoader(None).project_state(migrations).apps
    found = apps.get_models(include_auto_created=True)
    return [model for model in found if model._meta.managed and not model._meta.proxy]


def columns(model: Model) -> list[Any]:
    return [field for field in model._meta.local_concrete_fields if not field.generated]


def dump(model: Model) -> Iterator[dict[str, Any]]:
    names = [field.attname for field in columns(model)]
    return model._base_manager.order_by("pk").values(*names).iterator(BATCH)


def as_line(row: dict[str, Any]) -> bytes:
    return json.dumps(row, default=_as_text).encode() + b"\n"


def _as_text(value: Any) -> str:
    if isinstance(value, timedelta):
        return duration_iso_string(value)
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    return str(value)


def replace_all(tables: dict[Model, Iterable[bytes]]) -> None:
    with transaction.atomic(), connection.cursor() as cursor:
        for model in tables:
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")
        for model, lines in tables.items():
            _insert(cursor, model, iter(lines))
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables)):
            cursor.execute(statement)


def _insert(cursor: Any, model: Model, lines: Iterator[bytes]) -> None:
    """In SQL, because saving would stamp every `auto_now` field with the time of the restore."""
    fields, quote = columns(model), connection.ops.quote_name
    names = ", ".join(quote(field.column) for field in fields)
    statement = (
        f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({', '.join(['%s'] * len(fields))})"
    )
    while rows := [json.loads(line) for line in islice(lines, BATCH)]:
        cursor.executemany(
            statement, [[_stored(field, row[field.attname]) for field in fields] for row in rows]
        )


def _stored(field: Any, value: Any) -> Any:
    return field.get_db_prep_save(None if value is None else field.to_python(value), connection)
