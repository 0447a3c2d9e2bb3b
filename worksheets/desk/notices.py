"""Who is mailed about what, and how often.

Anyone can type any address into the form, so no mail holds a word that the customer typed.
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
from worksheets.desk import outbox, roles
from worksheets.models import Event, Mail, Worksheet

# In 24 hours.
RECEIPTS_TO_AN_ADDRESS = 3
RESETS_TO_AN_ADDRESS = 5
TO_ONE_READER_ABOUT_A_WORKSHEET = 12


def tell_customer(worksheet: Worksheet, kind: Mail.Kind, event: Event | None = None) -> Mail | None:
    """`event` is the engineer's question, approval or decline."""
    if not worksheet.email:
        return None
    earlier = _today(worksheet.email)
    hold = ""
    if kind == Mail.Kind.RECEIPT and earlier.filter(kind=kind).count() >= RECEIPTS_TO_AN_ADDRESS:
        hold = f"This address has had {RECEIPTS_TO_AN_ADDRESS} receipts in a day."
    elif earlier.filter(worksheet=worksheet).count() >= TO_ONE_READER_ABOUT_A_WORKSHEET:
        hold = f"This worksheet has sent {TO_ONE_READER_ABOUT_A_WORKSHEET} mails in a day."
    text = _text(kind, worksheet.get_absolute_url(), worksheet=worksheet, event=event)
    return outbox.post(kind, worksheet.email, text, worksheet, hold=hold)


def tell_engineers(worksheet: Worksheet, kind: Mail.Kind) -> None:
    """Past the limit nothing is lost: the worksheet is in the queue."""
    text = _text(kind, reverse("desk:review", args=[worksheet.reference]), worksheet=worksheet)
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
        outbox.post(kind, user.email, _text(kind, path, username=user.get_username()))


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


def _text(kind: Mail.Kind, path: str, **context: Any) -> str:
    link = settings.PUBLIC_URL.rstrip("/") + path
    return render_to_string(f"mail/{kind}.txt", {"link": link, "branding": branding.current(), **context})


def _today(address: str) -> QuerySet[Mail]:
    recent = Mail.objects.filter(mailbox=outbox.mailbox(address), created__gt=_ago(days=1))
    return recent.exclude(state=Mail.State.HELD)


def _ago(**span: float) -> datetime:
    return timezone.now() - timedelta(**span)
