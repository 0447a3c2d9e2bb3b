"""Takes the customer's own words out of a revision and its report. The figures and the result stay."""

import re
from collections.abc import Iterator
from typing import Any

from django.db.models import Prefetch

from sizing.fields import Field, Type
from sizing.prose import CLOSE, OPEN
from sizing.results import Json
from worksheets import answers
from worksheets.models import Approval, Attachment, Revision, Worksheet
from worksheets.report.pdf import render_pdf

_NAMING = ("shares", "steps", "assumptions", "questions", "advice", "facts")
"""The parts of a result that may quote what the customer called a part or a load."""
_UNNAMED = "(name left out)"
_LABEL = re.compile(r"(?![gpwm][dkr]\^?[2²]\W)\b[^\W\d_][\w^.]+\s*[=:≈＝：]\s*", re.IGNORECASE)
"""A word of the customer's before a value, as in "motor: 1450 rpm". GD² and WK² stay: they say what it is."""
_VALUES = (Type.QUANTITY, Type.NUMBER, Type.COUNT)


def strip_revision(revision: Revision, stand_in: str, quoting: Any = None) -> Any:
    """Changes the revision in memory only, putting `stand_in` for each name that its result quotes.

    `quoting` is any other JSON that may quote those names. It is returned without them.
    """
    names = set()
    application = revision.application
    for path, row, field in _typed(application, answers.fields_of(application["duty"])):
        # Text outside the rows has to name something in the catalog.
        if field.type == Type.TEXT and path.count(".") == 2:
            names.add(row.pop(field.key).strip())
            revision.values.pop(path, None)
        elif field.type in _VALUES and _LABEL.search(text := row[field.key]):
            names.update(label.strip() for label in _LABEL.findall(text))
            row[field.key] = _LABEL.sub("", text)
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


def _typed(data: Json, fields: tuple[Field, ...], path: str = "") -> Iterator[tuple[str, Json, Field]]:
    """Each text in an application: its path, the row or record that holds it, and its field."""
    for field in fields:
        typed = data.get(field.key)
        if typed and isinstance(typed, str):
            yield path + field.key, data, field
        elif typed and field.type == Type.RECORD:
            yield from _typed(typed, field.fields, f"{path}{field.key}.")
        elif typed and field.type == Type.ROWS:
            for place, row in enumerate(typed):
                yield from _typed(row, field.fields, f"{path}{field.key}.{place}.")


def _without(document: Any, names: re.Pattern[str], stand_in: str) -> Any:
    if isinstance(document, str):
        return names.sub(lambda found: found[1] or stand_in, document)
    if isinstance(document, dict):
        return {key: _without(item, names, stand_in) for key, item in document.items()}
    if isinstance(document, list):
        return [_without(item, names, stand_in) for item in document]
    return document
