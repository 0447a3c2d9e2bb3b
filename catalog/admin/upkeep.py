"""What is waiting for an admin: gaps in the data, and conflicts from an upgrade."""

from collections import defaultdict

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from catalog import shipped
from catalog.admin import pages, preview
from catalog.importing.proposal import Line, Proposal
from catalog.models.base import Gap
from catalog.models.history import Conflict, Via
from catalog.tables import Table
from catalog.writer import Writer


def _readable(request: HttpRequest) -> dict[str, Table]:
    if not (tables := pages.tables_for(request, "view", "change")):
        raise PermissionDenied
    return tables


def gaps(request: HttpRequest) -> HttpResponse:
    sections = [(table._meta.verbose_name_plural, _gaps(table)) for table in _readable(request).values()]
    return pages.render(request, "gaps", "Data gaps", sections=[each for each in sections if each[1]])


def _gaps(table: Table) -> list[tuple[str, Gap, list[tuple[str, str]]]]:
    """Each kind of gap with its column's label, and a link to that field of every row that has it."""
    found = defaultdict(list)
    for row in table.all_rows():
        if not getattr(row, "retired", False):
            for gap in row.gaps():
                found[gap].append((row.key, f"{pages.edit_url(row)}#id_{gap.column}"))
    return [(str(table.columns()[gap.column].verbose_name), gap, links) for gap, links in found.items()]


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
