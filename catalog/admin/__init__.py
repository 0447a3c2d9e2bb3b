"""Importing a module registers its pages. A table that has none of its own gets the plain ones."""

from django.contrib import admin

from catalog.admin import brakes, history, site  # noqa: F401
from catalog.admin.base import TableAdmin
from catalog.drives import admin as drives  # noqa: F401
from catalog.tables import all_tables

admin.site.register(
    [table for table in all_tables().values() if not admin.site.is_registered(table)], TableAdmin
)
