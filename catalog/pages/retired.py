"""Tells a reader of the catalog which part replaces a retired one."""

from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import QuerySet

from catalog.models.base import Part
from catalog.pages.sections import SECTIONS, Hit, link_to, matches
from catalog.related_parts import replacements


class Notice(NamedTuple):
    retired: str
    successor: str
    url: str
    """Of the successor's row. Empty if no page lists it."""


def notices(*tables: QuerySet[Part]) -> list[Notice]:
    """The replacements in which one of these rows is the retired part or its successor."""
    if not (known := replacements()):
        return []
    here = {number for rows in tables for number in rows.values_list("part_number", flat=True)}
    return [
        Notice(number, successor.part_number, _url_of(successor))
        for number, (_, successor) in known.items()
        if number in here or successor.part_number in here
    ]


def search(query: str) -> Iterator[Hit]:
    """The retired parts that match, each leading to its successor."""
    for retired, successor in replacements().values():
        if not matches(query, *_codes(retired)):
            continue
        text = f"Retired. {' · '.join(_codes(successor))} replaces it."
        yield Hit(" · ".join(_codes(retired)), text, _url_of(successor))


def _codes(part: Part) -> list[str]:
    return list(dict.fromkeys((part.part_number, getattr(part, "model", part.part_number))))


def _url_of(part: Part) -> str:
    row = link_to("", part.part_number)
    urls = (hit.url for section in SECTIONS for hit in section.search(part.part_number))
    return next((url for url in urls if url.endswith(row)), "")
