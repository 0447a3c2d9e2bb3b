"""Work that the released commit stored, after an upgrade of its data folder or a restore of its backup."""

import json
import shutil
from hashlib import sha256
from pathlib import Path
from zipfile import ZipFile

import pytest

from bench.site import Site
from tests.desk.released.make import WORKSHEETS
from tests.site.conftest import new_database, restored_release  # noqa: F401

RELEASED = Path(__file__).with_name("released")


def released_revisions():
    with ZipFile(RELEASED / "backup.zip") as archive:
        return [json.loads(line) for line in archive.read("tables/worksheets_revision.jsonl").splitlines()]


@pytest.mark.parametrize("way", ["upgrade", "restore"])
def test_stored_work_stays_true_and_is_judged_again(tmp_path, request, way):
    if way == "upgrade":
        shutil.unpack_archive(RELEASED / "data.zip", tmp_path)
        site = Site(tmp_path)
    else:
        site = request.getfixturevalue("restored_release")
    seen = json.loads(site.python("from tests.desk.released.look import look; look()"))
    sheets = seen["worksheets"]

    kept = ("format", "application", "values", "result", "details")
    assert seen["revisions"] == [{key: row[key] for key in kept} for row in released_revisions()]
    assert {name: sheet["status"] for name, sheet in sheets.items()} == {
        name: status for name, (_, status) in WORKSHEETS.items()
    }
    assert all(sheet["shows_its_answer"] and sheet["found_by_search"] for sheet in sheets.values())
    with ZipFile(RELEASED / "data.zip") as archive:
        for name, folder in {"Sample conveyor": 1, "Sample spindle": 2}.items():
            assert (
                sheets[name]["pdf"]
                == sha256(archive.read(f"files/reports/{folder}/approved-2.pdf")).hexdigest()
            )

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
    assert seen["hoist_sized_again"] == {"format": 2, "reason": "Sized again by the current method"}
