"""Finds worksheets by the beginnings of their words, from an index of them."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import Any

from django.db import connection
from django.db.models import Exists, OuterRef, Q, QuerySet

from sizing.prose import render
from sizing.results import Json
from sizing.units import System
from worksheets.models import Event, SearchWord, Worksheet
from worksheets.models.search_word import LONGEST_WORD

FIELDS = ("reference", "name", "company", "email", "phone", "fax", "project", "part_number", "series")
MESSAGES = (Event.Kind.SENT, Event.Kind.REPLY, Event.Kind.ORDERED)
"""The kinds of event that hold what the customer wrote."""
MOST_TERMS = 6
MOST_WORDS = 3000
"""Of one worksheet's descriptions and messages. It bounds the time that storing one can take."""
RARE = 900
"""A term with more matches than this is tested row by row, which soon fills a page."""

_NUMBERS = ("phone", "fax")
_BREAK = re.compile(r"[\W_]+")


def _pieces(word: str) -> list[str]:
    plain = "".join(
        letter for letter in unicodedata.normalize("NFKD", word) if not unicodedata.combining(letter)
    )
    return _BREAK.split(plain.casefold())


def _words_in(texts: Iterable[str]) -> list[str]:
    """Each word without its punctuation, from each of its pieces on: 0720-0000 gives 07200000 and 0000."""
    words = (_pieces(word) for text in texts for word in text.split())
    joined = (
        "".join(pieces[start : start + LONGEST_WORD])[:LONGEST_WORD]
        for pieces in words
        for start in range(len(pieces))
    )
    return list(dict.fromkeys(filter(None, joined)))


def words_of(worksheet: Worksheet) -> set[str]:
    """The words of its own columns. A phone number is found from any digit on, however it is grouped."""
    numbers = (re.sub(r"\D", "", getattr(worksheet, field)) for field in _NUMBERS)
    endings = (digits[start:] for digits in numbers for start in range(len(digits) - 1))
    return set(_words_in([*(getattr(worksheet, field) for field in FIELDS), *endings]))


def all_words(worksheet: Any) -> set[str]:
    """The words of its columns, its latest and its approved parts lists, and all that its customer wrote.

    A migration calls this with the models as they then were, so it uses only their fields and relations.
    """
    shown = worksheet.revisions.filter(Q(number=worksheet.latest_number) | Q(approval__isnull=False))
    parts: list[str] = []
    prose: list[str] = []
    for package, details, units in shown.values_list("result__packages__0", "details", "units"):
        parts += _naming(package, System(units)) if package else ()
        prose = list(details.values())  # the latest revision comes last
    prose += worksheet.events.filter(kind__in=MESSAGES).values_list("text", flat=True)
    return words_of(worksheet) | set(_words_in(parts)) | set(_words_in(prose)[:MOST_WORDS])


def _naming(package: Json, system: System) -> Iterator[str]:
    yield from (package["maker"], package["model"])
    for part in package["parts"]:
        yield from (part["part_number"] or "", render(part["description"], system))


def index(worksheet: Worksheet) -> None:
    stored = SearchWord.objects.filter(worksheet=worksheet)
    had, wanted = set(stored.values_list("word", flat=True)), all_words(worksheet)
    if had - wanted:
        stored.delete()
        had = set()
    SearchWord.objects.bulk_create(
        (SearchWord(worksheet=worksheet, word=word) for word in wanted - had), ignore_conflicts=True
    )


def follow_save(instance: Worksheet, created: bool, update_fields: Iterable[str] | None, **_: Any) -> None:
    """Receives `post_save`. A new worksheet is indexed with its first revision."""
    if not created and (update_fields is None or set(update_fields) & set(FIELDS)):
        index(instance)


def matching(worksheets: QuerySet[Worksheet], query: str) -> QuerySet[Worksheet]:
    """Those with a word that starts with each word of the query."""
    terms = [term for word in query.split() if (term := "".join(_pieces(word))[:LONGEST_WORD])]
    if not terms:
        return worksheets.none()
    for term in terms[:MOST_TERMS]:
        words = _starting_with(term)
        found = list(words.values_list("worksheet_id", flat=True)[: RARE + 1])
        if len(found) <= RARE:
            worksheets = worksheets.filter(pk__in=found)
        else:
            worksheets = worksheets.filter(Exists(words.filter(worksheet=OuterRef("pk"))))
    return worksheets


def _starting_with(term: str) -> QuerySet[SearchWord]:
    # SQLite's LIKE cannot use the index. PostgreSQL's can, and there a range would depend on the collation.
    if connection.vendor == "sqlite":
        return SearchWord.objects.filter(word__gte=term, word__lt=term + "\U0010ffff")
    return SearchWord.objects.filter(word__startswith=term)
