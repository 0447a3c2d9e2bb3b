"""The sizing policy, and the site's name, logo and contact details."""

import base64
import io
from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest
from django.utils.html import format_html
from PIL import Image, ImageOps

from catalog.admin.base import SingleAdmin
from catalog.admin.forms import RowForm
from catalog.models import Branding, Policy

MAX_LOGO_BYTES = 2 * 1024 * 1024
MAX_LOGO_PIXELS = 16_000_000
LOGO_SIZE = (600, 160)


@admin.register(Policy)
class PolicyAdmin(SingleAdmin):
    sections = {
        "Service factors": "stopping_factor vehicle_factor tensioning_factor holding_factor "
        "least_holding_factor",
        "Weak and strong brakes": "weak_factor strong_factor static_only_strong_factor",
        "What the machine can take": "overspeed_factor shock_factor shock_deceleration "
        "shaft_stress bolt_bearing_stress",
        "Heat": "ambient cooling_coefficient track_width_factor "
        "slipping_pad_power stopping_pad_power short_stop short_stop_allowance",
        "Limits": "core_diameter cyclic_stops_per_hour many_calipers_factor "
        "rim_speed_limit least_tension_pressure plate_slenderness least_fluid_wear least_lining_hours",
        "Room for the disc": "track_to_shaft_factor disc_to_tire_factor",
        "Pressures and seals": "least_air_setting least_oil_setting release_factor buna_coldest buna_hottest",
        "When the customer is asked": "tried_stops_per_hour quick_stop least_delay least_motor_speed_factor "
        "most_motor_speed_factor real_reduction free_travel free_travel_time",
        "Cost index, which ranks packages until every part has a price": "caliper_cost_per_kg caliper_cost "
        "disc_cost_per_kg disc_cost extra_disc_cost made_to_order_cost intensifier_cost",
        "Ranking, by cost index or by price": "extra_disc_factor crowded_disc_factor doubt_factor "
        "customer_doubt_factor oversize_factor",
    }


def _as_rgba(picture: Image.Image) -> Image.Image:
    """Pillow clips 16-bit greys at 255, which turns nearly all of them white. Here they are scaled."""
    if not picture.mode.startswith("I"):
        return picture.convert("RGBA")
    levels, clear = picture.convert("I"), picture.info.get("transparency")
    grey = levels.point([round(level / 257) for level in range(65536)], "L")
    alpha = levels.point([0 if level == clear else 255 for level in range(65536)], "L")
    return Image.merge("RGBA", (grey, grey, grey, alpha))


def redraw(data: bytes) -> str:
    """The picture as a small PNG in a data URI. Nothing of the upload survives but its pixels."""
    if len(data) > MAX_LOGO_BYTES:
        raise forms.ValidationError("The logo is over 2 MB.")
    png = io.BytesIO()
    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "WEBP", "GIF")) as upload:
            if upload.width * upload.height > MAX_LOGO_PIXELS:
                raise Image.DecompressionBombError
            picture = _as_rgba(ImageOps.exif_transpose(upload))
        picture.thumbnail(LOGO_SIZE)
        picture.info.clear()
        picture.save(png, "PNG")
    except Image.DecompressionBombError:
        raise forms.ValidationError("The logo has over 16 million pixels.") from None
    except (OSError, ValueError, SyntaxError):
        raise forms.ValidationError("This is not a PNG, JPEG, WebP or GIF picture.") from None
    return f"data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}"


class BrandingForm(RowForm):
    new_logo = forms.FileField(required=False, help_text="PNG, JPEG, WebP or GIF, up to 2 MB.")
    remove_logo = forms.BooleanField(required=False)

    def clean_new_logo(self) -> str:
        upload = self.cleaned_data["new_logo"]
        return redraw(upload.read(MAX_LOGO_BYTES + 1)) if upload else ""

    def save(self, commit: bool = True) -> Any:
        if self.cleaned_data["new_logo"] or self.cleaned_data["remove_logo"]:
            self.instance.logo = self.cleaned_data["new_logo"]
        return super().save(commit)


@admin.register(Branding)
class BrandingAdmin(SingleAdmin):
    form = BrandingForm
    readonly_fields = ("present_logo",)
    sections = {
        "": "site_name present_logo",
        "Contact": "email phone address",
        "Reports": "report_footer",
        "Prices and quotations": "currency prices_shown_to quotation_days quotation_terms",
    }

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        fieldsets = super().get_fieldsets(request, obj)
        if self.has_change_permission(request, obj):
            fieldsets[0][1]["fields"] += ["new_logo", "remove_logo"]
        return fieldsets

    @admin.display(description="Logo")
    def present_logo(self, row: Branding) -> str:
        return format_html('<img src="{}" alt="The logo" height="40">', row.logo) if row.logo else "None"
