"""Finds worksheets by the beginnings of their words, from an index of them."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from django.db import connection
from django.db.models import Exists, F, OuterRef, Q, QuerySet

from sizing.prose import render
from sizing.results import Package
from sizing.results.stored import load_package
from sizing.units import System
from worksheets.mail import addresses
from worksheets.models import Event, Revision, SearchWord, Worksheet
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
    if not word.isascii():
        word = "".join(
            mark for mark in unicodedata.normalize("NFKD", word) if not unicodedata.combining(mark)
        )
    return _BREAK.split(word.casefold())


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
    numbers = (re.sub(r"\D", "", getattr(worksheet, field, "")) for field in _NUMBERS)
    endings = (digits[start:] for digits in numbers for start in range(len(digits) - 1))
    return set(_words_in([*(getattr(worksheet, field, "") for field in FIELDS), *endings]))


def all_words(
    worksheets: Sequence[Any], revisions: QuerySet[Any], events: QuerySet[Any]
) -> dict[int, set[str]]:
    """For each worksheet, the words of its columns, its latest and approved parts lists, and its customer.

    Migration 0005 calls it with the models as they then were, and with results of format 1. So it queries
    only the tables that it is given, and takes a column that a worksheet lacks as empty.
    """
    parts: dict[int, list[str]] = defaultdict(list)
    prose: dict[int, list[str]] = defaultdict(list)
    shown = Q(number=F("worksheet__latest_number")) | Q(approval__isnull=False)
    rows = revisions.filter(shown, worksheet__in=worksheets).order_by("number")
    for key, package, details, units in rows.values_list(
        "worksheet", "result__packages__0", "details", "units"
    ):
        parts[key] += _naming(load_package(package), System(units)) if package else ()
        prose[key] = list(details.values())  # the latest revision comes last
    for key, text in events.filter(worksheet__in=worksheets, kind__in=MESSAGES).values_list(
        "worksheet", "text"
    ):
        prose[key].append(text)
    return {
        worksheet.pk: words_of(worksheet).union(
            _words_in(parts[worksheet.pk]), _words_in(prose[worksheet.pk])[:MOST_WORDS]
        )
        for worksheet in worksheets
    }


def _naming(package: Package, system: System) -> Iterator[str]:
    yield from (package.maker, package.model)
    for part in package.parts:
        yield from (part.part_number or "", render(part.description, system))


def index(worksheet: Worksheet) -> None:
    stored = SearchWord.objects.filter(worksheet=worksheet)
    had = set(stored.values_list("word", flat=True))
    wanted = all_words([worksheet], Revision.objects.all(), Event.objects.all())[worksheet.pk]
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


def same_customer(worksheet: Worksheet, most: int) -> list[Worksheet]:
    """The newest other worksheets with its e-mail address. The index narrows them down first."""
    if not worksheet.email:
        return []
    indexed = SearchWord.objects.filter(word__in=_words_in([worksheet.email])[:1]).values("worksheet")
    alike = Worksheet.objects.filter(pk__in=indexed).exclude(pk=worksheet.pk).order_by("-pk")[:RARE]
    address = addresses.comparable(worksheet.email)
    return list(
        islice((other for other in alike.iterator(50) if addresses.comparable(other.email) == address), most)
    )


def _starting_with(term: str) -> QuerySet[SearchWord]:
    # SQLite's LIKE cannot use the index. PostgreSQL's can, and there a range would depend on the collation.
    if connection.vendor == "sqlite":
        return SearchWord.objects.filter(word__gte=term, word__lt=term + "\U0010ffff")
    return SearchWord.objects.filter(word__startswith=term)
