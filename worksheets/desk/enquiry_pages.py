"""The engineer's side: an enquiry's page, and its quotation."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from worksheets import costly
from worksheets.access import roles
from worksheets.access.engineers import DeskRequest, engineers_only
from worksheets.desk.actions import EngineerField
from worksheets.desk.editor import Editor
from worksheets.enquiries import changes, documents, mails, parts, quoting
from worksheets.enquiries.forms import STALE, ContactForm, LabelsForm, OutcomeForm
from worksheets.enquiries.lines import Bill
from worksheets.forms.once import happens_once
from worksheets.models import Enquiry, Mail, Quotation, Worksheet
from worksheets.models.enquiry import MOST_WORKSHEETS
from worksheets.models.worksheet import Status
from worksheets.workflow import progress
from worksheets.workflow.versions import StaleError, acting, store, version_seen

_form_methods = require_http_methods(["GET", "HEAD", "POST"])


def _leading(enquiry: Enquiry) -> Worksheet:
    """The worksheet through which the enquiry is assigned: the first that was sent, else the first."""
    return enquiry.worksheets.exclude(status=Status.UNSENT).first() or enquiry.worksheets[0]


class _AssignForm(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["engineer"] = EngineerField(
            roles.engineers(), label="Assign them all to", empty_label="Nobody", required=False
        )


def _forms(request: DeskRequest, enquiry: Enquiry) -> dict[str, forms.Form]:
    """By action. The one that was posted has what was typed."""
    posted = {request.POST.get("action"): request.POST}
    contact = {name: getattr(enquiry, name) for name in Enquiry.CONTACT_FIELDS}
    return {
        "label": LabelsForm(list(enquiry.worksheets), posted.get("label")),
        "assign": _AssignForm(posted.get("assign"), initial={"engineer": _leading(enquiry).engineer_id}),
        "contact": ContactForm(posted.get("contact"), initial=contact),
        "decide": OutcomeForm(posted.get("decide")),
    }


def _label(request: DeskRequest, enquiry: Enquiry, form: Any) -> str:
    changes.label(enquiry, version_seen(request), form.labels())
    return "The tags and quantities are saved."


def _assign(request: DeskRequest, enquiry: Enquiry, form: Any) -> str:
    engineer = form.cleaned_data["engineer"]
    progress.assign(_leading(enquiry), version_seen(request, "leading_version"), request.user, engineer)
    return f"Assigned to {roles.name_of(engineer) if engineer else 'nobody'}."


def _contact(request: DeskRequest, enquiry: Enquiry, form: Any) -> str:
    with acting(enquiry, version_seen(request)):
        store(enquiry, **form.cleaned_data)
    return "The contact is saved."


def _issue(request: DeskRequest, enquiry: Enquiry, form: None) -> str:
    quotation = quoting.issue(enquiry, version_seen(request), request.user)
    if not mails.addressee(enquiry).email:
        return f"Quotation {quotation} is issued. There is no e-mail address, so pass it on yourself."
    if Mail.objects.filter(attachment=quotation.mailed_pdf.name, state=Mail.State.HELD).exists():
        return f"Quotation {quotation} is issued. Its mail is held back by a daily limit: send it under Mail."
    return f"Quotation {quotation} is issued, and is being mailed to the customer."


def _discard(request: DeskRequest, enquiry: Enquiry, form: None) -> str:
    quoting.discard_draft(enquiry, version_seen(request))
    return "The draft is discarded."


def _decide(request: DeskRequest, enquiry: Enquiry, form: Any) -> str:
    changes.decide(enquiry, version_seen(request), request.user, **form.cleaned_data)
    return f"Marked as {enquiry.outcome}."


def _reopen(request: DeskRequest, enquiry: Enquiry, form: None) -> str:
    changes.decide(enquiry, version_seen(request), request.user, outcome="", reason="")
    return "The enquiry is open again."


_ACTIONS: dict[str, Callable[[DeskRequest, Enquiry, Any], str]] = {
    "label": _label,
    "assign": _assign,
    "contact": _contact,
    "issue": _issue,
    "discard": _discard,
    "decide": _decide,
    "reopen": _reopen,
}
"""Each does what its button says and gives the confirmation, or raises a stale error."""


@engineers_only
@_form_methods
@happens_once
def enquiry_page(request: DeskRequest, reference: str) -> HttpResponse:
    enquiry = get_object_or_404(Enquiry, reference=reference)
    if request.method != "POST":
        return _page(request, enquiry)
    if (action := request.POST.get("action", "")) not in _ACTIONS:
        return HttpResponseBadRequest("An enquiry has no such action.", content_type="text/plain")
    form = _forms(request, enquiry).get(action)
    if form and not form.is_valid():
        return _page(request, enquiry)
    try:
        messages.success(request, _ACTIONS[action](request, enquiry, form))
    except StaleError:
        return _page(request, get_object_or_404(Enquiry, reference=reference), STALE)
    return redirect("enquiries:enquiry", reference)


def _page(request: DeskRequest, enquiry: Enquiry, conflict: str = "") -> HttpResponse:
    quoting.check_again(enquiry)
    chosen, every_form = parts.selections(enquiry), _forms(request, enquiry)
    labels: Any = every_form["label"]
    quotation, draft, to = enquiry.quotation, enquiry.draft, mails.addressee(enquiry)
    covered = {brake["reference"] for brake in last.brakes} if (last := draft or quotation) else None
    quotable = [selection.brake for selection in chosen if selection.quotable]
    context = {
        "enquiry": enquiry,
        "leading": _leading(enquiry),
        "rows": [(selection, *boxes) for selection, boxes in zip(chosen, labels.rows(), strict=False)],
        "forms": every_form,
        "form": every_form.get(request.POST.get("action", "")),
        "full": len(chosen) >= MOST_WORKSHEETS,
        "quotable": quotable,
        "not_covered": [brake for brake in quotable if covered and brake.reference not in covered],
        "draft": draft and quoting.Standing(draft),
        "issued": quotation and quoting.Standing(quotation),
        "earlier": enquiry.quotations.exclude(issued=None).defer("lines").reverse()[1:],
        "parts": None if last else Bill(parts.combined(one for one in chosen if one.offered)),
        "addressee": to,
        "customer_link": (settings.PUBLIC_URL or request.build_absolute_uri("/")[:-1])
        + to.get_absolute_url(),
        "conflict": conflict,
    }
    return render(request, "enquiries/desk/enquiry.html", context, status=409 if conflict else 200)


@engineers_only
@_form_methods
@happens_once
def edit(request: DeskRequest, reference: str) -> HttpResponse:
    enquiry = get_object_or_404(Enquiry, reference=reference, erased=False)
    quoting.check_again(enquiry)
    proposed = quoting.proposal(enquiry, catalog_prices=request.GET.get("prices") == "catalog")
    posted = request.POST if request.method == "POST" else None
    if not proposed.brakes and posted is None:
        messages.error(request, "A quotation needs a worksheet that is approved and not flagged.")
        return redirect("enquiries:enquiry", reference)
    editor, conflict = Editor(proposed, posted), ""
    if posted is not None:
        try:
            if not proposed.brakes or (version_seen(request), posted.get("basis")) != (
                enquiry.version,
                editor.basis,
            ):
                raise StaleError
            if "more" in posted:
                editor.hide_problems()
            elif draft := editor.filled():
                quoting.save_draft(draft, enquiry.version)
                messages.success(request, "The draft is saved. Check it, and then issue it.")
                return redirect("enquiries:enquiry", reference)
        except StaleError:
            enquiry.refresh_from_db()
            conflict = f"{STALE} What you typed is kept: check the lines, and save again."
    quoted = {brake["reference"] for brake in proposed.brakes}
    context = {
        "enquiry": enquiry,
        "editor": editor,
        "quotation": proposed,
        "not_quoted": enquiry.worksheets.exclude(reference__in=quoted),
        "carried_over": enquiry.quotations.exists() and "prices" not in request.GET,
        "conflict": conflict,
    }
    return render(request, "enquiries/desk/edit.html", context, status=409 if conflict else 200)


@engineers_only
@require_safe
def quotation_pdf(request: DeskRequest, reference: str, version: int) -> HttpResponse:
    """An issued version's stored PDF, or a preview of the draft."""
    quotation = get_object_or_404(Quotation, enquiry__reference=reference, version=version)
    if quotation.issued:
        return documents.issued_pdf(quotation)
    costly.charge(request, "pdf")
    return documents.download(documents.render_pdf(quotation), "application/pdf", "draft.pdf", save=False)


@engineers_only
@require_safe
def quotation_csv(request: DeskRequest, reference: str, version: int) -> HttpResponse:
    issued = Quotation.objects.exclude(issued=None)
    return documents.lines_csv(get_object_or_404(issued, enquiry__reference=reference, version=version))
