"""The parts that go with a part number: its spares, and what replaces it once it is retired."""

from typing import Any

from catalog import models, version
from catalog.fields import split_items
from catalog.models.base import Part
from catalog.tables import all_tables


def spares_of(part_number: str) -> list[models.Spare]:
    """The spares on offer for a caliper or an intensifier. Any other part number has none."""
    return list(_spares().get(part_number, ()))


def replacement_of(part_number: str) -> str | None:
    """The part to order in place of a retired one. None if the part is in use, or nothing replaces it."""
    successor = replacements().get(part_number)
    return successor.part_number if successor else None


@version.cached
def replacements() -> dict[str, Part | None]:
    """For each retired part number, the first part still in use along its chain of replacements."""
    found: dict[str, Part | None] = {}
    for table in all_tables().values():
        if issubclass(table, Part) and table.objects.filter(retired=True).exists():
            rows = {row.part_number: row for row in table.objects.all()}
            found |= {key: _successor(row, rows) for key, row in rows.items() if row.retired}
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
