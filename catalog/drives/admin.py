"""The admin pages of the clutch and gearbox tables."""

from django.contrib import admin

from catalog.admin.base import ListInline, RowInline, TableAdmin
from catalog.drives import models


class ClutchRatingInline(RowInline, admin.StackedInline):
    model = models.ClutchRating
    fields = ("name", "speed", "torques", "retired")


class ClutchInline(ListInline):
    model = models.Clutch
    fields = ("model", "bore", "price", "lead_days", "retired")
    readonly_fields = fields[:2]


@admin.register(models.ClutchSeries)
class ClutchSeriesAdmin(TableAdmin):
    list_display = ("name", "maker", "description", "weight", "max_pressure")
    inlines = (ClutchRatingInline, ClutchInline)
    sections = {
        "": "name maker description weight",
        "Air": "max_pressure rated_pressure rated_pressure_basis air_new air_worn",
        "Heat": "temperature_limit heat_curve",
        "Notes": "source notes retired",
    }


@admin.register(models.ClutchRating)
class ClutchRatingAdmin(TableAdmin):
    list_display = ("name", "series", "speed", "torques")
    list_filter = ("series",)


@admin.register(models.Clutch)
class ClutchAdmin(TableAdmin):
    list_display = ("part_number", "model", "series", "bore", "price", "lead_days")
    list_filter = ("series",)


@admin.register(models.ClutchAssembly)
class ClutchAssemblyAdmin(TableAdmin):
    list_display = ("part_number", "clutch", "sprocket", "caliper", "disc_diameter", "price", "lead_days")
    list_filter = ("clutch__series", "sprocket")
    search_fields = ("clutch__model", "clutch__part_number")


@admin.register(models.GearboxFamily)
class GearboxFamilyAdmin(TableAdmin):
    list_display = ("name", "maker", "ratio", "max_speed", "capacity_order", "has_capacity", "has_efficiency")
    list_filter = ("ratio", "corrosion_resistant")
    sections = {
        "": "name maker description ratio max_speed capacity_order corrosion_resistant backlash",
        "Curves": "capacity_curve efficiency_curve",
        "Notes": "order_note source notes retired",
    }

    @admin.display(boolean=True, description="capacity curve")
    def has_capacity(self, family: models.GearboxFamily) -> bool:
        return bool(family.capacity_curve)

    @admin.display(boolean=True, description="efficiency curve")
    def has_efficiency(self, family: models.GearboxFamily) -> bool:
        return bool(family.efficiency_curve)


@admin.register(models.Gearbox)
class GearboxAdmin(TableAdmin):
    list_display = ("part_number", "family", "hand", "mount", "bore_a", "bore_b", "price", "lead_days")
    list_filter = ("family", "hand", "mount")
    search_fields = ("family__name",)
