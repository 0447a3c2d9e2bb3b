"""Stores worksheets and adds revisions to them."""

import secrets
from collections.abc import Mapping
from typing import Any, NamedTuple

from django.conf import settings
from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.dispatch import Signal
from django.utils import timezone

from catalog import branding
from sizing.results import Json, Result, stored
from worksheets import answers
from worksheets.answers import Answer
from worksheets.models import Revision, Worksheet
from worksheets.models.enquiry import lock_enquiry_of
from worksheets.models.revision import DETAILS

revision_added = Signal()
"""Sent with `revision`, inside the transaction that stores it."""


class StaleRevisionError(Exception):
    """Someone else has added a revision since the one that this change started from."""


def create(
    answer: Answer,
    *,
    submission: str = "",
    contact: Mapping[str, str] | None = None,
    details: Mapping[str, str] | None = None,
    form: str = "",
    author: User | None = None,
) -> tuple[Worksheet, bool]:
    """A new worksheet with revision 1, and True; or the one that `submission` already made, and False."""
    submission = submission or secrets.token_hex(32)
    with transaction.atomic():
        try:
            with transaction.atomic():
                worksheet = Worksheet.objects.create(submission=submission, **(contact or {}))
        except IntegrityError:
            if earlier := Worksheet.objects.filter(submission=submission).first():
                return earlier, False
            worksheet = Worksheet.objects.create(
                submission=submission, **(contact or {})
            )  # a reference clashed
        form = form or answer.application["duty"]
        _add(worksheet, _content(answer), answer.result, 0, details or {}, form, author, "")
    return worksheet, True


def revise(
    base: Revision,
    answer: Answer,
    *,
    details: Mapping[str, str] | None = None,
    author: User | None = None,
    reason: str = "",
) -> Revision:
    """The revision after `base`. Raises `StaleRevisionError` unless `base` is still the latest."""
    with transaction.atomic():
        kept = base.details if details is None else details
        return _add(
            base.worksheet, _content(answer), answer.result, base.number, kept, base.form, author, reason
        )


def reissue(base: Revision, *, author: User | None = None, reason: str = "") -> Revision:
    """The next revision, with the application and result of `base` exactly as they were."""
    content = {name: getattr(base, name) for name in _CONTENT}
    with transaction.atomic():
        return _add(
            base.worksheet, content, base.loaded_result, base.number, base.details, base.form, author, reason
        )


_CONTENT = (
    "format",
    "units",
    "application",
    "values",
    "result",
    "currency",
    "catalog_version",
    "method_version",
    "program_version",
)


def _content(answer: Answer) -> Json:
    return {
        "units": answer.findings.system.value,
        "application": answer.application,
        "values": answer.findings.values,
        "result": stored.dump(answer.result),
        "currency": branding.current().currency,
        "catalog_version": answer.catalog_version,
        "program_version": settings.PROGRAM_VERSION,
    }


def _add(
    worksheet: Worksheet,
    content: Json,
    result: Result,
    after: int,
    details: Mapping[str, str],
    form: str,
    author: User | None,
    reason: str,
) -> Revision:
    latest: dict[str, Any] = {
        "latest_number": after + 1,
        "duty": content["application"]["duty"],
        "project": details.get("project", ""),
        "verdict": result.status.value,
        "series": result.package.series if result.package else "",
        "part_number": result.package.part_number if result.package else "",
        "updated": timezone.now(),
    }
    lock_enquiry_of(worksheet)
    if not Worksheet.objects.filter(pk=worksheet.pk, latest_number=after).update(**latest):
        raise StaleRevisionError
    for name, value in latest.items():
        setattr(worksheet, name, value)
    revision = Revision.objects.create(
        worksheet=worksheet,
        number=after + 1,
        author=author,
        reason=reason,
        form=form,
        details={key: text for key, text in details.items() if text},
        **content,
    )
    revision_added.send(Revision, revision=revision)
    return revision


class Difference(NamedTuple):
    label: str
    old: str
    new: str


def differences(old: Revision, new: Revision) -> list[Difference]:
    """The inputs that changed. A value that was only put into other units has not."""
    before, after = _typed(old), _typed(new)
    return [
        Difference(label, before.get(path, ("", ""))[1], after.get(path, ("", ""))[1])
        for path, (label, _) in (after | before).items()
        if before.get(path) != after.get(path) and not _same_value(old.values.get(path), new.values.get(path))
    ]


def _typed(revision: Revision) -> dict[str, tuple[str, str]]:
    sized = {
        row.path: (f"{row.group}: {row.label}" if row.group else row.label, row.text)
        for row in answers.inputs(revision.application)
    }
    return sized | {f"details.{key}": (DETAILS.get(key, key), text) for key, text in revision.details.items()}


def _same_value(old: Any, new: Any) -> bool:
    return isinstance(old, float) and isinstance(new, float) and abs(old - new) <= 1e-5 * abs(old)
