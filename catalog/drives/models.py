"""The tables of clutches and gearboxes."""

import math
from collections.abc import Iterator
from itertools import pairwise

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from catalog.fields import CurveField, QuantityField, basis_field, key_field, source_field
from catalog.models.base import Entry, Gap, Part
from catalog.models.calipers import Caliper
from catalog.models.makers import Maker
from sizing.curves import Curve
from sizing.gearboxes.catalog import MOUNTS
from sizing.results import Basis


def _rises(curve: Curve) -> bool:
    return any(after > before * (1 + 1e-9) for (_, before), (_, after) in pairwise(curve))


class ClutchSeries(Entry):
    table = "clutch_series"
    watched = ("weight", "max_pressure", "rated_pressure", "temperature_limit", "heat_curve")

    name = key_field()
    maker = models.ForeignKey(Maker, models.PROTECT)
    description = models.CharField(max_length=200, blank=True)
    weight = QuantityField("mass", help_text="Of the plain clutch. The lightest that passes is offered.")
    max_pressure = QuantityField("pressure", "maximum air pressure")
    rated_pressure = QuantityField("pressure", help_text="The pressure at which its ratings hold.")
    rated_pressure_basis = basis_field()
    air_new = QuantityField("volume", "free air a start, new", blank=True)
    air_worn = QuantityField("volume", "free air a start, worn", blank=True)
    temperature_limit = QuantityField(
        "temperature",
        blank=True,
        help_text="Of its friction material. With no heat curve, it sets the little heat that surely passes.",
    )
    heat_curve = CurveField(
        "shaft_speed",
        "heat",
        blank=True,
        help_text="Heat shed against speed, as “… rpm = … Btu/h”, with “;” between points.",
    )
    source = source_field()

    class Meta:
        ordering = ["name"]
        verbose_name_plural = "clutch series"

    def faults(self) -> Iterator[tuple[str, str]]:
        yield from self.in_order("rated_pressure", "max_pressure")
        yield from self.in_order("air_new", "air_worn")

    def gaps(self) -> Iterator[Gap]:
        if not self.heat_curve:
            yield Gap("heat_curve", "Heat is unchecked, unless there is very little of it.", checks=("heat",))
        if self.rated_pressure_basis == Basis.ASSUMED:
            yield Gap("rated_pressure", "The rating table names no pressure.", True)


class ClutchRating(Entry):
    """One row of a series' table of torque by speed and cycle rate."""

    table = "clutch_ratings"
    watched = ("speed", "torques")
    coupled = ("speed", "torques")

    name = key_field()
    series = models.ForeignKey(ClutchSeries, models.PROTECT)
    speed = QuantityField("shaft_speed", help_text="The row holds up to this speed.")
    torques = CurveField(
        "number",
        "torque",
        help_text="Starts a minute = torque, as in “1 = 240 lb·in; 40 = 180 lb·in”. Leave an empty cell out.",
    )

    class Meta:
        ordering = ["series__name", "pk"]

    def faults(self) -> Iterator[tuple[str, str]]:
        if self.known("torques") and _rises(self.si("torques")):
            yield "torques", "Out of order: the torque cannot rise with the cycle rate."
        if self.retired or not self.known("series", "speed", "retired"):
            return
        for other in ClutchRating.objects.filter(series=self.series_id, retired=False).exclude(pk=self.pk):
            if math.isclose(other.si("speed"), self.si("speed")):
                yield "speed", f"“{other}” already has this speed."


class Clutch(Part):
    table = "clutches"
    watched = ("series", "bore")

    model = models.CharField(max_length=60)
    series = models.ForeignKey(ClutchSeries, models.PROTECT)
    bore = QuantityField("length")
    keyway = models.CharField(max_length=60, blank=True, help_text="Width × depth.")

    class Meta:
        ordering = ["part_number"]
        verbose_name_plural = "clutches"

    def faults(self) -> Iterator[tuple[str, str]]:
        if (
            self.known("part_number")
            and ClutchAssembly.objects.filter(part_number__iexact=self.part_number).exists()
        ):
            yield "part_number", "A clutch assembly already has this number."


class ClutchAssembly(Part):
    """A clutch with a sprocket, and perhaps a disc and a caliper."""

    table = "clutch_assemblies"
    watched = ("clutch", "caliper", "disc_diameter")

    clutch = models.ForeignKey(Clutch, models.PROTECT)
    sprocket = models.CharField(max_length=30, blank=True, help_text="Its size, such as 40A22.")
    caliper = models.ForeignKey(
        Caliper, models.PROTECT, null=True, blank=True, help_text="For a clutch-brake."
    )
    disc_diameter = QuantityField("length", blank=True)
    order_note = models.CharField(max_length=300, blank=True, help_text="Printed with each recommendation.")

    class Meta:
        ordering = ["part_number"]
        verbose_name_plural = "clutch assemblies"

    def faults(self) -> Iterator[tuple[str, str]]:
        if self.only_one("caliper", "disc_diameter"):
            yield "disc_diameter", "Give both the caliper and its disc, or neither."
        if self.known("part_number") and Clutch.objects.filter(part_number__iexact=self.part_number).exists():
            yield "part_number", "A plain clutch already has this number."

    def gaps(self) -> Iterator[Gap]:
        if not self.sprocket:
            yield Gap(
                "sprocket", "A sprocket size that the customer asks for is not checked.", checks=("sprocket",)
            )


class GearboxFamily(Entry):
    """The gearboxes that share one pair of performance curves."""

    table = "gearbox_families"
    watched = ("ratio", "max_speed", "capacity_curve", "efficiency_curve")

    name = key_field()
    maker = models.ForeignKey(Maker, models.PROTECT)
    description = models.CharField(max_length=200, blank=True)
    ratio = models.FloatField(
        validators=[MinValueValidator(1), MaxValueValidator(1000)],
        help_text="Turns of the A shaft for one of the B shaft: 1.5 for 3:2.",
    )
    max_speed = QuantityField("shaft_speed", "greatest speed", help_text="Of either shaft.")
    capacity_order = models.PositiveSmallIntegerField(
        validators=[MaxValueValidator(999)],
        help_text="Its place in order of capacity. The lowest is offered.",
    )
    corrosion_resistant = models.BooleanField(default=False)
    capacity_curve = CurveField(
        "shaft_speed",
        "torque",
        blank=True,
        help_text="Input torque against input speed, as “… rpm = … lb·in”, with “;” between points.",
    )
    efficiency_curve = CurveField(
        "shaft_speed",
        "percent",
        blank=True,
        help_text="Against input speed, as “… rpm = … %”, with “;” between points.",
    )
    backlash = models.CharField(max_length=60, blank=True)
    order_note = models.CharField(max_length=600, blank=True, help_text="Printed with each recommendation.")
    source = source_field()

    class Meta:
        ordering = ["ratio", "capacity_order", "name"]
        verbose_name_plural = "gearbox families"

    def faults(self) -> Iterator[tuple[str, str]]:
        if self.known("capacity_curve") and _rises(self.si("capacity_curve")):
            yield "capacity_curve", "Out of order: the torque cannot rise with the speed."
        if self.known("efficiency_curve") and any(share > 1 for _, share in self.si("efficiency_curve")):
            yield "efficiency_curve", "An efficiency cannot be over 100 %."

    def gaps(self) -> Iterator[Gap]:
        if not self.capacity_curve:
            yield Gap(
                "capacity_curve", "Capacity is unchecked, so every result needs review.", checks=("capacity",)
            )
        if not self.efficiency_curve:
            yield Gap("efficiency_curve", "The output torque needs the customer's own efficiency.")


class Gearbox(Part):
    table = "gearboxes"
    watched = ("family", "bore_a", "bore_b", "weight")

    family = models.ForeignKey(GearboxFamily, models.PROTECT)
    hand = models.CharField(max_length=10, choices=[("right", "RH"), ("left", "LH")])
    mount = models.CharField(max_length=20, choices=list(MOUNTS.items()), default="standard")
    bore_a = QuantityField("length", "bore A", help_text="The faster shaft.")
    keyway_a = models.CharField("keyway A", max_length=60, blank=True)
    bore_b = QuantityField("length", "bore B")
    keyway_b = models.CharField("keyway B", max_length=60, blank=True)
    weight = QuantityField("mass", blank=True)

    class Meta:
        ordering = ["part_number"]
        verbose_name_plural = "gearboxes"
