"""Kits that keep a caliper or an intensifier in service."""

from django.db import models

from catalog.fields import source_field
from catalog.models.base import Part
from catalog.models.makers import Maker


class Spare(Part):
    """A quotation offers it with each part that lists it under `spares`."""

    table = "spares"

    maker = models.ForeignKey(Maker, models.PROTECT)
    description = models.CharField(max_length=200)
    source = source_field(blank=True)

    class Meta:
        ordering = ["part_number"]


def spares_field() -> "models.CharField[str, str]":
    return models.CharField(
        max_length=500, blank=True, help_text="The part numbers of its spares, with “;” between."
    )
