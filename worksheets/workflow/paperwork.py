"""Puts changes to a worksheet's contact details and files on its timeline. They make no revision."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib.auth.models import User
from django.utils.text import capfirst

from worksheets.models import Event, Worksheet
from worksheets.revisions import StaleRevisionError
from worksheets.workflow.timeline import record
from worksheets.workflow.versions import StaleError, acting


@contextmanager
def changes_recorded(worksheet: Worksheet, author: User | None) -> Iterator[list[str]]:
    """Records what the block changes. The list that it gives holds a line for each change, afterwards."""
    contact, files = _contact(worksheet), _files(worksheet)
    lines: list[str] = []
    yield lines
    for label, text in _contact(worksheet).items():
        if text != contact[label]:
            lines.append(f"{label}: {contact[label] or '(none)'} → {text or '(none)'}")
    files_now = _files(worksheet)
    lines += [f"File removed: {name}" for key, name in files.items() if key not in files_now]
    lines += [f"File added: {name}" for key, name in files_now.items() if key not in files]
    if lines:
        try:
            with acting(worksheet):
                record(worksheet, Event.Kind.PAPERWORK, author, "\n".join(lines))
        except StaleError:  # it has just been erased
            raise StaleRevisionError from None


def _contact(worksheet: Worksheet) -> dict[str, str]:
    stored = Worksheet.objects.values(*Worksheet.CONTACT_FIELDS).get(pk=worksheet.pk)
    return {
        str(capfirst(field.verbose_name)): stored[field.name]
        for field in Worksheet._meta.fields
        if field.name in stored
    }


def _files(worksheet: Worksheet) -> dict[str, str]:
    return dict(worksheet.attachments.values_list("sha256", "name"))
