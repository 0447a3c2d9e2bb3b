"""What the worksheet's form calls, so that a worksheet from "Add another brake" joins its enquiry."""

from dataclasses import replace

from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.db import transaction
from django.http import HttpRequest, HttpResponseBase

from worksheets.access import keys
from worksheets.access.links import worksheets_with
from worksheets.answers import Answer
from worksheets.enquiries import changes, mails
from worksheets.enquiries.fields import CountField, LineField
from worksheets.entry.draft import Draft, layout_of
from worksheets.entry.translation import Problem
from worksheets.models import Enquiry, Mail, Worksheet
from worksheets.models.enquiry import MOST_OF_ONE_BRAKE, MOST_WORKSHEETS
from worksheets.workflow.versions import StaleError

FULL = f"An enquiry holds up to {MOST_WORKSHEETS} worksheets, and this one is full."
_NOT_ADDED = "Your worksheet is saved by itself, and was not added to the enquiry."


class Addition(forms.Form):
    """The fields that "Add another brake" puts at the top of a new worksheet."""

    prefix = "another"
    token = forms.SlugField(max_length=40, widget=forms.HiddenInput)
    """Of the worksheet whose result the customer came from."""
    tag = LineField("Tag", 60, help_text="Your name for this brake, such as Trolley.")
    quantity = CountField(
        "Quantity",
        1,
        MOST_OF_ONE_BRAKE,
        initial=1,
        required=False,
        help_text="How many such brakes you need.",
    )

    @classmethod
    def posted(cls, request: HttpRequest) -> "Addition | None":
        form = cls(request.POST)
        form.full_clean()
        return form if "token" in form.cleaned_data else None

    @property
    def source(self) -> Worksheet | None:
        return worksheets_with(self["token"].value()).first()


def problems(request: HttpRequest) -> list[Problem]:
    """What is wrong with the tag and the quantity, if the posted worksheet has them."""
    form = Addition.posted(request)
    wrong = [field for field in form.visible_fields() if field.errors] if form else []
    return [Problem(field.html_name, str(field.label), " ".join(map(str, field.errors))) for field in wrong]


def create(request: HttpRequest, draft: Draft, answer: Answer, author: User | None) -> Worksheet:
    """Store the draft. One that cannot join its enquiry is kept all the same, and the customer is told."""
    form = Addition.posted(request)
    if form is None or "another-tag" not in request.POST:
        return draft.create(answer, author)
    tag, quantity = form.cleaned_data["tag"] or draft.sheet.layout.title, form.cleaned_data["quantity"] or 1
    enquiry = keys.held(request, source) if (source := form.source) else None
    with transaction.atomic():
        # Sending the same form again under another tag asks for another brake.
        worksheet = replace(draft, form_key=f"{draft.form_key} {tag}").create(answer, author)
        try:
            if source is None or enquiry is None:
                raise StaleError
            if changes.add(enquiry, worksheet, tag, quantity) and author:
                _keep_to_one_receipt(enquiry, worksheet)
            enquiry.items.filter(worksheet=source, tag="").update(tag=layout_of(source.latest).title)
        except changes.FullEnquiryError:
            messages.warning(request, f"{FULL} {_NOT_ADDED}")
        except StaleError:
            messages.warning(request, f"This browser has not opened the enquiry's own link. {_NOT_ADDED}")
    return worksheet


def _keep_to_one_receipt(enquiry: Enquiry, added: Worksheet) -> None:
    """What an engineer enters is sent at once. The customer gets one receipt, with the enquiry's link."""
    if not enquiry.email:
        return
    added.mails.filter(kind=Mail.Kind.RECEIPT).delete()  # before the commit, so no worker ever sees it
    if enquiry.items.count() == 2:
        mails.send_receipt(enquiry, list(enquiry.worksheets))


def remember(request: HttpRequest, response: HttpResponseBase, created: Worksheet) -> None:
    """Let the browser that has just made a worksheet hold its enquiry. Never call it for a changed one."""
    keys.give(request, response, Enquiry.objects.get(items__worksheet=created))
