"""What customers and engineers do to a worksheet, and the status that follows from it."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import User
from django.utils import timezone

from worksheets import revisions
from worksheets.desk import notices, search
from worksheets.desk.roles import name_of
from worksheets.desk.timeline import StaleWorksheetError, acting, record
from worksheets.models import Event, Mail, Revision, Worksheet
from worksheets.models.worksheet import OPEN, Status


def can_be_sent(worksheet: Worksheet) -> bool:
    """An engineer may have taken up a worksheet before its customer gave an address."""
    return worksheet.status == Status.UNSENT or (worksheet.status in OPEN and not worksheet.email)


def send(worksheet: Worksheet, contact: Mapping[str, str], urgency: int, message: str = "") -> Mail | None:
    """Put the worksheet in the queue, and give the receipt. A second sending is stale."""
    with acting(worksheet):
        if not can_be_sent(worksheet):
            raise StaleWorksheetError
        _set(worksheet, urgency=urgency, **contact)
        _hand_to_desk(worksheet)
        record(worksheet, Event.Kind.SENT, None, message)
        notices.tell_engineers(worksheet, Mail.Kind.REQUEST)
        return notices.tell_customer(worksheet, Mail.Kind.RECEIPT)


def reply(worksheet: Worksheet, text: str) -> None:
    with acting(worksheet):
        if worksheet.status == Status.APPROVED:
            _set(worksheet, open_since=worksheet.open_since or timezone.now())
        else:
            _hand_to_desk(worksheet)
        record(worksheet, Event.Kind.REPLY, None, text)
        notices.tell_engineers(worksheet, Mail.Kind.REPLY)


def assign(worksheet: Worksheet, seen: int, actor: User, engineer: User | None) -> None:
    with acting(worksheet, seen):
        _set(worksheet, engineer=engineer)
        if worksheet.status in (Status.NEW, Status.IN_REVIEW) or (engineer and not worksheet.sent):
            _hand_to_desk(worksheet)
        record(
            worksheet, Event.Kind.ASSIGNED, actor, f"Now with {name_of(engineer) if engineer else 'nobody'}."
        )
        if engineer and engineer != actor:
            notices.tell_engineers(worksheet, Mail.Kind.REQUEST)


def note(worksheet: Worksheet, actor: User, text: str) -> None:
    with acting(worksheet):
        record(worksheet, Event.Kind.NOTE, actor, text)


def ask(worksheet: Worksheet, seen: int, actor: User, text: str) -> None:
    """An approval stands while its engineer and customer write to each other."""
    with acting(worksheet, seen):
        answer(worksheet, actor, Status.APPROVED if worksheet.status == Status.APPROVED else Status.WAITING)
        notices.tell_customer(
            worksheet, Mail.Kind.QUESTION, record(worksheet, Event.Kind.QUESTION, actor, text)
        )


def decline(worksheet: Worksheet, seen: int, actor: User, reason: str) -> None:
    with acting(worksheet, seen):
        answer(worksheet, actor, Status.DECLINED)
        _set(worksheet, flagged=False, difference="")
        notices.tell_customer(
            worksheet, Mail.Kind.DECLINE, record(worksheet, Event.Kind.DECLINED, actor, reason)
        )


def settle(worksheet: Worksheet, seen: int, actor: User) -> None:
    """Let an approval stand after a flag or a customer's message."""
    with acting(worksheet, seen):
        _set(worksheet, flagged=False, open_since=None)
        record(worksheet, Event.Kind.SETTLED, actor)


def answer(worksheet: Worksheet, actor: User, status: Status) -> None:
    """Whoever answers a worksheet that nobody has, has it."""
    _move(worksheet, status)
    _set(worksheet, engineer=worksheet.engineer or actor, answered=worksheet.answered or timezone.now())


def follow_revision(revision: Revision, **_: Any) -> None:
    """Receives `revision_added`, whichever page made the revision."""
    worksheet, author = revision.worksheet, revision.author
    try:
        with acting(worksheet):
            search.index(worksheet)
            if revision.number == 1:
                _begin(worksheet, author)
            else:
                _follow_change(worksheet, author, revision.reason)
    except StaleWorksheetError:
        raise revisions.StaleRevisionError from None


def _begin(worksheet: Worksheet, author: User | None) -> None:
    record(worksheet, Event.Kind.CREATED, author)
    if author:
        _set(worksheet, engineer=author)
        _hand_to_desk(worksheet)
        notices.tell_customer(worksheet, Mail.Kind.RECEIPT)


def _follow_change(worksheet: Worksheet, author: User | None, reason: str) -> None:
    record(worksheet, Event.Kind.REVISED, author, reason)
    if worksheet.status == Status.UNSENT:
        return
    _set(worksheet, flagged=False, difference="", engineer=worksheet.engineer or author)
    if author and worksheet.status == Status.WAITING:
        return
    news = not author and worksheet.status != Status.NEW
    _hand_to_desk(worksheet)
    if news:
        notices.tell_engineers(worksheet, Mail.Kind.CHANGE)


def _hand_to_desk(worksheet: Worksheet) -> None:
    _move(worksheet, Status.IN_REVIEW if worksheet.engineer_id else Status.NEW)


def _move(worksheet: Worksheet, status: Status) -> None:
    now = timezone.now()
    open_since = (worksheet.open_since or now) if status in OPEN else None
    _set(worksheet, status=status, open_since=open_since, sent=worksheet.sent or now)


def _set(worksheet: Worksheet, **values: Any) -> None:
    for name, value in values.items():
        setattr(worksheet, name, value)
    worksheet.save(update_fields=list(values))
