"""The costliest valid applications, through the API, against an ordinary one."""

import statistics
import time
from collections.abc import Iterator
from functools import partial

from bench import inputs
from bench.pages import Customer
from bench.site import Site
from bench.timing import Row, medians, ratio, scaled
from sizing.results import Json
from tests.engine.random_machines import DUTIES, machine

APPLICATIONS = 2000
ROUNDS = 5
_ORDINARY = 9
"""So many ordinary applications are sized in each round, because they differ among themselves."""
_TIMED_AGAIN = 5
"""So many of the slowest are timed properly, since one request may have been slow by chance."""


def costliest(site: Site) -> Iterator[Row]:
    user, count = Customer(site), scaled(APPLICATIONS)
    timed = sorted(_timed_once(user, count), key=lambda pair: pair[0])
    slowest = [application for _, application in timed[-_TIMED_AGAIN:]]
    sizings = (partial(user.size, application) for application in (inputs.COSTLY, *slowest))
    taken = medians(scaled(ROUNDS), *[user.size_a_match] * _ORDINARY, *sizings)
    usual, (costly, *others) = statistics.median(taken[:_ORDINARY]), taken[_ORDINARY:]
    yield ratio("An application with costly advice, against an ordinary one", costly, usual, 25)
    yield ratio(f"The costliest of {count:,} seeded applications, against the same", max(others), usual, 25)


def _timed_once(user: Customer, count: int) -> Iterator[tuple[float, Json]]:
    """Of every duty in turn. The few that contradict themselves are refused, and are not counted."""
    seed = 0
    while count:
        application, start = machine(DUTIES[seed % len(DUTIES)], seed), time.perf_counter()
        status = user.size(application).status
        if status not in (200, 422):
            raise RuntimeError(f"HTTP {status} for {application}")
        if status == 200:
            count -= 1
            yield time.perf_counter() - start, application
        seed += 1
