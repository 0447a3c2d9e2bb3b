"""A file that holds a little room beside a SQLite database, so that the site can start on a full disk.

SQLite deletes its working files when the site stops, and cannot even be read until it has made them again.
"""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from django.db import connection

_SIZE = 2**19
"""The working files need 32 kB. It is less than `/health` asks for, so that still reports a full disk."""


@contextmanager
def given_up() -> Iterator[None]:
    """Frees the room. Afterwards it is set aside again, unless the disk is nearly full."""
    if connection.vendor != "sqlite":
        yield
        return
    reserve = Path(f"{connection.settings_dict['NAME']}-reserve")
    with suppress(OSError):
        reserve.unlink()
    try:
        yield
    finally:
        with suppress(OSError):
            if shutil.disk_usage(reserve.parent).free > 4 * _SIZE:
                reserve.write_bytes(os.urandom(_SIZE))  # Some file systems store zeros in no room at all.
