"""Whether one slow job holds up sizing, on a site with the usual three workers."""

import copy
import csv
import json
import select
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from bench import inputs
from bench.pages import Customer
from bench.site import MANAGE, Site, Visitor
from bench.timing import Row, ratio, scaled

VARIABLES = {"BRAKESITE_WORKERS": "3", "BRAKESITE_CLIENT_IP_HEADER": "X-Forwarded-For"}
"""Every request comes from loopback, so a header tells the clients apart, as it does behind a proxy."""
IDLE_SECONDS = 15
BURST = 50
BURST_ROUNDS = 3
PDF_ROUNDS = 3
IMPORTED_ROWS = 5000
_TARGET = 5

_STORE_THE_LARGEST = """
import json
from bench import inputs
from worksheets import answers, revisions
answer = answers.answer(inputs.largest_application())
details = inputs.longest_details()
print(json.dumps([revisions.create(answer, details=details)[0].get_absolute_url() for _ in range({count})]))
"""


def stalls(site: Site) -> Iterator[Row]:
    user = Customer(site)
    rounds = scaled(PDF_ROUNDS)
    links = json.loads(site.python(_STORE_THE_LARGEST.format(count=3 * rounds)))
    file = _file_of_new_calipers(site)
    _sizings_during(user, partial(time.sleep, 3))  # Each worker reads the catalog at its first sizing.
    idle = _95th_percentile(_sizings_during(user, partial(time.sleep, scaled(IDLE_SECONDS))))

    taken = []
    for first in range(0, len(links), 3):
        taken += _sizings_during(user, *(partial(user.report, link) for link in links[first : first + 3]))
    measure = "Sizing's 95th percentile while three of the largest PDFs are asked for, against idle"
    yield ratio(measure, _95th_percentile(taken), idle, _TARGET)

    greedy = Visitor(site, {"X-Forwarded-For": "192.0.2.1"})
    taken = []
    for _ in range(scaled(BURST_ROUNDS)):
        taken += _sizings_during(user, partial(_send_a_burst, greedy))
    measure = f"The same while another client sends {BURST} costly applications at once"
    yield ratio(measure, _95th_percentile(taken), idle, _TARGET)

    with _importing(site, file) as until_committed:
        taken = _sizings_during(user, until_committed)
    measure = f"The same during an import of {IMPORTED_ROWS:,} rows"
    yield ratio(measure, _95th_percentile(taken), idle, _TARGET)


def _sizings_during(user: Customer, *jobs: Callable[[], object]) -> list[float]:
    """A sizing starts every 100 ms, answered or not. One after another, a stall would count only once."""
    with ThreadPoolExecutor(len(jobs)) as slow, ThreadPoolExecutor(200) as quick:
        running = [slow.submit(job) for job in jobs]
        sizings: list[Future[float]] = []
        while not all(job.done() for job in running):
            sizings.append(quick.submit(_time_a_sizing, user, f"198.51.100.{len(sizings) % 256}"))
            time.sleep(0.1)
    for job in running:
        job.result()
    return [sizing.result() for sizing in sizings]


def _send_a_burst(client: Visitor) -> None:
    with ThreadPoolExecutor(BURST) as pool:
        statuses = {reply.status for reply in pool.map(client.size, [inputs.COSTLY] * BURST)}
    if statuses - {429} != {200}:
        raise RuntimeError(f"The costly applications were answered with {statuses}.")


def _time_a_sizing(user: Customer, address: str) -> float:
    """Ten sizings a second stand for many visitors. From one address, they would wait for each other."""
    user = copy.copy(user)
    user.headers = {"X-Forwarded-For": address}
    start = time.perf_counter()
    user.size_a_match()
    return (time.perf_counter() - start) * 1000


def _95th_percentile(times: list[float]) -> float:
    return statistics.quantiles(times, n=20, method="inclusive")[-1]


def _file_of_new_calipers(site: Site) -> Path:
    """Copies of the shipped calipers under new part numbers."""
    shipped = Path(inputs.__file__).parent.parent / "catalog/data/calipers.csv"
    with shipped.open(encoding="utf-8-sig", newline="") as source:
        rows = list(csv.DictReader(source))
    path = site.folder / "calipers.csv"
    with path.open("w", encoding="utf-8", newline="") as target:
        writer = csv.DictWriter(target, list(rows[0]))
        writer.writeheader()
        for number in range(IMPORTED_ROWS):
            name = f"COPY-{number}"
            writer.writerow(rows[number % len(rows)] | {"part_number": name, "model": name, "aliases": ""})
    return path


@contextmanager
def _importing(site: Site, file: Path) -> Iterator[Callable[[], object]]:
    """Starts the import, and gives a job that ends at its commit, when it begins to print what it added."""
    command = [sys.executable, "-u", str(MANAGE), "import_catalog", "--confirm", str(file)]
    with (site.folder / "import.log").open("w") as log:
        importer = subprocess.Popen(command, env=site.variables, stdout=subprocess.PIPE, stderr=log)
    with importer:
        assert importer.stdout
        yield partial(select.select, [importer.stdout], [], [])
        added = importer.stdout.read().count(b"(new)")
    if importer.returncode or added != IMPORTED_ROWS:
        raise RuntimeError(f"The import failed:\n{(site.folder / 'import.log').read_text()[:1000]}")
