"""Keeps preliminary PDFs in the site's file storage, which every worker and instance shares."""

import hashlib
from contextlib import suppress

from django.conf import settings
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.http import HttpRequest

from catalog import branding
from sizing.units import System
from worksheets import costly
from worksheets.models import Revision, Worksheet
from worksheets.models.approval import reports_folder
from worksheets.report.contents import Report
from worksheets.report.pdf import render_pdf

_CACHED = "cached-"


def pdf_of(request: HttpRequest, revision: Revision, system: System) -> bytes:
    """A preliminary report. Only one that has to be drawn counts against the client's rate."""
    stem = f"{_CACHED}{revision.number}-{system}-"
    name = f"{reports_folder(revision.worksheet_id)}/{stem}{_digest(Report(revision, system))}.pdf"
    if pdf := _read(name):
        return pdf
    costly.charge(request, "pdf")
    pdf = render_pdf(revision, system=system)
    with suppress(OSError):  # A full disk costs the next reader time, not this one the report.
        forget(revision.worksheet, stem)
        default_storage.save(name, ContentFile(pdf))
    return pdf


def forget(worksheet: Worksheet, stem: str = _CACHED) -> None:
    """Delete its cached PDFs, which hold the customer's contact details. Approved ones stay."""
    folder = reports_folder(worksheet.pk)
    with suppress(FileNotFoundError):
        for name in default_storage.listdir(folder)[1]:
            if name.startswith(stem):
                default_storage.delete(f"{folder}/{name}")


def _digest(report: Report) -> str:
    """Of all that shows in a PDF and is not fixed in its revision."""
    shown = (
        settings.PROGRAM_VERSION,
        report.worksheet.token,
        report.revision.created,
        report.latest,
        report.contact,
        report.file_names,
        branding.current(),
    )
    return hashlib.sha256(repr(shown).encode()).hexdigest()[:24]


def _read(name: str) -> bytes | None:
    """None too for a file that another worker is still writing, or that a crash cut short."""
    try:
        with default_storage.open(name, "rb") as stored:
            pdf = stored.read()
    except OSError:
        return None
    return pdf if pdf.rstrip().endswith(b"%%EOF") else None
