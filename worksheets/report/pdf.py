"""Makes a revision's PDF. WeasyPrint takes a second to import, so it waits until a report is asked for."""

from functools import cache
from typing import Any

from django.template.loader import render_to_string

from catalog import branding
from sizing.units import System
from worksheets.models import Approval, Revision
from worksheets.report.contents import Report

PAPER = {System.US: "letter", System.METRIC: "A4"}


def render_pdf(revision: Revision, approval: Approval | None = None, system: System | None = None) -> bytes:
    """In the approval's units, else in `system`, else in the revision's. The approval need not be saved."""
    units = approval.units if approval else system or revision.units
    report = Report(revision, System(units), approval)
    context = {
        "report": report,
        "revision": revision,
        "worksheet": revision.worksheet,
        "branding": branding.current(),
    }
    return print_html(render_to_string("report/pdf/report.html", context), PAPER[report.system])


def print_html(html: str, paper: str) -> bytes:
    """Only `data:` addresses are followed: nothing in the HTML can reach the network or a file."""
    from weasyprint import HTML
    from weasyprint.urls import URLFetcher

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
