"""The review page: all that an engineer sees of one worksheet, and does to it."""

from itertools import takewhile
from typing import Any

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods

from catalog.unit_choice import chosen_units, remembers_units
from sizing.prose import render as in_units
from sizing.prose import render_all
from sizing.reading import InvalidApplicationError
from worksheets.desk import approving, listing, rechecks
from worksheets.desk.access import DeskRequest, engineers_only
from worksheets.desk.actions import ACTIONS, Action, Case, show_errors
from worksheets.desk.once import happens_once
from worksheets.desk.timeline import StaleWorksheetError
from worksheets.models import Approval, Event, Worksheet
from worksheets.models.worksheet import Status
from worksheets.report.contents import Report
from worksheets.revisions import StaleRevisionError

STALE = (StaleWorksheetError, StaleRevisionError)
_OUTDATED = "Nothing was approved, because the catalog has changed since this was sized."


def open_case(request: DeskRequest, reference: str) -> Case:
    """Rechecks it on the spot, so that no approval depends on the background check having run."""
    worksheet = get_object_or_404(Worksheet.objects.select_related("engineer"), reference=reference)
    recheck = rechecks.refresh(worksheet)
    if recheck and not recheck.grave and worksheet.status == Status.APPROVED:
        recheck = None  # an issued report keeps the figures of its day
    return Case(worksheet, worksheet.latest, recheck, request.user)


def version_seen(request: DeskRequest) -> int:
    typed = request.POST.get("version", "")
    return int(typed) if typed.isdecimal() and len(typed) < 10 else -1


def what_happened(worksheet: Worksheet) -> str:
    latest = "".join(f" {event}." for event in worksheet.events.reverse()[:1])
    return f"Nothing was saved, because the worksheet changed while you had it open.{latest}"


@engineers_only
@require_http_methods(["GET", "HEAD", "POST"])
@remembers_units
@happens_once
def review(request: DeskRequest, reference: str) -> HttpResponse:
    case = open_case(request, reference)
    if request.method != "POST":
        return _page(request, case)
    if request.POST.get("action") not in ACTIONS:
        return HttpResponseBadRequest("The desk has no such action.", content_type="text/plain")
    form, seen = ACTIONS[request.POST["action"]](case, request.POST), version_seen(request)
    try:
        if not form.offered() or (form.overwrites and seen != case.worksheet.version):
            raise StaleWorksheetError
        if form.is_valid():
            messages.success(request, form.perform(seen))
            return redirect("desk:review", reference)
    except STALE:
        case = open_case(request, reference)
        conflict = _OUTDATED if case.recheck and form.name == "approve" else what_happened(case.worksheet)
        return _page(request, case, type(form)(case, request.POST), conflict)
    except InvalidApplicationError as error:
        show_errors(form, error)
    return _page(request, case, form)


def _page(request: DeskRequest, case: Case, posted: Action | None = None, conflict: str = "") -> HttpResponse:
    worksheet, system = case.worksheet, chosen_units(request, case.revision.units)
    every = (posted if type(posted) is action else action(case) for action in ACTIONS.values())
    forms = {
        form.name: form for form in every if form and form.offered() and worksheet.status != Status.ERASED
    }
    report = Report(case.revision, system)
    items = approving.open_items(case.revision)
    context: dict[str, Any] = {
        "worksheet": worksheet,
        "revision": case.revision,
        "report": report,
        "units": system,
        "forms": forms,
        "posted": posted,
        "conflict": conflict,
        "unsaved": _typed_in(posted) if posted and not _shows_all(forms.get(posted.name), posted) else [],
        "items": [item._replace(text=in_units(item.text, system)) for item in items],
        "ticked": request.POST.getlist("acknowledged"),
        "recheck": case.recheck and render_all(case.recheck._asdict(), system),
        "acknowledged": report.approval and render_all(report.approval.acknowledged, system),
        "unanswered": _unanswered(worksheet),
        "approvals": Approval.objects.filter(revision__worksheet=worksheet)
        .select_related("revision__worksheet")
        .order_by("-revision__number"),
        "events": list(worksheet.events.reverse()),
        "stuck_mail": worksheet.mails.exclude(error="").defer("body"),
        "next_up": listing.next_for(request.user, worksheet),
    }
    return render(request, "desk/review.html", context, status=409 if conflict else 200)


def _typed_in(form: Action) -> list[str]:
    return [text for name in ("override_reason", "message", "text") if (text := form.data.get(name))]


def _shows_all(shown: Action | None, posted: Action) -> bool:
    """A form, or one of its fields, may be gone from the page by the time that it is refused."""
    return shown is not None and ("override_reason" in shown.fields or not posted.data.get("override_reason"))


def _unanswered(worksheet: Worksheet) -> list[Event]:
    """What the customer has written since an engineer last answered."""
    since = takewhile(lambda event: not event.actor_name, worksheet.conversation.reverse())
    return [event for event in since if event.text][::-1] if worksheet.open_since else []
