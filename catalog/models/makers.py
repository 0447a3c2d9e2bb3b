"""Makers, and the materials, linings and seals that their parts are made with."""

from collections.abc import Iterator

from django.core.validators import MinValueValidator
from django.db import models

from catalog.fields import (
    CurveField,
    QuantitiesField,
    QuantityField,
    basis_field,
    choices,
    key_field,
    source_field,
)
from catalog.models.base import Entry, Gap
from sizing.brakes.catalog import Fluid, Rubber
from sizing.results import Basis, Status


class Material(Entry):
    table = "materials"
    watched = ("density", "specific_heat", "conductivity")

    name = key_field()
    density = QuantityField("density")
    specific_heat = QuantityField("specific_heat", help_text="In J/(kg·K) or Btu/(lb·°F).")
    conductivity = QuantityField("conductivity", help_text="In W/(m·K) or Btu/(h·ft·°F).")
    source = source_field(blank=True)

    class Meta:
        ordering = ["name"]
        verbose_name = "disc material"


class Maker(Entry):
    table = "makers"
    watched = ("plate_material",)

    name = key_field()
    plate_material = models.ForeignKey(
        Material, models.PROTECT, help_text="What its made-to-order discs are cut from."
    )
    plate_diameters = QuantitiesField(
        "length", blank=True, help_text="Made-to-order diameters, rising: “8 in; 10 in”. Empty for none."
    )
    plate_price = models.DecimalField(
        max_digits=11,
        decimal_places=2,
        null=True,
        blank=True,
        validators=[MinValueValidator(0)],
        help_text="A made-to-order disc costs this, plus the price per kg.",
    )
    plate_price_per_kg = models.DecimalField(
        max_digits=11, decimal_places=2, null=True, blank=True, validators=[MinValueValidator(0)]
    )
    cyclic_springs = models.CharField(
        max_length=10,
        choices=choices((Status.FAIL, Status.REVIEW, Status.PASS)),
        default=str(Status.FAIL),
        help_text="The verdict on its spring brakes in cyclic stopping.",
    )
    static_covers_dynamic = models.BooleanField(
        "static force is safe for a stop",
        default=False,
        help_text="For its spring brakes with no dynamic force. Unticked, a stop with one goes to review.",
    )
    source = source_field(blank=True)

    class Meta:
        ordering = ["name"]


class Lining(Entry):
    table = "linings"
    watched = ("disc_temperature_limit", "surface_temperature_limit", "rubbing_speed_limit", "wear")

    name = key_field()
    disc_temperature_limit = QuantityField("temperature")
    surface_temperature_limit = QuantityField("temperature")
    temperature_basis = basis_field()
    rubbing_speed_limit = QuantityField("linear_speed")
    rubbing_speed_published = models.BooleanField(
        default=False,
        help_text="The limit is this maker's own: a faster disc fails, and is not just reviewed.",
    )
    for_tensioning = models.BooleanField(
        default=True, help_text="Untick where the maker has another lining for continuous slip."
    )
    wear = CurveField(
        "temperature",
        "wear",
        blank=True,
        help_text="Against disc temperature: “200 °F = 0.08 cm³/MJ; 300 °F = 0.12 cm³/MJ”.",
    )
    wear_basis = basis_field(Basis.ASSUMED)
    source = source_field(blank=True)

    class Meta:
        ordering = ["name"]

    def faults(self) -> Iterator[tuple[str, str]]:
        yield from self.in_order("disc_temperature_limit", "surface_temperature_limit")

    def gaps(self) -> Iterator[Gap]:
        if not self.wear:
            yield Gap("wear", "Lining life is unchecked.", checks=("lining_life",))
        elif self.wear_basis == Basis.ASSUMED:
            yield Gap(
                "wear",
                "Lining life is a rough estimate, and a required life goes to review.",
                True,
                checks=("lining_life",),
            )
        if self.temperature_basis == Basis.ASSUMED:
            yield Gap("disc_temperature_limit", "Heat is checked against another maker's limit.", True)
        if not self.rubbing_speed_published:
            yield Gap(
                "rubbing_speed_limit",
                "A faster disc goes to review, and does not fail.",
                True,
                checks=("rubbing_speed",),
            )


class Seals(Entry):
    table = "seals"

    name = key_field()
    fluid = models.CharField(max_length=20, choices=choices(Fluid))
    for_air = models.BooleanField(default=False)
    rubber = models.CharField(
        max_length=20,
        choices=[
            (Rubber.BUNA_N.value, "Buna-N"),
            (Rubber.EPR.value, "EPR"),
            (Rubber.VITON.value, "Viton"),
            (Rubber.OTHER.value, "Another"),
        ],
        blank=True,
        help_text="Buna-N is also called nitrile or NBR. In air that is hotter or colder than the sizing "
        "policy allows for it, seals of Buna-N go to review, and so do seals of no published rubber.",
    )
    basis = basis_field()
    source = source_field(blank=True)

    class Meta:
        ordering = ["name"]
        verbose_name = "seal kind"

    def gaps(self) -> Iterator[Gap]:
        if self.basis == Basis.ASSUMED:
            yield Gap("fluid", "The maker names no fluid for these seals.", True, checks=("seals",))
