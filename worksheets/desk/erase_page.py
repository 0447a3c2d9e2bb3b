"""Finds one customer's worksheets, and erases their personal data once the engineer has confirmed."""

from collections.abc import Iterator

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from worksheets import storage
from worksheets.access.engineers import DeskRequest, engineers_only
from worksheets.forms.once import happens_once
from worksheets.forms.typed_text import only_printable
from worksheets.mail import addresses
from worksheets.models import Enquiry, Worksheet
from worksheets.models.worksheet import Status
from worksheets.privacy import enquiry_erasure, erasure


class CustomerForm(forms.Form):
    customer = forms.CharField(
        label="The customer's e-mail address, or the reference of a worksheet or an enquiry",
        max_length=254,
        validators=[only_printable],
        widget=forms.TextInput({"autocomplete": "off"}),
    )


@engineers_only
@require_http_methods(["GET", "HEAD", "POST"])
@happens_once
def erase(request: DeskRequest) -> HttpResponse:
    form = CustomerForm(request.POST or request.GET or None)
    found = _worksheets_of(form.cleaned_data["customer"]) if form.is_valid() else []
    listed = " ".join(worksheet.reference for worksheet in found)
    problem = ""
    # Finding is posted too, so that the browser's history does not keep the customer's address.
    if request.method == "POST" and found and "find" not in request.POST:
        if request.POST.get("listed") != listed:
            problem = (
                "Nothing was erased, because this customer's worksheets have changed. Check the list again."
            )
        elif not request.POST.get("confirm"):
            problem = "Tick the box to confirm."
        else:
            _erase_all(request, found)
            return redirect("desk:erase")
    return render(
        request, "desk/erase.html", {"form": form, "found": found, "listed": listed, "problem": problem}
    )


def _erase_all(request: DeskRequest, found: list[Worksheet]) -> None:
    """Says just which were erased, and which a fault of the storage has left to be erased again."""
    erased, left = [], []
    for worksheet in _with_latecomers(found):
        try:
            with storage.guarded():
                erasure.erase(worksheet, request.user)
        except storage.StorageError:
            left.append(worksheet.reference)
        else:
            erased.append(worksheet.reference)
    if erased:
        messages.success(request, f"Personal data erased from {', '.join(erased)}.")
    if left:
        messages.error(
            request, f"Not erased: {', '.join(left)}. {storage.StorageError()} Erase these again later."
        )


def _with_latecomers(found: list[Worksheet]) -> Iterator[Worksheet]:
    """Those, and then any that joined one of their enquiries before it was erased."""
    yield from found
    yield from (other for other in enquiry_erasure.with_their_enquiries(found, "") if other not in found)


def _worksheets_of(customer: str) -> list[Worksheet]:
    """A reference stands for every worksheet that has the same address. An enquiry is erased whole."""
    if enquiry := Enquiry.objects.filter(reference=customer.upper()).first():
        named = list(enquiry.worksheets)
        address = enquiry.email or next((worksheet.email for worksheet in named if worksheet.email), "")
    else:
        named = list(Worksheet.objects.exclude(status=Status.ERASED).filter(reference=customer.upper()))
        address = named[0].email if named else customer
    same_address = addresses.worksheets_with(address) if address else ()
    return enquiry_erasure.with_their_enquiries([*named, *same_address], address)
