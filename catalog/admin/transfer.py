"""The pages that take files in and give them out."""

from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_POST

from catalog import branding
from catalog.admin import pages, pending, preview
from catalog.admin.column_form import ColumnForm
from catalog.importing import files, price_columns
from catalog.models.base import CONTROL_CHARACTERS
from catalog.models.history import Via
from catalog.spreadsheets import export
from catalog.spreadsheets.sheet import MAX_BYTES, TOO_BIG
from catalog.tables import all_tables

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class _FilesField(forms.FileField):
    def clean(self, data: Any, initial: Any = None) -> Any:
        uploads = [forms.FileField.clean(self, upload) for upload in data or [None]]
        if sum(upload.size for upload in uploads) > MAX_BYTES:
            raise forms.ValidationError(TOO_BIG)
        return uploads


class UploadForm(forms.Form):
    uploads = _FilesField(
        label="Files",
        widget=_FilesInput,
        help_text="CSV files or .xlsx workbooks, up to 10 MB and 50,000 rows.",
        error_messages={"required": "Choose a file."},
    )
    table = forms.ChoiceField(
        required=False,
        choices=lambda: [
            ("", "Tell from the name and columns"),
            *((name, name) for name in sorted(all_tables())),
        ],
    )


def transfer(request: HttpRequest) -> HttpResponse:
    readable, may_import = (
        pages.tables_for(request, "view", "change"),
        pages.tables_for(request, "add", "change"),
    )
    if not may_import and (request.method == "POST" or not readable):
        raise PermissionDenied
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        contents = [(upload.name, upload.read()) for upload in form.cleaned_data["uploads"]]
        return _preview(request, pending.Uploads(contents, form.cleaned_data["table"]))
    if "price_list" in request.POST:
        return price_list(request, form)
    tables = [(name, table.objects.count()) for name, table in sorted(readable.items())]
    return pages.render(
        request, "transfer", "Import and export", form=form if may_import else None, tables=tables
    )


def price_list(request: HttpRequest, form: UploadForm | None = None) -> HttpResponse:
    """The same upload, with only what a supplier's price list needs. It posts to `transfer`."""
    if not pages.tables_for(request, "add", "change"):
        raise PermissionDenied
    currency = branding.current().currency
    return pages.render(
        request, "price_list", "Upload a price list", form=form or UploadForm(), currency=currency
    )


@require_POST
def pick_columns(request: HttpRequest, token: str, index: int) -> HttpResponse:
    """Remember the columns that the admin picked for one price list, and read the files again."""
    if not pages.tables_for(request, "add", "change"):
        raise PermissionDenied
    shown = pending.find(request, token)
    if not shown or index >= len(shown.listings):
        return preview.gone(request)
    form = ColumnForm(shown.listings[index], index, request.POST)
    if not form.is_valid():
        return preview.page(request, shown, form)
    price_columns.remember(form.listing._replace(**form.cleaned_data))
    return _preview(request, pending.uploads_of(request, token))


def _preview(request: HttpRequest, uploads: pending.Uploads) -> HttpResponse:
    proposal = files.read(uploads.files, all_tables().get(uploads.table))
    names = CONTROL_CHARACTERS.sub("?", ", ".join(name for name, _ in uploads.files))
    return preview.show(request, proposal, Via.IMPORT, f"Import {names[:150]}", uploads)


def download(request: HttpRequest, name: str, ending: str) -> HttpResponse:
    """`catalog.xlsx` is every table that the user may see."""
    whole = (name, ending) == ("catalog", "xlsx")
    if not whole and (name not in all_tables() or ending not in ("csv", "xlsx")):
        raise Http404
    tables = [
        table for key, table in pages.tables_for(request, "view", "change").items() if whole or key == name
    ]
    if not tables:
        raise PermissionDenied
    if ending == "csv":
        return preview.csv_download(export.as_csv(tables[0]), f"{name}.csv")
    response = HttpResponse(export.as_workbook(tables), content_type=_XLSX)
    response["Content-Disposition"] = content_disposition_header(True, f"{name}.{ending}") or ""
    return response
