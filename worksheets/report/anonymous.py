"""Takes the customer's own words out of a revision and its report. The figures and the result stay."""

import re
from collections import defaultdict
from collections.abc import Iterator

from django.db.models import Prefetch

from sizing.fields import Field, Type
from sizing.prose import without_typed
from sizing.results import Json, stored
from sizing.results.record import T, rewritten
from worksheets import answers
from worksheets.models import Approval, Attachment, Revision, Worksheet
from worksheets.report.pdf import render_pdf

_UNNAMED = "(name left out)"
_LABEL = re.compile(r"(?![gpwm][dkr]\^?[2²]\W)\b[^\W\d_][\w^.]+\s*[=:≈＝：]\s*", re.IGNORECASE)
"""A word of the customer's before a value, as in "motor: 1450 rpm". GD² and WK² stay: they say what it is."""
_VALUES = (Type.QUANTITY, Type.NUMBER, Type.COUNT)


def strip_revision(revision: Revision, stand_in: str, quoting: T | None = None) -> T | None:
    """Changes the revision in memory only, putting `stand_in` for each name that the customer typed.

    `quoting` is any other text, or list of texts, from its result. It is returned without those names.
    """
    places: dict[str, set[str]] = defaultdict(set)
    application = revision.application
    for path, row, field in _typed(application, answers.fields_of(application["duty"])):
        # Text outside the rows has to name something in the catalog.
        if field.type == Type.TEXT and path.count(".") == 2:
            rows, index, _ = path.split(".")
            for name in (row.pop(field.key).strip(), revision.values.pop(path, "")):
                places[name].add(f"{rows.removesuffix('s').capitalize()} {int(index) + 1}")
        elif field.type in _VALUES:
            row[field.key] = _LABEL.sub("", row[field.key])
    revision.details, revision.reason = {}, ""

    def in_place_of(name: str) -> str:
        """It says which part or load is meant, unless several have this name."""
        return f"{min(places[name])} {stand_in}" if len(places.get(name, ())) == 1 else stand_in

    revision.result = stored.without_names(revision.result, places, in_place_of)
    revision.loaded_result = stored.load(revision.result)
    return rewritten(quoting, lambda text: without_typed(text, in_place_of))


def report(approval_id: int) -> bytes:
    """An approved report, drawn again without the contact, descriptions, or names of parts and files."""
    no_files = Prefetch("revision__worksheet__attachments", Attachment.objects.none())
    approvals = Approval.objects.select_related("revision__worksheet").prefetch_related(no_files)
    approval = approvals.get(pk=approval_id)
    revision = approval.revision
    strip_revision(revision, _UNNAMED)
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
