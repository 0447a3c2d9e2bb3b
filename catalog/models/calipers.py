"""A series gives the geometry, a rating the force, and a caliper is what is ordered."""

from collections.abc import Iterator

from django.core.validators import MaxValueValidator, MinValueValidator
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
from catalog.models.base import Entry, Gap, Part
from catalog.models.makers import Lining, Maker, Seals
from catalog.models.spares import Spare, spares_field
from sizing.brakes import catalog as engine
from sizing.curves import Curve
from sizing.results import Basis


class Series(Entry):
    table = "series"
    watched = (
        *("min_diameter", "max_diameter", "radius_offset", "radius_table"),
        *("larger_radius_offset", "larger_radius_table"),
        *("lining_area", "peak_power", "swept_area_constant", "swept_power_limit", "counts_as"),
    )
    coupled = ("radius_offset", "radius_table", "radius_basis")

    name = key_field()
    maker = models.ForeignKey(Maker, models.PROTECT)
    min_diameter = QuantityField("length", "least disc diameter")
    max_diameter = QuantityField(
        "length", "greatest disc diameter", blank=True, help_text="Empty for no limit."
    )
    radius_offset = QuantityField(
        "length",
        blank=True,
        help_text="Braking radius = disc diameter ÷ 2 − this. Give it or a radius table.",
    )
    radius_table = CurveField(
        "length",
        "length",
        blank=True,
        help_text="Disc diameter = braking radius: “8 in = 3.15 in; 10 in = 4.11 in”.",
    )
    radius_basis = basis_field()
    larger_radius_offset = QuantityField(
        "length",
        blank=True,
        help_text="Where the maker also prints a larger braking radius: its offset. It narrows the rubbing "
        "track, and leaves the torque alone.",
    )
    larger_radius_table = CurveField("length", "length", blank=True, help_text="The same, as a table.")
    plate_thicknesses = QuantitiesField(
        "length", blank=True, help_text="Made-to-order thicknesses, for calipers that take a range."
    )
    lining_area = QuantityField("area", blank=True, help_text="Of all the linings of one caliper.")
    lining_area_basis = basis_field()
    peak_power = QuantityField("power", blank=True, help_text="For one caliper, if its maker sets a limit.")
    swept_area_constant = QuantityField(
        "length", blank=True, help_text="Swept area = this × twice the braking radius."
    )
    swept_power_limit = QuantityField("power_density", blank=True, help_text="Peak power for that area.")
    counts_as = models.PositiveSmallIntegerField(
        "calipers in one unit",
        default=1,
        validators=[MinValueValidator(1), MaxValueValidator(8)],
        help_text="2 for a dual or a tandem. It counts as so many where a disc's calipers are limited. "
        "Its ratings are still those of the whole unit.",
    )
    caution = models.TextField(blank=True, max_length=1000, help_text="Printed with every recommendation.")
    source = source_field(blank=True)

    class Meta:
        ordering = ["name"]
        verbose_name_plural = "series"

    def faults(self) -> Iterator[tuple[str, str]]:
        yield from self.in_order("min_diameter", "max_diameter")
        if self.only_one("swept_area_constant", "swept_power_limit"):
            yield "swept_power_limit", "Give both the swept area constant and this limit, or neither."
        if self.known("radius_offset", "radius_table") and not self.only_one("radius_offset", "radius_table"):
            yield "radius_offset", "Give either a radius offset or a radius table."
        if self.given("larger_radius_offset", "larger_radius_table"):
            yield "larger_radius_table", "Give the larger radius as an offset or as a table, not as both."
        for name in filter(self.given, ("radius_table", "larger_radius_table")):
            yield from ((name, fault) for fault in self._table_faults(self.si(name)))
        for name in ("radius_offset", "larger_radius_offset"):
            if self.given(name, "min_diameter") and self.si(name) >= self.si("min_diameter") / 2:
                yield name, f"The braking radius would be zero or less on a {self.min_diameter} disc."

    def _table_faults(self, table: Curve) -> Iterator[str]:
        radii = [radius for _, radius in table]
        if any(radius >= diameter / 2 for diameter, radius in table):
            yield "A braking radius must be less than half of its disc's diameter."
        elif radii != sorted(set(radii)):
            yield "Out of order: the braking radius must grow with the disc."
        elif self.known("min_diameter") and radii[0] + (self.si("min_diameter") - table[0][0]) / 2 <= 0:
            yield f"The braking radius would be zero or less on a {self.min_diameter} disc."

    def gaps(self) -> Iterator[Gap]:
        if self.radius_basis == Basis.ASSUMED:
            column = "radius_table" if self.radius_table else "radius_offset"
            yield Gap(
                column,
                "The radius and disc range are borrowed, so every torque goes to review.",
                True,
                checks=("rating_basis",),
            )
        if not self.lining_area:
            yield Gap("lining_area", "Pad power rests on our estimate of the area.", checks=("pad_power",))
        elif self.lining_area_basis == Basis.ASSUMED:
            yield Gap("lining_area", "Pad power rests on a borrowed area.", True, checks=("pad_power",))
        if self.swept_power_limit and not self.peak_power:
            yield Gap(
                "peak_power",
                "Peak power is checked for the disc, but not for the caliper.",
                checks=("peak_power",),
            )


class Supplies(models.TextChoices):
    AIR = "air"
    HYDRAULIC = "hydraulic"
    AIR_OR_HYDRAULIC = "air_or_hydraulic", "Air or hydraulic"
    LEVER = "lever"


def _effort(name: str, help_text: str, zero: bool = False) -> QuantityField:
    return QuantityField("pressure", name, or_kind="force", zero=zero, blank=True, help_text=help_text)


class Rating(Entry):
    table = "ratings"
    watched = (
        *("dynamic_force", "static_force", "worn_force", "per_effort", "threshold"),
        *("max_effort", "max_continuous_effort", "max_air_pressure", "release_pressure", "review_below"),
    )
    watched_pair = ("dynamic_force", "static_force")
    watched_ratios = (("dynamic_force", "per_effort"), ("static_force", "per_effort"))
    coupled = ("dynamic_force", "static_force", "worn_force", "per_effort", "threshold", "basis")
    EFFORTS = ("per_effort", "threshold", "max_effort", "max_continuous_effort", "review_below")

    name = key_field()
    series = models.ForeignKey(Series, models.PROTECT)
    supply = models.CharField(
        max_length=20,
        choices=Supplies.choices,
        help_text="What applies the brake, or releases a spring brake.",
    )
    dynamic_force = QuantityField("force", blank=True, help_text="Tangential force of one caliper, slipping.")
    static_force = QuantityField("force", blank=True, help_text="The same, holding.")
    worn_force = QuantityField(
        "force",
        blank=True,
        help_text="A spring brake's static force with fully worn linings. Holding and the weak stop use it.",
    )
    per_effort = _effort(
        "per effort", "The pressure or lever force that gives them. Empty for a spring brake."
    )
    threshold = _effort("threshold", "Effort lost before the pads grip.", zero=True)
    max_effort = _effort("maximum effort", "The greatest pressure or lever force.")
    max_continuous_effort = _effort("maximum continuous effort", "A lower maximum for tensioning.")
    max_air_pressure = QuantityField(
        "pressure", "maximum air pressure", blank=True, help_text="A lower maximum on air."
    )
    release_pressure = QuantityField("pressure", blank=True, help_text="For a spring brake, and only then.")
    review_below = _effort(
        "review below", "The effort under which a straight line overstates the force.", True
    )
    basis = basis_field()
    source = source_field()

    class Meta:
        ordering = ["name"]

    @property
    def supplies(self) -> tuple[engine.Supply, ...]:
        return tuple(engine.Supply(name) for name in self.supply.split("_or_"))

    def coefficient(self, force: str) -> float | None:
        """The force for each unit of effort, or a spring brake's whole force."""
        return self.si(force) / (self.si("per_effort") or 1) if getattr(self, force) else None

    def faults(self) -> Iterator[tuple[str, str]]:
        wrong = list(self._unit_faults()) if self.known("supply") else []
        yield from wrong
        self.unsound |= {name for name, _ in wrong} if self.known("supply") else set(self.EFFORTS)
        if self.pk:
            yield from self._caliper_faults()
        if self.known("release_pressure"):
            yield from self._spring_faults()
        for name in ("release_pressure", "max_continuous_effort", "max_air_pressure", "review_below"):
            yield from self.in_order(name, "max_effort")
        for name in ("max_effort", "max_continuous_effort", "max_air_pressure"):
            if self.given("threshold", name) and self.si("threshold") >= self.si(name):
                yield "threshold", f"This leaves no force at the maximum, {getattr(self, name)}."

    def _caliper_faults(self) -> Iterator[tuple[str, str]]:
        users = Caliper.objects.filter(models.Q(rating=self) | models.Q(parking_rating=self))
        if self.known("series") and (user := users.exclude(series=self.series_id).first()):
            yield "series", f"Caliper {user} of the {user.series} series has this rating. Add a new rating."
        if (
            self.known("supply")
            and self.supply != Supplies.LEVER
            and (user := users.filter(parking_rating=self).first())
        ):
            yield "supply", f"This is the parking lever of caliper {user}."

    def _unit_faults(self) -> Iterator[tuple[str, str]]:
        wanted = "force" if self.supply == Supplies.LEVER else "pressure"
        for name in filter(self.given, self.EFFORTS):
            column = self.columns()[name]
            if isinstance(column, QuantityField) and column.kind_of(getattr(self, name)) != wanted:
                yield name, f"With this supply, the effort is a {wanted}."
        if wanted == "force":
            for name in filter(self.given, ("release_pressure", "max_air_pressure")):
                yield name, "A lever has no pressure."

    def _spring_faults(self) -> Iterator[tuple[str, str]]:
        if self.release_pressure:
            for name in filter(self.given, ("per_effort", "threshold", "review_below")):
                yield name, "A spring brake's force is fixed: leave this empty, or the release pressure."
            yield from self.in_order("worn_force", "static_force")
            if self.given("worn_force") and self.known("static_force") and not self.static_force:
                yield "worn_force", "Give the static force with new linings too."
        else:
            if self.given("worn_force"):
                yield "worn_force", "Only a spring brake, with a release pressure, has a worn force."
            for name in filter(self.known, ("per_effort", "max_effort")):
                if not getattr(self, name):
                    yield name, "Needed, unless this is a spring brake with a release pressure."

    def gaps(self) -> Iterator[Gap]:
        if not (self.dynamic_force or self.static_force):
            yield Gap("static_force", "The caliper is unrated, and never offered.")
        elif not self.dynamic_force and self.release_pressure and self.series.maker.static_covers_dynamic:
            yield Gap("dynamic_force", "A stop is sized on the static force, which understates it.")
        elif not self.dynamic_force:
            yield Gap(
                "dynamic_force",
                "A stop is sized on the static force, and goes to review.",
                checks=("dynamic_torque",),
            )
        elif not self.static_force:
            yield Gap(
                "static_force", "The caliper cannot be shown to hold a load.", checks=("holding_torque",)
            )
        if self.basis == Basis.ASSUMED:
            yield Gap("dynamic_force", "Every torque goes to review.", True, checks=("rating_basis",))
        if self.release_pressure and self.static_force and not self.worn_force:
            yield Gap("worn_force", "The spring brake is sized on its force with new linings.")
        if not self.max_effort:
            yield Gap("max_effort", "The supply is not checked against a greatest pressure.")


class Caliper(Part):
    table = "calipers"
    watched = (
        *("rating", "parking_rating", "lining"),
        *("min_thickness", "max_thickness", "only_disc", "wearable_volume"),
        *("displacement", "worn_displacement"),
    )

    model = models.CharField(max_length=60)
    series = models.ForeignKey(Series, models.PROTECT)
    rating = models.ForeignKey(Rating, models.PROTECT)
    parking_rating = models.ForeignKey(
        Rating,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="The lever of a hydraulic/mechanical caliper.",
    )
    lining = models.ForeignKey(Lining, models.PROTECT)
    seals = models.ForeignKey(Seals, models.PROTECT, null=True, blank=True)
    mounting = models.CharField(max_length=20, choices=choices(engine.Mounting), blank=True)
    retractable = models.BooleanField(default=False)
    min_thickness = QuantityField("length", "least disc thickness")
    max_thickness = QuantityField(
        "length", "greatest disc thickness", blank=True, help_text="Empty where a spacer takes any."
    )
    only_disc = models.ForeignKey(
        "Disc", models.PROTECT, null=True, blank=True, help_text="If it is made for one disc alone."
    )
    weight = QuantityField("mass")
    weight_basis = basis_field()
    wearable_volume = QuantityField("volume", blank=True, help_text="Of all its linings.")
    displacement = QuantityField(
        "volume", blank=True, help_text="Fluid to apply it, or to release it, with new linings."
    )
    worn_displacement = QuantityField(
        "volume", blank=True, help_text="The same with fully worn linings. Empty if it adjusts itself."
    )
    options = models.PositiveSmallIntegerField(
        default=0,
        validators=[MaxValueValidator(99)],
        help_text="Extras over the plainest model. Fewer wins a tie.",
    )
    aliases = models.CharField(max_length=200, blank=True, help_text="Other codes for it, with “;” between.")
    description = models.CharField(max_length=200, blank=True)
    order_note = models.CharField(max_length=300, blank=True, help_text="Printed in the parts list.")
    spares = spares_field()

    class Meta:
        ordering = ["part_number"]

    def faults(self) -> Iterator[tuple[str, str]]:
        yield from self.in_order("min_thickness", "max_thickness")
        yield from self.in_order("displacement", "worn_displacement")
        if self.given("worn_displacement") and self.known("displacement") and not self.displacement:
            yield "worn_displacement", "Give the displacement with new linings too."
        yield from self.unknown_names("spares", Spare)
        for name in ("rating", "parking_rating"):
            if self.given(name, "series") and (rating := getattr(self, name)).series_id != self.series_id:
                yield name, f"“{rating}” is a rating of the {rating.series} series, not of {self.series}."
        parking = self.parking_rating if self.known("parking_rating") else None
        if parking and parking.supply != Supplies.LEVER:
            yield "parking_rating", "A parking rating is a lever's."
        if (
            parking
            and self.known("rating")
            and (self.rating.supply != Supplies.HYDRAULIC or self.rating.release_pressure)
        ):
            yield "parking_rating", "Only a hydraulically applied caliper has a parking lever."
        if (
            self.only_disc
            and self.known("only_disc", "series")
            and self.only_disc.maker_id != self.series.maker_id
        ):
            yield "only_disc", "This disc is another maker's."

    def gaps(self) -> Iterator[Gap]:
        if not self.wearable_volume:
            yield Gap("wearable_volume", "Lining life is unchecked.", checks=("lining_life",))
        if not self.displacement and "hydraulic" in self.rating.supply:
            yield Gap("displacement", "Fluid volume is unchecked.", checks=("displacement",))
        if not self.seals and self.rating.supply != Supplies.LEVER:
            yield Gap("seals", "Whether the seals suit the fluid is unchecked.", checks=("seals",))
        if not self.mounting:
            yield Gap("mounting", "Whether the disc has to float is unchecked.", checks=("mounting",))
        if self.weight_basis == Basis.ASSUMED:
            yield Gap("weight", "The ranking rests on a borrowed weight.", True)
