"""The registry of catalog tables: every concrete subclass of `Row`."""

from functools import cache
from graphlib import TopologicalSorter
from typing import Any

from django.apps import apps

from catalog.cells import Column
from catalog.models import Caliper, Condition, Intensifier, Series, Spare
from catalog.models.base import Row

Table = type[Row]


@cache
def all_tables() -> dict[str, Table]:
    """By name, each after the tables that it refers to."""
    needs: dict[Any, list[Any]] = {
        model: [model.columns()[name].related_model for name in model.links()]
        for model in apps.get_models()
        if issubclass(model, Row)
    }
    # These name other rows in a list, not by a link.
    needs[Intensifier] += [Series, Spare]
    needs[Condition].append(Series)
    needs[Caliper].append(Spare)
    return {model.table: model for model in TopologicalSorter(needs).static_order()}


def file_columns(table: Table) -> dict[str, Column]:
    return {name: column for name, column in table.columns().items() if name not in table.not_in_files}
