"""The customer's side: the enquiry's private page, sending it, and its quotation."""

from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from catalog import prices
from worksheets import rechecks
from worksheets.access import keys
from worksheets.access.links import enquiry_or_404, worksheet_or_404
from worksheets.customer.conversation import SendForm, confirm_sending
from worksheets.enquiries import changes, documents, parts, quoting, sending
from worksheets.enquiries.forms import STALE, LabelsForm, OrderForm
from worksheets.enquiries.lines import Bill
from worksheets.forms.once import happens_once
from worksheets.models import Enquiry, Quotation, Worksheet
from worksheets.models.enquiry import MOST_WORKSHEETS
from worksheets.workflow.versions import StaleError, version_seen

_form_methods = require_http_methods(["GET", "HEAD", "POST"])


@_form_methods
@happens_once
def enquiry_page(request: HttpRequest, token: str) -> HttpResponse:
    enquiry = enquiry_or_404(token)
    if request.method != "POST":
        return _page(request, enquiry)
    try:
        if reference := request.POST.get("take_out"):
            return _take_out(request, enquiry, reference)
        if (form := LabelsForm(list(enquiry.worksheets), request.POST)).is_valid():
            changes.label(enquiry, version_seen(request), form.labels())
            if "send" in request.POST:
                return redirect("enquiry_send", token)
            messages.success(request, "The tags and quantities are saved.")
        else:
            return _page(request, enquiry, posted=True)
    except StaleError:
        return _page(request, enquiry_or_404(token), posted=True, conflict=STALE)
    return redirect(enquiry)


def _take_out(request: HttpRequest, enquiry: Enquiry, reference: str) -> HttpResponse:
    alone = changes.take_out(enquiry, version_seen(request), reference)
    messages.success(request, f"Worksheet {reference} is no longer part of this enquiry.")
    response = redirect(enquiry)
    keys.give(request, response, alone)
    return response


def _page(
    request: HttpRequest, enquiry: Enquiry, *, posted: bool = False, conflict: str = ""
) -> HttpResponse:
    chosen = parts.selections(enquiry)
    worksheets = [selection.worksheet for selection in chosen]
    form = LabelsForm(worksheets, request.POST if posted else None)
    offered = [selection for selection in chosen if selection.offered]
    quotation = enquiry.quotation
    context = {
        "enquiry": enquiry,
        "first": worksheets[0],
        "form": form,
        "rows": [(selection, *boxes) for selection, boxes in zip(chosen, form.rows(), strict=True)],
        "unsent": sending.unsent(enquiry),
        "full": len(chosen) >= MOST_WORKSHEETS,
        "parts": Bill(parts.combined(offered)),
        "preliminary": [selection.brake for selection in offered if not selection.quotable],
        "missing": [selection.brake for selection in chosen if not selection.offered],
        "show_prices": prices.may_see(request) and not quotation,  # two totals would confuse
        "conflict": conflict,
        **(quotation_context(enquiry, quotation) if quotation else {}),
    }
    response = render(request, "enquiries/enquiry.html", context, status=409 if conflict else 200)
    keys.give(request, response, enquiry)
    return response


@_form_methods
@happens_once
def send(request: HttpRequest, token: str) -> HttpResponse:
    enquiry = enquiry_or_404(token)
    if not (waiting := sending.unsent(enquiry)):
        messages.info(request, "Every worksheet of this enquiry has already been sent.")
        return redirect(enquiry)
    known = enquiry if enquiry.email else waiting[-1]
    initial = {name: getattr(known, name) for name in Enquiry.CONTACT_FIELDS} | {"phone": waiting[-1].phone}
    form, conflict = SendForm(request.POST if request.method == "POST" else None, initial=initial), ""
    if form.is_valid():
        try:
            return _send(request, enquiry, form.cleaned_data)
        except StaleError:
            enquiry = enquiry_or_404(token)
            conflict = "Nothing was sent, because the enquiry changed while you had it open. Check the list."
    context = {"enquiry": enquiry, "worksheets": sending.unsent(enquiry), "form": form, "conflict": conflict}
    return render(request, "enquiries/send.html", context, status=409 if conflict else 200)


def _send(request: HttpRequest, enquiry: Enquiry, typed: dict[str, Any]) -> HttpResponse:
    contact = {name: typed[name] for name in (*Enquiry.CONTACT_FIELDS, "phone")}
    sent, mailed = sending.send(enquiry, version_seen(request), contact, typed["urgency"], typed["message"])
    for worksheet in sent:
        rechecks.refresh_all(worksheet)  # the catalog may have changed since it was sized
    confirm_sending(request, enquiry.reference, mailed=mailed)
    return redirect(enquiry)


def quotation_context(page: Enquiry | Worksheet, quotation: Quotation) -> dict[str, Any]:
    """What `enquiries/_offer.html` needs to show a quotation on an enquiry's or a worksheet's page."""
    prefix = "enquiry_" if isinstance(page, Enquiry) else ""
    return {
        "quotation": quotation,
        "standing": quoting.Standing(quotation),
        "earlier": _shown_on(page).filter(version__lt=quotation.version).defer("lines").reverse(),
        "order_form": OrderForm(),
        "token": page.token,
        "pdf_route": f"{prefix}quotation",
        "order_route": f"{prefix}order",
    }


def _shown_on(page: Enquiry | Worksheet) -> QuerySet[Quotation]:
    """A worksheet's page shows only the versions that were issued while its enquiry had no other."""
    if isinstance(page, Enquiry):
        return page.quotations.exclude(issued=None)
    return Quotation.objects.filter(shown_with=page)


def _page_named(token: str, of_enquiry: bool) -> Enquiry | Worksheet:
    return enquiry_or_404(token) if of_enquiry else worksheet_or_404(token)


@require_safe
def quotation_pdf(request: HttpRequest, token: str, version: int, of_enquiry: bool = False) -> HttpResponse:
    return documents.issued_pdf(get_object_or_404(_shown_on(_page_named(token, of_enquiry)), version=version))


@_form_methods
@happens_once
def order(request: HttpRequest, token: str, of_enquiry: bool = False) -> HttpResponse:
    page = _page_named(token, of_enquiry)
    if (quotation := _shown_on(page).last()) is None:
        raise Http404("There is no quotation here.")
    if request.method != "POST":
        return redirect(page)
    form, conflict = OrderForm(request.POST), ""
    if form.is_valid():
        typed = form.cleaned_data
        try:
            quoting.order(
                quotation, request.POST.get("seen", ""), typed["order_number"], typed["order_message"]
            )
        except StaleError:
            quotation.refresh_from_db()
            conflict = "Nothing was sent, because the quotation has changed. This is how it stands now."
            if quotation.ordered:
                conflict = "Nothing was sent, because this quotation has been ordered already."
        else:
            messages.success(request, "Your order has gone to an engineer, who will confirm it.")
            return redirect(page)
    context = quotation_context(page, quotation) | {"page": page, "order_form": form, "conflict": conflict}
    return render(request, "enquiries/order.html", context, status=409 if conflict else 200)
