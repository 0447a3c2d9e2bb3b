"""What is the site's own and no maker's."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from catalog.fields import QuantityField
from catalog.models.base import Single
from sizing.brakes import policy


def _number(
    least: float, most: float, name: str, help_text: str = "", **options: Any
) -> "models.FloatField[float, float]":
    limits = [MinValueValidator(least), MaxValueValidator(most)]
    return models.FloatField(name, validators=limits, help_text=help_text, **options)


_RANGES = {
    "shock_deceleration": ("0.05 g", "20 g"),
    "shaft_stress": ("5 MPa", "300 MPa"),
    "bolt_bearing_stress": ("20 MPa", "500 MPa"),
    "quick_stop": ("0.01 s", "10 s"),
    "least_delay": ("0.001 s", "2 s"),
    "free_travel": ("0.01 m", "10 m"),
    "free_travel_time": ("0.01 s", "30 s"),
    "buna_hottest": ("0 °C", "150 °C"),
    "buna_coldest": ("-60 °C", "20 °C"),
    "least_air_setting": ("0.1 psi", "50 psi"),
    "least_oil_setting": ("0.1 bar", "50 bar"),
}


class Policy(Single):
    table = "policy"
    watched = tuple(field.name for field in fields(policy.Policy) if "cost" not in field.name)

    stopping_factor = _number(1, 10, "service factor, stopping")
    vehicle_factor = _number(1, 10, "service factor, vehicle")
    tensioning_factor = _number(1, 10, "service factor, tensioning")
    holding_factor = _number(1, 10, "service factor, holding")
    ambient = QuantityField("temperature", help_text="Where a worksheet gives none.")
    core_diameter = QuantityField("length", help_text="Where a worksheet gives none.")
    cooling_coefficient = QuantityField("cooling_coefficient", help_text="In W/(m²·K) or Btu/(h·ft²·°F).")
    track_width_factor = _number(
        0.1, 2, "track width factor", "The rubbing track's width ÷ the distance from braking radius to rim."
    )
    cyclic_stops_per_hour = _number(0, 3600, "cyclic stops per hour", "More than this is cyclic stopping.")
    many_calipers_factor = _number(
        1, 10, "many calipers factor", "Three or four calipers need a disc this many times their least."
    )
    rim_speed_limit = QuantityField("linear_speed", help_text="For a disc with no listed speed.")
    slipping_pad_power = QuantityField("power_density")
    stopping_pad_power = QuantityField("power_density")
    short_stop = QuantityField("time", help_text="In a shorter stop, too much pad power is for review.")
    least_tension_pressure = QuantityField("pressure", help_text="Over the caliper's threshold, at the core.")
    caliper_cost_per_kg = _number(0.001, 1e6, "caliper cost per kg")
    caliper_cost = _number(0, 1e6, "caliper cost")
    disc_cost_per_kg = _number(0.001, 1e6, "disc cost per kg")
    disc_cost = _number(0, 1e6, "disc cost")
    extra_disc_cost = _number(0, 1e6, "extra disc cost", "For each disc after the first.")
    made_to_order_cost = _number(0, 1e6, "made-to-order cost")
    intensifier_cost = _number(0, 1e6, "intensifier cost")
    doubt_factor = _number(
        1,
        100,
        "doubt factor, engineer",
        "Multiplies a package's cost for each open check that only an engineer can settle.",
    )
    extra_disc_factor = _number(
        1, 100, "extra disc factor", "Multiplies a package's cost for each disc after the first.", default=1.3
    )
    crowded_disc_factor = _number(
        1, 100, "crowded disc factor", "Multiplies the cost with over two calipers on a disc.", default=1.15
    )
    weak_factor = _number(
        0.1, 1, "weak factor", "A weak brake gives this × its torque. It sets the longest stop.", default=0.8
    )
    strong_factor = _number(
        1, 5, "strong factor", "A strong brake gives this × its torque. The shaft must take it.", default=1.3
    )
    static_only_strong_factor = _number(
        1, 10, "strong factor, static only", "The same for a spring brake with no dynamic rating.", default=2
    )
    least_holding_factor = _number(
        1,
        10,
        "least holding factor",
        "A fail-safe brake that holds less than this × its load goes to review, whatever factor was typed.",
        default=1.5,
    )
    overspeed_factor = _number(
        1,
        10,
        "overspeed factor",
        "With no greatest speed given, a load may run up to this × its speed before the brake bites.",
        default=1.25,
    )
    shock_factor = _number(
        1,
        100,
        "shock factor",
        "A brake that bites at speed with more than this × the torque needed goes to review.",
        default=3,
    )
    shock_deceleration = QuantityField(
        "acceleration", default="1 g", help_text="A brake that slows a moving load harder goes to review."
    )
    shaft_stress = QuantityField(
        "pressure", default="40 MPa", help_text="The shear stress that a keyed steel shaft is allowed."
    )
    bolt_bearing_stress = QuantityField(
        "pressure", default="350 MPa", help_text="The stress that a disc's bolt holes are allowed."
    )
    short_stop_allowance = _number(
        1, 20, "short stop allowance", "The most that a short stop multiplies the pad power by.", default=4
    )
    plate_slenderness = _number(
        10, 1000, "plate slenderness", "A made-to-order disc's greatest diameter ÷ thickness.", default=100
    )
    least_fluid_wear = _number(
        0,
        1,
        "least wear before the fluid runs out",
        "For a caliper that does not adjust itself, as a share of its lining: 0.1 is a tenth.",
        default=0.1,
    )
    least_lining_hours = _number(
        0,
        100_000,
        "least lining life in hours",
        "With no life asked for, linings that last fewer working hours go to review.",
        default=160,
    )
    customer_doubt_factor = _number(
        1,
        100,
        "doubt factor, customer",
        "Multiplies a package's cost for each open check that the customer can settle.",
        default=1.25,
    )
    tried_stops_per_hour = _number(
        0.1,
        3600,
        "tried stops per hour",
        "Tried where a stopping duty gives no rate. If the package fails at it, the customer is asked.",
        default=10,
    )
    quick_stop = QuantityField(
        "time", default="0.6 s", help_text="A shorter stop with no delay given asks for the delay."
    )
    least_delay = QuantityField(
        "time", default="0.05 s", help_text="Where a load drives, the customer confirms a shorter delay."
    )
    least_motor_speed_factor = _number(
        0.01,
        10,
        "least motor speed factor",
        "The customer confirms a motor that turns slower than this × 6,000 ÷ poles rpm.",
        default=0.3,
    )
    most_motor_speed_factor = _number(
        0.01,
        10,
        "greatest motor speed factor",
        "The customer confirms a motor that turns faster than this × 6,000 ÷ poles rpm.",
        default=2.5,
    )
    real_reduction = _number(
        1,
        1000,
        "reduction that suggests a motor",
        "From this reduction on, with no part on its fast side, the customer confirms that no motor is "
        "forgotten.",
        default=3,
    )
    free_travel = QuantityField(
        "length",
        default="0.3 m",
        help_text="With no stop distance given, the customer is asked for one if a driving load would run "
        "further than this, and further than it travels in the time below.",
    )
    free_travel_time = QuantityField("time", default="1 s", help_text="At the load's running speed.")
    track_to_shaft_factor = _number(
        1,
        10,
        "track to shaft factor",
        "Without a listed hub, a rubbing track whose inner diameter is under this × the shaft's goes to "
        "review.",
        default=1.6,
    )
    disc_to_tire_factor = _number(
        0.1,
        1,
        "disc to tire factor",
        "With no greatest disc given, a disc at a vehicle's wheel is at most this × the tire's diameter.",
        default=0.75,
    )
    buna_hottest = QuantityField(
        "temperature",
        "hottest ambient for Buna-N",
        default="100 °C",
        help_text="In hotter air, a caliper with Buna-N seals goes to review.",
    )
    buna_coldest = QuantityField(
        "temperature",
        "coldest ambient for Buna-N",
        default="−30 °C",
        help_text="In colder air, a caliper with Buna-N seals goes to review.",
    )
    least_air_setting = QuantityField(
        "pressure",
        default="5 psi",
        help_text="A brake that stops or holds is set to at least this much over its threshold.",
    )
    least_oil_setting = QuantityField(
        "pressure", default="5 bar", help_text="The same for a hydraulic brake."
    )
    release_factor = _number(
        1,
        2,
        "release factor",
        "Advice and regulators give a spring brake this × its release pressure, within its maximum.",
        default=1.1,
    )
    oversize_factor = _number(
        1,
        100,
        "oversize factor",
        "If the first package has over this × the torque needed, the answer leads with a change to the "
        "worksheet.",
        default=5,
    )

    class Meta:
        verbose_name = verbose_name_plural = "sizing policy"

    def faults(self) -> Iterator[tuple[str, str]]:
        yield from super().faults()
        for name, (least, most) in _RANGES.items():
            column: Any = self.columns()[name]
            if self.given(name) and not column.si(least) <= self.si(name) <= column.si(most):
                yield name, f"Give a figure from {least} to {most}."
        if self.given("buna_coldest", "buna_hottest") and self.si("buna_coldest") >= self.si("buna_hottest"):
            yield "buna_coldest", f"This must be under the hottest ambient for Buna-N, {self.buna_hottest}."
        slowest, fastest = self.least_motor_speed_factor, self.most_motor_speed_factor
        if self.given("least_motor_speed_factor", "most_motor_speed_factor") and slowest >= fastest:
            yield "least_motor_speed_factor", f"This must be under the greatest factor, {fastest:g}."


class PricesShown(models.TextChoices):
    EVERYONE = "everyone", "Everyone"
    STAFF = "staff", "Staff and quotations only"


class Branding(Single):
    table = "branding"
    not_in_files = ("logo",)

    site_name = models.CharField(max_length=60, default="Brakesite")
    logo = models.TextField(blank=True)
    email = models.EmailField("e-mail", blank=True)
    phone = models.CharField(max_length=40, blank=True)
    address = models.TextField(max_length=300, blank=True)
    report_footer = models.CharField(max_length=200, blank=True, help_text="On every page of a report.")
    currency = models.CharField(max_length=8, default="USD", help_text="Of every price in the catalog.")
    prices_shown_to = models.CharField(
        "who sees prices",
        max_length=10,
        choices=PricesShown.choices,
        default=PricesShown.EVERYONE.value,
        help_text="“Everyone” puts prices in the public catalog, in results and their PDFs, and in the API.",
    )
    quotation_terms = models.TextField(
        "usual terms of a quotation",
        max_length=4000,
        blank=True,
        help_text="Filled in on each new quotation, where the engineer can change them.",
    )
    quotation_days = models.PositiveSmallIntegerField(
        "days for which a quotation is valid",
        default=30,
        validators=[MinValueValidator(1), MaxValueValidator(730)],
    )

    class Meta:
        verbose_name = verbose_name_plural = "site name and contact"
