"""Counts each client's requests against `settings.RATE_LIMITS`.

No request waits for its count. While the database is locked or full, each process counts in memory, still
holds clients to their rates, and adds its counts to the shared ones at the first write that succeeds.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from time import time
from typing import NamedTuple

from django.conf import settings
from django.db import DatabaseError, connection, transaction
from django.http import HttpRequest
from django.utils.crypto import salted_hmac

from brakesite import clients
from brakesite.models import RateCounter
from worksheets import storage

_TABLE = RateCounter._meta.db_table
# In SQL, because the ORM's upsert cannot add. Without RETURNING, which SQLite lacks before 3.35.
_ADD = f"""
    INSERT INTO {_TABLE} AS counter (id, hits, expires) VALUES (%(id)s, %(hits)s, %(expires)s)
    ON CONFLICT (id) DO UPDATE SET
        hits = excluded.hits + CASE WHEN counter.expires <= %(now)s THEN 0 ELSE counter.hits END,
        expires = CASE WHEN counter.expires <= %(now)s THEN excluded.expires ELSE counter.expires END
"""
_READ = f"SELECT hits, expires FROM {_TABLE} WHERE id = %s AND expires > %s"
_SKIP_DISK_SYNC = {
    "sqlite": ("PRAGMA synchronous = NORMAL", "PRAGMA synchronous = FULL"),
    "postgresql": ("SET synchronous_commit = off", "RESET synchronous_commit"),
}
_PATIENCE_MS = 50
"""Long enough for another request's write to end, and far too short for an import's."""


class _Count(NamedTuple):
    hits: int
    expires: int


_unwritten: dict[str, _Count] = {}
_counting = threading.Lock()


class RateExceededError(Exception):
    def __init__(self, wait: int) -> None:
        self.wait = wait


def count(request: HttpRequest, kind: str) -> None:
    """Raises `RateExceededError` once the client has had its share of this kind of request."""
    rate = settings.RATE_LIMITS.get(kind)
    if rate is None:
        return
    now = int(time())
    key = salted_hmac("rate", f"{kind} {clients.address(request)}", algorithm="sha256").hexdigest()[:32]
    connection.ensure_connection()  # Not under the lock, where threads would queue to connect.
    with _counting:
        hits, expires = _add_one(key, now, rate.seconds)
    if hits > rate.requests:
        raise RateExceededError(expires - now)


def _add_one(key: str, now: int, period: int) -> _Count:
    for ended in [other for other, kept in _unwritten.items() if kept.expires <= now]:
        del _unwritten[ended]
    patience = 0 if _unwritten else _PATIENCE_MS  # A long write is waited for once, not by every request.
    hits, expires = _unwritten.get(key, _Count(0, now + period))
    _unwritten[key] = _Count(hits + 1, expires)
    try:
        with storage.without_waiting(patience), _without_waiting_for_the_disk():
            return _write(key, now)
    except DatabaseError as error:
        if not storage.is_fault(error):
            raise
    own, shared = _unwritten.get(key, _Count(0, expires)), _read(key, now)
    return _Count(own.hits + shared.hits, shared.expires or own.expires)


def _write(key: str, now: int) -> _Count:
    """Moves this process's counts to the database, and returns the shared count for `key`."""
    counts = [{"id": other, "now": now, **kept._asdict()} for other, kept in sorted(_unwritten.items())]
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.executemany(_ADD, counts)
        shared = _read(key, now)
    _unwritten.clear()
    if shared.hits == 1:
        RateCounter.objects.filter(expires__lte=now).delete()
    return shared


def _read(key: str, now: int) -> _Count:
    with connection.cursor() as cursor:
        cursor.execute(_READ, [key, now])
        return _Count(*cursor.fetchone() or (0, 0))


@contextmanager
def _without_waiting_for_the_disk() -> Iterator[None]:
    """A count lost in a power cut does no harm, and the wait can take longer than a sizing."""
    if connection.in_atomic_block:
        yield
        return
    skip, restore = _SKIP_DISK_SYNC[connection.vendor]
    with connection.cursor() as cursor:
        cursor.execute(skip)
        try:
            yield
        finally:
            cursor.execute(restore)
