"""Finds calipers by the codes that people know them by."""

from collections import defaultdict
from functools import lru_cache

from sizing.brakes.catalog import Caliper, Catalog
from sizing.codes import plain_code


def calipers_named(catalog: Catalog, code: str) -> list[Caliper]:
    """By part number, else model code, else alias. More than one means that the code is ambiguous."""
    by_number, by_model, by_alias, _ = _index(catalog)
    plain = plain_code(code)
    return by_number.get(plain) or by_model.get(plain) or by_alias.get(plain) or []


def series_named(catalog: Catalog, name: str) -> list[Caliper]:
    return _index(catalog)[3].get(plain_code(name), [])


@lru_cache(maxsize=2)
def _index(catalog: Catalog) -> list[dict[str, list[Caliper]]]:
    indexes: list[dict[str, list[Caliper]]] = [defaultdict(list) for _ in range(4)]
    for caliper in catalog.calipers:
        codes = ((caliper.part_number,), (caliper.model,), caliper.aliases, (caliper.series.name,))
        for index, names in zip(indexes, codes, strict=True):
            for name in names:
                index[plain_code(name)].append(caliper)
    return indexes
