"""What an engineer must have looked at before signing, and the signing itself."""

import copy
from collections.abc import Mapping
from dataclasses import replace

from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.utils import timezone

from worksheets import revisions, storage
from worksheets.access.roles import name_of
from worksheets.desk import settlements
from worksheets.mail import notices
from worksheets.models import Approval, Event, Mail, Revision
from worksheets.models.worksheet import Status
from worksheets.rechecks import Recheck
from worksheets.report.open_items import OpenItem, open_items_of
from worksheets.report.pdf import render_pdf
from worksheets.workflow import progress
from worksheets.workflow.timeline import record
from worksheets.workflow.versions import StaleError, acting

REASON = "Approved"


def open_items(revision: Revision) -> list[OpenItem]:
    """What has to be ticked, the gravest first. The quantities in their texts are still marked."""
    return list(open_items_of(revision.loaded_result, revision.number))


def preview(
    base: Revision, engineer: User, *, override_reason: str = "", settled: Mapping[str, str] | None = None
) -> bytes:
    """The report that approving `base` would issue, marked on each page as not signed. Nothing is stored."""
    approval = _unsigned(base, engineer, override_reason, settled or {})
    return render_pdf(approval.revision, approval, preview=True)


def approve(
    base: Revision,
    seen: int,
    engineer: User,
    recheck: Recheck | None,
    *,
    override_reason: str = "",
    message: str = "",
    settled: Mapping[str, str] | None = None,
) -> Approval:
    """Issue a signed copy of `base` and its report, once the engineer has acknowledged its open items.

    `settled` says how items were settled, by their keys.
    A result that sizing would not give today is never signed: it has to be sized again first.
    """
    worksheet, settled = base.worksheet, settled or {}
    if recheck or worksheet.version != seen:
        raise StaleError
    approval = _unsigned(base, engineer, override_reason, settled)
    # Drawn before the transaction, because on SQLite that holds up every other writer.
    pdf = render_pdf(approval.revision, approval)
    reasons = [(item.topic, text) for item in open_items(base) if (text := settled.get(item.key))]
    try:
        with acting(worksheet, seen):
            approval.revision = revisions.reissue(base, author=engineer, reason=REASON)
            worksheet.events.filter(
                kind=Event.Kind.REVISED, revision_number=approval.revision.number
            ).delete()
            progress.answer(worksheet, engineer, Status.APPROVED)
            progress.clear_flag(worksheet)
            event = record(worksheet, Event.Kind.APPROVED, engineer, message)
            approval.pdf.save(f"approved-{approval.revision.number}.pdf", ContentFile(pdf))
            settlements.remember(approval, reasons)
            notices.tell_customer(worksheet, Mail.Kind.APPROVAL, event)
    except Exception:
        if approval.pdf.name:
            storage.discard(approval.pdf.name)
        raise
    return approval


def _unsigned(base: Revision, engineer: User, override_reason: str, settled: Mapping[str, str]) -> Approval:
    return Approval(
        revision=_as_it_will_be(base, engineer),
        engineer=engineer,
        engineer_name=name_of(engineer),
        override_reason=override_reason,
        acknowledged=[
            replace(item, settled=settled.get(item.key, "")).as_json() for item in open_items(base)
        ],
        units=base.units,
    )


def _as_it_will_be(base: Revision, engineer: User) -> Revision:
    worksheet, revision = copy.copy(base.worksheet), copy.copy(base)
    worksheet.status, worksheet.latest_number = Status.APPROVED, base.number + 1
    revision.pk, revision.worksheet, revision.number = None, worksheet, base.number + 1
    revision.created, revision.author, revision.reason = timezone.now(), engineer, REASON
    return revision
