"""PDFs take turns to be drawn, so that a web process and a core are always free for other requests.

A request has one allowance of time for all the turns that it waits for, those of `sizing_turns` included.
"""

import fcntl
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path

from django.conf import settings

MOST_IN_LINE = 8
"""How many of a process's threads may draw or wait to. The server has twice as many."""
PATIENCE = 45
"""How many seconds a request may wait for turns, in all. Proxies commonly give up at 60."""

_line = threading.Semaphore(MOST_IN_LINE)
_weasyprint = threading.Lock()  # its fonts and style sheets are shared by the threads of a process
_drawing_thread: int | None = None


class BusyError(Exception):
    """Too many PDFs are waiting to be drawn."""


@dataclass
class Caller:
    """The client of one request."""

    address: str
    has_left: Callable[[], bool]
    waited: float = 0
    """How many seconds the request has waited for turns so far."""


_caller: ContextVar[Caller | None] = ContextVar("caller", default=None)


@contextmanager
def serving(caller: Caller) -> Iterator[None]:
    token = _caller.set(caller)
    try:
        yield
    finally:
        _caller.reset(token)


def current_caller() -> Caller | None:
    """None in a command or a task."""
    return _caller.get()


@contextmanager
def waiting() -> Iterator[float]:
    """Gives the time, by `time.monotonic`, at which to give up, and charges the wait to the request."""
    caller, start = current_caller(), time.monotonic()
    try:
        yield start + PATIENCE - (caller.waited if caller else 0)
    finally:
        if caller:
            caller.waited += time.monotonic() - start


def at_once() -> int:
    """How many turns of one kind may run together."""
    return max(1, min(settings.WORKERS, os.cpu_count() or 1) - 1)


@contextmanager
def to_draw() -> Iterator[None]:
    """Waits for a turn, or raises `BusyError`. A thread that has a turn already keeps it."""
    global _drawing_thread
    if _drawing_thread == threading.get_ident():
        yield
        return
    with ExitStack() as held:
        if not _line.acquire(blocking=False):
            raise BusyError
        held.callback(_line.release)
        with waiting() as deadline:
            if not _weasyprint.acquire(timeout=max(0, deadline - time.monotonic())):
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


def is_stuck() -> bool:
    """Whether every place to draw has been held for longer than a request would wait for one."""
    try:
        return all(time.time() - place.stat().st_mtime > PATIENCE and _is_held(place) for place in _places())
    except OSError:
        return False


def _places() -> list[Path]:
    """Lock files. Each one's time of change is when it was last taken."""
    return [settings.DATA_DIR / f"drawing-{number}.lock" for number in range(at_once())]


def _wait_for_a_place(deadline: float) -> int:
    while True:
        for place in _places():
            if (lock := _lock(place)) is not None:
                with suppress(OSError):
                    os.utime(lock)
                return lock
        if time.monotonic() > deadline:
            raise BusyError
        time.sleep(0.05)


def _is_held(place: Path) -> bool:
    lock = _lock(place, fcntl.LOCK_SH)  # Shared, so that two who only look do not see each other.
    if lock is not None:
        os.close(lock)
    return lock is None


def _lock(place: Path, kind: int = fcntl.LOCK_EX) -> int | None:
    """The open file, or None if it is taken. It is freed when it is closed, or if the process dies."""
    lock = os.open(place, os.O_RDWR | os.O_CREAT, 0o600)
    try:
        fcntl.flock(lock, kind | fcntl.LOCK_NB)
    except OSError as error:
        os.close(lock)
        if isinstance(error, BlockingIOError):
            return None
        raise
    return lock
