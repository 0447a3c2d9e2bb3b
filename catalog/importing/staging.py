"""Validates rows in memory, so that the catalog is locked only for the moment of writing them.

On SQLite, a transaction that writes stops every other writer, and validating a row takes far longer
than storing it. A rule that reads the database cannot see staged rows, though. So a query on a table
with staged changes ends the attempt, and the caller writes row by row inside a transaction instead.
"""

import copy
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from django.db import connection, models

from catalog.edits import Cells, Log
from catalog.models.base import Row
from catalog.tables import Table, all_tables
from catalog.writer import Writer, fold

_UNSEEN_BY_RULES = {
    "price",
    "lead_days",
    "plate_price",
    "plate_price_per_kg",
    "description",
    "notes",
    "source",
}
"""The columns that no rule of another row reads."""


class NeedsDatabaseError(Exception):
    """A rule has asked the database about rows that are only staged."""


class StagingWriter(Writer):
    """Use it with `guard` installed by `connection.execute_wrapper`, and then `store` what it holds."""

    def __init__(self) -> None:
        super().__init__()
        self._staged: dict[Table, dict[str, Row]] = defaultdict(dict)
        self._columns: dict[Table, set[str]] = defaultdict(set)
        self._stale: set[str] = set()
        self._loading = False

    def guard(self, execute: Callable[..., Any], sql: str, *arguments: Any) -> Any:
        if not self._loading and any(name in sql for name in self._stale):
            raise NeedsDatabaseError
        return execute(sql, *arguments)

    def rows(self, table: Table) -> dict[str, Row]:
        """Each row is linked to this writer's own copies of others, and so sees what is staged in them."""
        if table not in self._rows:
            self._loading = True
            rows = super().rows(table)
            self._loading = False
            for row in rows.values():
                for name in table.links():
                    if linked := getattr(row, name):
                        setattr(row, name, self.find(type(linked), linked.key) or linked)
        return self._rows[table]

    def _to_edit(self, stored: Row) -> Row:
        return copy.copy(stored)

    def _keep(self, row: Row, changed: Cells) -> None:
        table, key = type(row), fold(row.key)
        if row.pk is None:
            row.pk = -1 - len(self._staged[table])  # rules compare rows by their ids
        if row.pk < 0 or not changed.keys() <= _UNSEEN_BY_RULES:
            self._stale.add(connection.ops.quote_name(table._meta.db_table))
        kept = self.rows(table).setdefault(key, row)
        vars(kept).update(vars(row))
        self._staged[table][key] = kept
        self._columns[table] |= changed.keys()

    def store(self, log: Log, changes: Sequence[tuple[str, str, Cells | None, Cells | None]]) -> None:
        """Write the staged rows, inside the `editing` block that gave `log`."""
        for table in all_tables().values():
            rows = list(self._staged[table].values())
            new, old = [row for row in rows if row.pk < 0], [row for row in rows if row.pk > 0]
            for row in rows:
                for name in table.links():  # the rows that it names have their real ids by now
                    setattr(row, name, getattr(row, name))
            for row in new:
                row.pk = None
            # The table's own manager would read every row back for the history, which is known already.
            models.QuerySet[Row](table).bulk_create(new)
            if old:
                _update(table, old, sorted(self._columns[table]))
        for change in changes:
            log.add(*change)


def _update(table: Table, rows: list[Row], names: list[str]) -> None:
    """One statement, run for each row. Django's bulk_update takes seconds to build its own for 5,000."""
    quote, fields = connection.ops.quote_name, [table.columns()[name] for name in names]
    settings = ", ".join(f"{quote(str(field.column))} = %s" for field in fields)
    with connection.cursor() as cursor:
        values = [
            [*(field.get_db_prep_save(getattr(row, field.attname), cursor.db) for field in fields), row.pk]
            for row in rows
        ]
        cursor.executemany(f"UPDATE {quote(table._meta.db_table)} SET {settings} WHERE id = %s", values)
