"""Shows what a proposal would change, and applies exactly that once the admin agrees."""

import secrets
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_POST

from catalog.admin import pages
from catalog.importing.proposal import Outcome, Problem, Proposal, RowChange, apply_previewed, trial
from catalog.models.history import Via
from catalog.tables import all_tables
from catalog.writer import Writer

_PENDING = "catalog_preview"
MAX_SHOWN = 2000
_TOO_MANY = f"Over {MAX_SHOWN:,} rows change: too many to review. Split the file, or use import_catalog."


def show(request: HttpRequest, proposal: Proposal, via: Via, title: str) -> HttpResponse:
    allowed = pages.tables_for(request, "add", "change")
    for name in sorted({line.table.table for line in proposal.lines} - allowed.keys()):
        proposal.problems.append(Problem(name, "You may not change this table."))
    proposal.lines = [line for line in proposal.lines if line.table.table in allowed]
    writer = Writer()
    if sum(not writer.find(line.table, line.key) for line in proposal.lines) > MAX_SHOWN:
        # Trying them all would keep the database locked for too long.
        proposal = Proposal(problems=[Problem(title, _TOO_MANY)])
    outcome = trial(proposal)
    outcome.problems += _forbidden(request, outcome.changes)
    if len(outcome.changes) > MAX_SHOWN:
        outcome.problems.append(Problem(title, _TOO_MANY))
    pending = {"token": secrets.token_hex(8), "via": via, "title": title, "changes": outcome.changes}
    if not outcome.problems:
        request.session[_PENDING] = pending
    return _page(request, outcome, pending)


@require_POST
def confirm(request: HttpRequest) -> HttpResponse:
    pending = request.session.get(_PENDING)
    if not pending or pending["token"] != request.POST.get("token"):
        messages.error(request, "That preview was already applied, or a newer one replaced it.")
        return redirect("admin:index")
    changes = [RowChange(*change) for change in pending["changes"]]
    if _forbidden(request, changes):
        raise PermissionDenied
    outcome = apply_previewed(
        changes,
        Via(pending["via"]),
        confirmed="confirm" in request.POST,
        user=request.user,
        note=pending["title"],
    )
    if not outcome.applied:
        if not outcome.problems:
            messages.error(request, "Nothing was saved yet: confirm the large changes first.")
        return _page(request, outcome, pending)
    del request.session[_PENDING]
    messages.success(request, f"{pending['title']}: {len(changes)} row{pluralize(len(changes))} saved.")
    return redirect("admin:index")


def _forbidden(request: HttpRequest, changes: list[RowChange]) -> list[Problem]:
    needed = {(change.table, "change" if change.before else "add") for change in changes}
    return [
        Problem(name, f"You may not {action} rows of this table.")
        for name, action in sorted(needed)
        if not pages.may(request, action, all_tables()[name])
    ]


def _page(request: HttpRequest, outcome: Outcome, pending: dict[str, Any]) -> HttpResponse:
    return pages.render(
        request,
        "preview",
        pending["title"],
        outcome=outcome,
        changes=outcome.changes[:MAX_SHOWN],
        problems=outcome.problems[:MAX_SHOWN],
        token=pending["token"],
        is_import=pending["via"] == Via.IMPORT,
    )
