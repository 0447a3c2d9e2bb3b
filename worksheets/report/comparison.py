"""Packages of one result, side by side."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from released_names.records import also_takes_json
from sizing.results import Check, Fact, Package
from worksheets.report import highlights

MOST_COMPARED = 3


class Row(NamedTuple):
    label: str
    cells: list[Fact | Check | None]
    """A fact or a check of each package; None where it has no such one."""


def picked(asked: Sequence[str], count: int) -> list[int]:
    """The places that were ticked. One alone is set against the first; with none, the best are taken."""
    places = [place for place in range(count) if str(place) in asked]
    if len(places) > 1:
        return places
    return [0, *places] if places and places != [0] else list(range(min(count, MOST_COMPARED)))


@also_takes_json
def rows(packages: Sequence[Package], key: Literal["facts", "checks"]) -> list[Row]:
    columns = [_facts(package) if key == "facts" else _checks(package) for package in packages]
    labels = {identity: item.label for column in columns for identity, item in column.items()}
    return [Row(label, [column.get(identity) for column in columns]) for identity, label in labels.items()]


def _facts(package: Package) -> dict[object, Fact | Check]:
    two_design_torques = highlights.has_worst_state(package.facts)
    facts = highlights.design_torques_named(package.facts) if two_design_torques else package.facts
    return {fact.identity: fact for fact in facts}


def _checks(package: Package) -> dict[object, Fact | Check]:
    return {check.name: check for check in package.checks}
