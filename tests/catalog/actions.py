"""What an admin does, for the tests."""

import io

import openpyxl
from django.core.files.uploadedfile import SimpleUploadedFile

from catalog import snapshot
from catalog.admin.pages import edit_url
from catalog.tables import all_tables


def everything():
    return {name: [row.cells() for row in table.all_rows()] for name, table in all_tables().items()}


def caliper(part_number):
    return next(
        (each for each in snapshot.current().catalog.calipers if each.part_number == part_number), None
    )


def workbook(*rows, title="Sheet1"):
    book = openpyxl.Workbook()
    book.active.title = title
    for row in rows:
        book.active.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def form_data(response):
    """What a browser would send from an untouched edit page."""
    forms = [response.context["adminform"].form]
    for inline in response.context["inline_admin_formsets"]:
        forms += [inline.formset.management_form, *inline.formset.forms]
    values = {field.html_name: field.value() for form in forms for field in form}
    return {name: value for name, value in values.items() if value is not None and value is not False}


def edit(client, row, **values):
    return client.post(edit_url(row), form_data(client.get(edit_url(row))) | values)


def upload(client, content, name="calipers.csv"):
    return client.post("/admin/catalog/import/", {"uploads": SimpleUploadedFile(name, content.encode())})


def agree(client, preview, **extra):
    return client.post("/admin/catalog/confirm/", {"token": preview.context["token"], **extra})
