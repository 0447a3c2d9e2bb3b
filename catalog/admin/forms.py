"""The edit form of every table: it refuses a stale page, and asks before a large change."""

import hashlib
import json
from typing import Any

from django import forms
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError

from catalog import cells, jumps
from catalog.models.base import CONTROL_CHARACTERS
from catalog.writer import fold


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:20]


class RowForm(forms.ModelForm):
    seen = forms.CharField(required=False, widget=forms.HiddenInput, label="")
    confirm = forms.CharField(required=False, widget=forms.HiddenInput, label="")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.asking = False
        """Whether the figures are sound, and only wait for confirmation."""
        self.before = self.instance.cells() if self.instance.pk else None
        if self.before:
            self.initial["seen"] = _digest(self.before)
            # Files, the history and stored worksheets all know a row by its key.
            if key := self.fields.get(self.instance.key_column):
                key.disabled = True
                key.help_text = "This cannot change. To replace it, add a new row and retire this one."

    def clean(self) -> dict[str, Any]:
        super().clean()
        for name, value in list(self.cleaned_data.items()):
            if isinstance(value, str) and not self.fields[name].disabled:
                self.cleaned_data[name] = cells.tidy(value)
                if CONTROL_CHARACTERS.search(value):
                    self.add_error(name, "This holds a control character. Type the text again.")
                elif self.fields[name].required and not self.cleaned_data[name]:
                    self.add_error(name, "This field is required.")
        if not self.before:
            self._check_key()
        self.instance.unsound = frozenset(self.errors)
        if self.before and self.cleaned_data.get("seen") not in ("", self.initial["seen"]):
            raise ValidationError(
                "Someone changed this after you opened the page, so nothing was saved. "
                "Note your edits, open the page afresh, and make them again."
            )
        return self.cleaned_data

    def _check_key(self) -> None:
        column = self.instance.key_column
        key = fold(self.cleaned_data.get(column, ""))
        for other in type(self.instance).objects.values_list(column, flat=True):
            if fold(other) == key:
                self.add_error(column, f"“{other}” is already in the catalog.")
                return

    def add_error(self, field: str | None, error: Any) -> None:
        """An inline shows only some columns, and the row's fault may lie in another."""
        if isinstance(error, ValidationError) and hasattr(error, "error_dict"):
            for name, errors in error.error_dict.items():
                super().add_error(name if name in self.fields else NON_FIELD_ERRORS, errors)
        else:
            super().add_error(field, error)

    def full_clean(self) -> None:
        super().full_clean()
        if self.is_bound and not self.errors and self.has_changed():
            self._ask_about_jumps(self.before or {}, self.instance.cells())

    def _ask_about_jumps(self, before: dict[str, str], after: dict[str, str]) -> None:
        found = jumps.find(type(self.instance), before, after)
        # The tick stands for these very figures: other ones are asked about again.
        token = _digest(after)
        if not found or self.cleaned_data["confirm"] == token:
            return
        for name, why in found.items():
            change = f"From {before.get(name) or 'empty'} to {after[name] or 'empty'}: {why}."
            self.add_error(name if name in self.fields else None, f"{change} Confirm it above, and save.")
        self.asking = True
        confirm = self.fields["confirm"]
        confirm.widget = forms.CheckboxInput(attrs={"value": token}, check_test=lambda _: False)
        confirm.label = self["confirm"].label = "I have checked these figures, and they are right"
