"""The review page: opens a worksheet for an engineer, and carries out what they do to it."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_http_methods

from catalog.unit_choice import remembers_units
from sizing.reading import InvalidApplicationError
from worksheets import costly, rechecks, storage, turns
from worksheets.access.engineers import DeskRequest, engineers_only
from worksheets.desk.actions import ACTIONS, Approve, OpenWorksheet, show_errors
from worksheets.desk.review_page import review_page
from worksheets.forms.once import happens_once
from worksheets.models import Worksheet
from worksheets.models.worksheet import Status
from worksheets.revisions import StaleRevisionError
from worksheets.workflow.versions import StaleError, version_seen

STALE = (StaleError, StaleRevisionError)
_BUSY = "Too many reports are being drawn just now."


def open_worksheet(request: DeskRequest, reference: str) -> OpenWorksheet:
    """Rechecks it on the spot, so that no approval depends on the background check having run."""
    worksheet = get_object_or_404(Worksheet.objects.select_related("engineer"), reference=reference)
    recheck, approved, approval_recheck = rechecks.refresh_all(worksheet)
    if recheck and not recheck.grave and worksheet.status == Status.APPROVED:
        # An issued report keeps the figures of its day.
        return OpenWorksheet(worksheet, worksheet.latest, None, request.user, aside=recheck)
    return OpenWorksheet(
        worksheet,
        worksheet.latest,
        recheck,
        request.user,
        approved=approved,
        approval_recheck=approval_recheck,
    )


def what_happened(worksheet: Worksheet) -> str:
    latest = "".join(f" {event}." for event in worksheet.events.reverse()[:1])
    return f"Nothing was saved, because the worksheet changed while you had it open.{latest}"


@engineers_only
@require_http_methods(["GET", "HEAD", "POST"])
@remembers_units
@happens_once
def review(request: DeskRequest, reference: str) -> HttpResponse:
    case = open_worksheet(request, reference)
    if request.method != "POST":
        return review_page(request, case)
    if request.POST.get("action") not in ACTIONS:
        return HttpResponseBadRequest("The desk has no such action.", content_type="text/plain")
    form, seen = ACTIONS[request.POST["action"]](case, request.POST, request.FILES), version_seen(request)
    try:
        if not form.offered() or (form.overwrites and seen != case.worksheet.version):
            raise StaleError
        if not form.is_valid():
            return review_page(request, case, form)
        if isinstance(form, Approve) and form.previewing:
            return _preview(request, form)
        with storage.guarded():
            messages.success(request, form.perform(seen))
        return redirect("desk:review", reference)
    except STALE:
        case = open_worksheet(request, reference)
        conflict = (
            _outdated(case.recheck)
            if case.recheck and form.name == "approve"
            else what_happened(case.worksheet)
        )
        return review_page(request, case, type(form)(case, request.POST, request.FILES), conflict, status=409)
    except (storage.StorageError, turns.BusyError) as error:
        cause = _BUSY if isinstance(error, turns.BusyError) else error
        return review_page(
            request, open_worksheet(request, reference), form, f"Nothing was saved. {cause}", status=503
        )
    except InvalidApplicationError as error:
        show_errors(form, error)
    except ValidationError as error:
        form.add_error(None, error)
    return review_page(request, open_worksheet(request, reference), form)


def _outdated(recheck: rechecks.Recheck) -> str:
    cause = "sizing method" if recheck.by_method else "catalog"
    return f"Nothing was approved, because the {cause} has changed since this was sized."


def _preview(request: DeskRequest, form: Approve) -> HttpResponse:
    """It is a download, so that the page stays open with all that has been typed on it."""
    costly.charge(request, "pdf")
    disposition = content_disposition_header(True, f"{form.worksheet.reference}-preview.pdf")
    return HttpResponse(form.preview(), "application/pdf", headers={"Content-Disposition": disposition})
