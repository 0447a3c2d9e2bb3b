"""Choosing among parts that are ordered by one number, as clutches and gearboxes are."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Generic, Protocol, TypeVar

from sizing.codes import plain_code
from sizing.fields import UNITS, record, text
from sizing.limits import ROUNDING
from sizing.reading import InvalidApplicationError, Reader
from sizing.results import MOST_NEAREST, MOST_PACKAGES, Change, Check, Result, WhyNot, failures

NO_SINGLE_CHANGE = "No single change gives a match. Ask an engineer."
SLACK = 1 + ROUNDING

NAMING_FIELDS = (
    text("only", "Only this series or part number"),
    record("package", "Package to check", text("part_number", "Part number")),
    record("choice", "Chosen package", text("part_number", "Part number")),
    UNITS,
)


class Product(Protocol):
    @property
    def part_number(self) -> str: ...
    @property
    def maker(self) -> str: ...
    @property
    def series_name(self) -> str: ...


class Checked(Protocol):
    @property
    def product(self) -> Product: ...
    @property
    def checks(self) -> tuple[Check, ...]: ...


P = TypeVar("P", bound=Product)
C = TypeVar("C", bound=Checked)


@dataclass(frozen=True)
class Naming(Generic[P]):
    """What an application says about which parts to look at."""

    pool: tuple[P, ...]
    """What the search may offer. Empty when one package is to be checked instead."""
    named: P | None = None
    """Comes first, even if it fails."""
    restricted: bool = False


def read_naming(reader: Reader, products: Sequence[P], noun: str) -> Naming[P]:
    reader.at_most_one("package", "choice")
    pool, named = tuple(products), None
    if code := reader.get("only"):
        numbered = _numbered(products, code)
        pool = numbered or tuple(
            item for item in products if plain_code(item.series_name) == plain_code(code)
        )
        named = numbered[0] if numbered else None
        if not pool:
            reader.refuse("only", f"The catalog has no series or {noun} “{code}”.")
    if (entry := reader.get("package") or reader.get("choice")) and (number := entry.need("part_number")):
        named = next(iter(_numbered(products, number)), None)
        if named is None:
            entry.refuse("part_number", f"The catalog has no {noun} “{number}”.")
    return Naming(() if reader.given("package") else pool, named, reader.given("only"))


def _numbered(products: Sequence[P], code: str) -> tuple[P, ...]:
    wanted = plain_code(code)
    return tuple(item for item in products if plain_code(item.part_number) == wanted)


@dataclass(frozen=True)
class Shortlist(Generic[C]):
    offered: tuple[C, ...]
    """The named one, then the best of each series that passes."""
    missed: tuple[C, ...]
    """The best of each series that fails, nearest first."""

    @property
    def matched(self) -> bool:
        return any(not failures(candidate.checks) for candidate in self.offered)

    @property
    def nearest(self) -> tuple[C, ...]:
        return () if self.offered else self.missed[:MOST_NEAREST]

    def why_not(self, ranks_lower: Callable[[C], str]) -> Iterator[WhyNot]:
        first = {candidate.product.series_name for candidate in self.offered[:1]}
        for candidate in (*self.offered, *self.missed):
            product, failed = candidate.product, failures(candidate.checks)
            if product.series_name in first:
                continue
            if failed:
                yield WhyNot(product.maker, product.series_name, failed[0].name, failed[0].text)
            else:
                yield WhyNot(product.maker, product.series_name, None, ranks_lower(candidate))


def shortlist(
    ranked: Iterable[C], named: C | None, distance: Callable[[C], tuple[float, ...]]
) -> Shortlist[C]:
    """`ranked` is best first; `distance` says how far one that fails is from passing."""
    passing: dict[str, C] = {}
    failing: dict[str, C] = {}
    misses = []
    for candidate in ranked:
        if failures(candidate.checks):
            misses.append(candidate)
        else:
            passing.setdefault(candidate.product.series_name, candidate)
    for candidate in sorted(misses, key=distance):
        if candidate.product.series_name not in passing:
            failing.setdefault(candidate.product.series_name, candidate)
    others = [other for other in passing.values() if named is None or other.product is not named.product]
    offered = others if named is None else [named, *others]
    return Shortlist(tuple(offered[:MOST_PACKAGES]), tuple(failing.values()))


def advised(result: Result, changes: tuple[Change, ...], remarks: Iterable[str]) -> Result:
    """A result in which nothing matched, with what can be done about that."""
    remarks = tuple(remarks) or (() if changes else (NO_SINGLE_CHANGE,))
    advice = (*(change.text for change in changes), *remarks)
    return replace(result, changes=changes, advice=advice, remarks=remarks)


def proved(options: Iterable[Iterable[Change]], works: Callable[[Change], bool]) -> tuple[Change, ...]:
    """From each run of ever larger changes, the first that gives a match."""

    def holds(change: Change) -> bool:
        try:
            return works(change)
        except InvalidApplicationError:
            return False

    return tuple(filter(None, (next(filter(holds, run), None) for run in options)))
