"""Released names of the report, from when it read a result as JSON."""

from typing import Any, NamedTuple

from sizing.prose import q, render_all
from sizing.results import Json
from sizing.results.stored import load
from sizing.units import System
from worksheets.desk.approving import open_items
from worksheets.models import Revision
from worksheets.report.open_items import OpenItem
from worksheets.report.reader import for_reader

TOO_HOT, DESIGN_TORQUE, SETTING = "Too hot", "Design torque", "Setting"


class ShownResult(dict[str, Any]):
    """A stored result as JSON, as one reader may see it."""

    def __init__(self, stored: Json, system: System, *, staff: bool, priced: bool) -> None:
        self._system, self._priced = system, priced
        result = for_reader(load(stored), system, staff=staff, priced=priced)
        super().__init__(render_all(result.as_json(), system))

    def shown(self, part: Any) -> Any:
        part = render_all(part, self._system)
        return part if self._priced else stripped(part)


def stripped(result: Any) -> Any:
    """A copy of a result's JSON, or of any part of one, in which every `price` is null."""
    if isinstance(result, dict):
        return {key: None if key == "price" else stripped(value) for key, value in result.items()}
    return [stripped(item) for item in result] if isinstance(result, list | tuple) else result


class ListedItem(NamedTuple):
    label: str
    text: str
    for_customer: bool
    settled: str


def known(value: float | None, kind: str) -> str:
    return "Not known" if value is None else q(value, kind)


def topics(revision: Revision) -> dict[OpenItem, str]:
    return {item: item.topic for item in open_items(revision)}
