"""Every change to the catalog passes through here, to be logged, versioned and announced."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction

from catalog.models.history import Change, Edit, State, Via
from catalog.signals import catalog_changed

Cells = dict[str, str]
"""A row as it stands in a file: text, by column."""


@dataclass
class Log:
    changes: list[Change] = field(default_factory=list)

    def add(self, table: str, key: str, before: Cells | None, after: Cells | None) -> None:
        if before != after:
            self.changes.append(Change(table=table, key=key, before=before, after=after))


_open: ContextVar[Log | None] = ContextVar("catalog_edit", default=None)


@contextmanager
def editing(via: str = Via.CODE, *, user: Any = None, who: str = "", note: str = "") -> Iterator[Log]:
    """One transaction, and one new version if anything changed. A nested block joins the outer one."""
    if (outer := _open.get()) is not None:
        yield outer
        return
    log = Log()
    token = _open.set(log)
    try:
        with transaction.atomic():
            state, _ = State.objects.select_for_update().get_or_create(pk=1)
            yield log
            if log.changes and not transaction.get_rollback():
                who = user.get_username() if user else who
                _publish(state, Edit(via=via, user=user, who=who[:150], note=note[:200]), log.changes)
    finally:
        _open.reset(token)


def _publish(state: State, edit: Edit, changes: list[Change]) -> None:
    state.number += 1
    state.stamp = secrets.token_hex(16)
    state.save()
    edit.version = state.number
    edit.save()
    for change in changes:
        change.edit = edit
    Change.objects.bulk_create(changes)
    transaction.on_commit(lambda: catalog_changed.send(sender=Edit, version=edit.version), robust=True)
