import json
import shutil
import tempfile
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.core.files.storage import default_storage
from django.db.models import FileField
from django.utils import timezone

from brakesite.backups import tables
from brakesite.environment import SECRET_KEY_FILE

FORMAT = 1
MANIFEST = "brakesite-backup.json"


def save(path: Path) -> dict[str, Any]:
    """Returns the manifest. The file appears only once it is whole, and only its owner may read it."""
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".backup-") as folder:
        draft = Path(folder) / "draft"
        draft.touch(0o600)
        with ZipFile(draft, "w", ZIP_DEFLATED, compresslevel=3) as archive:
            manifest = _fill(archive)
            archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
        draft.replace(path)
    return manifest


def _fill(archive: ZipFile) -> dict[str, Any]:
    created = timezone.now()
    named: set[str] = set()
    with tables.snapshot():
        migrations = tables.applied_migrations()
        rows = {
            model._meta.db_table: _save_table(archive, model, named) for model in tables.models_at(migrations)
        }
    # A file is stored before its row is committed and never changes, so these match the snapshot.
    missing = [name for name in sorted(named) if not _save_file(archive, name)]
    if (key := settings.DATA_DIR / SECRET_KEY_FILE).exists():
        archive.write(key, SECRET_KEY_FILE)
    return {
        "format": FORMAT,
        "program_version": settings.PROGRAM_VERSION,
        "created": created.isoformat(),
        "migrations": migrations,
        "rows": rows,
        "files": len(named) - len(missing),
        "missing_files": missing,
    }


def _save_table(archive: ZipFile, model: tables.Model, named: set[str]) -> int:
    """Adds the files that its rows name to `named`."""
    file_columns = [field.attname for field in tables.columns(model) if isinstance(field, FileField)]
    count = 0
    with archive.open(f"tables/{model._meta.db_table}.jsonl", "w", force_zip64=True) as entry:
        for row in tables.dump(model):
            entry.write(tables.as_line(row))
            named.update(row[column] for column in file_columns if row[column])
            count += 1
    return count


def _save_file(archive: ZipFile, name: str) -> bool:
    try:
        source = default_storage.open(name)
    except FileNotFoundError:
        return False
    with source, archive.open(f"files/{name}", "w", force_zip64=True) as entry:
        shutil.copyfileobj(source, entry)
    return True
