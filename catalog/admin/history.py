"""The history of the catalog, and reverting from it."""

from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Count, Min
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

from catalog.admin import pages, preview
from catalog.importing import revert
from catalog.models.history import Change, Edit, Via


@admin.register(Edit)
class EditAdmin(admin.ModelAdmin):
    list_display = ("__str__", "created", "who", "via", "what")
    list_filter = ("via",)
    search_fields = ("who", "note", "changes__key")

    def get_queryset(self, request: HttpRequest) -> Any:
        counted = {"rows": Count("changes", distinct=True), "key": Min("changes__key")}
        return super().get_queryset(request).annotate(**counted).order_by("-version")

    def what(self, edit: Any) -> str:
        rows = edit.key if edit.rows == 1 else f"{edit.rows} rows"
        return f"{edit.note}: {rows}" if edit.note else rows

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        if not (edit := self.get_object(request, object_id)):
            raise Http404
        page = Paginator(edit.changes.all(), 100).get_page(request.GET.get("page"))
        return pages.render(request, "changes", str(edit), edit=edit, page=page, changes=pages.shown(page))


@require_POST
def revert_version(request: HttpRequest, version: int) -> HttpResponse:
    edit = get_object_or_404(Edit, version=version)
    return _offer(request, list(edit.changes.all()), f"Revert version {version}")


@require_POST
def revert_change(request: HttpRequest, pk: int) -> HttpResponse:
    change = get_object_or_404(Change, pk=pk)
    return _offer(request, [change], f"Revert {change.key} to before version {change.edit.version}")


def _offer(request: HttpRequest, changes: list[Change], title: str) -> HttpResponse:
    if not {change.table for change in changes} & pages.tables_for(request, "change").keys():
        raise PermissionDenied
    return preview.show(request, revert.proposal(changes), Via.REVERT, title)
