import json
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.management import CommandError, call_command

from bench.site import FORM, WORKSHEET, Site, Visitor
from brakesite.backups import restoring, saving

ATTACH = """
from django.core.files.base import ContentFile
approval = Approval.objects.create(revision=Revision.objects.get(), engineer_name="Sample")
approval.pdf.save("a.pdf", ContentFile(b"%PDF-1"))
"""
# By the ORM, and not by the code that makes backups.
DESCRIBE = """
for model in Worksheet, Revision, User, Group.permissions.through, Caliper:
    count = 1 if model in (Worksheet, Revision) else None
    print(list(model.objects.order_by("pk").values()[:count]))
print(Approval.objects.get().pdf.read())
"""


def test_a_backup_of_a_busy_site_restores_into_an_empty_folder(site, new_database, tmp_path):
    site.start()
    visitor = Visitor(site)
    hidden = visitor.blank_worksheet()
    link = visitor.post(WORKSHEET, hidden | FORM).headers["Location"]
    before = site.python(ATTACH + DESCRIBE)
    with ThreadPoolExecutor(1) as pool:
        backup = pool.submit(site.run, "backup", str(tmp_path / "backup.zip"))
        for speed in range(100, 400):
            assert visitor.post(WORKSHEET, hidden | FORM | {"speed": str(speed)}).status == 302
            if backup.done():
                break
    assert "1 files" in backup.result().stdout, backup.result().stderr
    assert (tmp_path / "backup.zip").stat().st_mode & 0o077 == 0
    assert "already has data" in site.run("restore", str(tmp_path / "backup.zip")).stderr
    site.stop()

    restored = Site(tmp_path / "empty", BRAKESITE_WORKERS="1", **new_database())
    done = restored.run("restore", str(tmp_path / "backup.zip"))
    assert done.returncode == 0, done.stderr
    whole = "assert 1 < Worksheet.objects.count() == Revision.objects.count()"
    assert restored.python(whole + DESCRIBE) == before
    assert "%PDF-1" in before
    assert (restored.folder / "secret-key").read_text() == (site.folder / "secret-key").read_text()
    restored.start()
    try:
        visitor.site = restored
        assert visitor.get(link).status == 200
        assert visitor.post(WORKSHEET, hidden | FORM | {"speed": "99"}).status == 302
    finally:
        restored.stop()


def test_a_backup_overwrites_nothing(tmp_path):
    (tmp_path / "old.zip").write_text("kept")
    with pytest.raises(CommandError, match="exists already"):
        call_command("backup", tmp_path / "old.zip")
    assert (tmp_path / "old.zip").read_text() == "kept"


def test_a_file_that_cannot_be_restored_is_refused_with_the_cause(tmp_path):
    path = tmp_path / "backup.zip"
    with pytest.raises(CommandError, match="No such file"):
        restoring.restore(path)

    with zipfile.ZipFile(path, "w") as archive:
        manifest = {"format": 1, "program_version": "9.0", "migrations": [["catalog", "9999_future"]]}
        archive.writestr(saving.MANIFEST, json.dumps(manifest))
        archive.writestr("files/a.pdf", "as stored")
    with pytest.raises(CommandError, match=r"later version, 9\.0"):
        restoring.restore(path)

    path.write_bytes(path.read_bytes().replace(b"as stored", b"as rotted"))
    with pytest.raises(CommandError, match="damaged"):
        restoring.restore(path)
