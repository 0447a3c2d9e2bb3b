import json
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import CommandError
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from brakesite.backups import tables
from brakesite.backups.saving import FORMAT, MANIFEST
from brakesite.environment import SECRET_KEY_FILE
from worksheets import storage


def restore(path: Path) -> dict[str, Any]:
    """Leaves an empty database and storage as the backup's version had them. Returns the manifest."""
    manifest = _checked_manifest(path)
    migrations = [(app, name) for app, name in manifest["migrations"]]
    known = MigrationLoader(None).graph.nodes
    if manifest["format"] != FORMAT or any(key not in known for key in migrations):
        raise CommandError(
            f"This backup is from a later version, {manifest['program_version']}. Upgrade first."
        )
    _require_empty_database(migrations)
    _require_empty_storage()
    _migrate_to(migrations)
    with ZipFile(path) as archive, ExitStack() as undo:
        _restore_files(archive, undo)
        tables.replace_all({model: _lines(archive, model) for model in tables.models_at(migrations)})
        undo.pop_all()
        if SECRET_KEY_FILE in archive.namelist():
            key = settings.DATA_DIR / SECRET_KEY_FILE
            key.touch(0o600)
            key.write_bytes(archive.read(SECRET_KEY_FILE))
    return manifest


def _checked_manifest(path: Path) -> dict[str, Any]:
    try:
        with ZipFile(path) as archive:
            if damaged := archive.testzip():
                raise BadZipFile(damaged)
            manifest: dict[str, Any] = json.loads(archive.read(MANIFEST))
    except OSError as error:
        raise CommandError(f"{path} cannot be read: {error.strerror}.") from None
    except (BadZipFile, KeyError, ValueError, EOFError, zlib.error):
        raise CommandError(f"{path} is damaged, or is not a Brakesite backup. Nothing was changed.") from None
    return manifest


def _require_empty_database(migrations: list[tables.Migration]) -> None:
    """Empty tables will do: an interrupted restore leaves those."""
    present = set(connection.introspection.table_names())
    ours = [model for model in tables.models_at(migrations) if model._meta.db_table in present]
    if set(tables.applied_migrations()) - set(migrations) or any(
        model._base_manager.exists() for model in ours
    ):
        raise CommandError(
            "This site already has data, which a restore never overwrites. "
            "Restore into an empty BRAKESITE_DATA_DIR or, on PostgreSQL, an empty database."
        )


def _require_empty_storage() -> None:
    """A file there may be another site's, and two sites would overwrite and delete each other's files."""
    if name := next(_stored_files(""), None):
        raise CommandError(
            f"The file storage is not empty: it holds {name}. Nothing was changed. "
            "Restore into an empty BRAKESITE_DATA_DIR, with BRAKESITE_STORAGE_OPTIONS naming an empty place."
        )


def _stored_files(folder: str) -> Iterator[str]:
    with suppress(FileNotFoundError):
        folders, files = default_storage.listdir(folder)
        yield from (folder + name for name in files)
        for name in set(folders) - {"lost+found"}:  # A new volume has that one, which only root may read.
            yield from _stored_files(f"{folder}{name}/")


def _migrate_to(migrations: list[tables.Migration]) -> None:
    # Naming one that is already applied would mean going back to it.
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    earlier = {parent.key for key in migrations for parent in graph.node_map[key].parents}
    applied = executor.loader.applied_migrations
    executor.migrate([key for key in migrations if key not in earlier and key not in applied])


def _restore_files(archive: ZipFile, undo: ExitStack) -> None:
    """`undo` takes them out again, so that a restore that fails can be repeated."""
    for entry in archive.infolist():
        if entry.filename.startswith("files/") and not entry.is_dir():
            name = entry.filename.removeprefix("files/")
            with archive.open(entry) as content:
                undo.callback(storage.discard, default_storage.save(name, File(content)))


def _lines(archive: ZipFile, model: tables.Model) -> Iterator[bytes]:
    with archive.open(f"tables/{model._meta.db_table}.jsonl") as entry:
        yield from entry
