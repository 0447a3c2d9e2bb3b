"""Released functions of the desk and its enquiries, whose work others now do."""

from contextlib import AbstractContextManager

from worksheets import rechecks
from worksheets.models import Enquiry, Worksheet
from worksheets.workflow import versions


def acting_on_worksheet(worksheet: Worksheet, seen: int | None = None) -> AbstractContextManager[None]:
    return versions.acting(worksheet, seen)


def acting_on_enquiry(enquiry: Enquiry, seen: int | None = None) -> AbstractContextManager[None]:
    return versions.acting(enquiry, seen)


def store(enquiry: Enquiry, **values: object) -> None:
    versions.store(enquiry, **values)


def refresh(worksheet: Worksheet) -> rechecks.Recheck | None:
    return rechecks.refresh_all(worksheet).latest
