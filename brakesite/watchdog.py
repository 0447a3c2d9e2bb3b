"""Finds the requests that hang. A thread cannot be stopped, so the server then replaces their process."""

import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from typing import IO, Any

LONGEST_WORK = 120
"""A request hangs once it has gone this many seconds without reading from its client or writing to it."""

_working_since: dict[int, float] = {}
"""By thread. One that is waiting for its client is left out, since a slow client is no fault."""


def watched(application: Callable[..., Any]) -> Callable[..., Iterator[bytes]]:
    """The same WSGI application, with the time of its work kept."""

    def respond(environ: dict[str, Any], start_response: Callable[..., Any]) -> Iterator[bytes]:
        environ["wsgi.input"] = _Body(environ["wsgi.input"])
        _working_since[threading.get_ident()] = time.monotonic()
        try:
            with closing(application(environ, start_response)) as response:
                for chunk in response:
                    with _waiting_for_the_client():
                        yield chunk
        finally:
            _working_since.pop(threading.get_ident(), None)

    return respond


def hung() -> list[str]:
    """The stack of each request of this process that hangs."""
    long_ago, frames = time.monotonic() - LONGEST_WORK, sys._current_frames()
    return [
        "".join(traceback.format_stack(frames[thread]))
        for thread, since in _working_since.copy().items()
        if since < long_ago
    ]


@contextmanager
def _waiting_for_the_client() -> Iterator[None]:
    _working_since.pop(threading.get_ident(), None)
    try:
        yield
    finally:
        _working_since[threading.get_ident()] = time.monotonic()


class _Body:
    """A request's body, with the two methods that Django reads it by."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream

    def read(self, size: int = -1) -> bytes:
        with _waiting_for_the_client():
            return self._stream.read(size)

    def readline(self, size: int = -1) -> bytes:
        with _waiting_for_the_client():
            return self._stream.readline(size)
