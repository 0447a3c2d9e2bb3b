"""Takes a customer's personal data out of a worksheet, and deletes worksheets that were never sent."""

from contextlib import suppress
from copy import copy
from datetime import datetime, timedelta

from django.contrib.auth.models import User
from django.core.files.storage import default_storage
from django.db import connection, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django_tasks import task

from worksheets import storage
from worksheets.mail import outbox
from worksheets.models import Approval, Event, PostedForm, Revision, Settlement, Worksheet
from worksheets.models.approval import reports_folder
from worksheets.models.enquiry import lock_enquiry_of
from worksheets.models.worksheet import Status, new_token
from worksheets.privacy import enquiry_erasure
from worksheets.report import anonymous, pdf_cache
from worksheets.workflow.timeline import record
from worksheets.workflow.versions import StaleError, acting

ERASED = "(erased)"
RETRY_LOG = timedelta(seconds=15)
_WAIT_FOR_READERS_MS = 100


def erase(worksheet: Worksheet, engineer: User) -> None:
    """The figures, the result and who approved it stay. The customer's link stops working."""
    with suppress(StaleError), acting(worksheet):  # stale: a colleague has just erased it
        for revision in worksheet.revisions.all():
            _erase_revision(revision)
        approvals = Approval.objects.filter(revision__worksheet=worksheet)
        approvals.exclude(override_reason="").update(override_reason=ERASED)
        approvals.update(pdf="", acknowledged=[])
        Settlement.objects.filter(approval__in=approvals).delete()
        PostedForm.objects.filter(location__contains=worksheet.token).delete()
        worksheet.events.exclude(kind=Event.Kind.ASSIGNED).update(text="")
        worksheet.mails.all().delete()
        for name in (*Worksheet.CONTACT_FIELDS, "project"):
            setattr(worksheet, name, "")
        worksheet.token, worksheet.submission = new_token(), new_token()
        worksheet.status, worksheet.open_since = Status.ERASED, None
        worksheet.flagged, worksheet.flagged_approval = False, None
        worksheet.save()  # this makes its search words anew
        record(worksheet, Event.Kind.ERASED, engineer)
        # Last, and inside: if a file cannot be deleted, the worksheet is still there to be erased again.
        enquiry_erasure.erase(worksheet)
        _delete_files(worksheet)
        worksheet.attachments.all().delete()
        _delete_late_files_on_commit(worksheet)
        transaction.on_commit(empty_log.call, robust=True)


@task()
def empty_log() -> None:
    """SQLite keeps the old rows in its file and its write-ahead log until a checkpoint.

    A checkpoint holds up every writer while it waits for a reader, and a backup reads for a long time.
    So this one gives way almost at once, and the worker tries it again until it is done.
    """
    if connection.vendor != "sqlite":
        return
    with storage.without_waiting(_WAIT_FOR_READERS_MS), connection.cursor() as cursor:
        cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        busy = cursor.fetchone()[0]
    if busy:
        empty_log.using(run_after=timezone.now() + RETRY_LOG).enqueue()


def never_sent(before: datetime) -> QuerySet[Worksheet]:
    return Worksheet.objects.filter(status=Status.UNSENT, updated__lt=before)


def purge(before: datetime) -> int:
    """One at a time, so that the site never waits long, and one that is sent meanwhile is kept."""
    purged = 0
    for key in list(never_sent(before).values_list("pk", flat=True)):
        with transaction.atomic():
            lock_enquiry_of(Worksheet(pk=key))
            if worksheet := never_sent(before).select_for_update().filter(pk=key).first():
                _delete_files(worksheet)
                _delete_late_files_on_commit(worksheet)
                worksheet.delete()
                purged += 1
    if purged:
        transaction.on_commit(empty_log.call, robust=True)
    return purged


def sweep() -> None:
    """Delete any file of an erased worksheet, such as one whose writer was killed before it could."""
    for worksheet in list(Worksheet.objects.filter(status=Status.ERASED).only("reference")):
        _delete_folders(worksheet)


def _delete_files(worksheet: Worksheet) -> None:
    for attachment in worksheet.attachments.all():
        attachment.file.delete(save=False)
    pdf_cache.forget(worksheet, stem="")  # the approved ones too
    outbox.forget_files(worksheet)


def _delete_late_files_on_commit(worksheet: Worksheet) -> None:
    """Until the commit, whoever is drawing a report or writing a mail cannot see that it has gone."""
    named = copy(worksheet)  # Deleting a worksheet takes its id away.
    transaction.on_commit(lambda: _delete_folders(named), robust=True)


def _delete_folders(worksheet: Worksheet) -> None:
    _delete_files(worksheet)
    default_storage.delete(reports_folder(worksheet.pk))


def _erase_revision(revision: Revision) -> None:
    """The one exception to the rule that a revision never changes."""
    anonymous.strip_revision(revision, ERASED)
    stripped = {
        name: getattr(revision, name) for name in ("application", "values", "result", "details", "reason")
    }
    Revision.objects.filter(pk=revision.pk).update(**stripped)
