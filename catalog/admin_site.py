"""Django's admin site, with its tables in the order of what an admin comes to do."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.apps import AdminConfig
from django.http import HttpRequest
from django.urls import reverse
from django.utils.text import slugify

_GROUPS = {
    "Caliper brakes": "catalog: maker series rating caliper lining seals condition spare",
    "Discs, hubs and parts": "catalog: disc hub accessory intensifier material",
    "Clutches": "catalog: clutchseries clutchrating clutch clutchassembly",
    "Gearboxes": "catalog: gearboxfamily gearbox",
    "Policy and branding": "catalog: policy branding",
    "History": "catalog: edit",
    "People": "auth: user group",
}


class Site(admin.AdminSite):
    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        """The home page and the sidebar show each group as Django would show an app."""
        apps = super().get_app_list(request, app_label)
        if app_label:
            return apps
        left = {
            (app["app_label"], table["object_name"].lower()): table for app in apps for table in app["models"]
        }
        groups = {}
        for title, listed in _GROUPS.items():
            app, names = listed.split(":")
            groups[title] = [left.pop((app, name)) for name in names.split() if (app, name) in left]
        groups["Other catalog tables"] = [table for (app, _), table in left.items() if app == "catalog"]
        if getattr(request.user, "is_superuser", False):
            groups["Housekeeping"] = [table for (app, _), table in left.items() if app != "catalog"]
        return [_as_app(title, tables) for title, tables in groups.items() if tables]


def _as_app(title: str, tables: list[Any]) -> dict[str, Any]:
    label = slugify(title)
    return {
        "name": title,
        "app_label": label,
        "app_url": f"{reverse('admin:index')}#{label}",
        "has_module_perms": True,
        "models": tables,
    }


class Config(AdminConfig):
    """Stands in `INSTALLED_APPS` for `django.contrib.admin`."""

    default_site = "catalog.admin_site.Site"
