"""The queue, as a page and as a CSV file."""

import csv
import io
from collections.abc import Iterator
from datetime import datetime

from django.http import HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from catalog.spreadsheets.sheet import guard
from worksheets.access import roles
from worksheets.access.engineers import DeskRequest, engineers_only
from worksheets.desk import listing, news
from worksheets.enquiries import listing as enquiry_listing
from worksheets.mail import outbox
from worksheets.models import Worksheet

COLUMNS = [
    "reference",
    "status",
    "urgency",
    "flagged",
    "engineer",
    "created",
    "sent",
    "answered",
    "duty",
    "verdict",
    "series",
    "part_number",
    "revision",
    "name",
    "company",
    "email",
    "phone",
    "project",
    "sample",
]


@engineers_only
@require_safe
def queue(request: DeskRequest) -> HttpResponse:
    everything = Worksheet.objects.all()
    filters = listing.QueueFilter(request.GET, everything)
    valid = filters.is_valid()
    found = filters.qs if valid else everything.none()
    typed = filters.form.cleaned_data
    narrowed = any(typed.get(name) for name in filters.filters)
    page = listing.page_of(found, typed.get("page") or 1)
    unseen = news.news_of(page.rows, request.user)
    context = {
        "form": filters.form,
        "tabs": [
            (tab, label, listing.counted(listing.in_tab(everything, tab)))
            for tab, label in listing.TABS.items()
        ],
        "page": page,
        "rows": [(worksheet, unseen.get(worksheet.pk)) for worksheet in page.rows],
        "narrowed": narrowed,
        "filtered": any(typed.get(name) for name in filters.filters if name != "q"),
        "flagged": listing.counted(everything.filter(flagged=True)),
        "mail_trouble": listing.counted(outbox.in_trouble()),
        "mail_to_files": outbox.writes_files(),
    }
    return render(request, "desk/queue.html", context, status=200 if valid else 400)


@engineers_only
@require_safe
def export(request: DeskRequest) -> HttpResponseBase:
    filters = listing.QueueFilter(request.GET, Worksheet.objects.all())
    if not filters.is_valid():
        return queue(request)
    name = f"worksheets-{timezone.localdate()}.csv"
    return StreamingHttpResponse(
        _lines(filters.qs),
        content_type="text/csv; charset=utf-8",
        headers={"Content-Disposition": content_disposition_header(True, name)},
    )


def _lines(worksheets: listing.Worksheets) -> Iterator[str]:
    yield "\ufeff" + _line(
        [*COLUMNS, *enquiry_listing.COLUMNS]
    )  # without the mark, Excel takes it for Windows-1252
    for worksheet in worksheets.select_related("engineer", "item__enquiry").iterator():
        worded = {
            "status": worksheet.get_status_display(),
            "urgency": worksheet.get_urgency_display(),
            "engineer": roles.name_of(worksheet.engineer) if worksheet.engineer else "",
            "revision": worksheet.latest_number,
        }
        values = [worded[name] if name in worded else getattr(worksheet, name) for name in COLUMNS]
        yield _line([*map(_cell, values), *enquiry_listing.cells(worksheet)])


def _line(cells: list[str]) -> str:
    line = io.StringIO()
    csv.writer(line, quoting=csv.QUOTE_ALL).writerow(cells)
    return line.getvalue()


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime):
        return f"{timezone.localtime(value):%Y-%m-%d %H:%M}"
    text = " ".join(str(value or "").split())
    return ";".join(map(guard, text.split(";")))  # in some countries a spreadsheet starts a new cell there
