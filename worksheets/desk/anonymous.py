"""Takes the customer's own words out of a revision and its report. The figures and the result stay."""

import re
from collections.abc import Iterator
from typing import Any

from django.db.models import Prefetch

from sizing.fields import Type
from sizing.prose import CLOSE, OPEN
from sizing.results import Json
from worksheets import answers
from worksheets.models import Approval, Attachment, Revision, Worksheet
from worksheets.report.pdf import render_pdf

_NAMING = ("shares", "steps", "assumptions", "questions", "advice", "facts")
"""The parts of a result that may quote what the customer called a part or a load."""
_UNNAMED = "(name left out)"


def strip_revision(revision: Revision, stand_in: str, quoting: Any = None) -> Any:
    """Changes the revision in memory only, putting `stand_in` for each name that its result quotes.

    `quoting` is any other JSON that may quote those names. It is returned without them.
    """
    names = set()
    for path, row, key in _free_text(revision.application):
        names.add(row.pop(key).strip())
        revision.values.pop(path, None)
    revision.details, revision.reason = {}, ""
    if not (names := names - {""}):
        return quoting
    either = "|".join(re.escape(name) for name in sorted(names, key=len, reverse=True))
    pattern = re.compile(f"({OPEN}.*?{CLOSE})|(?<!\\w)(?:{either})(?!\\w)", re.IGNORECASE)
    revision.result |= {part: _without(revision.result[part], pattern, stand_in) for part in _NAMING}
    return _without(quoting, pattern, stand_in)


def report(approval_id: int) -> bytes:
    """An approved report, drawn again without the contact, descriptions, or names of parts and files."""
    no_files = Prefetch("revision__worksheet__attachments", Attachment.objects.none())
    approvals = Approval.objects.select_related("revision__worksheet").prefetch_related(no_files)
    approval = approvals.get(pk=approval_id)
    revision = approval.revision
    texts = strip_revision(revision, _UNNAMED, [item["text"] for item in approval.acknowledged])
    approval.acknowledged = [
        item | {"text": text} for item, text in zip(approval.acknowledged, texts, strict=True)
    ]
    for name in (*Worksheet.CONTACT_FIELDS, "project"):
        setattr(revision.worksheet, name, "")
    return render_pdf(revision, approval)


def _free_text(application: Json) -> Iterator[tuple[str, Json, str]]:
    """The path, row and key of each name. Text outside the rows has to name something in the catalog."""
    for rows in answers.fields_of(application["duty"]):
        if rows.type == Type.ROWS:
            for place, row in enumerate(application.get(rows.key) or ()):
                for field in rows.fields:
                    if field.type == Type.TEXT and row.get(field.key):
                        yield f"{rows.key}.{place}.{field.key}", row, field.key


def _without(document: Any, names: re.Pattern[str], stand_in: str) -> Any:
    if isinstance(document, str):
        return names.sub(lambda found: found[1] or stand_in, document)
    if isinstance(document, dict):
        return {key: _without(item, names, stand_in) for key, item in document.items()}
    if isinstance(document, list):
        return [_without(item, names, stand_in) for item in document]
    return document
