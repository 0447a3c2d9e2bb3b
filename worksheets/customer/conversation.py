"""The customer's side of the conversation: sending a worksheet, and replying."""

from datetime import timedelta
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from worksheets import rechecks, storage
from worksheets.access.links import worksheet_or_404
from worksheets.enquiries import sending
from worksheets.forms.once import happens_once
from worksheets.forms.typed_text import MessageField, only_printable
from worksheets.models import Event, Mail, Worksheet
from worksheets.models.worksheet import Status, Urgency
from worksheets.workflow import progress
from worksheets.workflow.message_files import FilesField, MessageFiles, require_words_or_files
from worksheets.workflow.versions import StaleError

REPLIES_A_DAY = 30

_AUTOCOMPLETE = {"name": "name", "company": "organization", "email": "email", "phone": "tel"}


class SendForm(forms.Form):
    name = Worksheet._meta.get_field("name").formfield(required=True, label="Your name")
    email = Worksheet._meta.get_field("email").formfield(required=True, help_text="We send the link here.")
    company = Worksheet._meta.get_field("company").formfield(label="Company (optional)")
    phone = Worksheet._meta.get_field("phone").formfield(label="Phone (optional)")
    urgency = forms.TypedChoiceField(
        label="How soon do you need an answer?",
        coerce=int,
        initial=Urgency.ROUTINE,
        widget=forms.RadioSelect,
        choices=[
            (Urgency.ROUTINE, "Routine: no deadline"),
            (Urgency.SOON, "Soon: an order or a design is waiting"),
            (Urgency.URGENT, "Urgent: a machine is down"),
        ],
    )
    message = MessageField("Message to the engineer (optional)", required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, purpose in _AUTOCOMPLETE.items():
            field = self.fields[name]
            field.widget.attrs["autocomplete"] = purpose
            field.validators = [*field.validators, only_printable]


class ReplyForm(forms.Form):
    text = MessageField("Your reply", rows=6, required=False)
    files = FilesField()  # type: ignore[assignment]

    def clean(self) -> None:
        require_words_or_files(self)


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@happens_once
def send(request: HttpRequest, token: str) -> HttpResponse:
    worksheet = worksheet_or_404(token)
    if not progress.can_be_sent(worksheet):
        return _already_sent(request, worksheet)
    if together := sending.page_for_all(request, worksheet):
        return redirect(together)
    known = {name: getattr(worksheet, name) for name in _AUTOCOMPLETE}
    form = SendForm(request.POST if request.method == "POST" else None, initial=known)
    if not form.is_valid():
        return render(request, "desk/send.html", {"worksheet": worksheet, "form": form})
    typed = form.cleaned_data
    contact = {name: typed[name] for name in _AUTOCOMPLETE}
    try:
        receipt = progress.send(worksheet, contact, typed["urgency"], typed["message"])
    except StaleError:
        return _already_sent(request, worksheet)
    sending.follow_lone_sending(request, worksheet)
    rechecks.refresh_all(worksheet)  # the catalog may have changed since it was sized
    confirm_sending(request, worksheet.reference, mailed=not receipt or receipt.state != Mail.State.HELD)
    return redirect(worksheet)


def confirm_sending(request: HttpRequest, reference: str, *, mailed: bool) -> None:
    if mailed:
        link = "We are e-mailing you the link to this page."
    else:
        link = "That address has had several mails from us today, so please bookmark this page."
    messages.success(request, f"Sent to an engineer. Your reference is {reference}. {link}")


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@happens_once
def reply(request: HttpRequest, token: str) -> HttpResponse:
    worksheet = worksheet_or_404(token)
    if worksheet.status == Status.UNSENT:
        return redirect("send", token)
    form = ReplyForm(request.POST, request.FILES) if request.method == "POST" else ReplyForm()
    status = 200
    if form.is_valid() and _replies_today(worksheet) >= REPLIES_A_DAY:
        form.add_error(
            "text", f"A worksheet takes {REPLIES_A_DAY} messages a day. Please send this tomorrow."
        )
        status = 429
    try:
        if form.is_valid():
            with storage.guarded(), MessageFiles(worksheet, form.cleaned_data["files"]) as files:
                progress.reply(worksheet, form.cleaned_data["text"], files)
            messages.success(request, "Your reply has gone to the engineer.")
            return redirect(worksheet)
    except forms.ValidationError as error:
        form.add_error(None, error)
    except storage.StorageError as error:
        form.add_error(None, f"{error} Please try again later.")
        status = 503
    except StaleError:  # it has just been erased
        raise Http404 from None
    context = {"worksheet": worksheet, "form": form, "conversation": worksheet.conversation}
    return render(request, "desk/reply.html", context, status=status)


def _already_sent(request: HttpRequest, worksheet: Worksheet) -> HttpResponse:
    messages.info(request, f"This worksheet has already been sent. Its reference is {worksheet.reference}.")
    return redirect(worksheet)


def _replies_today(worksheet: Worksheet) -> int:
    since = timezone.now() - timedelta(days=1)
    return worksheet.events.filter(kind=Event.Kind.REPLY, created__gt=since).count()
