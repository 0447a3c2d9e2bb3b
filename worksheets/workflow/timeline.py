"""How anything is done to a worksheet: one person at a time, and on the record."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F

from worksheets.access.roles import name_of
from worksheets.models import Event, Worksheet
from worksheets.models.worksheet import Status


class StaleWorksheetError(Exception):
    """Someone else has acted on the worksheet since it was seen."""


@contextmanager
def acting(worksheet: Worksheet, seen: int | None = None) -> Iterator[None]:
    """A transaction that holds the worksheet, freshly read.

    `seen` is the version on the actor's page. It is left out for what only adds, such as a note.
    """
    rows = Worksheet.objects.filter(pk=worksheet.pk).exclude(status=Status.ERASED)
    with transaction.atomic():
        if not (rows if seen is None else rows.filter(version=seen)).update(version=F("version") + 1):
            raise StaleWorksheetError
        worksheet.refresh_from_db()
        yield


def record(
    worksheet: Worksheet,
    kind: Event.Kind,
    actor: User | str | None,
    text: str = "",
    *,
    asks: Sequence[str] = (),
) -> Event:
    """The actor is an engineer, a name such as "The catalog check", or None for the customer."""
    return Event.objects.create(
        worksheet=worksheet,
        kind=kind,
        actor=actor if isinstance(actor, User) else None,
        actor_name=name_of(actor) if isinstance(actor, User) else actor or "",
        revision_number=worksheet.latest_number,
        text=text,
        asks=list(asks),
    )
