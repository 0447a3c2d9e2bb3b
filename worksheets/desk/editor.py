"""The form in which an engineer prices a quotation."""

import hashlib
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone

from worksheets.enquiries.fields import CountField, LineField, MoneyField, PercentField
from worksheets.enquiries.lines import Bill, Line, plain, to_the_cent
from worksheets.forms.typed_text import MessageField
from worksheets.models import Quotation

_MOST_FREE_LINES = 50
_BLANK_LINES = 2
_LARGEST_TOTAL = Decimal("999999999999.99")
_LONGEST_VALIDITY = timedelta(days=3650)


class _LineForm(forms.Form):
    """A part's name and quantity come from the approved worksheets. A free line is typed whole."""

    def __init__(self, line: Line | None, prefix: str, currency: str, data: QueryDict | None) -> None:
        # A stale page has no boxes for a line that is new since.
        posted = data if data is not None and f"{prefix}-price" in data else None
        super().__init__(posted, prefix=prefix, initial=line.as_json() if line else {})
        self.line = line or Line(1, "", "")
        self.name = self.line.part_number or self.line.description if self.line.key else ""
        self.name = self.name or f"free line {int(prefix.removeprefix('free')) + 1}"
        self.fields["price"] = MoneyField(f"Price of {self.name}", currency)
        self.fields["lead_days"] = CountField(f"Lead time of {self.name}", 0, 3650, required=False)
        if self.line.optional or not self.line.key:
            self.fields["quantity"] = CountField(f"Quantity of {self.name}", 1, 99_999_999, required=False)
        if not (self.line.optional and self.line.key):
            self.fields["to_follow"] = forms.BooleanField(label="Price to follow", required=False)
        if self.line.key:
            self.fields["left_out"] = forms.BooleanField(label="Leave out", required=False)
        else:
            self.fields["part_number"] = LineField(f"Part number of {self.name}", 60)
            self.fields["description"] = LineField(f"Description of {self.name}", 300)
            self.fields["optional"] = forms.BooleanField(label="Optional", required=False)

    def clean(self) -> None:
        if self.errors or (line := self.typed_line()) is None or line.left_out:
            return
        if not line.description:
            self.add_error("description", "Describe the line, or empty its other boxes.")
        if line.price is None and not (line.to_follow or line.optional):
            self.add_error("price", "Give a price, or tick “Price to follow”.")
        if line.price is not None and line.to_follow:
            self.add_error("price", "Empty the price, or untick “Price to follow”.")

    def typed_line(self) -> Line | None:
        """None for a free line that is left blank."""
        typed = dict(self.cleaned_data)
        if not (self.line.key or typed["description"] or typed["part_number"] or typed["price"] is not None):
            return None
        typed["quantity"] = typed.get("quantity") or (self.line.quantity if self.line.key else 1)
        typed["price"] = None if typed["price"] is None else to_the_cent(typed["price"])
        return replace(self.line, **typed)


class _TermsForm(forms.Form):
    discount_is_percent = forms.TypedChoiceField(label="Discount in", coerce=lambda unit: unit == "percent")
    tax_percent = PercentField("Tax rate, % (optional)")
    valid_until = forms.DateField(
        label="Valid until", input_formats=["%Y-%m-%d"], widget=forms.DateInput({"type": "date"}, "%Y-%m-%d")
    )
    terms = MessageField("Terms", rows=5, required=False)

    def __init__(self, draft: Quotation, data: QueryDict | None) -> None:
        initial = {
            "discount": draft.discount and plain(draft.discount),
            "discount_is_percent": "percent" if draft.discount_is_percent else "amount",
            "tax_percent": None if draft.tax_percent is None else plain(draft.tax_percent),
            "valid_until": draft.valid_until,
            "terms": draft.terms,
        }
        super().__init__(data, initial=initial)
        unit: Any = self.fields["discount_is_percent"]
        unit.choices = [("percent", "%"), ("amount", draft.currency or "money")]
        self.fields["discount"] = discount = MoneyField("Discount (optional)", draft.currency)
        self.signs, discount.signs = discount.signs, (*discount.signs, "%")

    def clean_valid_until(self) -> date:
        day, today = self.cleaned_data["valid_until"], timezone.localdate()
        if not today <= day <= today + _LONGEST_VALIDITY:
            raise forms.ValidationError("Give a date from today to ten years ahead.")
        return day

    def clean(self) -> None:
        text, percent = self.data.get("discount", ""), self.cleaned_data.get("discount_is_percent")
        if any(sign and sign in text for sign in (self.signs if percent else "%")):
            self.add_error("discount", "The sign in this box and the choice beside it do not agree.")


class Editor:
    """The forms of one draft: one for each line, and one for the discount, tax, validity and terms."""

    def __init__(self, draft: Quotation, data: QueryDict | None = None) -> None:
        self.draft = draft
        lines = Bill.of(draft).every_line
        derived = [_LineForm(line, line.key, draft.currency, data) for line in lines if line.key]
        self.parts = [form for form in derived if not form.line.optional]
        self.spares = [form for form in derived if form.line.optional]
        self.free = list(self._free_forms([line for line in lines if not line.key], data))
        self.terms = _TermsForm(draft, data)

    def _free_forms(self, stored: list[Line], data: QueryDict | None) -> Iterator[_LineForm]:
        count = len(stored) + _BLANK_LINES
        if data is not None:
            stored = []
            count = sum(f"free{place}-price" in data for place in range(_MOST_FREE_LINES))
            count += _BLANK_LINES if "more" in data else 0
        for place in range(min(count, _MOST_FREE_LINES)):
            yield _LineForm(
                stored[place] if stored[place:] else None, f"free{place}", self.draft.currency, data
            )

    @property
    def has_room(self) -> bool:
        return len(self.free) < _MOST_FREE_LINES

    @property
    def basis(self) -> str:
        """Stands for the worksheets that the lines come from, so that a form made from others is refused."""
        return hashlib.sha256(repr((self.draft.brakes, self.draft.currency)).encode()).hexdigest()[:16]

    @property
    def _line_forms(self) -> list[_LineForm]:
        return [*self.parts, *self.free, *self.spares]

    @property
    def problems(self) -> list[tuple[str, str, str]]:
        """The id and the label of each box that is wrong, and why. A fault of the whole has no box."""
        forms_ = (*self._line_forms, self.terms)
        whole = [("", "", str(error)) for error in self.terms.non_field_errors()]
        return whole + [
            (field.auto_id, str(field.label), str(error))
            for form in forms_
            for field in form
            for error in field.errors
        ]

    def hide_problems(self) -> None:
        """For a form that comes back only to be given more lines."""
        for form in (*self._line_forms, self.terms):
            form.errors.clear()

    def filled(self) -> Quotation | None:
        """The draft with all that was typed, or None if `problems` has something to say."""
        if not all(form.is_valid() for form in (*self._line_forms, self.terms)):
            return None
        self.draft.lines = [line.as_json() for form in self._line_forms if (line := form.typed_line())]
        for name, value in self.terms.cleaned_data.items():
            setattr(self.draft, name, value)
        bill = Bill.of(self.draft)
        if not bill.lines:
            self.terms.add_error(None, "Every line is left out or optional, so there is nothing to quote.")
        elif max(bill.subtotal, bill.total) > _LARGEST_TOTAL:
            self.terms.add_error(
                None, "The total is over 999,999,999,999.99. Check the prices and quantities."
            )
        elif bill.discount_is_percent and (bill.discount_given or 0) > 100:
            self.terms.add_error("discount", "Give at most 100%.")
        elif bill.discount > bill.subtotal:
            self.terms.add_error("discount", f"This is more than the subtotal, {bill.subtotal:,}.")
        return None if self.terms.errors else self.draft
