import sqlite3
import subprocess
from contextlib import closing
from datetime import timedelta
from io import StringIO
from pathlib import Path

import pytest
from django.apps import apps
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from tests.applications import SPINDLE
from tests.desk.conftest import work
from tests.desk.test_customer import change, drawing, reply
from worksheets import storage
from worksheets.models import Worksheet
from worksheets.privacy import erasure
from worksheets.workflow import paperwork, progress

ADDRESS = "private@example.com"
NAMED = {
    **SPINDLE,
    "speed": "private.com: Private = 1200 rpm",
    "parts": [
        {"name": " Private (rotor) ", "inertia": "12 lb-ft2"},
        {"name": "torque", "inertia": "1 lb-ft2"},
    ],
    "loads": [{"name": "Private load", "mass": "5 lb", "radius": "2 in", "incline": "90 deg"}],
}


def add_files(worksheet):
    worksheet.attachments.create(file=ContentFile(b"Private", "a.pdf"), name="Private.pdf", size=7)
    default_storage.save(f"reports/{worksheet.pk}/cached-1.pdf", ContentFile(b"Private"))


def files_in(folder):
    return {path for path in folder.rglob("*") if path.is_file()}


def every_row():
    return repr(
        [list(model.objects.values()) for model in apps.get_models() if hasattr(model, "objects")]
    ).lower()


def erase(desk, customer, **typed):
    listed = desk.get("/desk/erase/", {"customer": customer}).context["listed"]
    return desk.post("/desk/erase/", {"customer": customer, "listed": listed, "confirm": "on", **typed})


def test_erasing_leaves_no_trace_and_spares_other_customers(
    client, desk, make_worksheet, make_sent, settings, tmp_path
):
    settings.EMAIL_BACKEND = "django.core.mail.backends.filebased.EmailBackend"
    other = make_sent()
    desk.approve(other)
    work()
    others_files = files_in(tmp_path)

    contact = dict.fromkeys(Worksheet.CONTACT_FIELDS, "Private") | {"email": ADDRESS}
    details = {"project": "Private", "comments": "Private"}
    unsent = make_worksheet(NAMED, contact=contact | {"email": ADDRESS.upper()}, details=details)
    worksheet = make_worksheet(NAMED, details=details)
    progress.send(worksheet, contact, 0, "Private")
    desk.act(worksheet, "note", text="Private")
    desk.act(worksheet, "ask", text="Private")
    reply(client, worksheet, "Private", files=drawing("Private.pdf"))
    change(worksheet, choice={"caliper": "P10DA", "disc_diameter": "8 in"})
    with paperwork.changes_recorded(worksheet, None):
        Worksheet.objects.filter(pk=worksheet.pk).update(phone="Private 2")
    settled = {f"settled_{item.key}": "Private" for item in desk.open(worksheet).context["items"]}
    desk.approve(worksheet, override_reason="Private", message="Private", **settled)
    assert worksheet.latest_approval.settlements.exists()
    add_files(worksheet), add_files(unsent)
    work()
    link, packages = worksheet.get_absolute_url(), worksheet.latest.result["packages"]

    assert erase(desk, worksheet.reference.lower()).status_code == 302
    assert "private" not in every_row()
    assert files_in(tmp_path) == others_files
    assert client.get(link).status_code == 404
    assert link.lower() not in every_row()
    worksheet.refresh_from_db()
    assert worksheet.latest.result["packages"] == packages
    page = desk.open(worksheet)
    assert "Approved by Sample Engineer" in page.text
    assert "\ufdd0" not in page.text
    assert desk.act(worksheet, "note", text="Private").status_code == 409
    assert Worksheet.objects.get(pk=other.pk).email == other.email


def test_erasing_takes_only_what_was_listed_and_confirmed(desk, make_sent):
    first = make_sent(email=ADDRESS)
    assert "Tick the box" in erase(desk, ADDRESS, confirm="").text
    make_sent(email=ADDRESS)
    assert "Check the list again" in erase(desk, ADDRESS, listed=first.reference).text
    assert Worksheet.objects.filter(email=ADDRESS).count() == 2


def test_a_worksheet_without_an_address_stands_alone(desk, make_worksheet):
    first, second = make_worksheet(), make_worksheet()
    erase(desk, first.reference)
    assert list(Worksheet.objects.exclude(status="erased")) == [second]


def test_purge_deletes_old_unsent_worksheets_with_their_files(make_worksheet, sent, tmp_path):
    recent, old = make_worksheet(), make_worksheet()
    add_files(recent), add_files(sent)
    kept = files_in(tmp_path)
    add_files(old)
    Worksheet.objects.exclude(pk=recent.pk).update(updated=timezone.now() - timedelta(days=31))
    output = StringIO()
    call_command("purge_worksheets", "--older-than=30", "--dry-run", stdout=output)
    call_command("purge_worksheets", stdout=output)
    call_command("purge_worksheets", "--older-than=30", stdout=output)
    assert [line[-2] for line in output.getvalue().splitlines()] == ["1", "0", "1"]
    assert set(Worksheet.objects.all()) == {recent, sent}
    assert files_in(tmp_path) == kept
    with pytest.raises(CommandError, match="must be from 0"):
        call_command("purge_worksheets", "--older-than=-1")


@pytest.mark.parametrize(
    ("stored", "typed", "same"),
    [
        ("buyer@MÜLLER.example", "Buyer@müller.example", True),
        ("JÜRGEN@example.com", "jürgen@example.com", True),
        ("buyer@xn--mller-kva.example", "buyer@mu\u0308ller.example", True),
        ("buyer@strasse.example", "buyer@straße.example", False),
    ],
)
def test_an_address_is_found_however_its_letters_are_written(desk, make_sent, stored, typed, same):
    worksheet = make_sent(email=stored)
    assert desk.get("/desk/erase/", {"customer": typed}).context["found"] == [worksheet] * same


def test_files_that_are_already_missing_do_not_stop_the_page_or_an_erasure(desk, sent, tmp_path):
    desk.approve(sent)
    add_files(sent)
    for path in files_in(tmp_path):
        path.unlink()
    assert desk.open(sent).status_code == 200
    erase(desk, sent.reference)
    assert Worksheet.objects.get().status == "erased"


def test_an_erasure_that_the_storage_stops_says_so_and_can_be_repeated(desk, sent, monkeypatch):
    def fail(*_, **__):
        raise storage.StorageError

    with monkeypatch.context() as patch:
        patch.setattr(erasure.pdf_cache, "forget", fail)
        assert f"Not erased: {sent.reference}" in desk.get(erase(desk, sent.reference).url).text
    erase(desk, sent.reference, csrfmiddlewaretoken="of a fresh page")
    assert Worksheet.objects.get().status == "erased"


@pytest.mark.parametrize("during_a_backup", [False, True])
def test_the_erased_address_is_gone_from_the_database_files(
    transactional_db, desk, make_sent, during_a_backup
):
    if connection.vendor != "sqlite":
        pytest.skip("PostgreSQL frees old rows when it next vacuums.")
    database, address = Path(connection.settings_dict["NAME"]), "erased-bytes@example.com"

    def stored():
        # By another process, because closing a file here would drop this process's locks on it.
        return subprocess.check_output(["cat", *database.parent.glob(f"{database.name}*")])

    make_sent(email=address)
    assert address.encode() in stored()
    with closing(sqlite3.connect(database, isolation_level=None)) as backup:
        if during_a_backup:
            backup.execute("BEGIN")
            backup.execute("SELECT count(*) FROM worksheets_worksheet").fetchall()
        with CaptureQueriesContext(connection) as queries:
            erase(desk, address)
        pragmas = [query["sql"] for query in queries if query["sql"].startswith("PRAGMA")]
        assert pragmas[pragmas.index("PRAGMA wal_checkpoint(TRUNCATE)") - 1] == "PRAGMA busy_timeout = 100"
        assert (address.encode() in stored()) == during_a_backup
    work(after=erasure.RETRY_LOG)
    assert address.encode() not in stored()
