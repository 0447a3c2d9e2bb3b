"""The page that raises or lowers a maker's prices by a percentage."""

import re
from decimal import Decimal

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse

from catalog.admin import pages, preview
from catalog.importing import percentage
from catalog.models import Maker
from catalog.models.base import Part
from catalog.models.history import Via
from sizing.units.quantities import UnreadableError, parse_number

_MOST_RISE = 1000


class PercentageForm(forms.Form):
    maker = forms.ModelChoiceField(Maker.objects.order_by("name"), empty_label="Choose…")
    percent = forms.CharField(
        label="Change in percent",
        help_text="3.5 raises the prices, and -3.5 lowers them.",
        widget=forms.TextInput({"size": 8}),
    )

    def clean_percent(self) -> Decimal:
        try:
            percent = parse_number(re.sub(r"\s*%$", "", self.cleaned_data["percent"]))
        except UnreadableError as error:
            raise forms.ValidationError("%(why)s", params={"why": str(error)}) from None
        if not percent or not -100 < percent <= _MOST_RISE:
            raise forms.ValidationError(f"Give a change above -100 and up to {_MOST_RISE}, other than 0.")
        return Decimal(f"{percent:.10g}")


def change_prices(request: HttpRequest) -> HttpResponse:
    if not any(issubclass(table, Part) for table in pages.tables_for(request, "change").values()):
        raise PermissionDenied
    form = PercentageForm(request.POST if request.method == "POST" else None, label_suffix="")
    if form.is_valid():
        maker, percent = form.cleaned_data["maker"], form.cleaned_data["percent"]
        proposal = percentage.proposal(maker, percent)
        if proposal.lines:
            title = f"{'Raise' if percent > 0 else 'Lower'} the prices of {maker} by {abs(percent):f}%"
            return preview.show(request, proposal, Via.FORM, title)
        form.add_error("maker", "No part of this maker has a price yet. Upload a price list first.")
    return pages.render(request, "change_prices", "Raise or lower a maker's prices", form=form)
