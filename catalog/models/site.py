"""What is the site's own and no maker's."""

from dataclasses import fields

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from catalog.fields import QuantityField
from catalog.models.base import Single
from sizing.brakes import policy


def _number(least: float, most: float, name: str, help_text: str = "") -> "models.FloatField[float, float]":
    limits = [MinValueValidator(least), MaxValueValidator(most)]
    return models.FloatField(name, validators=limits, help_text=help_text)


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
    doubt_factor = _number(1, 100, "doubt factor", "Multiplies the cost of a package that needs review.")

    class Meta:
        verbose_name = verbose_name_plural = "sizing policy"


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

    class Meta:
        verbose_name = verbose_name_plural = "site name and contact"
