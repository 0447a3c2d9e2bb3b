"""The import and export page."""

from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.http import content_disposition_header

from catalog.admin import pages, preview
from catalog.importing import files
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
        uploads = form.cleaned_data["uploads"]
        proposal = files.read(
            ((upload.name, upload.read()) for upload in uploads), all_tables().get(form.cleaned_data["table"])
        )
        names = CONTROL_CHARACTERS.sub("?", ", ".join(upload.name for upload in uploads))
        return preview.show(request, proposal, Via.IMPORT, f"Import {names[:150]}")
    tables = [(name, table.objects.count()) for name, table in sorted(readable.items())]
    return pages.render(
        request, "transfer", "Import and export", form=form if may_import else None, tables=tables
    )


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
    if ending == "xlsx":
        response = HttpResponse(export.as_workbook(tables), content_type=_XLSX)
    else:
        # Without the byte-order mark, Excel would garble “in³”.
        response = HttpResponse(export.as_csv(tables[0]).encode("utf-8-sig"), "text/csv; charset=utf-8")
    response["Content-Disposition"] = content_disposition_header(True, f"{name}.{ending}") or ""
    return response
