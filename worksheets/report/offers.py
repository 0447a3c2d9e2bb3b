"""The other packages that a result points to: its shortlist, its alternatives and the dots on its charts."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from django.urls import reverse

from released_names.records import also_takes_json
from sizing.results import Alternative, Json, Package, Result
from worksheets.models import Revision
from worksheets.report.parts_list import PartsList

_MOST_WITHOUT_REASONS = 4


@also_takes_json
def specs(result: Result) -> list[Json]:
    """Every package that a result names, its `packages` first. Links give a place in this."""
    marked = (package for chart in result.charts for line in chart.lines for package in line.packages)
    return (
        [package.spec for package in result.packages]
        + [row.spec for row in result.alternatives]
        + [package.spec for package in marked]
    )


@dataclass(frozen=True, kw_only=True)
class Offer(Alternative):
    place: int
    """Among the result's `specs`."""
    url: str


class Offers:
    @also_takes_json
    def __init__(self, revision: Revision, result: Result) -> None:
        """`result` is the revision's, as its reader may see it."""
        self._revision, self._result, self._specs = revision, result, specs(result)

    @cached_property
    def _result_url(self) -> str:
        return reverse("revision", args=[self._revision.worksheet.token, self._revision.number])

    def url(self, spec: Mapping[str, object]) -> str:
        return f"{self._result_url}package/{self._specs.index(dict(spec))}/"

    @cached_property
    def shortlist(self) -> list[Offer]:
        """Every package after the first, in rank order."""
        return [self._offer(_without_reasons(package)) for package in self._result.packages[1:]]

    @cached_property
    def alternatives(self) -> list[Offer]:
        """Those that differ in a way that matters. Where the result has no reasons, the next best few."""
        return list(map(self._offer, self._result.alternatives)) or self.shortlist[:_MOST_WITHOUT_REASONS]

    @property
    def with_reasons(self) -> bool:
        return any(row.reasons for row in self.alternatives)

    @property
    def priced(self) -> bool:
        return any(row.price is not None for row in self.alternatives)

    def _offer(self, row: Alternative) -> Offer:
        return Offer(**vars(row), place=self._specs.index(row.spec), url=self.url(row.spec))


def _without_reasons(package: Package) -> Alternative:
    return Alternative(
        title=package.title,
        maker=package.maker,
        part_number=package.part_number,
        status=package.status,
        spec=package.spec,
        price=_price(package),
        reasons=(),
    )


def _price(package: Package) -> float | None:
    """The total of its parts list, unless the package or any numbered part of it has no price."""
    parts, brake = PartsList(package.parts), package.brake_figures
    unpriced = any(part.part_number and part.price is None for part in package.parts)
    return parts.total if parts.priced and not unpriced and not (brake and brake.price is None) else None
