"""Fills the queue with sample rows for measuring it. They have no revisions, so they cannot be opened."""

import random
from datetime import timedelta

from django.db import connection, transaction
from django.utils import timezone

from worksheets import search
from worksheets.access import roles
from worksheets.models import Enquiry, Item, SearchWord, Worksheet
from worksheets.models.enquiry import Outcome, Reason
from worksheets.models.worksheet import OPEN, REFERENCE_ALPHABET, Status, Urgency

SEARCHES = ("sample", "firm77", "line3 part12", "customer500", "nothing")
"""From a word that every row has, through rarer ones, to one that none has."""

_SHARES = {
    Status.UNSENT: 40,
    Status.NEW: 8,
    Status.IN_REVIEW: 6,
    Status.WAITING: 6,
    Status.APPROVED: 35,
    Status.DECLINED: 5,
}
_BATCH = 2000
_ADD_WORD = f"INSERT INTO {SearchWord._meta.db_table} (worksheet_id, word) VALUES (%s, %s)"


def fill(count: int) -> None:
    """Add so many more."""
    first = Worksheet.objects.count()
    engineers = [None, *roles.engineers().values_list("pk", flat=True)]
    for start in range(first, first + count, _BATCH):
        numbers = range(start, min(start + _BATCH, first + count))
        with transaction.atomic():
            rows = Worksheet.objects.bulk_create(_row(number, engineers) for number in numbers)
            words = [(row.pk, word) for row in rows for word in search.words_of(row)]
            with connection.cursor() as cursor:  # bulk_create takes several times as long
                cursor.executemany(_ADD_WORD, words)
            enquiries = Enquiry.objects.bulk_create(_enquiry(row) for row in rows)
            Item.objects.bulk_create(
                Item(worksheet=row, enquiry=enquiry) for row, enquiry in zip(rows, enquiries, strict=True)
            )


def _enquiry(row: Worksheet) -> Enquiry:
    """Every approved row counts as quoted, and two in three of those as won or lost."""
    enquiry = Enquiry(reference=f"E-{row.reference}")
    if row.status == Status.APPROVED:
        dice = random.Random(row.reference)
        enquiry.quoted, enquiry.quote = row.sent, f"Q-SAMPLE-{row.pk}"
        enquiry.total_cents, enquiry.currency = dice.randrange(10_000, 2_000_000), "USD"
        if outcome := dice.choice(("", *Outcome.values)):
            enquiry.outcome, enquiry.reason, enquiry.decided = outcome, dice.choice(Reason.values), row.sent
    return enquiry


def _row(number: int, engineers: list[int | None]) -> Worksheet:
    dice = random.Random(number)
    status = dice.choices(list(_SHARES), list(_SHARES.values()))[0]
    sent = None if status == Status.UNSENT else timezone.now() - timedelta(minutes=dice.randrange(100_000))
    base = len(REFERENCE_ALPHABET)
    letters = "".join(REFERENCE_ALPHABET[number // base**place % base] for place in range(8))
    return Worksheet(
        reference=f"{letters[:4]}-{letters[4:]}",
        submission=f"filler-{number}",
        name=f"Sample customer{number}",
        company=f"Firm{number % 300}",
        project=f"Line{number % 10}",
        part_number=f"PART{number % 97}",
        duty=dice.choice(("stopping", "holding", "tensioning", "vehicle")),
        verdict=dice.choice(("recommended", "needs_review")),
        status=status,
        urgency=dice.choice(Urgency.values) if sent else Urgency.ROUTINE,
        engineer_id=None if status in (Status.UNSENT, Status.NEW) else dice.choice(engineers),
        sent=sent,
        open_since=sent if status in OPEN else None,
        flagged=status == Status.APPROVED and dice.random() < 0.02,
        sample=True,
    )
