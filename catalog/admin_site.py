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
_PRODUCTS = ("Caliper brakes", "Discs, hubs and parts", "Clutches", "Gearboxes", "Other catalog tables")
_HINTS = {
    "Policy": "holds the service factors, the heat model, our own limits and the ranking.",
    "Branding": "also holds the logo, the currency, who sees prices, and a quotation's usual terms.",
    "Edit": "shows who changed what, and undoes it.",
}


class Site(admin.AdminSite):
    index_title = "What do you want to do?"

    def index(self, request: HttpRequest, extra_context: Any = None) -> Any:
        response = super().index(request, extra_context)
        context: Any = response.context_data
        groups = {group["name"]: group for group in context["app_list"]}
        context["products"] = [groups[title] for title in _PRODUCTS if title in groups]
        context["groups"] = {group["app_label"].replace("-", "_"): group for group in groups.values()}
        return response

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
        "models": [table | {"hint": _HINTS.get(table["object_name"], "")} for table in tables],
    }


class Config(AdminConfig):
    """Stands in `INSTALLED_APPS` for `django.contrib.admin`."""

    default_site = "catalog.admin_site.Site"
