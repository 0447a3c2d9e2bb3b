"""Form fields for what people write to each other."""

from typing import Any

from django import forms

from sizing.reading import printable

LONGEST_MESSAGE = 4000


def only_printable(text: str) -> None:
    if any(printable(letter) != letter for letter in set(text)):
        raise forms.ValidationError("This has a character that cannot be printed.")


class MessageField(forms.CharField):
    def __init__(
        self, label: str, *, rows: int = 3, max_length: int = LONGEST_MESSAGE, **options: Any
    ) -> None:
        widget = forms.Textarea({"rows": rows})
        super().__init__(
            label=label, max_length=max_length, widget=widget, validators=[only_printable], **options
        )

    def to_python(self, value: Any) -> str | None:
        # A browser counts a line break as one character, and sends two.
        return super().to_python(value and value.replace("\r\n", "\n"))
