"""What an engineer must have looked at before signing, and the signing itself."""

import copy
import hashlib
from collections.abc import Iterator
from typing import NamedTuple

from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.utils import timezone

from sizing.results import Status as CheckStatus
from worksheets import revisions
from worksheets.desk import notices, progress
from worksheets.desk.rechecks import Recheck
from worksheets.desk.roles import name_of
from worksheets.desk.timeline import StaleWorksheetError, acting, record
from worksheets.models import Approval, Event, Mail, Revision
from worksheets.models.worksheet import Status
from worksheets.report.pdf import render_pdf

REASON = "Approved"


class OpenItem(NamedTuple):
    key: str
    """Stands for this wording in this revision, so that a tick never carries over to something else."""
    kind: str
    """A check's status, or `slip` or `assumption`."""
    label: str
    text: str


def open_items(revision: Revision) -> list[OpenItem]:
    """The gravest first. The quantities in their texts are still marked."""
    items = {}
    for kind, label, text in _concerns(revision):
        key = hashlib.sha256(repr((revision.number, kind, label, text)).encode()).hexdigest()[:12]
        items[key] = OpenItem(key, kind, label, text)
    return list(items.values())


def _concerns(revision: Revision) -> Iterator[tuple[str, str, str]]:
    result = revision.result
    checks = result["packages"][0]["checks"] if result["packages"] else []
    for status in (CheckStatus.FAIL, CheckStatus.REVIEW, CheckStatus.UNCHECKED):
        yield from ((status.value, c["label"], c["message"]) for c in checks if c["status"] == status)
    yield from (("slip", "", question["text"]) for question in result["questions"])
    yield from (("assumption", "", text) for text in result["assumptions"])


def approve(
    base: Revision,
    seen: int,
    engineer: User,
    recheck: Recheck | None,
    *,
    override_reason: str = "",
    message: str = "",
) -> Approval:
    """Issue a signed copy of `base` and its report, once the engineer has acknowledged its open items.

    A result that today's catalog would not give is never signed: it has to be sized again first.
    """
    worksheet = base.worksheet
    if recheck or worksheet.version != seen:
        raise StaleWorksheetError
    approval = Approval(
        revision=_as_it_will_be(base, engineer),
        engineer=engineer,
        engineer_name=name_of(engineer),
        override_reason=override_reason,
        acknowledged=[item._asdict() for item in open_items(base)],
        units=base.units,
    )
    # Drawn before the transaction, because on SQLite that holds up every other writer.
    pdf = render_pdf(approval.revision, approval)
    with acting(worksheet, seen):
        approval.revision = revisions.reissue(base, author=engineer, reason=REASON)
        worksheet.events.filter(kind=Event.Kind.REVISED, revision_number=approval.revision.number).delete()
        progress.answer(worksheet, engineer, Status.APPROVED)
        event = record(worksheet, Event.Kind.APPROVED, engineer, message)
        approval.pdf.save(f"approved-{approval.revision.number}.pdf", ContentFile(pdf))
        notices.tell_customer(worksheet, Mail.Kind.APPROVAL, event)
    return approval


def _as_it_will_be(base: Revision, engineer: User) -> Revision:
    worksheet, revision = copy.copy(base.worksheet), copy.copy(base)
    worksheet.status, worksheet.latest_number = Status.APPROVED, base.number + 1
    revision.pk, revision.worksheet, revision.number = None, worksheet, base.number + 1
    revision.created, revision.author, revision.reason = timezone.now(), engineer, REASON
    return revision
