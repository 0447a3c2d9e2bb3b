"""The parts that go with a part number: its spares, and what replaces it once it is retired."""

from typing import Any, NamedTuple

from catalog import models, version
from catalog.fields import split_items
from catalog.models.base import Part
from catalog.tables import all_tables


class Replacement(NamedTuple):
    retired: Part
    successor: Part
    """The first part that is still in use along its chain of replacements."""


def spares_of(part_number: str) -> list[models.Spare]:
    """The spares on offer for a caliper or an intensifier. Any other part number has none."""
    return list(_spares().get(part_number, ()))


def replacement_of(part_number: str) -> str | None:
    """The part to order in place of a retired one. None if the part is in use, or nothing replaces it."""
    found = replacements().get(part_number)
    return found.successor.part_number if found else None


@version.cached
def replacements() -> dict[str, Replacement]:
    """By part number, the retired parts that have a successor."""
    found = {}
    for table in all_tables().values():
        if issubclass(table, Part) and table.objects.filter(retired=True).exclude(replaced_by="").exists():
            rows = {row.part_number: row for row in table.objects.all()}
            for number, row in rows.items():
                if row.retired and (successor := _successor(row, rows)):
                    found[number] = Replacement(row, successor)
    return found


def _successor(part: Part, rows: dict[str, Part]) -> Part | None:
    seen = {part.part_number}
    while part.retired:
        if part.replaced_by not in rows or part.replaced_by in seen:
            return None
        seen.add(part.replaced_by)
        part = rows[part.replaced_by]
    return part


@version.cached
def _spares() -> dict[str, list[models.Spare]]:
    offered = {row.part_number: row for row in models.Spare.all_rows().filter(retired=False)}
    tables: tuple[Any, ...] = (models.Caliper, models.Intensifier)
    found = {}
    for table in tables:
        for part_number, listed in table.objects.exclude(spares="").values_list("part_number", "spares"):
            keys = dict.fromkeys(replacement_of(key) or key for key in split_items(listed))
            found[part_number] = [offered[key] for key in keys if key in offered]
    return found
