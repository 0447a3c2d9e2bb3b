"""The result, another package of it, the comparison and the PDF. Whoever holds the link may see them."""

from collections.abc import Mapping
from typing import Any

from django.contrib import messages
from django.db.models import F
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from catalog import branding, prices
from catalog.unit_choice import chosen_units, remembers_units
from sizing.reading import InvalidApplicationError
from sizing.results import stored
from worksheets import answers, costly
from worksheets.customer.questions import QuestionsForm
from worksheets.models import Revision
from worksheets.report import comparison, offers, pdf_cache
from worksheets.report.contents import Report


def revision_or_404(token: str, number: int) -> Revision:
    return _find(token, number)


def _find(token: str, number: int | F) -> Revision:
    """The result is most of a revision's size, and is not read for a page or a PDF that has been kept."""
    revisions = Revision.objects.select_related("worksheet", "approval").defer("result")
    return get_object_or_404(revisions, worksheet__token=token, number=number)


def _context(request: HttpRequest, revision: Revision) -> dict[str, Any]:
    system = chosen_units(request, revision.units)
    return {
        "report": Report(revision, system, with_prices=prices.may_see(request)),
        "revision": revision,
        "worksheet": revision.worksheet,
        "units": system,
    }


def render_result(
    request: HttpRequest, revision: Revision, extra: Mapping[str, Any] | None = None, status: int = 200
) -> HttpResponse:
    context = _context(request, revision)
    context["questions"] = QuestionsForm(revision, context["units"])
    if revision.worksheet.latest_number > 1:
        history = revision.worksheet.revisions.order_by("-number")
        context["history"] = history.values("number", "created", "reason", "approval__engineer_name")
    return render(request, "report/result.html", context | dict(extra or {}), status=status)


@require_safe
@remembers_units
def result(request: HttpRequest, token: str) -> HttpResponse:
    return render_result(request, _find(token, F("worksheet__latest_number")))


@require_safe
@remembers_units
def numbered_result(request: HttpRequest, token: str, number: int) -> HttpResponse:
    return render_result(request, revision_or_404(token, number))


@require_safe
@remembers_units
def package(request: HttpRequest, token: str, number: int, place: int) -> HttpResponse:
    """One of the packages that the result points to, checked on today's catalog. Nothing is stored."""
    base = revision_or_404(token, number)
    specs = offers.specs(base.loaded_result)
    if place >= len(specs):
        raise Http404("This result has no such package.")
    costly.charge(request, "sizing")
    application = answers.edited(base.application, {"package": specs[place], "choice": None})
    try:
        answer = answers.answer(application, brief=True)
    except InvalidApplicationError:
        messages.warning(
            request, "That package cannot be shown: the catalog has changed since this was sized."
        )
        return redirect("revision", token, number)
    tried = Revision(
        worksheet=base.worksheet,
        number=number,
        units=base.units,
        application=application,
        values=answer.findings.values,
        result=stored.dump(answer.result),
        currency=branding.current().currency,
    )
    in_report = bool(base.loaded_result.packages) and specs[place] == specs[0]
    context = _context(request, tried) | {"place": place, "in_report": in_report, "base": base}
    return render(request, "report/package.html", context)


@require_safe
@remembers_units
def compare(request: HttpRequest, token: str, number: int) -> HttpResponse:
    context = _context(request, revision_or_404(token, number))
    every = context["report"].result.packages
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
        if not approval.pdf:
            raise Http404("This report has been erased.")
        pdf = pdf_cache.issued(approval, request)
    else:
        pdf = pdf_cache.pdf_of(request, revision, chosen_units(request, revision.units))
    response = HttpResponse(pdf, content_type="application/pdf")
    name = f"{revision.worksheet.reference}-rev{number}.pdf"
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response
