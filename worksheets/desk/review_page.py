"""Draws the review page. What the report will print comes from the report's own templates."""

from itertools import takewhile
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from catalog.unit_choice import chosen_units
from sizing.prose import render_all
from sizing.results import Status as CheckStatus
from sizing.results.record import in_units
from sizing.units import System
from sizing.version import METHOD_CHANGES
from worksheets import rechecks, revisions, search
from worksheets.access.engineers import DeskRequest
from worksheets.desk import approving, listing, news, settlements
from worksheets.desk.actions import ACTIONS, Action, Approve, OpenWorksheet
from worksheets.models import Approval, Event, Revision, Worksheet
from worksheets.models.worksheet import Status
from worksheets.report.contents import Report

MOST_OTHERS = 8


def review_page(
    request: DeskRequest,
    case: OpenWorksheet,
    posted: Action | None = None,
    conflict: str = "",
    *,
    status: int = 200,
) -> HttpResponse:
    """`posted` is a form that was refused, and `conflict` says why, if the fault is not in its fields."""
    worksheet, system = case.worksheet, chosen_units(request, case.revision.units)
    every = (posted if type(posted) is action else action(case) for action in ACTIONS.values())
    forms = {
        form.name: form for form in every if form and form.offered() and worksheet.status != Status.ERASED
    }
    report = Report(case.revision, system, staff=True)
    context = {
        "worksheet": worksheet,
        "revision": case.revision,
        "report": report,
        "units": system,
        "forms": forms,
        "posted": posted,
        "conflict": conflict,
        "unsaved": _unsaved(posted, forms.get(posted.name)) if posted else [],
        "ticked": request.POST.getlist("acknowledged"),
        "acknowledged": report.approval and render_all(report.approval.acknowledged, system),
        "next_up": listing.next_for(request.user, worksheet),
        **_request(report),
        **_open_items(case, forms.get("approve"), system),
        **_recheck(case, system),
        "approval_recheck": _approval_recheck(case, system),
        **_history(case),
    }
    return render(request, "desk/review.html", context, status=status)


def _unsaved(posted: Action, shown: Action | None) -> list[str]:
    """What was typed into a form, or into fields of it, that the page no longer has."""
    return [
        str(text)
        for name, text in posted.data.items()
        if text
        and name.startswith(("override_reason", "message", "text", "settled_"))
        and not (shown and name in shown.fields)
    ]


def _request(report: Report) -> dict[str, Any]:
    others = search.same_customer(report.worksheet, MOST_OTHERS + 1)
    return {
        "unanswered": _unanswered(report.worksheet),
        "words": [fact for fact in report.details if fact.key != "project"],
        "changed_inputs": report.previous and revisions.differences(report.previous, report.revision),
        "others": others[:MOST_OTHERS],
        "more_others": len(others) > MOST_OTHERS,
    }


def _unanswered(worksheet: Worksheet) -> list[Event]:
    """What the customer has written since an engineer last answered."""
    since = takewhile(lambda event: not event.actor_name, worksheet.conversation.reverse())
    return [event for event in since if event.text][::-1] if worksheet.open_since else []


def _open_items(case: OpenWorksheet, form: Action | None, system: System) -> dict[str, Any]:
    """`settling` has each item with its field, and with the words that have settled it before."""
    items, settling = in_units(approving.open_items(case.revision), system), []
    if isinstance(form, Approve):
        earlier = settlements.offered(case.worksheet.series, [item.topic for item in items], case.engineer)
        settling = [(item, form.settled_field(item), earlier.get(item.topic)) for item in items]
    return {"items": items, "settling": settling}


def _recheck(case: OpenWorksheet, system: System) -> dict[str, Any]:
    if case.recheck is None:
        rows = case.aside.differences if case.aside and case.aside.by_method else []
        asking = [row for row in rows if row.now not in ("", CheckStatus.PASS)]
        return {"recheck": None, "new_questions": in_units(asking, system)}
    return {"recheck": _comparison(case.revision, case.recheck, system)}


def _approval_recheck(case: OpenWorksheet, system: System) -> dict[str, Any] | None:
    """An issued report keeps the figures of its day, so only a grave difference shows."""
    if case.approved and case.approval_recheck and case.approval_recheck.grave:
        return _comparison(case.approved, case.approval_recheck, system)
    return None


def _comparison(revision: Revision, recheck: rechecks.Recheck, system: System) -> dict[str, Any]:
    """What `desk/review/_comparison.html` shows: the revision as it is stored, beside today's finding."""
    differences = in_units(recheck.differences, system)
    return recheck._asdict() | {
        "summary": in_units(recheck.summary, system),
        "differences": differences,
        "revision": revision,
        "stored_summary": in_units(revision.loaded_result.summary, system),
        "grave_differences": [row for row in differences if row.grave],
        "lesser_differences": [row for row in differences if not row.grave],
        "catalog_edits": rechecks.catalog_edits(revision),
        "method_changes": [
            text for method, text in METHOD_CHANGES.items() if method > revision.method_version
        ],
    }


def _history(case: OpenWorksheet) -> dict[str, Any]:
    worksheet = case.worksheet
    events = list(worksheet.events.reverse().prefetch_related("attachments__worksheet"))
    approvals = Approval.objects.filter(revision__worksheet=worksheet).select_related("revision")
    return {
        "events": events,
        "unseen": news.catch_up(worksheet, events, case.engineer),
        "approvals": approvals.order_by("-revision__number"),
        "standing": worksheet.standing_approval,
        "stuck_mail": worksheet.mails.exclude(error="").defer("body"),
    }
