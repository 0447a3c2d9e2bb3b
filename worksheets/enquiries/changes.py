"""How anything is done to an enquiry: one person at a time, and never from a stale page."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from worksheets.access.roles import name_of
from worksheets.models import Enquiry, Event, Item, Worksheet
from worksheets.models.enquiry import MOST_WORKSHEETS
from worksheets.models.worksheet import Status
from worksheets.workflow import progress


class StaleEnquiryError(Exception):
    """Someone else has acted on the enquiry, or on one of its worksheets, since it was seen."""


class FullEnquiryError(Exception):
    """The enquiry has as many worksheets as one may."""


@contextmanager
def acting(enquiry: Enquiry, seen: int | None = None) -> Iterator[None]:
    """A transaction that holds the enquiry, freshly read.

    `seen` is the version on the actor's page. It is left out for what overwrites nothing.
    """
    rows = Enquiry.objects.filter(pk=enquiry.pk, erased=False)
    with transaction.atomic():
        if not (rows if seen is None else rows.filter(version=seen)).update(version=F("version") + 1):
            raise StaleEnquiryError
        enquiry.refresh_from_db()
        yield


def store(enquiry: Enquiry, **values: Any) -> None:
    """Save these fields of an enquiry that `acting` holds."""
    for name, value in values.items():
        setattr(enquiry, name, value)
    enquiry.save(update_fields=list(values))


def add(enquiry: Enquiry, worksheet: Worksheet, tag: str = "", quantity: int = 1) -> bool:
    """Move a new worksheet out of the enquiry that it started in. False if it has been added already."""
    with acting(enquiry):
        if enquiry.items.filter(worksheet=worksheet).exists():
            return False
        if enquiry.items.count() >= MOST_WORKSHEETS:
            raise FullEnquiryError
        Item.objects.filter(worksheet=worksheet).delete()
        Item.objects.create(worksheet=worksheet, enquiry=enquiry, tag=tag, quantity=quantity)
    return True


def take_out(enquiry: Enquiry, seen: int, reference: str) -> Enquiry:
    """Put a worksheet that has not been sent in a new enquiry of its own, which is returned."""
    with acting(enquiry, seen):
        worksheet = enquiry.worksheets.filter(reference=reference, status=Status.UNSENT).first()
        if worksheet is None or not enquiry.has_several:
            raise StaleEnquiryError
        # With no contact, because a holder of the worksheet's link may have typed the one that it has.
        alone = Enquiry.objects.create()
        Item.objects.filter(worksheet=worksheet).update(enquiry=alone, tag="", quantity=1)
    return alone


def label(enquiry: Enquiry, seen: int, labels: Mapping[str, tuple[str, int]]) -> None:
    """Set the tag and the quantity of each worksheet, named by its reference."""
    with acting(enquiry, seen):
        for reference, (tag, quantity) in labels.items():
            enquiry.items.filter(worksheet__reference=reference).update(tag=tag, quantity=quantity)


def decide(enquiry: Enquiry, seen: int, engineer: User, outcome: str, reason: str, note: str = "") -> None:
    """Mark it won or lost or, with an empty outcome, open again."""
    with acting(enquiry, seen):
        store(
            enquiry,
            outcome=outcome,
            reason=reason,
            outcome_note=note,
            decided=timezone.now() if outcome else None,
            decided_by=name_of(engineer) if outcome else "",
        )
        if outcome:
            _clear_order(enquiry, engineer)


def _clear_order(enquiry: Enquiry, engineer: User) -> None:
    """Take out of the queue a worksheet that only an order put there. A message or a flag keeps it in."""
    for worksheet in enquiry.worksheets.filter(status=Status.APPROVED, flagged=False).exclude(
        open_since=None
    ):
        if not worksheet.events.filter(kind=Event.Kind.REPLY, created__gte=worksheet.open_since).exists():
            progress.settle(worksheet, worksheet.version, engineer)
