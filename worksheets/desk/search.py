"""Finds worksheets by the beginnings of their words, from an index of them."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Any

from django.db import connection
from django.db.models import Exists, OuterRef, QuerySet

from worksheets.models import SearchWord, Worksheet
from worksheets.models.search_word import LONGEST_WORD

FIELDS = ("reference", "name", "company", "email", "project", "part_number", "series")
MOST_TERMS = 6
RARE = 900
"""A term with more matches than this is tested row by row, which soon fills a page."""

_BREAK = re.compile(r"[\W_]+")


def _pieces(word: str) -> list[str]:
    plain = "".join(
        letter for letter in unicodedata.normalize("NFKD", word) if not unicodedata.combining(letter)
    )
    return _BREAK.split(plain.casefold())


def words_of(worksheet: Worksheet) -> set[str]:
    """Each word without its punctuation, from each of its pieces on: 0720-0000 gives 07200000 and 0000."""
    words = (_pieces(word) for field in FIELDS for word in getattr(worksheet, field).split())
    return {"".join(pieces[start:])[:LONGEST_WORD] for pieces in words for start in range(len(pieces))} - {""}


def index(worksheet: Worksheet) -> None:
    SearchWord.objects.filter(worksheet=worksheet).delete()
    SearchWord.objects.bulk_create(
        (SearchWord(worksheet=worksheet, word=word) for word in words_of(worksheet)), ignore_conflicts=True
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
