"""The pages that start from a worksheet's link: "Add another brake", and the way back to its enquiry.

Neither tells a browser that does not hold the enquiry anything about it, not even whether it has others.
"""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from catalog.unit_choice import chosen_units
from sizing.units import System
from worksheets.access import keys
from worksheets.access.links import worksheet_or_404
from worksheets.access.roles import REVIEW
from worksheets.enquiries import mails
from worksheets.entry import filling, joining
from worksheets.entry.draft import Draft, layout_of
from worksheets.entry.layout import Layout
from worksheets.entry.pages import worksheet_page
from worksheets.entry.paperwork import ContactForm, DetailsForm, contact_of
from worksheets.entry.views import find_layout
from worksheets.mail.addresses import comparable
from worksheets.models import Enquiry, Worksheet
from worksheets.models.enquiry import MOST_WORKSHEETS

_SUPPLY = ("air_pressure", "hydraulic_pressure", "lever_force", "back_pressure", "fluid", "displacement")
_PROJECT = ("project", "equipment", "equipment_model")


@require_safe
def another_brake(request: HttpRequest, token: str) -> HttpResponse:
    """A new worksheet of the same kind, or of the kind in `?kind=`. It is posted as any new one is."""
    source = worksheet_or_404(token)
    enquiry = keys.held(request, source)
    if enquiry and enquiry.items.count() >= MOST_WORKSHEETS:
        messages.error(request, f"{joining.FULL} For more brakes, start a new worksheet from the first page.")
        return _page_of(request, enquiry)
    layout = find_layout(request.GET["kind"]) if "kind" in request.GET else layout_of(source.latest)
    return worksheet_page(request, _started_from(request, source, layout))


def _started_from(request: HttpRequest, source: Worksheet, layout: Layout) -> Draft:
    revision = source.latest
    # Another kind of machine keeps its usual actuation: a hoist must not inherit a trolley's air brake.
    shared = (*_SUPPLY, "actuation", "fail_safe") if layout == layout_of(revision) else _SUPPLY
    supply = {key: typed for key, typed in revision.application.items() if key in shared}
    sheet = filling.started(layout, supply, System(revision.units))
    sheet.switch(chosen_units(request, revision.units))
    draft = Draft.new(sheet)
    draft.details = DetailsForm(layout, None, {key: revision.details.get(key, "") for key in _PROJECT})
    draft.contact = ContactForm(None, contact_of(source))
    return draft


@require_http_methods(["GET", "HEAD", "POST"])
def find_enquiry(request: HttpRequest, token: str) -> HttpResponse:
    """Leads a browser that holds the enquiry to it. Any other can only have its link mailed to its owner."""
    worksheet = worksheet_or_404(token)
    if enquiry := keys.held(request, worksheet):
        return _page_of(request, enquiry)
    enquiry = get_object_or_404(Enquiry, items__worksheet=worksheet)
    can_mail = bool(enquiry.email) and comparable(enquiry.email) == comparable(worksheet.email)
    if request.method == "POST" and can_mail:
        with transaction.atomic():  # It holds the enquiry, so that no mail is stored after an erasure.
            held = get_object_or_404(Enquiry.objects.select_for_update(), pk=enquiry.pk, erased=False)
            mailed = mails.send_link(held)
        if mailed:
            messages.success(request, f"We are e-mailing the enquiry's link to {worksheet.email}.")
        else:
            messages.warning(
                request, "That address has had several mails from us today. Please try tomorrow."
            )
        return redirect("find_enquiry", token)
    return render(request, "enquiries/find.html", {"worksheet": worksheet, "can_mail": can_mail})


def _page_of(request: HttpRequest, enquiry: Enquiry) -> HttpResponse:
    if request.user.has_perm(REVIEW):
        return redirect("enquiries:enquiry", enquiry.reference)
    return redirect(enquiry)
