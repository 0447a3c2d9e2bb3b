"""What customers and engineers do to a worksheet, and the status that follows from it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django.contrib.auth.models import User
from django.utils import timezone

from worksheets import revisions, search
from worksheets.access.roles import name_of
from worksheets.mail import notices
from worksheets.models import Event, Mail, Revision, Worksheet
from worksheets.models.enquiry import sent_with
from worksheets.models.worksheet import OPEN, Status
from worksheets.workflow.message_files import MessageFiles
from worksheets.workflow.timeline import record
from worksheets.workflow.versions import StaleError, acting, store


def can_be_sent(worksheet: Worksheet) -> bool:
    """An engineer may have taken up a worksheet before its customer gave an address."""
    return worksheet.status == Status.UNSENT or (worksheet.status in OPEN and not worksheet.email)


def send(
    worksheet: Worksheet,
    contact: Mapping[str, str],
    urgency: int,
    message: str = "",
    *,
    quietly: bool = False,
) -> Mail | None:
    """Put the worksheet in the queue, and give the receipt. A second sending is stale.

    With `quietly` nobody is mailed, because the caller sends one mail for several worksheets.
    """
    with acting(worksheet):
        if not can_be_sent(worksheet):
            raise StaleError
        event = record(worksheet, Event.Kind.SENT, None, message)
        store(worksheet, urgency=urgency, **contact)
        _hand_to_desk(worksheet)
        if message:
            search.index(worksheet)
        if quietly:
            return None
        notices.tell_engineers(worksheet, Mail.Kind.REQUEST, event)
        return notices.tell_customer(worksheet, Mail.Kind.RECEIPT)


def reply(worksheet: Worksheet, text: str, files: MessageFiles | None = None) -> None:
    with acting(worksheet):
        _call_for_attention(worksheet)
        event = record(worksheet, Event.Kind.REPLY, None, text)
        if files:
            files.attach_to(event)
        search.index(worksheet)
        notices.tell_engineers(worksheet, Mail.Kind.REPLY, event)


def order(worksheet: Worksheet, text: str) -> None:
    """Record the customer's wish to order. The caller mails the engineer."""
    with acting(worksheet):
        _call_for_attention(worksheet)
        record(worksheet, Event.Kind.ORDERED, None, text)
        search.index(worksheet)


def _call_for_attention(worksheet: Worksheet) -> None:
    """An approved worksheet joins the queue with its approval standing."""
    if worksheet.status == Status.APPROVED:
        store(worksheet, open_since=worksheet.open_since or timezone.now())
    else:
        _hand_to_desk(worksheet)


def assign(worksheet: Worksheet, seen: int, actor: User, engineer: User | None) -> None:
    """The other worksheets of its enquiry go with it."""
    with acting(worksheet, seen):
        _give(worksheet, actor, engineer)
        _give_all(sent_with(worksheet).exclude(engineer=engineer), actor, engineer)
        if engineer and engineer != actor:
            notices.tell_engineers(worksheet, Mail.Kind.REQUEST)


def _give(worksheet: Worksheet, actor: User, engineer: User | None) -> None:
    store(worksheet, engineer=engineer)
    if worksheet.status in (Status.NEW, Status.IN_REVIEW) or (engineer and not worksheet.sent):
        _hand_to_desk(worksheet)
    record(worksheet, Event.Kind.ASSIGNED, actor, f"Now with {name_of(engineer) if engineer else 'nobody'}.")


def _give_all(worksheets: Iterable[Worksheet], actor: User, engineer: User | None) -> None:
    for worksheet in worksheets:
        with acting(worksheet):
            _give(worksheet, actor, engineer)


def _take_if_free(worksheet: Worksheet, engineer: User) -> None:
    """Whoever works on a worksheet that nobody has, has it, and those of its enquiry that nobody has."""
    if worksheet.engineer_id is None:
        store(worksheet, engineer=engineer)
        _give_all(sent_with(worksheet).filter(engineer=None), engineer, engineer)


def note(worksheet: Worksheet, actor: User, text: str) -> None:
    with acting(worksheet):
        record(worksheet, Event.Kind.NOTE, actor, text)


def ask(
    worksheet: Worksheet,
    seen: int,
    actor: User,
    text: str,
    *,
    asks: Sequence[str] = (),
    files: MessageFiles | None = None,
) -> None:
    """`asks` are the labels of the inputs that the customer is to give.

    An approval stands while its engineer and customer write to each other.
    """
    with acting(worksheet, seen):
        answer(worksheet, actor, Status.APPROVED if worksheet.status == Status.APPROVED else Status.WAITING)
        event = record(worksheet, Event.Kind.QUESTION, actor, text, asks=asks)
        if files:
            files.attach_to(event)
        notices.tell_customer(worksheet, Mail.Kind.QUESTION, event)


def decline(worksheet: Worksheet, seen: int, actor: User, reason: str) -> None:
    with acting(worksheet, seen):
        answer(worksheet, actor, Status.DECLINED)
        clear_flag(worksheet)
        notices.tell_customer(
            worksheet, Mail.Kind.DECLINE, record(worksheet, Event.Kind.DECLINED, actor, reason)
        )


def settle(worksheet: Worksheet, seen: int, actor: User) -> None:
    """Let an approval stand after a flag or a customer's message."""
    with acting(worksheet, seen):
        if worksheet.status == Status.APPROVED:
            store(worksheet, flagged=False, open_since=None)
        else:  # the later revision is still work in hand, and keeps any flag of its own
            store(worksheet, flagged=bool(worksheet.difference), flagged_approval=None)
        record(worksheet, Event.Kind.SETTLED, actor)


def clear_flag(worksheet: Worksheet) -> None:
    """For when nobody may go by any of the revisions that were rechecked."""
    store(worksheet, flagged=False, difference="", approval_difference="", flagged_approval=None)


def answer(worksheet: Worksheet, actor: User, status: Status) -> None:
    """Move the worksheet to the status that an engineer's question, approval or decline gives it."""
    _move(worksheet, status)
    _take_if_free(worksheet, actor)
    store(worksheet, answered=worksheet.answered or timezone.now())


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
    except StaleError:
        raise revisions.StaleRevisionError from None


def _begin(worksheet: Worksheet, author: User | None) -> None:
    record(worksheet, Event.Kind.CREATED, author)
    if author:
        store(worksheet, engineer=author)
        _hand_to_desk(worksheet)
        notices.tell_customer(worksheet, Mail.Kind.RECEIPT)


def _follow_change(worksheet: Worksheet, author: User | None, reason: str) -> None:
    record(worksheet, Event.Kind.REVISED, author, reason)
    if worksheet.status == Status.UNSENT:
        return
    if author:
        _keep_flag_of_approval(worksheet)
        _take_if_free(worksheet, author)
    else:  # a customer's change ends an approval
        clear_flag(worksheet)
    if author and worksheet.status == Status.WAITING:
        return
    news = not author and worksheet.status != Status.NEW
    _hand_to_desk(worksheet)
    if news:
        notices.tell_engineers(worksheet, Mail.Kind.CHANGE)


def _keep_flag_of_approval(worksheet: Worksheet) -> None:
    """An engineer's revision leaves an approval standing, and so also what was found against that."""
    if worksheet.status == Status.APPROVED:
        flagged_approval = worksheet.latest_number - 1 if worksheet.flagged else None
        store(worksheet, approval_difference=worksheet.difference, flagged_approval=flagged_approval)
    store(worksheet, flagged=bool(worksheet.flagged_approval), difference="")


def _hand_to_desk(worksheet: Worksheet) -> None:
    _move(worksheet, Status.IN_REVIEW if worksheet.engineer_id else Status.NEW)


def _move(worksheet: Worksheet, status: Status) -> None:
    now = timezone.now()
    open_since = (worksheet.open_since or now) if status in OPEN else None
    store(worksheet, status=status, open_since=open_since, sent=worksheet.sent or now)
