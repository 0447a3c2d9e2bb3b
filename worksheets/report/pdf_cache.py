"""Gets a report from the site's file storage, which every worker shares, and draws it if it is not there."""

import hashlib
import logging
from contextlib import suppress

from django.conf import settings
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.http import HttpRequest

from catalog import branding
from sizing.units import System
from worksheets import costly, storage, turns
from worksheets.models import Approval, Revision, Worksheet
from worksheets.models.approval import reports_folder
from worksheets.report.contents import Report
from worksheets.report.pdf import render_pdf

logger = logging.getLogger(__name__)

_CACHED = "cached-"


def pdf_of(request: HttpRequest, revision: Revision, system: System) -> bytes:
    """A preliminary report. Only one that has to be drawn counts against the client's rate."""
    stem = f"{_CACHED}{revision.number}-{system}-"
    name = f"{reports_folder(revision.worksheet_id)}/{stem}{_digest(Report(revision, system))}.pdf"
    reachable = True
    try:
        if pdf := _read(name):
            return pdf
    except storage.StorageError:
        reachable = False  # Each further try could wait for a timeout.
    costly.charge(request, "pdf")
    with turns.to_draw():
        with suppress(storage.StorageError):
            if reachable and (pdf := _read(name)):  # It was drawn while this request waited its turn.
                return pdf
        pdf = render_pdf(revision, system=system)
    if reachable:
        # A full disk costs the next reader time, not this one the report.
        with suppress(storage.StorageError), storage.guarded():
            _keep(revision.worksheet, stem, name, pdf)
    return pdf


def _keep(worksheet: Worksheet, stem: str, name: str, pdf: bytes) -> None:
    """An erasure deletes the files once it has committed, so either it finds this one or this finds it."""
    if worksheet.is_gone():
        return
    forget(worksheet, stem)
    default_storage.save(name, ContentFile(pdf))
    if worksheet.is_gone():
        forget(worksheet)


def issued(approval: Approval, request: HttpRequest | None = None) -> bytes:
    """An approved report, byte for byte. If its file cannot be read, a copy that says it was redrawn.

    The copy is never stored, so that it cannot take the place of an original that comes back.
    """
    try:
        return storage.read(str(approval.pdf.name))
    except storage.StorageError as error:
        logger.error("The approved report %s was redrawn. %s", approval.pdf.name, error)
    if request:
        costly.charge(request, "pdf")
    return render_pdf(approval.revision, approval, redrawn=True)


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
    """None if there is no such file, or another worker is still writing it, or a crash cut it short."""
    try:
        pdf = storage.read(name)
    except storage.MissingFileError:
        return None
    return pdf if pdf.rstrip().endswith(b"%%EOF") else None
