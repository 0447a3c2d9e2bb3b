"""Runs inside a throwaway site: times the engine alone on the shipped catalog and on ten times as much."""

import json
from collections.abc import Callable, Sequence
from typing import Any

from django.db import transaction

from bench import inputs
from bench.timing import WARM_UP, medians
from catalog import models, snapshot
from catalog.edits import editing
from sizing.brakes.engine import size
from sizing.brakes.reading import read
from sizing.results import Json

_TABLES: tuple[Any, ...] = (
    models.Maker,
    models.Series,
    models.Rating,
    models.Disc,
    models.Caliper,
    models.Hub,
)


def main(rounds: int) -> None:
    shipped = snapshot.current()
    with transaction.atomic():
        _add_nine_rivals_to_each_maker()
        larger = snapshot.current()
        transaction.set_rollback(True)
    if len(larger.catalog.calipers) != 10 * len(shipped.catalog.calipers):
        raise RuntimeError("The larger catalog is not ten times the shipped one.")
    snapshots = (larger, shipped)
    matches, no_matches = (
        _timed(inputs.application, rounds, snapshots),
        _timed(inputs.impossible_application, max(rounds // 10, 1), snapshots),
    )
    print(json.dumps([matches, no_matches]))


def _timed(draw: Callable[[], Json], rounds: int, snapshots: Sequence[snapshot.Snapshot]) -> list[float]:
    """The median time on each snapshot, of the same applications."""
    applications = [draw() for _ in range(WARM_UP + rounds)]

    def sizing_with(current: snapshot.Snapshot) -> Callable[[], object]:
        waiting, catalog, policy = iter(applications), current.catalog, current.policy
        return lambda: size(read(next(waiting), catalog, policy)[0], catalog, policy, brief=True)

    return medians(rounds, *map(sizing_with, snapshots))


def _add_nine_rivals_to_each_maker() -> None:
    originals = {table: list(table.objects.values_list("pk", flat=True)) for table in _TABLES}
    with editing():
        for rival in range(1, 10):
            copies: dict[tuple[Any, int], int] = {}
            for table, keys in originals.items():
                for row in table.objects.filter(pk__in=keys):
                    original = row.pk
                    _turn_into_copy(row, rival, copies)
                    copies[table, original] = row.pk


def _turn_into_copy(row: Any, rival: int, copies: dict[tuple[Any, int], int]) -> None:
    row.pk, row._state.adding = None, True
    setattr(row, row.key_column, f"{row.key} R{rival}")
    for field in row._meta.concrete_fields:
        if field.is_relation:
            target = getattr(row, field.attname)
            setattr(row, field.attname, copies.get((field.related_model, target), target))
    # Forces from 20% under to 20% over the original's, so that the search cannot treat the copies as one.
    for name in ("dynamic_force", "static_force"):
        if figure := getattr(row, name, ""):
            number, _, unit = figure.partition(" ")
            setattr(row, name, f"{float(number.replace(',', '')) * (0.75 + rival * 0.051):.2f} {unit}")
    row.save()
