"""What an engineer must have looked at before signing, and the signing itself."""

import copy
import hashlib
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.utils import timezone

from sizing.results import Status as CheckStatus
from worksheets import revisions, storage
from worksheets.access.roles import name_of
from worksheets.desk import settlements
from worksheets.mail import notices
from worksheets.models import Approval, Event, Mail, Revision
from worksheets.models.worksheet import Status
from worksheets.rechecks import Recheck
from worksheets.report.pdf import render_pdf
from worksheets.workflow import progress
from worksheets.workflow.timeline import record
from worksheets.workflow.versions import StaleError, acting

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
    return list(topics(revision))


def topics(revision: Revision) -> dict[OpenItem, str]:
    """The open items, each with what it is about, which is the same from one worksheet to the next."""
    items = {}
    for kind, label, text, topic in _concerns(revision):
        key = hashlib.sha256(repr((revision.number, kind, label, text)).encode()).hexdigest()[:12]
        items[OpenItem(key, kind, label, text)] = topic
    return items


def _concerns(revision: Revision) -> Iterator[tuple[str, str, str, str]]:
    result = revision.result
    checks = result["packages"][0]["checks"] if result["packages"] else []
    for status in (CheckStatus.FAIL, CheckStatus.REVIEW, CheckStatus.UNCHECKED):
        yield from (
            (status.value, c["label"], c["message"], c["name"]) for c in checks if c["status"] == status
        )
    yield from (("slip", "", slip["text"], f"slip {slip['field']}"[:64]) for slip in result["questions"])
    yield from (
        ("assumption", "", text, settlements.topic_of_sentence(text)) for text in result["assumptions"]
    )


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
    reasons = [(topic, text) for item, topic in topics(base).items() if (text := settled.get(item.key))]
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
        acknowledged=[item._asdict() | {"settled": settled.get(item.key, "")} for item in open_items(base)],
        units=base.units,
    )


def _as_it_will_be(base: Revision, engineer: User) -> Revision:
    worksheet, revision = copy.copy(base.worksheet), copy.copy(base)
    worksheet.status, worksheet.latest_number = Status.APPROVED, base.number + 1
    revision.pk, revision.worksheet, revision.number = None, worksheet, base.number + 1
    revision.created, revision.author, revision.reason = timezone.now(), engineer, REASON
    return revision
