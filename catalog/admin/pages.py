"""Rendering and access for the admin's own catalog pages."""

from collections.abc import Iterable
from typing import Any

from django.contrib import admin
from django.contrib.auth import get_permission_codename
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.urls import reverse

from catalog.importing.proposal import RowChange
from catalog.models import Change
from catalog.models.base import Row
from catalog.tables import Table, all_tables


def render(request: HttpRequest, template: str, title: str, **context: Any) -> HttpResponse:
    context = admin.site.each_context(request) | {"title": title} | context
    return TemplateResponse(request, f"admin/catalog/{template}.html", context)


def may(request: HttpRequest, action: str, table: Table) -> bool:
    return request.user.has_perm(f"catalog.{get_permission_codename(action, table._meta)}")


def tables_for(request: HttpRequest, *actions: str) -> dict[str, Table]:
    """The tables on which the user may do any of these."""
    return {
        name: table
        for name, table in all_tables().items()
        if any(may(request, action, table) for action in actions)
    }


def edit_url(row: Row) -> str:
    return reverse(f"admin:catalog_{row._meta.model_name}_change", args=[row.pk])


def shown(changes: Iterable[Change]) -> list[tuple[Change, RowChange]]:
    return [(change, RowChange(change.table, change.key, change.before, change.after)) for change in changes]
