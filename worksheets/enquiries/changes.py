"""What customers and engineers do to an enquiry, other than send it and quote for it."""

from collections.abc import Mapping

from django.contrib.auth.models import User
from django.utils import timezone

from worksheets.access.roles import name_of
from worksheets.models import Enquiry, Event, Item, Worksheet
from worksheets.models.enquiry import MOST_WORKSHEETS
from worksheets.models.worksheet import Status
from worksheets.workflow import progress, versions


class FullEnquiryError(Exception):
    """The enquiry has as many worksheets as one may."""


def add(enquiry: Enquiry, worksheet: Worksheet, tag: str = "", quantity: int = 1) -> bool:
    """Move a new worksheet out of the enquiry that it started in. False if it has been added already."""
    with versions.acting(enquiry):
        if enquiry.items.filter(worksheet=worksheet).exists():
            return False
        if enquiry.items.count() >= MOST_WORKSHEETS:
            raise FullEnquiryError
        Item.objects.filter(worksheet=worksheet).delete()
        Item.objects.create(worksheet=worksheet, enquiry=enquiry, tag=tag, quantity=quantity)
    return True


def take_out(enquiry: Enquiry, seen: int, reference: str) -> Enquiry:
    """Put a worksheet that has not been sent in a new enquiry of its own, which is returned."""
    with versions.acting(enquiry, seen):
        worksheet = enquiry.worksheets.filter(reference=reference, status=Status.UNSENT).first()
        if worksheet is None or not enquiry.has_several:
            raise versions.StaleError
        # With no contact, because a holder of the worksheet's link may have typed the one that it has.
        alone = Enquiry.objects.create()
        Item.objects.filter(worksheet=worksheet).update(enquiry=alone, tag="", quantity=1)
    return alone


def label(enquiry: Enquiry, seen: int, labels: Mapping[str, tuple[str, int]]) -> None:
    """Set the tag and the quantity of each worksheet, named by its reference."""
    with versions.acting(enquiry, seen):
        for reference, (tag, quantity) in labels.items():
            enquiry.items.filter(worksheet__reference=reference).update(tag=tag, quantity=quantity)


def decide(enquiry: Enquiry, seen: int, engineer: User, outcome: str, reason: str, note: str = "") -> None:
    """Mark it won or lost or, with an empty outcome, open again."""
    with versions.acting(enquiry, seen):
        versions.store(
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
