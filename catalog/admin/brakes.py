"""The admin pages of the brake tables."""

from django.contrib import admin

from catalog import models
from catalog.admin.base import ListInline, RowInline, TableAdmin
from catalog.admin.torque import TorqueAdmin

_RATING = (
    "supply dynamic_force static_force worn_force per_effort threshold max_effort max_continuous_effort "
    "max_air_pressure release_pressure review_below basis source notes retired"
)


class SeriesInline(ListInline):
    model = models.Series
    fields = ("min_diameter", "max_diameter", "radius_basis", "retired")
    readonly_fields = fields[:-1]


class RatingInline(RowInline, admin.StackedInline):
    model = models.Rating
    fields = ("name", *_RATING.split())
    classes = ("collapse",)


class CaliperInline(ListInline):
    model = models.Caliper
    fields = ("model", "description", "price", "lead_days", "retired")
    readonly_fields = fields[:2]


class HubInline(ListInline):
    model = models.Hub
    fields = ("description", "price", "lead_days", "retired")
    readonly_fields = fields[:1]


@admin.register(models.Maker)
class MakerAdmin(TableAdmin):
    list_display = ("name", "plate_material", "source")
    inlines = (SeriesInline,)


@admin.register(models.Lining)
class LiningAdmin(TableAdmin):
    list_display = ("name", "disc_temperature_limit", "rubbing_speed_limit", "wear", "wear_basis")
    list_filter = ("wear_basis",)


@admin.register(models.Series)
class SeriesAdmin(TorqueAdmin):
    list_display = (
        "name",
        "maker",
        "min_diameter",
        "max_diameter",
        "radius_offset",
        "radius_basis",
        "lining_area",
    )
    list_filter = ("maker", "radius_basis")
    inlines = (RatingInline, CaliperInline)
    sections = {
        "": "name maker counts_as",
        "Disc and braking radius": "min_diameter max_diameter radius_offset radius_table radius_basis "
        "larger_radius_offset larger_radius_table plate_thicknesses",
        "Power": "lining_area lining_area_basis peak_power swept_area_constant swept_power_limit",
        "Notes": "caution source notes retired",
    }


@admin.register(models.Rating)
class RatingAdmin(TorqueAdmin):
    list_display = (
        "name",
        "series",
        "supply",
        "dynamic_force",
        "static_force",
        "per_effort",
        "max_effort",
        "basis",
    )
    list_filter = ("series__maker", "supply", "basis")
    search_fields = ("series__name",)
    sections = {"": f"name series {_RATING}"}


@admin.register(models.Caliper)
class CaliperAdmin(TableAdmin):
    list_display = ("part_number", "model", "series", "description", "price", "lead_days")
    list_filter = ("series__maker", "rating__supply", "mounting", "seals", "retractable")
    search_fields = ("series__name", "aliases")
    sections = {
        "": "part_number model aliases description",
        "Rating": "series rating parking_rating lining",
        "Build": "seals mounting retractable weight weight_basis wearable_volume "
        "displacement worn_displacement options",
        "Disc": "min_thickness max_thickness only_disc",
        "Ordering": "price lead_days order_note spares notes retired replaced_by",
    }


@admin.register(models.Disc)
class DiscAdmin(TableAdmin):
    list_display = ("part_number", "maker", "description", "diameter", "thickness", "offered", "price")
    list_filter = ("maker", "offered", "ventilated")
    inlines = (HubInline,)
    sections = {
        "": "part_number maker description offered",
        "Size and material": "diameter thickness material material_basis weight inertia max_speed",
        "Cooling": "ventilated cooling",
        "Mounting": "bolt_circle bolt_holes bolt_hole_diameter pilot_diameter "
        "hat_diameter hat_depth min_bore",
        "Ordering": "price lead_days source notes retired replaced_by",
    }


@admin.register(models.Hub)
class HubAdmin(TableAdmin):
    list_display = ("part_number", "description", "disc", "max_torque", "price")
    list_filter = ("disc__maker", "includes_disc")


@admin.register(models.Accessory)
class AccessoryAdmin(TableAdmin):
    list_display = ("part_number", "maker", "description", "bore", "price")
    list_filter = ("maker",)


@admin.register(models.Spare)
class SpareAdmin(TableAdmin):
    list_display = ("part_number", "maker", "description", "price", "lead_days")
    list_filter = ("maker",)


@admin.register(models.Condition)
class ConditionAdmin(TableAdmin):
    list_display = ("name", "text", "maker", "series")
    list_filter = ("maker",)
    search_fields = ("text", "series")
    sections = {
        "": "name text",
        "Printed with a package that meets all of these": "maker series supply springs_only "
        "raised_load_only lever_force_over",
        "Notes": "source notes retired",
    }
