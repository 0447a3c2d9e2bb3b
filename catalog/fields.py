"""Model fields that keep a figure as its maker prints it, unit and all, and give it in SI on request."""

import re
from itertools import pairwise
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import models

from catalog import kinds
from sizing.curves import Curve
from sizing.results import Basis
from sizing.units.quantities import Quantity, UnreadableError, parse

MAX_LENGTH = 4000


def split_items(text: str) -> list[str]:
    return [item.strip() for item in re.split(r"[;\n]", text) if item.strip()]


def _tidy(text: str, quantity: Quantity) -> str:
    """Commas go, so that what is stored reads the same in every country."""
    if "," in text:
        return f"{quantity.number:.12g} {quantity.unit.symbol}".strip()
    return " ".join(text.split())


def _check_rising(values: list[float], texts: list[str]) -> None:
    for (low, before), (high, after) in pairwise(zip(values, texts, strict=True)):
        if high <= low:
            raise UnreadableError(
                f"Out of order: “{after}” must be more than “{before}”, which comes before it."
            )


class FigureField(models.TextField):
    """Text that holds figures. Empty means that the maker publishes none."""

    def si(self, text: str) -> Any:
        raise NotImplementedError

    def numbers(self, text: str) -> list[float]:
        """Every figure in it, in SI, for telling whether two texts say the same."""
        raise NotImplementedError

    def tidy(self, text: str) -> str:
        """The text to store; raises UnreadableError."""
        raise NotImplementedError

    def clean(self, value: Any, model_instance: models.Model | None) -> Any:
        text = super().clean(value, model_instance)
        if len(text or "") > MAX_LENGTH:
            raise ValidationError(f"This is too long: {MAX_LENGTH} characters at most.")
        try:
            return self.tidy(text) if text else text
        except UnreadableError as error:
            raise ValidationError("%(why)s", params={"why": str(error)}) from None

    def deconstruct(self) -> Any:
        name, _, args, kwargs = super().deconstruct()
        return name, "django.db.models.TextField", args, kwargs

    def clone(self) -> Any:
        _, _, args, kwargs = self.deconstruct()
        return models.TextField(*args, **kwargs)


class QuantityField(FigureField):
    """One figure, as in “5/32 in”. `or_kind` is a second kind that it may be."""

    def __init__(self, kind: str, *args: Any, or_kind: str = "", zero: bool = False, **kwargs: Any) -> None:
        self.kind, self.or_kind, self.zero = kind, or_kind, zero
        super().__init__(*args, **kwargs)

    def kind_of(self, text: str) -> str:
        if self.or_kind:
            try:
                kinds.read(text, self.or_kind)
            except UnreadableError:
                return self.kind
        return self.or_kind or self.kind

    def si(self, text: str) -> float | None:
        return kinds.read(text, self.kind_of(text)).value if text else None

    def numbers(self, text: str) -> list[float]:
        return [kinds.read(text, self.kind_of(text)).value] if text else []

    def tidy(self, text: str) -> str:
        if self.kind == "length":
            # This refuses a radius (“R150 mm”) where a diameter is asked for, and the reverse.
            parse(text, self.kind, key=self.name)
        return _tidy(text, kinds.read_checked(text, self.kind_of(text), zero=self.zero))

    def formfield(self, *args: Any, **kwargs: Any) -> Any:
        kwargs["widget"] = forms.TextInput(attrs={"size": 18})
        return super().formfield(*args, **kwargs)


class QuantitiesField(FigureField):
    """Rising figures, as in “1/4 in; 1/2 in”."""

    def __init__(self, kind: str, *args: Any, **kwargs: Any) -> None:
        self.kind = kind
        super().__init__(*args, **kwargs)

    def si(self, text: str) -> tuple[float, ...]:
        return tuple(self.numbers(text))

    def numbers(self, text: str) -> list[float]:
        return [kinds.read(item, self.kind).value for item in split_items(text)]

    def tidy(self, text: str) -> str:
        items = split_items(text)
        read = [kinds.read_checked(item, self.kind) for item in items]
        _check_rising([quantity.value for quantity in read], items)
        return "; ".join(map(_tidy, items, read))


class CurveField(FigureField):
    """One figure against another, as in “8 in = 3.15 in; 10 in = 4.11 in”, with the first rising."""

    def __init__(self, x_kind: str, y_kind: str, *args: Any, **kwargs: Any) -> None:
        self.x_kind, self.y_kind = x_kind, y_kind
        super().__init__(*args, **kwargs)

    def points(self, text: str) -> list[tuple[str, str]]:
        pairs = [item.partition("=") for item in split_items(text)]
        for x, equals, y in pairs:
            if not equals or "=" in y:
                raise UnreadableError(
                    f"“{(x + equals + y)[:40]}” is not one point. Write “this = that”, with “;” between."
                )
        return [(x.strip(), y.strip()) for x, _, y in pairs]

    def si(self, text: str) -> Curve:
        return tuple(
            (kinds.read(x, self.x_kind).value, kinds.read(y, self.y_kind).value) for x, y in self.points(text)
        )

    def numbers(self, text: str) -> list[float]:
        return [number for point in self.si(text) for number in point]

    def tidy(self, text: str) -> str:
        points = self.points(text)
        xs = [kinds.read_checked(x, self.x_kind, zero=self.x_kind != "temperature") for x, _ in points]
        _check_rising([x.value for x in xs], [x for x, _ in points])
        return "; ".join(
            f"{_tidy(x, read)} = {_tidy(y, kinds.read_checked(y, self.y_kind))}"
            for (x, y), read in zip(points, xs, strict=True)
        )


def choices(values: Any) -> list[tuple[str, str]]:
    return [(str(value), str(value).replace("_", " ").capitalize()) for value in values]


def basis_field(default: Basis = Basis.PUBLISHED, **kwargs: Any) -> "models.CharField[str, str]":
    return models.CharField(max_length=12, choices=choices(Basis), default=str(default), **kwargs)


def source_field(**kwargs: Any) -> "models.CharField[str, str]":
    return models.CharField(max_length=300, help_text="Maker, catalog and section.", **kwargs)


def key_field(**kwargs: Any) -> "models.CharField[str, str]":
    return models.CharField(max_length=60, unique=True, **kwargs)
