"""The other packages that a result points to: its shortlist, its alternatives and the dots on its charts."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from django.urls import reverse

from sizing.results import Json
from worksheets.models import Revision
from worksheets.report.parts_list import PartsList
from worksheets.report.shown_result import ShownResult

_MOST_WITHOUT_REASONS = 4
_IN_A_ROW = ("title", "maker", "part_number", "status")


def specs(result: Json) -> list[Json]:
    """Every package that a stored result names, its `packages` first. Links give a place in this."""
    lines = (line for chart in result["charts"] for line in chart["lines"])
    marked = (package for line in lines for package in line.get("packages", ()))
    return [package["spec"] for package in (*result["packages"], *result.get("alternatives", ()), *marked)]


class Offers:
    """A row has a package's `title`, `maker`, `part_number`, `status`, `price`, `place` and `url`."""

    def __init__(self, revision: Revision, result: ShownResult) -> None:
        self._revision, self._result = revision, result

    @cached_property
    def _specs(self) -> list[Json]:
        return specs(self._revision.result)

    @cached_property
    def _result_url(self) -> str:
        return reverse("revision", args=[self._revision.worksheet.token, self._revision.number])

    def url(self, spec: Mapping[str, Any]) -> str:
        return f"{self._result_url}package/{self._specs.index(dict(spec))}/"

    @cached_property
    def shortlist(self) -> list[Json]:
        """Every package after the first, in rank order."""
        return [self._row(package, _price(package)) for package in self._revision.result["packages"][1:]]

    @cached_property
    def alternatives(self) -> list[Json]:
        """Those that differ in a way that matters. Where the result stored no reasons, the next best few."""
        if stored := self._revision.result.get("alternatives"):
            return [self._row(package, package["price"]) for package in stored]
        return self.shortlist[:_MOST_WITHOUT_REASONS]

    @property
    def with_reasons(self) -> bool:
        return any(row["reasons"] for row in self.alternatives)

    @property
    def priced(self) -> bool:
        return any(row["price"] is not None for row in self.alternatives)

    def _row(self, package: Json, price: float | None) -> Json:
        row = {key: package[key] for key in _IN_A_ROW}
        row |= {"price": price, "reasons": package.get("reasons", [])}
        place = self._specs.index(package["spec"])
        return self._result.shown(row) | {"place": place, "url": self.url(package["spec"])}


def _price(package: Json) -> float | None:
    """The total of its parts list, unless the package or any numbered part of it has no price."""
    parts = PartsList(package["parts"])
    unpriced = any(line["part_number"] and line["price"] is None for line in parts.lines)
    return parts.total if parts.priced and not unpriced and package.get("price", True) is not None else None
