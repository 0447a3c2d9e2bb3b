"""The form on which an admin picks the columns of a price list."""

from typing import Any

from django import forms
from openpyxl.utils import get_column_letter

from catalog.importing.price_columns import Listing
from catalog.importing.terms import LEAD_UNITS
from catalog.models.base import CONTROL_CHARACTERS


class ColumnForm(forms.Form):
    part = forms.TypedChoiceField(label="Part number", coerce=int)
    price = forms.TypedChoiceField(label="Price", coerce=int, empty_value=None, required=False)
    lead = forms.TypedChoiceField(label="Lead time", coerce=int, empty_value=None, required=False)
    lead_unit = forms.ChoiceField(
        label="Lead time is in",
        choices=[("", "Choose…"), *((unit, unit) for unit in LEAD_UNITS)],
        required=False,
    )

    def __init__(self, listing: Listing, index: int, data: Any = None) -> None:
        """`index` is the listing's place among those of its preview."""
        initial = {name: getattr(listing, name) for name in self.base_fields}
        super().__init__(data, initial=initial, auto_id=f"list{index}_%s", label_suffix="")
        self.listing, self.index = listing, index
        columns = [(at, _described(listing, at)) for at, heading in enumerate(listing.headings) if heading]
        fields: Any = self.fields
        fields["part"].choices = columns
        fields["price"].choices = fields["lead"].choices = [("", "Not in this list"), *columns]

    @property
    def reading(self) -> str:
        """A sentence that says which column is taken for what."""
        listing = self.listing
        taken = [
            f"{self.fields[name].label} from “{listing.headings[at][:40]}”".replace("\n", " ")
            for name in ("part", "price", "lead")
            if (at := getattr(listing, name)) is not None
        ]
        unit = f", in {listing.lead_unit}" if listing.lead is not None and listing.lead_unit else ""
        return ". ".join(taken) + unit + (". These were picked before." if listing.remembered else ".")

    def clean(self) -> None:
        picked = [at for name in ("part", "price", "lead") if (at := self.cleaned_data.get(name)) is not None]
        if self.errors:
            return
        if len(picked) == 1:
            self.add_error("price", "Pick a column for the price, for the lead time, or for both.")
        elif len(set(picked)) < len(picked):
            self.add_error(None, "Pick a different column for each.")
        elif self.cleaned_data["lead"] is not None and not self.cleaned_data["lead_unit"]:
            self.add_error("lead_unit", "Say what a bare number in that column means.")


def _described(listing: Listing, at: int) -> str:
    example = f" ({listing.examples[at]})" if any(listing.examples[at : at + 1]) else ""
    return CONTROL_CHARACTERS.sub("?", f"{get_column_letter(at + 1)}: {listing.headings[at][:40]}{example}")
