"""Who is mailed about what, and how often.

Anyone can type any address into the form, so no mail to a customer holds a word that they typed,
not even in its attachment. An engineer's mail quotes them, as plain text.
"""

from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone

from catalog import branding
from sizing.results.record import in_units
from sizing.units import System
from worksheets.access import roles
from worksheets.mail import outbox
from worksheets.models import Approval, Event, Mail, Worksheet

# In 24 hours.
RECEIPTS_TO_AN_ADDRESS = 3
RESETS_TO_AN_ADDRESS = 5
TO_ONE_READER_ABOUT_A_WORKSHEET = 12

_RECEIPTS = (Mail.Kind.RECEIPT, Mail.Kind.LINK)
"""The kinds that a stranger can have sent to any address."""


def tell_customer(worksheet: Worksheet, kind: Mail.Kind, event: Event | None = None) -> Mail | None:
    """`event` is the engineer's question, approval or decline."""
    if not worksheet.email:
        return None
    context: dict[str, Any] = {"worksheet": worksheet, "event": event}
    report = None
    if kind == Mail.Kind.APPROVAL and (approval := worksheet.latest_approval):
        report = _approved_report(approval)
        package = in_units(approval.revision.loaded_result.package, System(approval.units))
        context |= {"package": package, "anonymous": report.approval is not None}
    text = write(f"mail/{kind}", worksheet.get_absolute_url(), **context)
    return mail_customer(worksheet, kind, worksheet.email, text, report)


def mail_customer(
    worksheet: Worksheet, kind: Mail.Kind, address: str, text: str, attachment: outbox.Enclosure | None = None
) -> Mail:
    """Sends a text whose first line is its subject. Past a limit, the mail is held back at the desk."""
    earlier = _today(address)
    hold = ""
    if kind in _RECEIPTS and earlier.filter(kind__in=_RECEIPTS).count() >= RECEIPTS_TO_AN_ADDRESS:
        hold = f"This address has had {RECEIPTS_TO_AN_ADDRESS} receipts in a day."
    elif earlier.filter(worksheet=worksheet).count() >= TO_ONE_READER_ABOUT_A_WORKSHEET:
        hold = f"This worksheet has sent {TO_ONE_READER_ABOUT_A_WORKSHEET} mails in a day."
    return outbox.post(kind, address, text, worksheet, hold=hold, attachment=attachment)


def _approved_report(approval: Approval) -> outbox.Enclosure:
    """The issued PDF prints what was typed, so it is attached as it is only if engineers typed it all."""
    worksheet = approval.revision.worksheet
    file_name = f"{worksheet.reference}-rev{approval.revision.number}.pdf"
    if worksheet.events.filter(actor_name="").exists():
        return outbox.Enclosure("", file_name, approval)
    return outbox.Enclosure(str(approval.pdf), file_name)


def tell_engineers(worksheet: Worksheet, kind: Mail.Kind, event: Event | None = None) -> None:
    """Says who asks and what for. `event` is the customer's message, if there is one."""
    revision = worksheet.latest
    result, system = revision.loaded_result, System(revision.units)
    request = {"facts": in_units(result.facts[:3], system), "summary": in_units(result.summary, system)}
    context = {"worksheet": worksheet, "revision": revision, "event": event}
    link = reverse("desk:review", args=[worksheet.reference])
    mail_engineers(worksheet, kind, write(f"mail/{kind}", link, **context, **request))


def mail_engineers(worksheet: Worksheet, kind: Mail.Kind, text: str) -> None:
    """Past the limit nothing is lost: the worksheet is in the queue."""
    for address in _engineers_addresses(worksheet):
        earlier = _today(address).filter(worksheet=worksheet)
        if earlier.count() >= TO_ONE_READER_ABOUT_A_WORKSHEET:
            continue
        if kind == Mail.Kind.CHANGE and earlier.filter(kind=kind, created__gt=_ago(minutes=30)).exists():
            continue
        outbox.post(kind, address, text, worksheet)


def offer_password_reset(user: User, path: str) -> None:
    kind = Mail.Kind.PASSWORD_RESET
    if _today(user.email).filter(kind=kind).count() < RESETS_TO_AN_ADDRESS:
        outbox.post(kind, user.email, write(f"mail/{kind}", path, username=user.get_username()))


def _engineers_addresses(worksheet: Worksheet) -> list[str]:
    """Its own engineer; failing that, all of them; failing that, the superusers."""
    for users in (
        roles.engineers().filter(pk=worksheet.engineer_id or 0),
        roles.engineers(superusers=False),
        roles.engineers(),
    ):
        if addresses := sorted({user.email for user in users if user.email}):
            return addresses
    return []


def write(name: str, path: str, **context: object) -> str:
    """The text of a mail, from its template. `path` is that of the page to which it links."""
    link = settings.PUBLIC_URL.rstrip("/") + path
    return render_to_string(f"{name}.txt", {"link": link, "branding": branding.current(), **context})


def _today(address: str) -> QuerySet[Mail]:
    recent = Mail.objects.filter(mailbox=outbox.mailbox(address), created__gt=_ago(days=1))
    return recent.exclude(state=Mail.State.HELD)


def _ago(**span: float) -> datetime:
    return timezone.now() - timedelta(**span)
