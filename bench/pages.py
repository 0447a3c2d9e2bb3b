"""Sizing, reports and memory, on one worker."""

import json
import subprocess
from collections.abc import Iterator
from functools import partial

import pypdfium2
from weasyprint import HTML

from bench import inputs
from bench.site import WORKSHEET, Reply, Site, Visitor
from bench.timing import WARM_UP, Row, medians, ratio, scaled

ROUNDS = 20
PDF_ROUNDS = 12
TABLE_ROWS = 35
"""On each page of the plain tables, in four columns."""


class Customer(Visitor):
    """Each step checks its answer, so that an error cannot pass for speed."""

    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self.hidden = self.blank_worksheet()

    def open_start_page(self) -> None:
        _expect(self.get("/"), WORKSHEET.encode())

    def open_worksheet(self) -> None:
        _expect(self.get(WORKSHEET), b"stop_time")

    def size_a_match(self) -> None:
        _expect(self.size(inputs.application()), b'"packages":[{')

    def size_a_no_match(self) -> None:
        result = json.loads(_expect(self.size(inputs.impossible_application()), b'"packages":[]'))
        if not result["changes"] and not result["advice"]:
            raise RuntimeError("A no-match answer came without advice.")

    def update_live_panel(self) -> None:
        _expect(self.post(f"{WORKSHEET}live/", self.hidden | inputs.form()), b" disc")

    def submit(self) -> str:
        return self.post(WORKSHEET, self.hidden | inputs.form()).headers["Location"]

    def read(self, link: str) -> None:
        _expect(self.get(link), b"report.pdf")

    def report(self, link: str) -> bytes:
        return _expect(self.get(f"{link}1/report.pdf"), b"%PDF")


def sizing(site: Site) -> Iterator[Row]:
    # The start page lists a customer's own worksheets, and so is slower for the one who submits.
    user, newcomer = Customer(site), Customer(site)
    start, blank, stored, api, live, submit, no_match = medians(
        scaled(ROUNDS),
        newcomer.open_start_page,
        user.open_worksheet,
        partial(user.read, user.submit()),
        user.size_a_match,
        user.update_live_panel,
        lambda: user.read(user.submit()),
        user.size_a_no_match,
        in_a_row=5,
    )
    yield ratio("The blank worksheet, against the start page", blank, start, 4)
    yield ratio("A stored result's page, against the same", stored, start, 4)
    yield ratio("The API over the whole catalog, against the same", api, start, 5)
    yield ratio("The live panel, against the same", live, start, 11)
    yield ratio("Submit and show the result, against the same", submit, start, 25)
    yield ratio("No match with its advice, against a match", no_match, api, 10)


def reports(site: Site) -> Iterator[Row]:
    user = Customer(site)
    links = [user.submit() for _ in range(WARM_UP + scaled(PDF_ROUNDS))]
    fresh, repeated = iter(links), iter(links)
    drawn: list[bytes] = []
    first, bare, again = medians(
        scaled(PDF_ROUNDS),
        lambda: drawn.append(user.report(next(fresh))),
        lambda: _plain_tables(len(pypdfium2.PdfDocument(drawn[-1]))),
        lambda: user.report(next(repeated)),
    )
    yield ratio("A first PDF, against bare WeasyPrint on as many pages", first, bare, 1.3)
    yield ratio("The same PDF again, against the first", again, first, 0.05)


def memory(site: Site) -> Iterator[Row]:
    user = Customer(site)
    [worker] = _workers(site)
    sizes = []
    rounds = scaled(50)
    for _ in range(rounds):
        for _ in range(20):
            user.size_a_match()
        user.report(user.submit())
        if _workers(site) != [worker]:
            yield Row("A worker's memory", "it outgrew its ceiling and was replaced", "", "250 MB", False)
            return
        sizes.append(int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(worker)])) / 1024)
    half, end = sizes[rounds // 2 - 1], sizes[-1]
    yield Row(
        f"A worker's memory after {20 * rounds:,} sizings and {rounds} PDFs",
        f"{half:.0f} MB half way",
        f"{end:.0f} MB",
        "250 MB, and within 5% of half way",
        end < 250 and end <= 1.05 * half,
    )


def _workers(site: Site) -> list[int]:
    return [pid for pid, command in site.children().items() if "task_worker" not in command]


def _plain_tables(pages: int) -> None:
    rows = "".join(
        f"<tr><td>Row {row}</td><td>{row * 7.3:.1f} lb-in</td><td>{row * 11} lb-in</td><td>Pass</td></tr>"
        for row in range(TABLE_ROWS)
    )
    document = HTML(string=f'<table style="break-after: page">{rows}</table>' * pages).render()
    document.write_pdf()
    if len(document.pages) != pages:
        raise RuntimeError(f"The plain tables took {len(document.pages)} pages, not {pages}.")


def _expect(reply: Reply, content: bytes) -> bytes:
    if reply.status != 200 or content not in reply.body:
        raise RuntimeError(f"Expected {content!r}, and got HTTP {reply.status}: {reply.body[:500]!r}")
    return reply.body
