"""The catalog pages' filters. They come by GET, so that any view can be linked to."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.http import QueryDict

from sizing.brakes.fields import ACTUATIONS
from sizing.reading import printable
from sizing.units import System, shown_unit
from sizing.units.quantities import UnreadableError, parse

_GREATEST = 1e12


class QuantityField(forms.CharField):
    """Cleans to SI units, or to None when empty."""

    def __init__(self, kind: str, label: str) -> None:
        super().__init__(label=label, required=False, widget=forms.TextInput({"class": "form-control"}))
        self.kind, self.unit = kind, ""

    def clean(self, value: Any) -> float | None:
        if not (text := super().clean(value)):
            return None
        try:
            number = parse(text, self.kind, self.unit).value
        except UnreadableError as error:
            raise forms.ValidationError("%(why)s", params={"why": str(error)}) from None
        if not 0 < number < _GREATEST:
            raise forms.ValidationError(
                "This is too large." if number > 0 else "This must be more than zero."
            )
        return number


class UnitsForm(forms.Form):
    """A bare number keeps the meaning that it was typed with, when the reader then switches units."""

    typed_in = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, query: QueryDict, system: System) -> None:
        typed_in = next((known for known in System if known == query.get("typed_in")), system)
        data = {name: printable(text).strip() for name, text in query.items() if name in self.base_fields}
        super().__init__(data | {"typed_in": system.value}, label_suffix="")
        for name, field in self.fields.items():
            if isinstance(field, QuantityField):
                field.unit = shown_unit(field.kind, system).symbol
                if typed_in != system and data.get(name, "")[-1:].isdigit():
                    self.data[name] += f" {shown_unit(field.kind, typed_in).symbol}"  # type: ignore[index]

    def value(self, name: str) -> Any:
        """None for a field that is empty or in error."""
        self.is_valid()
        return self.cleaned_data.get(name) or None


def _select(label: str, choices: Iterable[tuple[str, str]] = ()) -> forms.ChoiceField:
    widget = forms.Select({"class": "form-select"})
    return forms.ChoiceField(label=label, choices=[("", "Any"), *choices], required=False, widget=widget)


class SeriesFilter(UnitsForm):
    maker = _select("Maker")
    actuation = _select("Actuation", (kind for kind in ACTUATIONS.items() if kind[0] != "any"))
    torque = QuantityField("torque", "Torque, at least")
    disc = QuantityField("size", "Largest disc")

    def __init__(self, query: QueryDict, system: System, makers: Iterable[str]) -> None:
        super().__init__(query, system)
        self.fields["maker"] = _select("Maker", ((name, name) for name in makers))


class EffortForm(UnitsForm):
    pressure = QuantityField("pressure", "Pressure")
    lever_force = QuantityField("force", "Lever force")

    def __init__(self, query: QueryDict, system: System, kinds: set[str]) -> None:
        super().__init__(query, system)
        for name, kind in (("pressure", "pressure"), ("lever_force", "force")):
            if kind not in kinds:
                del self.fields[name]
