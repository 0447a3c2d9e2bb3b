"""A model field's value as the text of a spreadsheet cell, and back."""

import math
import re
import unicodedata
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from catalog.fields import FigureField
from sizing.units.quantities import UnreadableError, parse_number

Column = models.Field
NUMBERS = (models.FloatField, models.DecimalField, models.IntegerField)
_YES = {"yes", "y", "true", "1", "x", "ja", "wahr", "oui", "vrai"}
_NO = {"no", "n", "false", "0", "", "nein", "falsch", "non", "faux"}


def slug(text: str) -> str:
    """
    >>> slug(" Part  Number ") == slug("part-number") == "part_number"
    True
    """
    return re.sub(r"[\W_]+", "_", text.casefold()).strip("_")


def tidy(text: str) -> str:
    """Evens out what a person cannot see: outer spaces, kinds of space and line end, split accents."""
    if not text.isascii():
        text = re.sub("[\u00a0\u202f]", " ", re.sub("[\u200b\ufeff]", "", unicodedata.normalize("NFC", text)))
    return text.replace("\r\n", "\n").replace("\r", "\n").strip()


def write(column: Column, value: Any) -> str:
    if value is None:
        return ""
    if isinstance(column, models.BooleanField):
        return "yes" if value else "no"
    if isinstance(column, models.DecimalField):
        return f"{Decimal(str(value)):.{column.decimal_places}f}"
    if isinstance(column, models.FloatField):
        return f"{float(value):.12g}"
    return str(value)


def read(column: Column, text: str) -> Any:
    """The value of any column but a link to another row. The model checks it further."""
    if isinstance(column, models.BooleanField):
        if text.casefold() not in _YES | _NO:
            raise ValidationError("Write yes or no.")
        return None if column.null and not text else text.casefold() in _YES
    if isinstance(column, NUMBERS):
        return _number(column, text) if text else None
    if column.choices and text:
        return _choice(column, text)
    return text


def _number(column: Column, text: str) -> float | int | Decimal:
    try:
        number = parse_number(text)
    except UnreadableError as error:
        raise ValidationError("%(why)s", params={"why": str(error)}) from None
    if isinstance(column, models.DecimalField):
        return Decimal(f"{number:.15g}")
    if isinstance(column, models.IntegerField):
        if not number.is_integer():
            raise ValidationError("Write a whole number.")
        return int(number)
    return number


def _choice(column: Column, text: str) -> Any:
    for value, label in column.flatchoices:
        if slug(text) in (slug(str(value)), slug(str(label))):
            return value
    raise ValidationError(f"Write one of: {', '.join(str(value) for value, _ in column.flatchoices)}.")


def same(column: Column, one: str, other: str) -> bool:
    """Whether two cells say the same, as “5/32 in” and “0.15625 in” do."""
    if tidy(one) == tidy(other):
        return True
    try:
        if isinstance(column, FigureField):
            ones, others = column.numbers(one), column.numbers(other)
            return (
                bool(ones)
                and len(ones) == len(others)
                and all(map(math.isclose, ones, others))
                and _kind(column, one) == _kind(column, other)
            )
        if column.is_relation:
            return one.casefold() == other.casefold()
        return bool(read(column, one) == read(column, other))
    except (UnreadableError, ValidationError):
        return False


def _kind(column: FigureField, text: str) -> str:
    return str(column.kind_of(text)) if hasattr(column, "kind_of") else ""
