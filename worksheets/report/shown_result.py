"""A stored result as one reader may see it: in their units, and without the figures that are not for them."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from catalog import prices
from sizing.prose import render_all
from sizing.results import Json
from sizing.units import System

_COST_INDEX = "Cost index"
_COSTS_COMPARED = re.compile(r"its (?:cost index|price) is [\d,.]+ against [\d,.]*\d(, raised because)?")
"""How format 1 said why a series ranks lower."""


class ShownResult(Mapping[str, Any]):
    """Each key is put into words when it is first read, because a page reads only a part of the result."""

    def __init__(self, stored: Json, system: System, *, staff: bool, priced: bool) -> None:
        self._stored, self._system, self._staff, self._priced = stored, system, staff, priced
        self._read: Json = {}

    def __getitem__(self, key: str) -> Any:
        if key not in self._read:
            self._read[key] = self.shown(self._stored[key])
        return self._read[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._stored)

    def __len__(self) -> int:
        return len(self._stored)

    def shown(self, part: Any) -> Any:
        """Any part of the stored result, such as a list of packages."""
        part = render_all(part, self._system)
        if not self._staff and isinstance(part, list):
            part = [_without_costs(row) if isinstance(row, dict) else row for row in part]
        return part if self._priced else prices.stripped(part)


def _without_costs(row: Json) -> Json:
    if "facts" in row:
        return row | {"facts": [fact for fact in row["facts"] if fact["label"] != _COST_INDEX]}
    if "reason" in row:
        reason = _COSTS_COMPARED.sub(
            lambda found: "it is likely to cost more" + (", and" if found[1] else ""), row["reason"]
        )
        return row | {"reason": reason.replace("ties on cost index", "ties on cost")}
    return row
