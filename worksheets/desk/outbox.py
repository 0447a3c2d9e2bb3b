"""Mail is stored with the change that caused it and sent by the worker, so an outage loses nothing."""

import logging
import shutil
import smtplib
from datetime import datetime, timedelta
from email.utils import parseaddr
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django_tasks import task

from worksheets.models import Mail, Worksheet

logger = logging.getLogger(__name__)

RETRY_SECONDS = (5, 15, 30, 60, 120, 300, 600, 1800)
"""The last one repeats."""
MOST_ATTEMPTS = 150
"""About three days."""
LEASE = timedelta(minutes=2)
"""How long a worker may take over one mail before it counts as killed."""
OVERDUE = timedelta(minutes=5)


def writes_files() -> bool:
    return settings.EMAIL_BACKEND == "django.core.mail.backends.filebased.EmailBackend"


def mailbox(address: str) -> str:
    """
    >>> mailbox("Some.One+7@Example.com")
    'someone@example.com'
    """
    local, _, domain = address.lower().rpartition("@")
    return f"{local.strip(chr(34)).partition('+')[0].replace('.', '')}@{domain}"


def post(
    kind: Mail.Kind, recipient: str, text: str, worksheet: Worksheet | None = None, *, hold: str = ""
) -> Mail:
    """The first line of `text` is the subject. With `hold`, the reason why, it is kept but not sent."""
    subject, _, body = text.strip().partition("\n")
    mail = Mail.objects.create(
        worksheet=worksheet,
        kind=kind,
        recipient=recipient,
        mailbox=mailbox(recipient),
        subject=" ".join(subject.split())[:300],
        body=body.strip() + "\n",
        state=Mail.State.HELD if hold else Mail.State.QUEUED,
        error=hold,
    )
    if not hold:
        send_due.enqueue()
    return mail


def retry(mails: QuerySet[Mail]) -> int:
    """Send these now. One that a worker may have in hand is left to it."""
    now = timezone.now()
    with transaction.atomic():
        waiting = mails.exclude(state=Mail.State.SENT).exclude(error="", due__gt=now)
        count = waiting.update(state=Mail.State.QUEUED, attempts=0, due=now)
        send_due.enqueue()
    return count


def in_trouble() -> QuerySet[Mail]:
    """Mail that has failed, or that no worker has picked up."""
    unsent = Mail.objects.filter(state__in=(Mail.State.QUEUED, Mail.State.FAILED))
    return unsent.exclude(error="", due__gt=timezone.now() - OVERDUE)


def forget_files(worksheet: Worksheet) -> None:
    if (folder := _folder(worksheet)).exists():
        shutil.rmtree(folder)


@task(priority=10)
def send_due() -> None:
    due = Mail.objects.filter(state=Mail.State.QUEUED, due__lte=timezone.now()).select_related("worksheet")
    for mail in list(due):
        if _claim(mail):
            _attempt(mail)


def _claim(mail: Mail) -> bool:
    """The next attempt is booked before this one starts, in case the worker is killed in the middle."""
    with transaction.atomic():
        until = timezone.now() + LEASE
        unchanged = Mail.objects.filter(pk=mail.pk, state=Mail.State.QUEUED, due=mail.due)
        if claimed := unchanged.update(attempts=mail.attempts + 1, due=until, error=""):
            mail.attempts += 1
            _wake_at(until)
    return bool(claimed)


def _attempt(mail: Mail) -> None:
    row = Mail.objects.filter(pk=mail.pk)
    try:
        _message(mail).send()
    except Exception as error:  # whatever the backend raises, the mail must stay on the desk
        logger.warning("Mail %s failed on attempt %s: %s", mail.pk, mail.attempts, type(error).__name__)
        said = f"{type(error).__name__}: {error}".replace("\x00", "")[:300]
        if _refused_for_good(error) or mail.attempts >= MOST_ATTEMPTS:
            row.update(state=Mail.State.FAILED, error=said)
            return
        due = timezone.now() + timedelta(seconds=RETRY_SECONDS[min(mail.attempts, len(RETRY_SECONDS)) - 1])
        with transaction.atomic():
            row.update(due=due, error=said)
            _wake_at(due)
    else:
        row.update(state=Mail.State.SENT, body="")


def _message(mail: Mail) -> EmailMessage:
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
    headers = {
        "Auto-Submitted": "auto-generated",
        # The same on every attempt, so that a mailbox can drop a repeat.
        "Message-ID": f"<{mail.pk}.{mail.created:%Y%m%d%H%M%S%f}@{domain}>",
    }
    options: dict[str, Any] = {"file_path": _folder(mail.worksheet)} if writes_files() else {}
    connection = get_connection(**options)
    return EmailMessage(mail.subject, mail.body, to=[mail.recipient], headers=headers, connection=connection)


def _folder(worksheet: Worksheet | None) -> Path:
    """A folder for each worksheet, so that its mail can be erased with it."""
    return Path(settings.EMAIL_FILE_PATH) / (worksheet.reference if worksheet else "")


def _refused_for_good(error: Exception) -> bool:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return all(code >= 500 for code, _ in error.recipients.values())
    return False


def _wake_at(moment: datetime) -> None:
    send_due.using(run_after=moment).enqueue()
