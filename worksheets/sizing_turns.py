"""One client's sizings take turns, so that other clients always find a thread, a process and a core.

Each client has a row of bytes in one lock file, and a place is a lock on one of them. All of an instance's
processes see those locks, and the system frees them if a process dies.
"""

import fcntl
import hashlib
import os
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from django.conf import settings
from django.db import connection

from worksheets import turns

_MOST_IN_PROGRESS = 16
"""How many sizings a client may have running or waiting, unless that is over half of the site's threads."""
_PAUSE = 0.02
"""Seconds between two tries for a turn."""

_sizing_threads: set[int] = set()


class TooManySizingsError(Exception):
    """The client has its share of sizings in progress."""


@contextmanager
def to_size() -> Iterator[None]:
    """Waits for the client's turn, or raises `TooManySizingsError`. Outside a request, nothing waits."""
    caller = turns.current_caller()
    # Waiting in a transaction would hold up other writers.
    if caller is None or connection.in_atomic_block:
        yield
        return
    digest = hashlib.sha256(caller.address.encode()).digest()
    start = int.from_bytes(digest[:6]) * 2 * _MOST_IN_PROGRESS
    line = range(start, start + min(_MOST_IN_PROGRESS, turns.MOST_IN_LINE * settings.WORKERS))
    running = range(line.stop, line.stop + min(turns.at_once(), len(line)))
    with ExitStack() as held:
        if not _locks.take_one(line, held):
            raise TooManySizingsError
        with turns.waiting() as deadline:
            while not _locks.take_one(running, held):
                # The live panel abandons its request at each keystroke, and those must not fill the line.
                if time.monotonic() > deadline or caller.has_left():
                    raise TooManySizingsError
                time.sleep(_PAUSE)
        _sizing_threads.add(threading.get_ident())
        held.callback(_sizing_threads.discard, threading.get_ident())
        yield


def is_sizing() -> bool:
    """Whether a thread of this process has a turn now."""
    return bool(_sizing_threads)


class _ByteLocks:
    """The system's locks belong to a whole process, so this also keeps its threads apart."""

    def __init__(self) -> None:
        self._guard = threading.Lock()
        self._taken: set[int] = set()
        self._file: int | None = None  # Only one, because closing any would free all of the process's locks.

    def take_one(self, places: range, held: ExitStack) -> bool:
        """Locks the first free place until `held` ends. False if none is free."""
        with self._guard:
            for place in places:
                if place not in self._taken and self._lock(place):
                    self._taken.add(place)
                    held.callback(self._free, place)
                    return True
        return False

    def _lock(self, place: int) -> bool:
        with suppress(OSError):  # On a disk too full for the file, each process counts by itself.
            if self._file is None:
                self._file = os.open(settings.DATA_DIR / "sizing.lock", os.O_WRONLY | os.O_CREAT, 0o600)
            try:
                fcntl.lockf(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB, 1, place)
            except (BlockingIOError, PermissionError):  # Systems differ in how they say that it is taken.
                return False
        return True

    def _free(self, place: int) -> None:
        with self._guard:
            self._taken.remove(place)
            if self._file is not None:
                with suppress(OSError):
                    fcntl.lockf(self._file, fcntl.LOCK_UN, 1, place)


_locks = _ByteLocks()
