"""Packages of one result, side by side."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from sizing.results import Json
from worksheets.report import highlights

MOST_COMPARED = 3


class Row(NamedTuple):
    label: str
    cells: list[Any]
    """A fact or a check of each package; None where it has none of this label."""


def picked(asked: Sequence[str], count: int) -> list[int]:
    """The places that were ticked. One alone is set against the first; with none, the best are taken."""
    places = [place for place in range(count) if str(place) in asked]
    if len(places) > 1:
        return places
    return [0, *places] if places and places != [0] else list(range(min(count, MOST_COMPARED)))


def rows(packages: Sequence[Json], key: str) -> list[Row]:
    """`key` is `facts` or `checks`."""
    columns = [{item["label"]: item for item in _items(package, key)} for package in packages]
    labels = dict.fromkeys(label for column in columns for label in column)
    return [Row(label, [column.get(label) for column in columns]) for label in labels]


def _items(package: Json, key: str) -> list[Json]:
    two_design_torques = key == "facts" and highlights.has_worst_state(package[key])
    return highlights.design_torques_named(package[key]) if two_design_torques else package[key]
