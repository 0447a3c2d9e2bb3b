"""Storage that fails: the worksheet says so, keeps what was typed, and leaves no file behind."""

import errno
import sqlite3
from pathlib import Path

import pytest
from django.core.files.storage import default_storage
from django.db import OperationalError, connection
from django.urls import reverse

from tests.entry.forms import SPINDLE, STOPPING, Page, pdf
from worksheets.models import Attachment, Worksheet

pytestmark = pytest.mark.django_db


def stored_files():
    return {path for path in Path(default_storage.location).rglob("*") if path.is_file()}


def no_room_for(table):
    """Refuses new rows of a table, with the error that SQLite gives on a full disk."""

    def refuse(execute, sql, *arguments):
        if sql.startswith(f'INSERT INTO "worksheets_{table}"'):
            cause = sqlite3.OperationalError("database or disk is full")
            cause.sqlite_errorcode = sqlite3.SQLITE_FULL
            raise OperationalError(*cause.args) from cause
        return execute(sql, *arguments)

    return connection.execute_wrapper(refuse)


def test_a_worksheet_that_cannot_be_stored_comes_back_as_typed(client):
    form = {**SPINDLE, "comments": "A sample note"}
    with no_room_for("revision"):
        response = client.post(STOPPING, {**form, "files": pdf()})
    page = Page(response)
    assert (response.status_code, Worksheet.objects.count()) == (503, 0)
    assert "Nothing has been saved" in response.text and "storage is full" in response.text
    assert {key: page[key] for key in form} == form
    client.post(STOPPING, page.sent())
    assert Worksheet.objects.get().attachments.get().name == "drawing.pdf"


def test_a_change_that_cannot_be_stored_comes_back_as_typed(client, make_worksheet):
    worksheet = make_worksheet()
    url = reverse("revise", args=[worksheet.token])
    with no_room_for("revision"):
        page = Page(client.post(url, Page(client.get(url)).sent(stop_time="5")))
    client.post(url, page.sent())
    assert worksheet.revisions.get(number=2).application["stop_time"] == "5 s"


def test_an_upload_that_does_not_fit_is_named_and_the_worksheet_goes_on_without_it(client, monkeypatch):
    def full(name, content):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(default_storage, "_save", full)
    page = Page(client.post(STOPPING, {**SPINDLE, "files": pdf()}))
    assert page.errors["files"].startswith("“drawing.pdf” was left out")
    assert client.post(STOPPING, page.sent()).status_code == 302
    assert not Attachment.objects.exists()


@pytest.mark.django_db(transaction=True)
def test_an_upload_whose_row_does_not_fit_leaves_no_file(client):
    before = stored_files()
    with no_room_for("attachment"):
        page = Page(client.post(STOPPING, {**SPINDLE, "files": pdf()}))
    assert "left out" in page.errors["files"]
    assert stored_files() == before


def test_a_copy_names_a_file_that_is_missing_and_leaves_none_of_the_others(client):
    client.post(STOPPING, {**SPINDLE, "files": [pdf("a.pdf"), pdf("b.pdf")]})
    lost = Attachment.objects.get(name="b.pdf")
    default_storage.delete(lost.file.name)
    url, before = reverse("copy", args=[lost.worksheet.token]), stored_files()
    response = client.post(url, Page(client.get(url)).sent())
    assert "“b.pdf” is no longer kept: untick it." in response.text
    assert (stored_files(), Worksheet.objects.count()) == (before, 1)
    assert client.get(lost.get_absolute_url()).status_code == 404
