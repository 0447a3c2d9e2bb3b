"""What the admin pages of every catalog table share."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.utils import unquote
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db import models
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from catalog.admin import pages, preview
from catalog.admin.forms import RowForm
from catalog.edits import editing
from catalog.importing.proposal import Line, Proposal
from catalog.models.history import Change, Via

GUARDS = ("confirm", "seen")
_SHORT_TEXT: Any = {
    models.TextField: {"widget": forms.Textarea(attrs={"rows": 3, "class": "vLargeTextField"})}
}


class TableAdmin(admin.ModelAdmin):
    """`sections` groups the form's fields under headings; without it they come in the file's order."""

    form = RowForm
    formfield_overrides = _SHORT_TEXT
    actions = ("retire", "restore")
    sections: dict[str, str] = {}

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        sections = self.sections or {"": " ".join(self.model.columns())}
        fieldsets = [(name or None, {"fields": fields.split()}) for name, fields in sections.items()]
        if obj is None or self.has_change_permission(request, obj):
            fieldsets[0][1]["fields"][:0] = GUARDS
        return fieldsets

    def get_list_display(self, request: HttpRequest) -> Any:
        shown = self.list_display if self.list_display != ("__str__",) else list(self.model.columns())[:5]
        return list(dict.fromkeys([*shown, *(["in_use"] if self._retires else [])]))

    def get_list_filter(self, request: HttpRequest) -> Any:
        return list(dict.fromkeys([*self.list_filter, *(["retired"] if self._retires else [])]))

    def get_search_fields(self, request: HttpRequest) -> Any:
        usual = (self.model.key_column, "model", "description", "notes")
        return [*(name for name in usual if name in self.model.columns()), *self.search_fields]

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).select_related(*self.model.links())

    def get_actions(self, request: HttpRequest) -> Any:
        return super().get_actions(request) if self._retires else {}

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    @property
    def _retires(self) -> bool:
        return "retired" in self.model.columns()

    @admin.display(boolean=True, ordering="retired")
    def in_use(self, row: Any) -> bool:
        return not row.retired

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if request.method != "POST":
            return super().changeform_view(request, *args, **kwargs)
        with editing(Via.FORM, user=request.user):
            return super().changeform_view(request, *args, **kwargs)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"table": self.model.table} | (extra_context or {}))

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        if not (row := self.get_object(request, unquote(object_id))):
            raise Http404
        changes = Change.objects.filter(table=row.table, key=row.key).select_related("edit").order_by("-id")
        page = Paginator(changes, 50).get_page(request.GET.get("page"))
        return pages.render(request, "changes", f"History of {row}", page=page, changes=pages.shown(page))

    @admin.action(description="Retire the selected rows", permissions=["change"])
    def retire(self, request: HttpRequest, rows: Any) -> HttpResponse:
        return self._propose(request, rows, "Retire", "yes")

    @admin.action(description="Bring the selected rows back into use", permissions=["change"])
    def restore(self, request: HttpRequest, rows: Any) -> HttpResponse:
        return self._propose(request, rows, "Bring back", "no")

    def _propose(self, request: HttpRequest, rows: Any, verb: str, retired: str) -> HttpResponse:
        proposal = Proposal([Line(self.model, row.key, {"retired": retired}) for row in rows])
        return preview.show(request, proposal, Via.FORM, f"{verb} {self.model.table}")


class SingleAdmin(TableAdmin):
    """A table of one row has no list: its link opens the row."""

    def has_add_permission(self, request: HttpRequest) -> bool:
        return super().has_add_permission(request) and not self.model.objects.exists()

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if self.has_view_or_change_permission(request) and (row := self.model.objects.first()):
            return redirect(pages.edit_url(row))
        return super().changelist_view(request, extra_context)


class RowInline(admin.options.InlineModelAdmin):
    form = RowForm
    formfield_overrides = _SHORT_TEXT
    extra = 0
    show_change_link = True

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        fields = list(self.fields or ())
        editable = self.has_change_permission(request, obj) or self.has_add_permission(request, obj)
        return [*GUARDS, *fields] if editable else fields

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).select_related(*self.model.links())

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


class _CellsForm(RowForm):
    """Django gives the inputs of a tabular inline no labels."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in self.visible_fields():
            field.field.widget.attrs["aria-label"] = f"{field.label}, {self.instance}"


class ListInline(RowInline, admin.TabularInline):
    """Rows that are added on their own pages. None of `fields` may be watched: a cell has no room to ask."""

    form = _CellsForm

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
