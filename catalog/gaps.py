"""Which missing or assumed figures send worksheets to review, and how many each.

The catalog knows nothing of worksheets. The app that keeps them hands over `Review` records through
`count_with`, and those hold no customer's data.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from catalog.models.base import Gap, Part, Row
from catalog.tables import all_tables

MOST_REVIEWS = 2000
"""How many of the latest worksheets that need review are counted."""


class Review(NamedTuple):
    """Why one worksheet's answer waits for an engineer."""

    part_numbers: frozenset[str]
    open_checks: frozenset[str]


class Cause(NamedTuple):
    worksheets: int
    row: Row
    gap: Gap


_sources: list[Callable[[int], Iterable[Review]]] = []


def count_with(source: Callable[[int], Iterable[Review]]) -> None:
    """Register the function that gives the latest reviews, up to the number that it is passed."""
    _sources[:] = [source]


def latest_reviews() -> list[Review]:
    return [review for source in _sources for review in source(MOST_REVIEWS)]


def rows_in_use() -> list[Row]:
    """Every row of the catalog that is not retired."""
    rows = (row for table in all_tables().values() for row in table.all_rows())
    return [row for row in rows if not getattr(row, "retired", False)]


def causes(rows: Iterable[Row], reviews: Iterable[Review]) -> list[Cause]:
    """The gaps of these rows that leave a check of some review open, most worksheets first."""
    by_id = {(type(row), row.pk): row for row in rows}
    parts = defaultdict(list)
    for row in by_id.values():
        if isinstance(row, Part):
            parts[row.part_number].append(row)

    def with_links(row: Row) -> Iterator[Row]:
        """A part's figures lie in its own row, and in its series, rating, lining and so on."""
        yield row
        for name in row.links():
            if linked := by_id.get((row.columns()[name].related_model, getattr(row, f"{name}_id"))):  # type: ignore[arg-type]
                yield from with_links(linked)

    counts = Counter[tuple[Row, Gap]]()
    for review, times in Counter(reviews).items():
        used = {row for number in review.part_numbers for part in parts[number] for row in with_links(part)}
        for row in used:
            counts.update({(row, gap): times for gap in row.gaps() if review.open_checks & set(gap.checks)})
    found = [Cause(times, row, gap) for (row, gap), times in counts.items()]
    return sorted(found, key=lambda cause: (-cause.worksheets, cause.row.key, cause.gap.column))
