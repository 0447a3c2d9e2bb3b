"""How the site holds up as its catalog and its queue grow."""

import json
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from urllib.parse import urlencode

from bench.site import Site, Visitor
from bench.timing import Row, medians, ratio, scaled

CATALOG_ROUNDS = 100
QUEUE_ROUNDS = 30

_FILL = """
import json
from django.contrib.auth.models import User
from django.test import Client
from bench import filler
filler.fill({count})
client = Client()
client.force_login(User.objects.get(username="admin"))
print(json.dumps([client.cookies["sessionid"].value, filler.SEARCHES]))
"""


def catalog(site: Site) -> Iterator[Row]:
    (larger, shipped), (larger_no_match, no_match) = json.loads(
        site.python(f"from bench.larger_catalog import main; main({scaled(CATALOG_ROUNDS)})")
    )
    yield ratio("The engine alone with ten times the catalog", larger, shipped, 5)
    yield ratio("The same for no match, with its advice", larger_no_match, no_match, 6)


def queue(site: Site) -> Iterator[Row]:
    large = Site(site.folder / "large", BRAKESITE_WORKERS="1")
    with ExitStack() as cleanup:
        cleanup.callback(large.stop)
        large.start()
        count = scaled(100_000)
        (many, searches), (few, _) = _engineer(large, count), _engineer(site, 1000)

        def compare(path: str) -> list[float]:
            return medians(scaled(QUEUE_ROUNDS), partial(_open, many, path), partial(_open, few, path))

        taken, against = compare("/desk/")
        yield ratio(f"The desk's queue with {count:,} worksheets, against 1,000", taken, against, 2)
        times = [compare(f"/desk/?{urlencode({'q': search})}") for search in searches]
        taken, against = max(times, key=lambda pair: pair[0] / pair[1])
        yield ratio(f"The same for a search, the worst of {len(times)}", taken, against, 5)


def _engineer(site: Site, count: int) -> tuple[Visitor, list[str]]:
    visitor = Visitor(site)
    visitor.cookies["sessionid"], searches = json.loads(site.python(_FILL.format(count=count)))
    return visitor, searches


def _open(engineer: Visitor, path: str) -> None:
    if (status := engineer.get(path).status) != 200:
        raise RuntimeError(f"{path} gave HTTP {status}.")
