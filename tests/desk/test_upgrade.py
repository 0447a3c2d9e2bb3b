"""Work that a released commit stored, after an upgrade of its data folder or a restore of its backup."""

import json
import shutil
from hashlib import sha256
from importlib import import_module
from zipfile import ZipFile

import pytest
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django_tasks_db.models import DBTaskResult

from bench.site import Site
from sizing.version import METHOD_VERSION
from tests.desk.conftest import work
from tests.desk.released.make import RELEASES
from tests.site.conftest import new_database, restored_release  # noqa: F401
from worksheets import search
from worksheets.models import ImpactRun, SearchWord, Worksheet
from worksheets.privacy import erasure
from worksheets.rechecks import impact


def assert_kept_whole(seen, commit, method):
    place, made = RELEASES[commit]
    sheets = seen["worksheets"]
    with ZipFile(place / "backup.zip") as archive:
        stored = [json.loads(line) for line in archive.read("tables/worksheets_revision.jsonl").splitlines()]
        for number, (name, (_, status)) in enumerate(made.items(), 1):
            assert sheets[name]["status"] == status
            assert sheets[name]["shows_its_answer"] and sheets[name]["found_by_search"]
            if status in ("approved", "in_review"):
                issued = archive.read(f"files/reports/{number}/approved-2.pdf")
                assert sheets[name]["pdf"] == sha256(issued).hexdigest()
    kept = ("format", "application", "values", "result", "details")
    assert seen["revisions"] == [
        {key: row[key] for key in kept} | {"method_version": method} for row in stored
    ]
    assert not seen["booked_again"]
    assert seen["sized_again"] == {
        "method_version": METHOD_VERSION,
        "reason": "Sized again by the current method",
    }


@pytest.mark.parametrize("way", ["upgrade", "restore"])
def test_work_of_method_1_stays_true_and_is_judged_again(tmp_path, request, way):
    if way == "upgrade":
        shutil.unpack_archive(RELEASES["365a4e6"][0] / "data.zip", tmp_path)
        site = Site(tmp_path)
    else:
        site = request.getfixturevalue("restored_release")
    seen = json.loads(site.python("from tests.desk.released.look import look; look()"))
    sheets = seen["worksheets"]
    assert_kept_whole(seen, "365a4e6", method=1)

    # A power cut overheats the conveyor's disc, and the oven is hotter than its linings allow.
    assert {name for name, sheet in sheets.items() if sheet["flagged"]} == {"Sample conveyor", "Sample oven"}
    for name, check in {"Sample conveyor": "Power cut", "Sample oven": "Disc temperature"}.items():
        assert "The sizing method has changed" in sheets[name]["last_event"]
        assert check in sheets[name]["last_event"]
        assert "The new sizing method judges this differently" in sheets[name]["review"]
    assert seen["impact"] == {
        "upgrade": True,
        "checked": 4,
        "changed_open": 1,
        "changed_approved": 1,
        "failed": 0,
    }

    # The hoist is only asked for its delay. It is not flagged, but must be sized again to be signed.
    assert "Size it again before you approve it" in sheets["Sample hoist"]["review"]


@pytest.mark.parametrize("way", ["upgrade", "restore"])
def test_an_approved_two_skip_winder_of_method_2_is_flagged(tmp_path, new_database, way):  # noqa: F811
    place, _ = RELEASES["1ae568f"]
    if way == "upgrade":
        shutil.unpack_archive(place / "data.zip", tmp_path)
        site = Site(tmp_path)
    else:
        site = Site(tmp_path, **new_database())
        assert "Sizing method: new" in site.run("restore", str(place / "backup.zip")).stdout
    seen = json.loads(site.python("from tests.desk.released.look import look; look('Sample open winder')"))
    sheets = seen["worksheets"]
    assert_kept_whole(seen, "1ae568f", method=2)

    # A full skip against an empty one pulls 3,000 kg × g × 0.4 m ÷ 60 = 196 N·m, and the brake gives 120.
    winders = {"Sample winder", "Sample corrected winder", "Sample open winder"}
    assert {name for name, sheet in sheets.items() if sheet["flagged"]} == winders
    for name in winders:
        assert "The sizing method has changed" in sheets[name]["last_event"]
        assert "Holding torque" in sheets[name]["last_event"]
        assert "was sized by method 2" in sheets[name]["review"]
    assert seen["impact"] == {
        "upgrade": True,
        "checked": 5,
        "changed_open": 1,
        "changed_approved": 2,
        "failed": 0,
    }

    # Its latest revision is sound, but the customer still holds the approval of the one before.
    corrected = sheets["Sample corrected winder"]
    assert "since revision 2 was sized. Its approval still stands." in corrected["last_event"]
    assert "judges the approved revision 2 differently" in corrected["review"]
    assert "judges this differently" not in corrected["review"]
    assert seen["queue"].count("Flagged: approved revision 2") == 1

    # The flywheel is only asked for its stop rate, which its customer can give.
    assert "would ask the customer more" in sheets["Sample flywheel"]["review"]


def test_the_migration_that_indexes_bears_with_a_searched_column_that_came_later(sent, monkeypatch):
    monkeypatch.setattr(search, "FIELDS", (*search.FIELDS, "approval_difference"))  # 0006 adds it
    models_then = MigrationLoader(None).project_state(("worksheets", "0004_desk_records")).apps
    SearchWord.objects.all().delete()
    migration = import_module("worksheets.migrations.0005_search_words_and_recheck")
    migration.index_again(models_then, connection.schema_editor())
    assert list(search.matching(Worksheet.objects.all(), f"sample company {sent.part_number}")) == [sent]


def test_tasks_that_a_release_queued_still_run(transactional_db, sent, mailoutbox):
    impact.start()
    erasure.empty_log.enqueue()
    for name, module in {"send_due": "outbox", "check_batch": "impact", "empty_log": "erasure"}.items():
        queued = DBTaskResult.objects.filter(task_path__endswith=name)
        assert queued.update(task_path=f"worksheets.desk.{module}.{name}")
    work()
    released = DBTaskResult.objects.filter(task_path__startswith="worksheets.desk.")
    assert set(released.values_list("status", flat=True)) == {"SUCCESSFUL"}
    assert ["customer@example.com"] in [mail.to for mail in mailoutbox]
    assert ImpactRun.objects.get().checked == 1
