"""The fields of the paper forms that play no part in the sizing: the project, and who is asking."""

import re
from collections.abc import Mapping
from typing import Any

from crispy_forms.helper import FormHelper
from crispy_forms.utils import render_crispy_form
from django import forms

from worksheets.entry.layout import Layout
from worksheets.models import Worksheet
from worksheets.models.revision import DETAILS

MAX_LINE = 120
MAX_PROSE = 10_000
_PROSE = ("description", "operating_cycle", "comments")
_HELP = {
    "project": "A name or a number. It heads the report.",
    "operating_cycle": "Such as: runs 40 s, stops, rests 20 s.",
    "braking_type": "Holding, dynamic stopping, emergency stopping or tensioning.",
    "service_brake": "Whether there is one, and what it is.",
    "safety_braking": "Whether a second brake must act on the drum or the load, and when.",
}
_AUTOCOMPLETE = {
    "name": "name",
    "title": "organization-title",
    "company": "organization",
    "email": "email",
    "phone": "tel",
    "address": "address-line1",
    "city": "address-level2",
    "state": "address-level1",
    "postcode": "postal-code",
    "country": "country-name",
}
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")
_LINE_BREAK = re.compile("\r\n?|[\x0b\x0c]")
_BLANK_FORMS: dict[tuple[str, ...], str] = {}
"""The HTML of each form while it is empty, by the names of its fields."""


class _Paper(forms.Form):
    """Pasted text is tidied, and is never cut short by the browser: too much of it is an error."""

    def __init__(
        self, fields: dict[str, forms.Field], data: Mapping[str, Any] | None, initial: Mapping[str, str]
    ) -> None:
        tidied = None if data is None else {key: _tidy(key, data[key]) for key in fields if key in data}
        super().__init__(tidied, initial=dict(initial))
        self.fields = fields
        for field in fields.values():
            field.widget.attrs.pop("maxlength", None)
            field.error_messages["max_length"] = "This is too long: %(limit_value)d characters at most."
        self.helper = FormHelper()
        self.helper.form_tag = self.helper.include_media = False
        self.helper.disable_csrf = True

    @property
    def in_use(self) -> bool:
        return any((self.data if self.is_bound else self.initial).get(key) for key in self.fields) or bool(
            self.errors
        )

    def html(self) -> str:
        """Its fields, drawn. An empty form is the same for everyone, so it is drawn only once."""
        kept, names = {} if self.in_use else _BLANK_FORMS, tuple(self.fields)
        if names not in kept:
            kept[names] = render_crispy_form(self, self.helper)
        return kept[names]

    def given(self) -> dict[str, str]:
        """Of the fields that were sent."""
        return {key: text for key, text in self.cleaned_data.items() if key in self.data}


class DetailsForm(_Paper):
    def __init__(self, layout: Layout, data: Mapping[str, Any] | None, initial: Mapping[str, str]) -> None:
        super().__init__({key: _detail(key) for key in layout.details or DETAILS}, data, initial)


class ContactForm(_Paper):
    def __init__(self, data: Mapping[str, Any] | None, initial: Mapping[str, str]) -> None:
        fields = forms.fields_for_model(Worksheet, Worksheet.CONTACT_FIELDS)
        for key, purpose in _AUTOCOMPLETE.items():
            fields[key].widget.attrs["autocomplete"] = purpose
        for key in ("phone", "fax"):
            fields[key].widget.attrs["inputmode"] = "tel"
        super().__init__(fields, data, initial)


def contact_of(worksheet: Worksheet) -> dict[str, str]:
    return {key: getattr(worksheet, key) for key in Worksheet.CONTACT_FIELDS}


def _detail(key: str) -> forms.Field:
    help_text = _HELP.get(key, "")
    if key not in _PROSE:
        return forms.CharField(label=DETAILS[key], help_text=help_text, max_length=MAX_LINE, required=False)
    return forms.CharField(
        label=DETAILS[key],
        help_text=f"{help_text} Up to {MAX_PROSE:,} characters.".strip(),
        max_length=MAX_PROSE,
        required=False,
        widget=forms.Textarea({"rows": 3}),
    )


def _tidy(key: str, text: str) -> str:
    lines = _LINE_BREAK.sub("\n", _INVISIBLE.sub("", text))
    return lines if key in _PROSE else lines.replace("\n", " ")
