"""What a maker's rating takes for granted."""

from collections.abc import Iterator

from django.db import models

from catalog.fields import QuantityField, choices, key_field, source_field, split_items
from catalog.models.base import Entry
from catalog.models.calipers import Series
from catalog.models.makers import Maker
from sizing.brakes.catalog import Supply


class Condition(Entry):
    """A sentence that is printed with each package that meets all of the row's limits."""

    table = "conditions"

    name = key_field()
    text = models.TextField(max_length=500, help_text="A whole sentence or two, as the customer reads it.")
    maker = models.ForeignKey(Maker, models.PROTECT, null=True, blank=True, help_text="Empty for any maker.")
    series = models.CharField(max_length=500, blank=True, help_text="With “;” between. Empty for any series.")
    supply = models.CharField(
        max_length=20,
        choices=choices(Supply),
        blank=True,
        help_text="What applies or releases the brake. Empty for any supply.",
    )
    springs_only = models.BooleanField("only for a spring brake", default=False)
    raised_load_only = models.BooleanField("only for a raised load", default=False)
    lever_force_over = QuantityField(
        "force", blank=True, help_text="Only where the lever needs more force than this."
    )
    source = source_field(blank=True)

    class Meta:
        ordering = ["name"]

    def faults(self) -> Iterator[tuple[str, str]]:
        yield from self.unknown_names("series", Series)
        if self.given("maker", "series"):
            named = Series.objects.filter(name__in=split_items(self.series))
            for series in named.exclude(maker=self.maker):
                yield "series", f"{series} is not a series of {self.maker}."
