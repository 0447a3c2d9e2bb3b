"""Opens the database that is to be backed up, even a SQLite file in a folder that is read-only."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from django.db import connection

from brakesite import database


@contextmanager
def readable_database(spare_room: Path) -> Iterator[None]:
    """`spare_room` is a folder that can take a copy of the SQLite file, should one be needed."""
    with ExitStack() as cleanup:
        if connection.vendor == "sqlite":
            file = Path(connection.settings_dict["NAME"])
            writable = os.access(file.parent, os.W_OK) and os.access(file, os.W_OK)
            if file.exists() and not writable and not Path(f"{file}-shm").exists():
                # SQLite reads through the shared-memory file, and cannot make one here. Since there is
                # none, no site has the database open, and so a plain copy is whole.
                folder = cleanup.enter_context(tempfile.TemporaryDirectory(dir=spare_room, prefix=".backup-"))
                cleanup.enter_context(_using_a_copy(file, Path(folder)))
        database.connect()
        yield


@contextmanager
def _using_a_copy(file: Path, folder: Path) -> Iterator[None]:
    for part in (file, Path(f"{file}-wal")):
        if part.exists():
            shutil.copyfile(part, folder / part.name)
    connection.close()
    connection.settings_dict["NAME"] = folder / file.name
    try:
        yield
    finally:
        connection.close()
        connection.settings_dict["NAME"] = file
