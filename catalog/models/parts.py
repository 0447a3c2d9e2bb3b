"""What is ordered along with a caliper."""

import math
from collections.abc import Iterator

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from catalog.fields import CurveField, QuantityField, basis_field, choices, source_field
from catalog.models.base import Gap, Part
from catalog.models.calipers import Series
from catalog.models.makers import Maker, Material
from catalog.models.spares import Spare, spares_field
from sizing.brakes.catalog import Fluid
from sizing.results import Basis


class Disc(Part):
    table = "discs"
    _BOLTING = ("bolt_circle", "bolt_holes", "bolt_hole_diameter")
    watched = ("diameter", "thickness", "material", "weight", "inertia", "max_speed", "cooling", *_BOLTING)

    maker = models.ForeignKey(Maker, models.PROTECT)
    description = models.CharField(max_length=200, blank=True)
    offered = models.BooleanField(default=True, help_text="Used in sizing. One for each maker and size.")
    diameter = QuantityField("length")
    thickness = QuantityField("length", blank=True, help_text="Without it, the disc is not offered.")
    material = models.ForeignKey(Material, models.PROTECT, null=True, blank=True)
    material_basis = basis_field()
    weight = QuantityField("mass", blank=True, help_text="Empty for that of a plain plate.")
    inertia = QuantityField("inertia", blank=True)
    max_speed = QuantityField("shaft_speed", "greatest speed", blank=True)
    ventilated = models.BooleanField(default=False)
    cooling = CurveField(
        "shaft_speed",
        "conductance",
        blank=True,
        help_text="Heat shed for each degree over ambient, against speed: “0 rpm = 3 W/K; 500 rpm = 9 W/K”, "
        "or in Btu/(h·°F). Empty for a plain disc's.",
    )
    bolt_circle = QuantityField(
        "length", blank=True, help_text="Its diameter. For a blank disc, that of its drilled twin."
    )
    bolt_holes = models.PositiveSmallIntegerField(
        null=True, blank=True, validators=[MinValueValidator(2), MaxValueValidator(200)]
    )
    bolt_hole_diameter = QuantityField("length", blank=True)
    pilot_diameter = QuantityField("length", blank=True, help_text="Of the hole inside the bolt circle.")
    hat_diameter = QuantityField(
        "length", blank=True, help_text="Of the raised middle of a hat-shaped disc. Empty for a flat one."
    )
    hat_depth = QuantityField("length", blank=True)
    min_bore = QuantityField(
        "length", "least bore", blank=True, help_text="For a disc that the maker bores to order."
    )
    source = source_field(blank=True)

    class Meta:
        ordering = ["part_number"]

    def faults(self) -> Iterator[tuple[str, str]]:
        if self.given("thickness", "diameter") and self.si("thickness") >= self.si("diameter") / 2:
            yield "thickness", f"This is too thick for a {self.diameter} disc."
        yield from self._mounting_faults()
        if self.given("offered") and self.known("material") and not self.material:
            yield "material", "A disc that is offered needs a material."
        sized = self.given("offered", "maker", "diameter", "thickness") and self.known(
            "retired", "ventilated"
        )
        if sized and not self.retired and (twin := self._twin()):
            yield "offered", f"{twin} is already offered in this size. Retire it, or stop offering it, first."

    def _mounting_faults(self) -> Iterator[tuple[str, str]]:
        if self.known(*self._BOLTING) and any(map(self.given, self._BOLTING)):
            for name in self._BOLTING:
                if not self.given(name):
                    yield name, "A bolt circle needs its diameter, its number of holes and their diameter."
        if self.given(*self._BOLTING):
            circumference = math.pi * self.si("bolt_circle")
            if (self.bolt_holes or 0) * self.si("bolt_hole_diameter") >= circumference:
                yield "bolt_hole_diameter", "So many holes of this size do not fit on the bolt circle."
        yield from self.in_order("pilot_diameter", "bolt_circle")
        for name in ("bolt_circle", "hat_diameter", "min_bore"):
            yield from self.in_order(name, "diameter")

    def _twin(self) -> "Disc | None":
        others = Disc.objects.filter(
            maker=self.maker, offered=True, retired=False, ventilated=self.ventilated
        )
        for other in others.exclude(pk=self.pk).exclude(thickness=""):
            if all(
                math.isclose(self.si(name), other.si(name), rel_tol=1e-3)
                for name in ("diameter", "thickness")
            ):
                return other
        return None

    def gaps(self) -> Iterator[Gap]:
        if not self.offered:
            return
        if not self.thickness:
            yield Gap("thickness", "The disc and its hub are not offered.")
        if self.ventilated and not self.cooling:
            yield Gap("cooling", "The disc is cooled as a plain one, which understates it.")
        if self.material_basis == Basis.ASSUMED:
            yield Gap("material", "Heat capacity rests on an assumed material.", True)


class Hub(Part):
    table = "hubs"
    watched = ("min_bore", "max_bore", "max_torque")
    coupled = ("max_torque", "torque_basis")

    disc = models.ForeignKey(Disc, models.PROTECT, help_text="The stock disc that it is listed with.")
    description = models.CharField(max_length=200, blank=True)
    includes_disc = models.BooleanField(default=False)
    min_bore = QuantityField("length", "least bore", blank=True)
    max_bore = QuantityField(
        "length", "greatest bore", blank=True, help_text="The same, for a finished bore."
    )
    max_torque = QuantityField("torque", "greatest torque", blank=True)
    torque_basis = basis_field()
    fits_larger = models.BooleanField(default=False, help_text="The maker may bore a larger disc for it.")
    preference = models.PositiveSmallIntegerField(
        default=0, validators=[MaxValueValidator(99)], help_text="Among hubs that fit, the lowest is offered."
    )
    weight = QuantityField("mass", blank=True)
    source = source_field(blank=True)

    class Meta:
        ordering = ["part_number"]

    def faults(self) -> Iterator[tuple[str, str]]:
        yield from self.in_order("min_bore", "max_bore")
        if self.only_one("min_bore", "max_bore"):
            yield "max_bore", "Give both bores or neither. For a finished bore they are the same."
        if self.given("max_bore", "disc") and self.si("max_bore") >= self.disc.si("diameter"):
            yield "max_bore", f"This is more than its disc's diameter, {self.disc.diameter}."

    def gaps(self) -> Iterator[Gap]:
        if not self.min_bore:
            yield Gap("min_bore", "The hub cannot be matched to a shaft.")
        if not self.max_torque:
            yield Gap("max_torque", "The hub is taken to be as strong as its shaft.", checks=("hub",))
        elif self.torque_basis == Basis.ASSUMED:
            yield Gap("max_torque", "The hub is held to another maker's rating of its bushing.", True)


class Intensifier(Part):
    table = "intensifiers"
    watched = ("ratio", "displacement", "max_air_pressure")

    description = models.CharField(max_length=200, blank=True)
    series = models.CharField(max_length=500, help_text="The series that it may drive, with “;” between.")
    ratio = models.FloatField(
        validators=[MinValueValidator(1), MaxValueValidator(1000)], help_text="Hydraulic ÷ air pressure."
    )
    displacement = QuantityField("volume")
    fluid = models.CharField(max_length=20, choices=choices(Fluid))
    max_air_pressure = QuantityField("pressure", "maximum air pressure", blank=True)
    for_cyclic = models.BooleanField("for cyclic stopping", default=True)
    for_retractable = models.BooleanField("for retractable pistons", default=True)
    spares = spares_field()
    source = source_field(blank=True)

    class Meta:
        ordering = ["part_number"]

    def faults(self) -> Iterator[tuple[str, str]]:
        yield from self.unknown_names("series", Series)
        yield from self.unknown_names("spares", Spare)

    def gaps(self) -> Iterator[Gap]:
        if not self.max_air_pressure:
            yield Gap("max_air_pressure", "Only the caliper's own maximum limits the air supply.")


class Accessory(Part):
    """Listed for reference; a sizing does not choose it."""

    table = "accessories"

    maker = models.ForeignKey(Maker, models.PROTECT)
    description = models.CharField(max_length=200)
    bore = QuantityField("length", blank=True)
    weight = QuantityField("mass", blank=True)
    source = source_field(blank=True)

    class Meta:
        ordering = ["part_number"]
        verbose_name = "bushing or accessory"
        verbose_name_plural = "bushings and accessories"
