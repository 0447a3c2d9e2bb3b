"""Makes a revision's PDF. WeasyPrint takes a second to import, so it waits until a report is asked for."""

from functools import cache
from typing import Any

from django.template.loader import render_to_string

from catalog import branding
from sizing.units import System
from worksheets import turns
from worksheets.models import Approval, Revision
from worksheets.report.contents import Report

PAPER = {System.US: "letter", System.METRIC: "A4"}


def render_pdf(
    revision: Revision,
    approval: Approval | None = None,
    system: System | None = None,
    *,
    preview: bool = False,
    redrawn: bool = False,
) -> bytes:
    """In the approval's units, else in `system`, else in the revision's. The approval need not be saved.

    Every page of a `preview` says that it is not signed, and of a `redrawn` one that it is not the original.
    """
    note = "PREVIEW, NOT SIGNED" if preview else "a copy, redrawn from the record" if redrawn else ""
    html = report_html(revision, approval, system, note)
    return print_html(html, PAPER[_units(revision, approval, system)])


def report_html(
    revision: Revision, approval: Approval | None = None, system: System | None = None, note: str = ""
) -> str:
    """What the PDF is drawn from. `note` ends the heading of every page."""
    context = {
        "report": Report(revision, _units(revision, approval, system), approval),
        "revision": revision,
        "worksheet": revision.worksheet,
        "branding": branding.current(),
        "note": note,
        "printed": True,
    }
    return render_to_string("report/pdf/report.html", context)


def _units(revision: Revision, approval: Approval | None, system: System | None) -> System:
    return System(approval.units if approval else system or revision.units)


def print_html(html: str, paper: str) -> bytes:
    """Only `data:` addresses are followed: nothing in the HTML can reach the network or a file."""
    from weasyprint import HTML
    from weasyprint.urls import URLFetcher

    with turns.to_draw():
        document = HTML(string=html, url_fetcher=URLFetcher(allowed_protocols={"data"}))
        return document.write_pdf(stylesheets=[_stylesheet(paper)], font_config=_fonts())


@cache
def _stylesheet(paper: str) -> Any:
    from weasyprint import CSS

    return CSS(string=render_to_string("report/pdf/print.css", {"paper": paper}), font_config=_fonts())


@cache
def _fonts() -> Any:
    from weasyprint.text.fonts import FontConfiguration

    return FontConfiguration()
