"""The small forms of an enquiry's two pages. The quotation's own is in `desk.editor`."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.http import QueryDict

from worksheets.enquiries.fields import CountField, LineField
from worksheets.forms.typed_text import MessageField
from worksheets.models import Worksheet
from worksheets.models.enquiry import MOST_OF_ONE_BRAKE, Outcome, Reason

STALE = "Nothing was saved, because the enquiry changed while you had it open. This is how it stands now."


class LabelsForm(forms.Form):
    """A tag and a quantity for each worksheet."""

    def __init__(self, worksheets: Sequence[Worksheet], data: QueryDict | None = None) -> None:
        self.references = [worksheet.reference for worksheet in worksheets]
        fields: dict[str, forms.Field] = {}
        for worksheet in worksheets:
            reference, item = worksheet.reference, worksheet.item
            fields[f"tag-{reference}"] = tag = LineField(f"Tag of {reference}", 60, initial=item.tag)
            tag.widget.attrs["placeholder"] = worksheet.duty.capitalize()
            fields[f"quantity-{reference}"] = CountField(
                f"Quantity of {reference}", 1, MOST_OF_ONE_BRAKE, initial=item.quantity
            )
        # A page that is stale has no boxes for a worksheet that has been added since.
        stored = {name: field.initial for name, field in fields.items()}
        super().__init__(None if data is None else stored | data.dict())
        self.fields = fields

    def rows(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[f"tag-{reference}"], self[f"quantity-{reference}"]) for reference in self.references]

    def labels(self) -> dict[str, tuple[str, int]]:
        typed = self.cleaned_data
        return {key: (typed[f"tag-{key}"], typed[f"quantity-{key}"]) for key in self.references}


class OrderForm(forms.Form):
    order_number = LineField(
        "Your order number", 60, required=True, error_messages={"required": "Give your order number."}
    )
    order_message = MessageField(
        "Message (optional)",
        rows=2,
        required=False,
        help_text="Such as any spares that you want too.",
    )


class ContactForm(forms.Form):
    name = LineField("Name", 120)
    company = LineField("Company", 120)
    email = forms.EmailField(
        label="E-mail",
        max_length=254,
        required=False,
        help_text="Quotations go here, with a link that opens every worksheet of the enquiry.",
    )


class OutcomeForm(forms.Form):
    outcome = forms.ChoiceField(choices=Outcome.choices)
    reason = forms.ChoiceField(
        label="Main reason",
        choices=[("", "Choose one"), *Reason.choices],
        error_messages={"required": "Choose the reason."},
    )
    note = MessageField("Details", rows=2, max_length=1000, required=False, help_text="For the desk only.")

    def clean(self) -> dict[str, Any]:
        typed = self.cleaned_data
        if typed.get("reason") == Reason.OTHER and typed.get("note") == "":
            self.add_error("note", "Say what the other reason is.")
        if typed.get("outcome") == Outcome.WON and typed.get("reason") in (Reason.CANCELLED, Reason.NO_REPLY):
            self.add_error("reason", "That is a reason for losing.")
        return typed
