"""Shows what a proposal would change, and applies exactly that once the admin agrees."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.http import require_POST, require_safe

from catalog.admin import pages, pending
from catalog.admin.column_form import ColumnForm
from catalog.admin.pending import Pending, Uploads
from catalog.importing.proposal import Problem, Proposal, RowChange, apply_previewed, trial
from catalog.models.history import Via
from catalog.spreadsheets import export
from catalog.tables import all_tables
from catalog.writer import Writer

MAX_SHOWN = 2000
"""The most new rows in one preview."""
_TOO_MANY = f"Over {MAX_SHOWN:,} rows are new: too many to review. Split the file, or use import_catalog."
_PAGE_LENGTHS = {"problems": 25, "jumps": 15, "hidden": 5, "skipped": 5, "notices": 5, "changes": 30}


def show(
    request: HttpRequest, proposal: Proposal, via: Via, title: str, uploads: Uploads | None = None
) -> HttpResponse:
    allowed = pages.tables_for(request, "add", "change")
    for name in sorted({line.table.table for line in proposal.lines} - allowed.keys()):
        proposal.problems.append(Problem(name, "You may not change this table."))
    proposal.lines = [line for line in proposal.lines if line.table.table in allowed]
    writer = Writer()
    if sum(not writer.find(line.table, line.key) for line in proposal.lines) > MAX_SHOWN:
        proposal = Proposal(problems=[Problem(title, _TOO_MANY)])
    outcome = trial(proposal)
    outcome.problems += _forbidden(request, outcome.changes)
    preview = Pending(via, title, outcome, proposal.listings)
    pending.keep(request, preview, uploads or Uploads())
    return page(request, preview)


@require_safe
def again(request: HttpRequest, token: str) -> HttpResponse:
    """The same preview, at other pages of its lists."""
    preview = pending.find(request, token)
    return page(request, preview) if preview else gone(request)


@require_safe
def skipped(request: HttpRequest, token: str) -> HttpResponse:
    if not (preview := pending.find(request, token)):
        return gone(request)
    return csv_download(export.skipped_as_csv(preview.outcome.skipped), "skipped-rows.csv")


@require_POST
def confirm(request: HttpRequest) -> HttpResponse:
    preview = pending.find(request, request.POST.get("token", ""))
    if not preview:
        return gone(request)
    shown, confirmed = preview.outcome, "confirm" in request.POST
    if shown.problems:
        return page(request, preview)
    if _forbidden(request, shown.changes):
        raise PermissionDenied
    if shown.needs_confirming and not confirmed:
        messages.error(request, "Nothing was saved yet: confirm the large changes or hidden rows first.")
        return page(request, preview)
    outcome = apply_previewed(
        shown.changes, Via(preview.via), confirmed=confirmed, user=request.user, note=preview.title
    )
    if not outcome.applied:
        preview = replace(preview, outcome=replace(shown, problems=outcome.problems))
        pending.keep(request, preview, pending.uploads_of(request, preview.token))
        return page(request, preview)
    pending.discard(request, preview.token)
    count = len(shown.changes)
    messages.success(request, f"{preview.title}: {count:,} row{pluralize(count)} saved.")
    return redirect("admin:index")


def gone(request: HttpRequest) -> HttpResponse:
    messages.error(
        request, "That preview was already applied, is over a day old, or a newer one replaced it."
    )
    return redirect("admin:index")


def csv_download(text: str, name: str) -> HttpResponse:
    # Without the byte-order mark, Excel would garble “in³”.
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return HttpResponse(text.encode("utf-8-sig"), "text/csv; charset=utf-8", headers=headers)


def page(request: HttpRequest, preview: Pending, refused: ColumnForm | None = None) -> HttpResponse:
    """The summary, what needs a decision, and one page of each list. `refused` is a pick with errors."""
    outcome = preview.outcome
    differences = [(change, each) for change in outcome.changes for each in change.differences]
    lists: dict[str, Sequence[Any]] = {
        "problems": [each for each in outcome.problems if not _asks_for_columns(each, preview)],
        "jumps": [(change, each) for change, each in differences if each.jump],
        "hidden": outcome.hidden,
        "skipped": [row.problem for row in outcome.skipped],
        "notices": outcome.notices,
        "changes": [(change, each) for change, each in differences if not each.jump],
    }
    forms = [
        refused if refused and refused.index == index else ColumnForm(listing, index)
        for index, listing in enumerate(preview.listings)
    ]
    return pages.render(
        request,
        "preview",
        preview.title,
        outcome=outcome,
        token=preview.token,
        is_import=preview.via == Via.IMPORT,
        column_forms=forms,
        lacks_columns=any(listing.doubt for listing in preview.listings),
        **_paged(request, preview.token, lists),
    )


def _asks_for_columns(problem: Problem, preview: Pending) -> bool:
    """The column form puts that question itself."""
    return any(listing.doubt and listing.label == problem.file for listing in preview.listings)


def _paged(request: HttpRequest, token: str, lists: dict[str, Sequence[Any]]) -> dict[str, Any]:
    """The page of each list that is asked for, with the address of its other pages, less their number."""
    paged: dict[str, Any] = {
        name: Paginator(rows, _PAGE_LENGTHS[name]).get_page(request.GET.get(name))
        for name, rows in lists.items()
    }
    for name, shown in paged.items():
        others = {other: each.number for other, each in paged.items() if other != name and each.number > 1}
        shown.name = name
        shown.link = f"{reverse('catalog_admin:preview', args=[token])}?{urlencode(others | {name: ''})}"
    return paged


def _forbidden(request: HttpRequest, changes: list[RowChange]) -> list[Problem]:
    needed = {(change.table, "change" if change.before else "add") for change in changes}
    return [
        Problem(name, f"You may not {action} rows of this table.")
        for name, action in sorted(needed)
        if not pages.may(request, action, all_tables()[name])
    ]
