"""The result page, the comparison and the PDF. Whoever holds a worksheet's link may see them."""

from collections.abc import Mapping
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from catalog.unit_choice import chosen_units, remembers_units
from worksheets.models import Approval, Revision, Worksheet
from worksheets.report import comparison, pdf_cache
from worksheets.report.contents import Report


def revision_or_404(token: str, number: int) -> Revision:
    revisions = Revision.objects.select_related("worksheet", "approval")
    return get_object_or_404(revisions, worksheet__token=token, number=number)


def _context(request: HttpRequest, revision: Revision) -> dict[str, Any]:
    system = chosen_units(request, revision.units)
    return {
        "report": Report(revision, system),
        "revision": revision,
        "worksheet": revision.worksheet,
        "units": system,
    }


def render_result(
    request: HttpRequest, revision: Revision, extra: Mapping[str, Any] | None = None, status: int = 200
) -> HttpResponse:
    history = revision.worksheet.revisions.values("number", "created", "reason", "approval__engineer_name")
    context = {**_context(request, revision), "history": history.order_by("-number"), **(extra or {})}
    return render(request, "report/result.html", context, status=status)


@require_safe
@remembers_units
def result(request: HttpRequest, token: str) -> HttpResponse:
    return render_result(request, get_object_or_404(Worksheet, token=token).latest)


@require_safe
@remembers_units
def numbered_result(request: HttpRequest, token: str, number: int) -> HttpResponse:
    return render_result(request, revision_or_404(token, number))


@require_safe
@remembers_units
def compare(request: HttpRequest, token: str, number: int) -> HttpResponse:
    context = _context(request, revision_or_404(token, number))
    every = context["report"].result["packages"]
    if len(every) < 2:
        return redirect("revision", token, number)
    ticked = comparison.picked(request.GET.getlist("package"), len(every))
    places = ticked[: comparison.MOST_COMPARED]
    packages = [every[place] for place in places]
    context |= {
        "places": places,
        "too_many": ticked != places,
        "columns": list(zip(places, packages, strict=True)),
        "facts": comparison.rows(packages, "facts"),
        "checks": comparison.rows(packages, "checks"),
    }
    return render(request, "report/compare.html", context)


@require_safe
def download(request: HttpRequest, token: str, number: int) -> HttpResponse:
    """An approved revision has one PDF, the one that was issued, whatever units are asked for."""
    revision = revision_or_404(token, number)
    if approval := getattr(revision, "approval", None):
        pdf = _issued(approval)
    else:
        pdf = pdf_cache.pdf_of(request, revision, chosen_units(request, revision.units))
    response = HttpResponse(pdf, content_type="application/pdf")
    name = f"{revision.worksheet.reference}-rev{number}.pdf"
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response


def _issued(approval: Approval) -> bytes:
    if not approval.pdf:
        raise Http404("This report has been erased.")
    with approval.pdf.open("rb") as stored:
        return stored.read()
