"""The catalog's tabs. Each kind of product registers its pages and its search here."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple
from urllib.parse import quote

from django.urls import URLPattern

from sizing.codes import plain_code


class Hit(NamedTuple):
    code: str
    description: str
    url: str


@dataclass(frozen=True, kw_only=True)
class Section:
    title: str
    route: str
    """The name of its first page, with the `catalog:` namespace."""
    urls: Sequence[URLPattern]
    """Below /catalog/."""
    search: Callable[[str], Iterable[Hit]]
    position: int = 100
    """Tabs stand in this order, and then in the order of registering."""


SECTIONS: list[Section] = []


def register(section: Section) -> None:
    """Call it on import, from a module that `catalog.urls` imports."""
    SECTIONS.append(section)
    SECTIONS.sort(key=lambda known: known.position)


def matches(query: str, *codes: str) -> bool:
    """Whether the query is part of any of the codes, whatever the case, spaces and hyphens.

    >>> matches("vms3 sps", "VMS3-SPS276"), matches("-", "0720-0000")
    (True, False)
    """
    wanted = plain_code(query)
    return bool(wanted) and any(wanted in plain_code(code) for code in codes)


def link_to(page: str, part_number: str) -> str:
    """To a row with `id="part-{{ part_number|urlencode:'' }}"`."""
    return f"{page}#part-{quote(part_number, safe='')}"
