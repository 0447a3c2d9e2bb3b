"""Counts each client's requests against `settings.RATE_LIMITS`."""

from collections.abc import Iterator
from contextlib import contextmanager
from time import time

from django.conf import settings
from django.db import connection
from django.http import HttpRequest
from django.utils.crypto import salted_hmac

from brakesite import clients
from brakesite.models import RateCounter

# One statement, so that processes cannot lose each other's counts. The ORM's upsert cannot add.
_COUNT = f"""
    INSERT INTO {RateCounter._meta.db_table} AS counter (id, hits, expires) VALUES (%(id)s, 1, %(expires)s)
    ON CONFLICT (id) DO UPDATE SET
        hits = CASE WHEN counter.expires <= %(now)s THEN 1 ELSE counter.hits + 1 END,
        expires = CASE WHEN counter.expires <= %(now)s THEN excluded.expires ELSE counter.expires END
    RETURNING hits, expires
"""
_SKIP_DISK_SYNC = {
    "sqlite": ("PRAGMA synchronous = NORMAL", "PRAGMA synchronous = FULL"),
    "postgresql": ("SET synchronous_commit = off", "RESET synchronous_commit"),
}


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
    with _without_waiting_for_the_disk(), connection.cursor() as cursor:
        cursor.execute(_COUNT, {"id": key, "now": now, "expires": now + rate.seconds})
        [(hits, expires)] = cursor.fetchall()
        if hits == 1:
            RateCounter.objects.filter(expires__lte=now).delete()
    if hits > rate.requests:
        raise RateExceededError(expires - now)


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
