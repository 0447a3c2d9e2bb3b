from datetime import timedelta
from io import StringIO
from pathlib import Path

import pytest
from django.apps import apps
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from tests.applications import SPINDLE
from tests.desk.conftest import work
from tests.desk.test_customer import change, reply
from worksheets.desk import progress
from worksheets.models import Mail, Worksheet

ADDRESS = "private@example.com"
NAMED = {
    **SPINDLE,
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
    reply(client, worksheet, "Private")
    change(worksheet, choice={"caliper": "P10DA", "disc_diameter": "8 in"})
    desk.approve(worksheet, override_reason="Private", message="Private")
    add_files(worksheet), add_files(unsent)
    work()
    link, packages = worksheet.get_absolute_url(), worksheet.latest.result["packages"]

    assert erase(desk, worksheet.reference.lower()).status_code == 302
    assert "private" not in every_row()
    assert files_in(tmp_path) == others_files
    assert client.get(link).status_code == 404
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


def test_the_demo_loads_a_dozen_marked_samples_once_and_mails_nobody(desk):
    call_command("demo", stdout=StringIO())
    call_command("demo", stdout=StringIO())
    samples = Worksheet.objects.all()
    assert len(samples) == 12
    assert {sample.status for sample in samples} == {
        "unsent",
        "new",
        "in_review",
        "waiting",
        "approved",
        "declined",
    }
    assert all(sample.sample and sample.project.startswith("Sample") for sample in samples)
    assert not Mail.objects.exists()
    assert all(desk.get(reverse("desk:review", args=[s.reference])).status_code == 200 for s in samples)


def test_the_erased_address_is_gone_from_the_database_files(transactional_db, desk, make_sent):
    if connection.vendor != "sqlite":
        pytest.skip("PostgreSQL frees old rows when it next vacuums.")
    database, address = Path(connection.settings_dict["NAME"]), "erased-bytes@example.com"

    def stored():
        return b"".join(path.read_bytes() for path in database.parent.glob(f"{database.name}*"))

    make_sent(email=address)
    assert address.encode() in stored()
    erase(desk, address)
    assert address.encode() not in stored()
