"""Turns cells into saved rows, under the validation that the edit form uses. Call it inside `editing`."""

import re
from collections.abc import Collection
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.core.validators import MaxLengthValidator

from catalog import cells
from catalog.edits import Cells
from catalog.models.base import CONTROL_CHARACTERS, Row
from catalog.tables import Table


def fold(key: str) -> str:
    return re.sub(r"\s+", " ", key.strip()).casefold()


class RowError(Exception):
    def __init__(self, messages: dict[str, list[str]]) -> None:
        self.messages = messages
        """By column; the empty name is for the row as a whole."""
        super().__init__(
            " ".join(f"{name}: {' '.join(texts)}".lstrip(": ") for name, texts in messages.items())
        )


class Writer:
    def __init__(self) -> None:
        self._rows: dict[Table, dict[str, Row]] = {}

    def rows(self, table: Table) -> dict[str, Row]:
        if table not in self._rows:
            self._rows[table] = {fold(row.key): row for row in table.all_rows()}
        return self._rows[table]

    def find(self, table: Table, key: str) -> Row | None:
        return self.rows(table).get(fold(key))

    def write(
        self, table: Table, key: str, given: Cells, unread: Collection[str] = ()
    ) -> tuple[Cells | None, Cells]:
        """Add the row or change the given cells of it. Returns its cells before and after.

        `unread` are columns that were given too, but have already been refused.
        """
        stored = self.find(table, key)
        before = stored.cells() if stored else None
        columns = table.columns()
        changed = {
            name: text
            for name, text in given.items()
            # An empty cell of a new row leaves the column's default.
            if name != table.key_column
            and (not cells.same(columns[name], before[name], text) if before else text)
        }
        if before and not changed:
            return before, before
        row = self._to_edit(stored) if stored else table(**{table.key_column: key})
        row.unsound = frozenset(unread)
        self._fill(row, changed)
        self._keep(row, changed)
        return before, row.cells()

    def _to_edit(self, stored: Row) -> Row:
        """A copy of the row, so that a refused change leaves no trace."""
        return stored.all_rows().get(pk=stored.pk)

    def _keep(self, row: Row, changed: Cells) -> None:
        row.save()
        self.rows(type(row))[fold(row.key)] = row

    def _fill(self, row: Row, changed: Cells) -> None:
        errors: dict[str, list[str]] = {}
        for name, text in ({row.key_column: row.key} | changed).items():
            try:
                setattr(row, name, self._value(row.columns()[name], text))
            except ValidationError as error:
                errors[name] = error.messages
        for name in row.links():
            if not row.columns()[name].blank and getattr(row, name, None) is None:
                errors.setdefault(name, ["This field cannot be blank."])
        row.unsound |= set(errors)
        try:
            row.full_clean({*errors, *row.links()}, validate_unique=False, validate_constraints=False)
        except ValidationError as error:
            for name, messages in error.message_dict.items():
                errors.setdefault("" if name == NON_FIELD_ERRORS else name, messages)
        if errors:
            raise RowError(errors)

    def _value(self, column: cells.Column, text: str) -> Any:
        if CONTROL_CHARACTERS.search(text):
            raise ValidationError("This holds a control character. Type the text again.")
        if column.max_length and not column.is_relation:
            MaxLengthValidator(column.max_length)(text)
        if not column.is_relation:
            return cells.read(column, text)
        table: Any = column.related_model
        if text and not self.find(table, text):
            raise ValidationError(
                "There is no “%(key)s” in %(table)s.csv. Add it there, in this import or before.",
                params={"key": text[:60], "table": table.table},
            )
        return self.find(table, text) if text else None
