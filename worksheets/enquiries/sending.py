"""Sends an enquiry's worksheets to the desk together, with one receipt and one mail to the engineers."""

from collections.abc import Mapping

from django.http import HttpRequest
from django.urls import reverse

from worksheets.access import keys
from worksheets.enquiries import mails
from worksheets.models import Enquiry, Item, Worksheet
from worksheets.workflow import progress
from worksheets.workflow.versions import StaleError, acting, store


def unsent(enquiry: Enquiry) -> list[Worksheet]:
    return [worksheet for worksheet in enquiry.worksheets if progress.can_be_sent(worksheet)]


def send(
    enquiry: Enquiry, seen: int, contact: Mapping[str, str], urgency: int, message: str = ""
) -> tuple[list[Worksheet], bool]:
    """Gives the worksheets that went, and whether the receipt is on its way. All go, or none."""
    with acting(enquiry, seen):
        if not (worksheets := unsent(enquiry)):
            raise StaleError
        store(enquiry, **{name: contact.get(name, "") for name in Enquiry.CONTACT_FIELDS})
        if engineer := enquiry.worksheets.exclude(engineer=None).values_list("engineer", flat=True).first():
            Worksheet.objects.filter(item__enquiry=enquiry, sent=None).update(engineer=engineer)
        for worksheet in worksheets:
            progress.send(worksheet, contact, urgency, message, quietly=True)
        mails.tell_of_request(enquiry, worksheets, message)
        return worksheets, mails.send_receipt(enquiry, worksheets)


def page_for_all(request: HttpRequest, worksheet: Worksheet) -> str:
    """Where this browser can send the worksheet with the rest of its enquiry. Empty if it goes alone."""
    enquiry = keys.held(request, worksheet)
    mine = enquiry and enquiry.token in keys.tokens(request) and enquiry.has_several
    return reverse("enquiry_send", args=[enquiry.token]) if enquiry and mine else ""


def follow_lone_sending(request: HttpRequest, worksheet: Worksheet) -> None:
    """The contact with which a holder of the enquiry has just sent its worksheet is the enquiry's too."""
    contact = {name: getattr(worksheet, name) for name in Enquiry.CONTACT_FIELDS}
    # Not a join: after waiting for an erasure, PostgreSQL would still test the old token.
    its_enquiry = Item.objects.filter(worksheet=worksheet).values("enquiry")
    Enquiry.objects.filter(pk__in=its_enquiry, token__in=keys.tokens(request)).update(**contact)
