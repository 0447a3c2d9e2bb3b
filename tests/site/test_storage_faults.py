"""A full disk, a database that takes no writes, and a stored file that is gone."""

import errno
import io
import resource
import tempfile
from contextlib import contextmanager
from unittest.mock import Mock

import pytest
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import IntegrityError, ProgrammingError, connection
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from bench.site import FORM, WORKSHEET, Visitor
from brakesite import rates, task_worker
from brakesite.environment import Rate
from tests.applications import SPINDLE
from worksheets import storage
from worksheets.customer import views as report_views

NO_ROOM = OSError(errno.ENOSPC, "No space left on device")


def drawing(size):
    return SimpleUploadedFile("drawing.pdf", b"%PDF-1.4".ljust(size))


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="only Linux can limit another process")
def test_a_site_whose_disk_fills_goes_on_sizing_refuses_to_store_and_recovers(site):
    def let_files_grow_to(size):
        for child in site.children():
            resource.prlimit(child, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

    def submit(**more):
        body = encode_multipart(BOUNDARY, hidden | FORM | {"speed": "1357"} | more)
        return visitor.send("POST", WORKSHEET, body, MULTIPART_CONTENT)

    site.variables["BRAKESITE_WORKERS"] = "1"
    site.start()
    visitor = Visitor(site)
    hidden = visitor.blank_worksheet()
    assert visitor.get("/health").status == 200

    let_files_grow_to(1000)
    assert visitor.get("/health").status == 503
    assert visitor.size(SPINDLE).status == visitor.post(f"{WORKSHEET}live/", hidden | FORM).status == 200
    # Django holds the smaller file in memory, and spools the larger one to the temporary folder.
    refusals = [submit(files=drawing(50_000)), submit(files=drawing(3 * 2**20))]
    if "DATABASE_URL" not in site.variables:
        refusals.append(submit())
    for refused in refusals:
        assert refused.status in (200, 503)
        assert 'value="1357"' in refused.text
        assert "storage is full" in refused.text
    assert [path for path in site.folder.glob("files/**/*") if path.is_file()] == []

    let_files_grow_to(resource.RLIM_INFINITY)
    assert visitor.get("/health").status == 200
    assert submit(files=drawing(3 * 2**20)).status == 302


@contextmanager
def database_that_takes_no_writes():
    switch = "PRAGMA query_only" if connection.vendor == "sqlite" else "SET default_transaction_read_only"
    with connection.cursor() as cursor:
        cursor.execute(f"{switch} = on")
        try:
            yield
        finally:
            cursor.execute(f"{switch} = off")


def test_a_database_that_takes_no_writes_loses_no_typing_and_no_rate_limit(
    client, settings, monkeypatch, make_worksheet, transactional_db
):
    settings.RATE_LIMITS = {"sizing": Rate(1, 3600)}
    monkeypatch.setattr(rates, "_unwritten", {})
    link = make_worksheet().get_absolute_url()
    with database_that_takes_no_writes():
        assert client.get("/health").status_code == 503
        sized = [client.post("/api/v1/size", SPINDLE, "application/json").status_code for _ in range(2)]
        assert sized == [200, 429]
        assert client.get(link).status_code == 200
        contact = {"name": "Sample Customer", "company": "Sample", "email": "a@example.com", "urgency": "1"}
        form = client.get(f"{link}send/").context["form"]
        sent = client.post(f"{link}send/", contact | {"urgency": form["urgency"].initial})
    assert sent.status_code == 503
    assert "storage is full" in sent.text and "Sample Customer" in sent.text


def test_a_file_that_cannot_be_written_whole_is_not_left_behind():
    class Filling(io.BytesIO):
        def read(self, size=-1):
            if self.tell():
                raise NO_ROOM
            return super().read(10)

    with pytest.raises(storage.StorageError), storage.guarded():
        default_storage.save("half", File(Filling(bytes(100))))
    assert not default_storage.exists("half")


def test_an_upload_with_no_temporary_folder_gives_the_worksheet_back(client, db, monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "gone"))
    response = client.post(WORKSHEET, {"files": drawing(3 * 2**20)} | FORM | {"speed": "1357"})
    assert response.status_code == 503
    assert 'value="1357"' in response.text


def fail():
    raise NO_ROOM


@pytest.mark.parametrize(
    ("fault", "status", "words"),
    [(lambda: storage.read("gone.pdf"), 404, "This file is missing"), (fail, 503, "storage is full")],
)
def test_a_fault_that_a_view_does_not_catch_is_put_in_plain_words(
    client, db, monkeypatch, fault, status, words
):
    monkeypatch.setattr(report_views, "revision_or_404", lambda *_: fault())
    response = client.get("/w/token/1/report.pdf")
    assert response.status_code == status
    assert words in response.text


def test_the_task_worker_says_in_one_line_that_it_cannot_write_and_waits(monkeypatch, caplog):
    pauses = []
    monkeypatch.setattr(task_worker, "_work", fail)
    monkeypatch.setattr(task_worker, "signal", Mock())
    monkeypatch.setattr(task_worker, "time", Mock(sleep=pauses.append))
    task_worker._work_until_storage_fails()
    assert pauses == [30]
    assert "mail is waiting: [Errno 28] No space left" in caplog.text


@pytest.mark.parametrize("bug", [ValueError(), IntegrityError(), ProgrammingError()])
def test_the_guard_does_not_pass_off_a_bug_as_a_fault_of_storage(bug):
    with pytest.raises(type(bug)), storage.guarded():
        raise bug
