"""Form fields for tags, counts, money and rates, as people type them."""

import re
from decimal import Decimal
from typing import Any

from django import forms

from sizing.units.quantities import UnreadableError, parse_number
from worksheets.forms.typed_text import only_printable

_SIGNS = {"USD": "$", "CAD": "$", "AUD": "$", "EUR": "€", "GBP": "£"}
_THREE_DECIMALS = re.compile(r"\d{1,2}[.,]\d{3}")


class LineField(forms.CharField):
    """One line of text. Pasted line breaks and tabs become spaces."""

    def __init__(self, label: str, max_length: int, *, required: bool = False, **options: Any) -> None:
        super().__init__(
            label=label, max_length=max_length, required=required, validators=[only_printable], **options
        )

    def to_python(self, value: Any) -> str:
        return " ".join((super().to_python(value) or "").split())


def _read(text: str) -> Decimal:
    """Exact, because a float's shortest form gives back any number of up to 15 digits."""
    try:
        return Decimal(repr(parse_number(text, thousands=True) + 0.0)).normalize()  # + 0.0 turns -0 into 0
    except UnreadableError as error:
        raise forms.ValidationError(str(error)) from None


class CountField(forms.IntegerField):
    widget = forms.TextInput({"inputmode": "numeric"})

    def __init__(self, label: str, least: int, most: int, **options: Any) -> None:
        wanted = f"Give a whole number from {least} to {most:,}."
        messages = dict.fromkeys(("required", "invalid", "min_value", "max_value"), wanted)
        super().__init__(label=label, min_value=least, max_value=most, error_messages=messages, **options)

    def to_python(self, value: Any) -> int | None:
        text = str(value or "").strip()
        return super().to_python(f"{_read(text):f}") if text else None


class MoneyField(forms.DecimalField):
    """Takes 1250.5, 1,250.50, 1.250,50 and $1,250.50 alike. A fraction of a cent is refused, not rounded."""

    widget = forms.TextInput({"inputmode": "decimal"})

    def __init__(self, label: str, currency: str, **options: Any) -> None:
        self.signs: tuple[str, ...] = (currency, _SIGNS.get(currency, ""))
        messages = {
            "max_decimal_places": "Give at most two decimals.",
            "min_value": "This cannot be negative.",
            "max_value": "This is too large: give less than 1,000,000,000.",
        }
        super().__init__(
            label=label,
            required=False,
            min_value=0,
            max_value=Decimal("999999999.99"),
            decimal_places=2,
            error_messages=messages,
            **options,
        )

    def to_python(self, value: Any) -> Any:
        text = str(value or "").strip()
        for sign in self.signs:
            text = text.removeprefix(sign).removesuffix(sign).strip()
        return Decimal(f"{_read(text):f}") if text else None


class PercentField(forms.DecimalField):
    """A rate has no thousands, so 8.875 and 8,875 % are the same."""

    widget = forms.TextInput({"inputmode": "decimal"})

    def __init__(self, label: str, **options: Any) -> None:
        messages = dict.fromkeys(("min_value", "max_value"), "Give a rate from 0 to 100.")
        super().__init__(
            label=label,
            required=False,
            min_value=0,
            max_value=100,
            decimal_places=3,
            error_messages=messages,
            **options,
        )

    def to_python(self, value: Any) -> Any:
        text = str(value or "").strip().removesuffix("%").strip()
        if _THREE_DECIMALS.fullmatch(text):
            return Decimal(text.replace(",", "."))
        return Decimal(f"{_read(text):f}") if text else None
