"""Mail is stored with the change that caused it and sent by the worker, so an outage loses nothing."""

import logging
import shutil
from contextlib import suppress
from datetime import datetime, timedelta
from email.utils import formataddr, parseaddr
from pathlib import Path
from typing import NamedTuple

import idna
from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django_tasks import task

from worksheets import storage
from worksheets.mail import addresses, smtp
from worksheets.models import Approval, Mail, Worksheet
from worksheets.report import anonymous

logger = logging.getLogger(__name__)

RETRY_SECONDS = (5, 15, 30, 60, 120, 300, 600, 1800)
"""The last one repeats."""
MOST_ATTEMPTS = 150
"""About three days."""
LEASE = timedelta(minutes=4)
"""How long a worker may take to hand over one mail before it counts as killed."""
OVERDUE = timedelta(minutes=5)
UNSENT = (Mail.State.QUEUED, Mail.State.UNCONFIRMED, Mail.State.FAILED)
DONE = (Mail.State.SENT, Mail.State.WRITTEN)

_UNCONFIRMED = (
    "The mail server took it all, but did not confirm. It has probably arrived, so it was not sent again."
)
_NOT_ATTACHED = "\nThe PDF could not be attached. Please use the link above.\n"


class Enclosure(NamedTuple):
    """A PDF to send with a mail: a stored one, or else an approval's report without the customer's words."""

    stored_name: str
    file_name: str
    approval: Approval | None = None


def writes_files() -> bool:
    return settings.EMAIL_BACKEND == "django.core.mail.backends.filebased.EmailBackend"


def mailbox(address: str) -> str:
    """
    >>> mailbox("Some.One+7@Example.com")
    'someone@example.com'
    """
    local, _, domain = addresses.comparable(address).rpartition("@")
    return f"{local.strip(chr(34)).partition('+')[0].replace('.', '')}@{domain}"


def post(
    kind: Mail.Kind,
    recipient: str,
    text: str,
    worksheet: Worksheet | None = None,
    *,
    hold: str = "",
    attachment: Enclosure | None = None,
) -> Mail:
    """The first line of `text` is the subject. With `hold`, the reason why, it is kept but not sent."""
    subject, _, body = text.strip().partition("\n")
    stored_name, file_name, approval = attachment or Enclosure("", "")
    mail = Mail.objects.create(
        worksheet=worksheet,
        kind=kind,
        recipient=recipient,
        mailbox=mailbox(recipient),
        # A mail program would decode "=?utf-8?…?=" into other text.
        subject=" ".join(subject.replace("=?", "= ?").split())[:300],
        body=body.strip() + "\n",
        attachment=stored_name,
        attachment_name=file_name,
        approval=approval,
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
        waiting = mails.exclude(state__in=DONE).exclude(error="", due__gt=now)
        count = waiting.update(state=Mail.State.QUEUED, attempts=0, due=now)
        send_due.enqueue()
    return count


def in_trouble() -> QuerySet[Mail]:
    """Mail that has failed or was not confirmed, or that no worker has picked up."""
    unsent = Mail.objects.filter(state__in=UNSENT)
    return unsent.exclude(error="", due__gt=timezone.now() - OVERDUE)


def forget_files(worksheet: Worksheet) -> None:
    with suppress(FileNotFoundError, NotADirectoryError):
        shutil.rmtree(_folder(worksheet))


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
        _send(mail)
    except Exception as error:  # whatever the backend raises, the mail must stay on the desk
        logger.warning("Mail %s failed on attempt %s: %s", mail.pk, mail.attempts, type(error).__name__)
        _record_failure(mail, error)
    else:
        row.update(state=Mail.State.WRITTEN if writes_files() else Mail.State.SENT, body="")
    if writes_files() and mail.worksheet and mail.worksheet.is_gone():
        forget_files(mail.worksheet)


def _send(mail: Mail) -> None:
    connection = _connection(mail)
    try:
        connection.open()  # first, so that no report is drawn while the server is down
        message = _message(mail, connection)
        if Mail.objects.filter(pk=mail.pk).exists():  # It may have been erased while its report was drawn.
            message.send()
    finally:
        with suppress(OSError):  # a server that stumbles over the goodbye has still taken the mail
            connection.close()


def _record_failure(mail: Mail, error: Exception) -> None:
    row = Mail.objects.filter(pk=mail.pk)
    said = f"{type(error).__name__}: {error}".replace("\x00", "")[:300]
    if isinstance(error, smtp.UnconfirmedError):
        row.update(state=Mail.State.UNCONFIRMED, error=_UNCONFIRMED)
    elif smtp.refused_for_good(error) or isinstance(error, idna.IDNAError) or mail.attempts >= MOST_ATTEMPTS:
        row.update(state=Mail.State.FAILED, error=said)
    else:
        due = timezone.now() + timedelta(seconds=RETRY_SECONDS[min(mail.attempts, len(RETRY_SECONDS)) - 1])
        with transaction.atomic():
            row.update(state=Mail.State.QUEUED, due=due, error=said)
            _wake_at(due)


def _connection(mail: Mail) -> BaseEmailBackend:
    if settings.EMAIL_BACKEND == "django.core.mail.backends.smtp.EmailBackend":
        # From the handover on, no worker sends it again by itself, even if this one is killed.
        row = Mail.objects.filter(pk=mail.pk)
        return smtp.Backend(lambda: row.update(state=Mail.State.UNCONFIRMED, due=timezone.now() + LEASE))
    return get_connection(file_path=_folder(mail.worksheet)) if writes_files() else get_connection()


def _message(mail: Mail, connection: BaseEmailBackend) -> EmailMessage:
    name, sender = parseaddr(settings.DEFAULT_FROM_EMAIL)
    sender = addresses.in_ascii(sender)
    headers = {
        "Auto-Submitted": "auto-generated",
        # The same on every attempt, so that a mailbox can drop a repeat.
        "Message-ID": f"<{mail.pk}.{mail.created:%Y%m%d%H%M%S%f}@{sender.rpartition('@')[2]}>",
    }
    to = [addresses.in_ascii(mail.recipient)]
    message = EmailMessage(
        mail.subject, mail.body, formataddr((name, sender)), to, headers=headers, connection=connection
    )
    if mail.attachment_name:
        try:
            pdf = (
                anonymous.report(mail.approval_id) if mail.approval_id else storage.read(str(mail.attachment))
            )
        except storage.MissingFileError:
            message.body += _NOT_ATTACHED
        else:
            message.attach(mail.attachment_name, pdf, "application/pdf")
    return message


def _folder(worksheet: Worksheet | None) -> Path:
    """A folder for each worksheet, so that its mail can be erased with it."""
    return Path(settings.EMAIL_FILE_PATH) / (worksheet.reference if worksheet else "")


def _wake_at(moment: datetime) -> None:
    send_due.using(run_after=moment).enqueue()
