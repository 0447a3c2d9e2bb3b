import errno
import json
import os
import re
import secrets
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor, wait
from urllib.parse import urlsplit

import psycopg
import pytest
from django.apps import apps
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command

from bench.site import FORM, MANAGE, WORKSHEET, Site, Visitor
from brakesite import database
from brakesite.backups import restoring, saving, tables
from tests.site.conftest import ON_POSTGRESQL
from tests.site.conftest import RELEASED_BACKUP as RELEASED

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
            if wait([backup], timeout=0.5).done:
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


def rows_of(archive, table):
    return [json.loads(line) for line in archive.read(f"tables/{table}.jsonl").splitlines()]


def back_up_read_only(site, path):
    """Root ignores a folder's mode unless it gives up that right."""
    plain_user = ["setpriv", "--inh-caps=-all", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    modes = {entry: entry.stat().st_mode for entry in (site.folder, *site.folder.rglob("*"))}
    for entry, mode in modes.items():
        entry.chmod(mode & ~0o222)
    try:
        command = [*plain_user, sys.executable, MANAGE, "backup", path]
        done = subprocess.run(command, env=site.variables, capture_output=True, text=True)
    finally:
        for entry, mode in modes.items():
            entry.chmod(mode)
    assert done.returncode == 0, done.stderr
    assert {site.folder, *site.folder.rglob("*")} == modes.keys()
    return zipfile.ZipFile(path)


def test_a_released_backup_restores_whole_and_is_backed_up_again_from_a_read_only_folder(
    restored_release, tmp_path
):
    old, new = zipfile.ZipFile(RELEASED), back_up_read_only(restored_release, tmp_path / "again.zip")

    every_table = {model._meta.db_table for model in apps.get_models(include_auto_created=True)}
    assert json.loads(new.read(saving.MANIFEST))["rows"].keys() == every_table
    files = [name for name in old.namelist() if name.startswith("files/")]
    assert len(files) == 3
    assert [new.read(name) for name in files] == [old.read(name) for name in files]
    # An upgrade may add rows and columns. It changes only the catalog, and asks for a re-check.
    for table in json.loads(old.read(saving.MANIFEST))["rows"]:
        if not table.startswith(("catalog_", "worksheets_impactrun")):
            kept = rows_of(new, table)
            for row in rows_of(old, table):
                assert any(row.items() <= other.items() for other in kept), (table, row)


def test_a_read_only_backup_has_what_a_killed_site_left_in_its_log(site, tmp_path):
    site.python("import os; User.objects.create(username='in-the-log'); os._exit(0)")
    (site.folder / "brakesite.sqlite3-shm").unlink(missing_ok=True)  # as a copy of the folder may lack it
    backup = back_up_read_only(site, tmp_path / "backup.zip")
    assert "in-the-log" in {row["username"] for row in rows_of(backup, "auth_user")}


@pytest.fixture
def empty_site(settings, monkeypatch, tmp_path):
    """The file storage of a site whose database passes for empty and migrated."""
    settings.MEDIA_ROOT = tmp_path / "files"
    monkeypatch.setattr(restoring, "_require_empty_database", lambda _: None)
    monkeypatch.setattr(restoring, "_migrate_to", lambda _: None)
    return settings.MEDIA_ROOT


def test_a_restore_writes_nothing_into_storage_that_holds_a_file(empty_site):
    default_storage.save("reports/1/approved-2.pdf", ContentFile(b"of another site"))
    with pytest.raises(CommandError, match=r"not empty: it holds reports/1/approved-2\.pdf"):
        restoring.restore(RELEASED)
    assert [path.read_bytes() for path in empty_site.rglob("*") if path.is_file()] == [b"of another site"]


def test_a_restore_that_fails_takes_its_files_out_again(empty_site, monkeypatch):
    def fill_the_disk(_):
        assert len([path for path in empty_site.rglob("*") if path.is_file()]) == 3
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(tables, "replace_all", fill_the_disk)
    with pytest.raises(CommandError, match="No space left"), database.explaining_faults():
        restoring.restore(RELEASED)
    assert [path for path in empty_site.rglob("*") if path.is_file()] == []


@pytest.mark.skipif(not ON_POSTGRESQL, reason="SQLite has no users")
def test_a_postgresql_user_who_does_not_own_the_schema_gets_a_hint_that_works(site, new_database, tmp_path):
    def as_guest(url):
        address = urlsplit(url)
        guest = address._replace(netloc=f"{user}:{user}@{address.netloc.rpartition('@')[2]}")
        return Site(tmp_path / "guest", DATABASE_URL=guest.geturl())

    user, empty = f"guest_{secrets.token_hex(4)}", new_database()["DATABASE_URL"]
    with psycopg.connect(empty, autocommit=True) as superuser:
        superuser.execute(
            f"CREATE ROLE {user} LOGIN PASSWORD '{user}'; REVOKE CREATE ON SCHEMA public FROM PUBLIC"
        )
        try:
            backup = as_guest(site.variables["DATABASE_URL"]).run("backup", str(tmp_path))
            restore = as_guest(empty).run("restore", str(RELEASED))
            for refused in (backup, restore):
                assert "must own the schema" in refused.stderr
                assert "Traceback" not in refused.stderr
            superuser.execute(re.search("ALTER DATABASE .*", restore.stderr)[0])
            assert as_guest(empty).run("migrate", "sessions").returncode == 0
        finally:
            superuser.execute(f"REASSIGN OWNED BY {user} TO CURRENT_USER; DROP ROLE {user}")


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
