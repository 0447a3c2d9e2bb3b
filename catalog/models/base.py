"""What every catalog table shares.

A concrete subclass of `Row` is a table: it is shipped as `data/<table>.csv`, and gets export, import,
history, upgrades and the data gaps page with no more code.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any, ClassVar, NamedTuple, Self

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from catalog import cells
from catalog.edits import Cells, editing
from catalog.fields import split_items
from sizing.units import System
from sizing.units.quantities import parse

CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LAST_COLUMNS = ("price", "lead_days", "source", "notes", "retired", "replaced_by")


class Gap(NamedTuple):
    """A figure that is missing or assumed."""

    column: str
    effect: str
    """What it does to a sizing, and what to enter."""
    assumed: bool = False
    checks: tuple[str, ...] = ()
    """The names of the checks that it leaves open, and so the ways in which it sends a sizing to review."""


class RowQuerySet(models.QuerySet[Any]):
    """Bulk writes go row by row, so that none escapes the history or leaves a stale snapshot."""

    def update(self, **values: Any) -> int:
        with editing() as log:
            before = {row.pk: row.cells() for row in self.all()}
            count = super().update(**values)
            for row in self.model.objects.filter(pk__in=before):
                log.add(row.table, row.key, before[row.pk], row.cells())
        return count

    def bulk_create(self, objs: Iterable[Any], *args: Any, **kwargs: Any) -> list[Any]:
        with editing() as log:
            rows = super().bulk_create(objs, *args, **kwargs)
            for row in rows:
                log.add(row.table, row.key, None, row.cells())
        return rows

    def delete(self) -> tuple[int, dict[str, int]]:
        with editing() as log:
            gone = [(row.key, row.cells()) for row in self.all()]
            deleted = super().delete()
            for key, before in gone:
                log.add(self.model.table, key, before, None)
        return deleted


class _RowManager(models.Manager.from_queryset(RowQuerySet)):  # type: ignore[misc]
    """Written out, since django-stubs cannot find the class that `as_manager` makes in mypy's cache."""


class Row(models.Model):
    table: ClassVar[str]
    """Its file's name, without the ending."""
    key_column: ClassVar[str] = "name"
    """The unique text field by which files and other tables name a row."""
    watched: ClassVar[tuple[str, ...]] = ()
    """The columns in which a change of more than 20% has to be confirmed."""
    watched_ratios: ClassVar[tuple[tuple[str, str], ...]] = ()
    """Pairs of columns whose quotient is watched too."""
    watched_pair: ClassVar[tuple[str, ...]] = ()
    """Two figures of much the same size, so that the first entry of one can be held against the other."""
    coupled: ClassVar[tuple[str, ...]] = ()
    """Columns that only make sense together, so that an upgrade never mixes local and shipped ones."""
    not_in_files: ClassVar[tuple[str, ...]] = ()

    unsound: frozenset[str] = frozenset()
    """During validation, the columns that have been refused. No other fault may rest on them."""

    objects = _RowManager()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.key

    def save(self, *args: Any, **kwargs: Any) -> None:
        with editing() as log:
            stored = type(self).objects.filter(pk=self.pk).select_related(*self.links())
            before = stored.first() if self.pk else None
            super().save(*args, **kwargs)
            after = stored.get() if before else self
            log.add(self.table, after.key, before.cells() if before else None, after.cells())

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        return type(self).objects.filter(pk=self.pk).delete()

    @classmethod
    @cache
    def columns(cls) -> dict[str, cells.Column]:
        fields = {field.name: field for field in cls._meta.fields if not field.primary_key}
        names = [cls.key_column, *(name for name in fields if name not in _LAST_COLUMNS), *_LAST_COLUMNS]
        return {name: fields[name] for name in names if name in fields}

    @classmethod
    def links(cls) -> list[str]:
        return [name for name, column in cls.columns().items() if column.is_relation]

    @classmethod
    def all_rows(cls) -> "models.QuerySet[Self]":
        return cls.objects.select_related(*cls.links()).order_by("pk")

    @property
    def key(self) -> str:
        return str(getattr(self, self.key_column))

    def cells(self) -> Cells:
        return {name: cells.write(column, getattr(self, name)) for name, column in self.columns().items()}

    def si(self, name: str) -> Any:
        """A figure field in SI units: a number or None, or a tuple for a list or a curve."""
        column: Any = self.columns()[name]
        return column.si(getattr(self, name))

    def system_of(self, name: str) -> System | None:
        """The system of units in which a length was typed, which is its maker's."""
        text = getattr(self, name)
        return parse(text, "length").unit.system if text else None

    def gaps(self) -> Iterable[Gap]:
        return ()

    def faults(self) -> Iterable[tuple[str, str]]:
        """(column, message) for each impossible mix of values. Each rule first asks whether it is `known`."""
        return ()

    def _shared_faults(self) -> Iterable[tuple[str, str]]:
        """The faults of an abstract table, which its subclasses need not ask for."""
        return ()

    def known(self, *names: str) -> bool:
        return self.unsound.isdisjoint(names)

    def given(self, *names: str) -> bool:
        return self.known(*names) and all(getattr(self, name) for name in names)

    def clean_fields(self, exclude: Any = None) -> None:
        try:
            super().clean_fields(exclude)
        except ValidationError as error:
            self.unsound |= set(error.error_dict)
            raise

    def clean(self) -> None:
        self.unsound |= {
            name
            for name, column in self.columns().items()
            if not column.blank and getattr(self, name, None) in (None, "")
        }
        faults = [*self.faults(), *self._shared_faults()]
        self.unsound = frozenset()
        if ";" in self.key:
            faults.append((self.key_column, "Leave out the semicolon: it separates names in a list."))
        errors: dict[str, list[ValidationError]] = {}
        for name, message in faults:
            errors.setdefault(name, []).append(ValidationError("%(why)s", params={"why": message}))
        if errors:
            raise ValidationError(errors)

    def in_order(self, low: str, high: str) -> Iterator[tuple[str, str]]:
        """A fault on `low` if both figures are given and it is the greater."""
        if self.given(low, high) and self.si(low) > self.si(high) * (1 + 1e-9):
            yield low, f"This is more than the {self.columns()[high].verbose_name}, {getattr(self, high)}."

    def unknown_names(self, column: str, table: "type[Row]") -> Iterator[tuple[str, str]]:
        """A fault for each name in a column's list that is not a row of `table`."""
        if self.given(column):
            keys = set(table.objects.values_list(table.key_column, flat=True))
            for name in split_items(getattr(self, column)):
                if name not in keys:
                    yield column, f"There is no {table._meta.verbose_name} named “{name}”."

    def only_one(self, one: str, other: str) -> bool:
        return self.known(one, other) and self.given(one) != self.given(other)


class Entry(Row):
    """A row that can be retired."""

    notes = models.TextField(
        blank=True,
        max_length=2000,
        help_text="Corrections, and other printed values. Shown in the public catalog.",
    )
    retired = models.BooleanField(default=False, help_text="Left out of new sizings. Old reports keep it.")

    class Meta:
        abstract = True


class Part(Entry):
    """Something that can be ordered."""

    key_column = "part_number"

    part_number = models.CharField(
        max_length=60, unique=True, help_text="Where the maker publishes none, its model code or size."
    )
    price = models.DecimalField(
        max_digits=11, decimal_places=2, null=True, blank=True, validators=[MinValueValidator(0)]
    )
    lead_days = models.PositiveSmallIntegerField(
        "lead time in days", null=True, blank=True, validators=[MaxValueValidator(3650)]
    )
    replaced_by = models.CharField(
        max_length=60,
        blank=True,
        help_text="The part number to order in its place. Shown once this part is retired.",
    )

    class Meta:
        abstract = True

    @property
    def float_price(self) -> float | None:
        return None if self.price is None else float(self.price)

    def _shared_faults(self) -> Iterator[tuple[str, str]]:
        if not self.given("replaced_by"):
            return
        successors = dict(type(self).objects.values_list("part_number", "replaced_by"))
        successors[self.part_number] = self.replaced_by
        if self.replaced_by not in successors:
            yield "replaced_by", f"There is no {self._meta.verbose_name} “{self.replaced_by}”. Add it first."
            return
        chain = [self.part_number]
        while (following := successors.get(chain[-1])) and following not in chain:
            chain.append(following)
        if following == self.part_number:
            yield "replaced_by", f"This leads back to the same part: {' → '.join([*chain, following])}."


class Single(Row):
    """A table of one row."""

    name = models.CharField(max_length=60, unique=True, default="default")

    class Meta:
        abstract = True

    def faults(self) -> Iterable[tuple[str, str]]:
        if other := type(self).objects.exclude(pk=self.pk).first():
            yield "name", f"This table has one row, named “{other.key}”."
