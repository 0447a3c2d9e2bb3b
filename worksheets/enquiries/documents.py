"""A quotation as files: the PDF for the customer, and its lines as CSV for the order system."""

import csv
import io
from collections.abc import Iterator

from django.http import Http404, HttpResponse
from django.template.loader import render_to_string
from django.utils.http import content_disposition_header

from catalog import branding
from catalog.spreadsheets.sheet import guard
from sizing.units import System
from worksheets import storage
from worksheets.enquiries.lines import Bill
from worksheets.models import Quotation
from worksheets.report.pdf import PAPER, print_html

_ADDRESS = ("address", "city", "state", "postcode", "country")
_COLUMNS = (
    "Quote",
    "Order number",
    "Line",
    "Kind",
    "Part number",
    "Description",
    "Quantity",
    "Unit price",
    "Amount",
    "Currency",
    "Lead days",
    "For",
)


def render_pdf(quotation: Quotation, *, for_mail: bool = False) -> bytes:
    """A draft is marked as one. The copy for mail has no addressee, project or tags."""
    enquiry = quotation.enquiry
    first = enquiry.worksheets.get(reference=quotation.brakes[0]["reference"])
    several = enquiry.has_several
    context = {
        "quotation": quotation,
        "bill": Bill.of(quotation),
        "enquiry": enquiry if several else None,
        "worksheet": first,
        "customer": enquiry if several and enquiry.name else first,
        "address": ", ".join(filter(None, (getattr(first, name) for name in _ADDRESS))),
        "for_mail": for_mail,
        "branding": branding.current(),
    }
    paper = PAPER[System(first.revisions.values_list("units", flat=True).get(number=first.latest_number))]
    return print_html(render_to_string("enquiries/pdf.html", context), paper)


def issued_pdf(quotation: Quotation) -> HttpResponse:
    if not quotation.pdf.name:
        raise Http404("This quotation has been erased.")
    return download(storage.read(quotation.pdf.name), "application/pdf", f"{quotation}.pdf")


def lines_csv(quotation: Quotation) -> HttpResponse:
    file = io.StringIO()
    writer = csv.DictWriter(file, _COLUMNS, quoting=csv.QUOTE_NONNUMERIC)
    writer.writeheader()
    shared = {"Quote": str(quotation), "Order number": quotation.order_number, "Currency": quotation.currency}
    for row in _rows(Bill.of(quotation)):
        writer.writerow(
            {name: _text(cell) if isinstance(cell, str) else cell for name, cell in (shared | row).items()}
        )
    # Without the mark, Excel takes it for Windows-1252.
    return download(f"\ufeff{file.getvalue()}".encode(), "text/csv; charset=utf-8", f"{quotation}.csv")


def _rows(bill: Bill) -> Iterator[dict[str, object]]:
    """Numbered as in the PDF. Without the optional lines, the amounts add up to the total."""
    for number, line in enumerate((*bill.lines, *bill.options), 1):
        counted = "price to follow" if line.price is None else "line"
        yield {
            "Line": number,
            "Kind": "optional" if line.optional else counted,
            "Part number": line.part_number,
            "Description": line.description,
            "Quantity": line.quantity,
            "Unit price": line.price,
            "Amount": line.amount,
            "Lead days": line.lead_days,
            "For": line.tags,
        }
    for kind, label, amount in bill.adjustments:
        yield {"Kind": kind, "Description": label, "Amount": amount}


def _text(cell: str) -> str:
    return ";".join(map(guard, cell.split(";")))  # in some countries a spreadsheet starts a new cell there


def download(content: bytes, content_type: str, name: str, *, save: bool = True) -> HttpResponse:
    disposition = content_disposition_header(save, name) or ""
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})
