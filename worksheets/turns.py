"""PDFs take turns to be drawn, so that a web process and a core are always free for other requests."""

import fcntl
import os
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from django.conf import settings

MOST_IN_LINE = 8
"""How many of a process's threads may draw or wait to. The server has twice as many."""
PATIENCE = 45
"""The longest wait for a turn, in seconds. Proxies commonly give up at 60."""

_line = threading.Semaphore(MOST_IN_LINE)
_weasyprint = threading.Lock()  # its fonts and style sheets are shared by the threads of a process
_drawing_thread: int | None = None


class BusyError(Exception):
    """Too many PDFs are waiting to be drawn."""


@contextmanager
def to_draw() -> Iterator[None]:
    """Waits for a turn, or raises `BusyError`. A thread that has a turn already keeps it."""
    global _drawing_thread
    if _drawing_thread == threading.get_ident():
        yield
        return
    deadline = time.monotonic() + PATIENCE
    with ExitStack() as held:
        if not _line.acquire(blocking=False):
            raise BusyError
        held.callback(_line.release)
        if not _weasyprint.acquire(timeout=PATIENCE):
            raise BusyError
        held.callback(_weasyprint.release)
        with suppress(OSError):  # A disk too full for a lock file must not cost the reader the report.
            held.callback(os.close, _wait_for_a_place(deadline))
        _drawing_thread = threading.get_ident()
        try:
            yield
        finally:
            _drawing_thread = None


def is_drawing() -> bool:
    """Whether a thread of this process has a turn now."""
    return _drawing_thread is not None


def _wait_for_a_place(deadline: float) -> int:
    """Returns an open lock file. The system frees the lock when it is closed, or if the process dies."""
    places = max(1, min(settings.WORKERS, os.cpu_count() or 1) - 1)
    while True:
        for place in range(places):
            lock = os.open(settings.DATA_DIR / f"drawing-{place}.lock", os.O_WRONLY | os.O_CREAT, 0o600)
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except OSError as error:
                os.close(lock)
                if not isinstance(error, BlockingIOError):
                    raise
            else:
                return lock
        if time.monotonic() > deadline:
            raise BusyError
        time.sleep(0.05)
