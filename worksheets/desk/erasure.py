"""Takes a customer's personal data out of a worksheet, and deletes worksheets that were never sent."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from typing import Any

from django.contrib.auth.models import User
from django.core.files.storage import default_storage
from django.db import connection, transaction
from django.db.models import QuerySet

from sizing.fields import Type
from sizing.prose import CLOSE, OPEN
from sizing.results import Json
from worksheets import answers
from worksheets.desk import outbox
from worksheets.desk.timeline import StaleWorksheetError, acting, record
from worksheets.models import Approval, Event, Revision, Worksheet
from worksheets.models.approval import reports_folder
from worksheets.models.worksheet import Status, new_token
from worksheets.report import pdf_cache

ERASED = "(erased)"
_NAMING = ("shares", "steps", "assumptions", "questions", "advice", "facts")
"""The parts of a result that may quote what the customer called a part or a load."""


def erase(worksheet: Worksheet, engineer: User) -> None:
    """The figures, the result and who approved it stay. The customer's link stops working."""
    with suppress(StaleWorksheetError), acting(worksheet):  # stale: a colleague has just erased it
        for revision in worksheet.revisions.all():
            _erase_revision(revision)
        approvals = Approval.objects.filter(revision__worksheet=worksheet)
        approvals.exclude(override_reason="").update(override_reason=ERASED)
        approvals.update(pdf="", acknowledged=[])
        worksheet.events.exclude(kind=Event.Kind.ASSIGNED).update(text="")
        worksheet.mails.all().delete()
        for name in (*Worksheet.CONTACT_FIELDS, "project"):
            setattr(worksheet, name, "")
        worksheet.token, worksheet.submission = new_token(), new_token()
        worksheet.status, worksheet.open_since, worksheet.flagged = Status.ERASED, None, False
        worksheet.save()
        record(worksheet, Event.Kind.ERASED, engineer)
        # Last, and inside: if a file cannot be deleted, the worksheet is still there to be erased again.
        _delete_files(worksheet)
        worksheet.attachments.all().delete()
        transaction.on_commit(_empty_log, robust=True)


def _empty_log() -> None:
    """SQLite keeps the old rows in its file and its write-ahead log until a checkpoint."""
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def never_sent(before: datetime) -> QuerySet[Worksheet]:
    return Worksheet.objects.filter(status=Status.UNSENT, updated__lt=before)


def purge(before: datetime) -> int:
    """One at a time, so that the site never waits long, and one that is sent meanwhile is kept."""
    purged = 0
    for key in list(never_sent(before).values_list("pk", flat=True)):
        with transaction.atomic():
            if worksheet := never_sent(before).select_for_update().filter(pk=key).first():
                _delete_files(worksheet)
                worksheet.delete()
                purged += 1
    return purged


def _delete_files(worksheet: Worksheet) -> None:
    for attachment in worksheet.attachments.all():
        attachment.file.delete(save=False)
    pdf_cache.forget(worksheet, stem="")  # the approved ones too
    default_storage.delete(reports_folder(worksheet.pk))
    outbox.forget_files(worksheet)


def _erase_revision(revision: Revision) -> None:
    """The one exception to the rule that a revision never changes."""
    names = set()
    for path, row, key in _free_text(revision.application):
        names.add(row.pop(key).strip())
        revision.values.pop(path, None)
    if names := names - {""}:
        either = "|".join(re.escape(name) for name in sorted(names, key=len, reverse=True))
        pattern = re.compile(f"({OPEN}.*?{CLOSE})|(?<!\\w)(?:{either})(?!\\w)", re.IGNORECASE)
        revision.result |= {part: _without(revision.result[part], pattern) for part in _NAMING}
    Revision.objects.filter(pk=revision.pk).update(
        application=revision.application,
        values=revision.values,
        result=revision.result,
        details={},
        reason="",
    )


def _free_text(application: Json) -> Iterator[tuple[str, Json, str]]:
    """The path, row and key of each name. Text outside the rows has to name something in the catalog."""
    for rows in answers.fields_of(application["duty"]):
        if rows.type == Type.ROWS:
            for place, row in enumerate(application.get(rows.key) or ()):
                for field in rows.fields:
                    if field.type == Type.TEXT and row.get(field.key):
                        yield f"{rows.key}.{place}.{field.key}", row, field.key


def _without(document: Any, names: re.Pattern[str]) -> Any:
    if isinstance(document, str):
        return names.sub(lambda found: found[1] or ERASED, document)
    if isinstance(document, dict):
        return {key: _without(item, names) for key, item in document.items()}
    if isinstance(document, list):
        return [_without(item, names) for item in document]
    return document
