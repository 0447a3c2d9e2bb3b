"""How anything is done to a worksheet or an enquiry: one person at a time, and never from a stale page."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.db.models import F, Q
from django.http import HttpRequest

from worksheets.models import Enquiry, Worksheet
from worksheets.models.enquiry import lock_enquiry_of
from worksheets.models.worksheet import Status

_ERASED = {Worksheet: Q(status=Status.ERASED), Enquiry: Q(erased=True)}


class StaleError(Exception):
    """Someone else has acted on the worksheet or the enquiry since it was seen."""


def version_seen(request: HttpRequest, name: str = "version") -> int:
    """The version that was on the page of a posted form, or one that nothing has."""
    typed = request.POST.get(name, "")
    return int(typed) if typed.isascii() and typed.isdecimal() and len(typed) < 10 else -1


@contextmanager
def acting(subject: Worksheet | Enquiry, seen: int | None = None) -> Iterator[None]:
    """A transaction that holds the worksheet or the enquiry, freshly read.

    `seen` is the version on the actor's page. It is left out for what only adds, such as a note.
    """
    model = type(subject)
    rows = model.objects.filter(~_ERASED[model], pk=subject.pk)
    with transaction.atomic():
        if isinstance(subject, Worksheet):
            lock_enquiry_of(subject)
        if not (rows if seen is None else rows.filter(version=seen)).update(version=F("version") + 1):
            raise StaleError
        subject.refresh_from_db()
        yield


def store(subject: Worksheet | Enquiry, **values: object) -> None:
    """Save these fields of what `acting` holds."""
    for name, value in values.items():
        setattr(subject, name, value)
    subject.save(update_fields=list(values))
