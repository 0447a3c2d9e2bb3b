"""Which catalog the database holds, and caching by it."""

import functools
import threading
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from catalog.models.history import State

T = TypeVar("T")


class Version(NamedTuple):
    number: int
    stamp: str
    """Random. A number alone can come round again after a rollback or a restored backup."""


def current() -> Version:
    return Version(*State.objects.values_list("number", "stamp").first() or (0, ""))


def cached(build: Callable[[], T]) -> Callable[[], T]:
    """Keeps what `build` returns, in this process, until the catalog changes."""
    kept: list[tuple[Version, T]] = []
    building = threading.RLock()

    @functools.wraps(build)
    def get() -> T:
        version = current()
        for known, value in kept:
            if known == version:
                return value
        # The other threads wait for this build, and do not each make their own.
        with building:
            return build_unless_kept()

    def build_unless_kept() -> T:
        while True:
            version = current()
            for known, value in kept:
                if known == version:
                    return value
            # An edit that lands while `build` reads its tables would leave a mix of two catalogs.
            try:
                value = build()
            except LookupError:
                if current() == version:
                    raise
                continue
            if current() == version:
                kept[:] = [(version, value)]
                return value

    return get
