"""What is waiting for an admin: gaps in the data, and conflicts from an upgrade."""

from collections import defaultdict

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from catalog import gaps as counting
from catalog import shipped
from catalog.admin import pages, preview
from catalog.importing.proposal import Line, Proposal
from catalog.models.base import Gap, Row
from catalog.models.history import Conflict, Via
from catalog.tables import Table
from catalog.writer import Writer


def _readable(request: HttpRequest) -> dict[str, Table]:
    if not (tables := pages.tables_for(request, "view", "change")):
        raise PermissionDenied
    return tables


def gaps(request: HttpRequest) -> HttpResponse:
    tables, rows, reviews = _readable(request), counting.rows_in_use(), counting.latest_reviews()
    sections = [
        (table._meta.verbose_name_plural, _gaps([row for row in rows if type(row) is table]))
        for table in tables.values()
    ]
    causes = [
        (cause, cause.row._meta.verbose_name, _label(cause.row, cause.gap), _field_url(cause.row, cause.gap))
        for cause in counting.causes(rows, reviews)
        if cause.row.table in tables
    ]
    return pages.render(
        request,
        "gaps",
        "Data gaps",
        causes=causes,
        reviews=len(reviews),
        only_latest=len(reviews) >= counting.MOST_REVIEWS,
        sections=[each for each in sections if each[1]],
    )


def _gaps(rows: list[Row]) -> list[tuple[str, Gap, list[tuple[str, str]]]]:
    """Each kind of gap in one table, with its label and a link to that field of every row that has it."""
    found = defaultdict(list)
    for row in rows:
        for gap in row.gaps():
            found[gap].append((row.key, _field_url(row, gap)))
    return [(_label(rows[0], gap), gap, links) for gap, links in found.items()]


def _label(row: Row, gap: Gap) -> str:
    return str(row.columns()[gap.column].verbose_name)


def _field_url(row: Row, gap: Gap) -> str:
    return f"{pages.edit_url(row)}#id_{gap.column}"


def conflicts(request: HttpRequest) -> HttpResponse:
    tables, writer = _readable(request), Writer()
    listed = [
        (each, shipped.differences(each, writer)) for each in shipped.open_conflicts() if each.table in tables
    ]
    return pages.render(request, "conflicts", "Upgrade conflicts", conflicts=listed)


@require_POST
def settle(request: HttpRequest, pk: int) -> HttpResponse:
    conflict = get_object_or_404(Conflict, pk=pk)
    if not (table := pages.tables_for(request, "change").get(conflict.table)):
        raise PermissionDenied
    if "keep" in request.POST:
        conflict.delete()
        messages.success(request, f"{conflict.key} keeps this site's values.")
        return redirect("catalog_admin:conflicts")
    cells = {name: text for name, _, text in shipped.differences(conflict, Writer())}
    proposal = Proposal([Line(table, conflict.key, cells)])
    return preview.show(request, proposal, Via.SETUP, f"Take the shipped values of {conflict.key}")
