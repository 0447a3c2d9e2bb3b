"""Offers an engineer the words with which the same open item was settled before, for the same series."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

from django.contrib.auth.models import User
from django.db.models import Count, Max, Q

from sizing.prose import CLOSE, OPEN
from worksheets.models import Approval, Settlement

MOST_OFFERED = 8

_QUANTITY = re.compile(f"{OPEN}.*?{CLOSE}|[\\d.,]+")


def topic_of_sentence(text: str) -> str:
    """Stands for an assumption's wording, whatever its figures are."""
    return hashlib.sha256(_QUANTITY.sub("", text).encode()).hexdigest()[:24]


def remember(approval: Approval, by_topic: Sequence[tuple[str, str]]) -> None:
    series = approval.revision.worksheet.series
    Settlement.objects.bulk_create(
        Settlement(approval=approval, series=series, topic=topic, text=text) for topic, text in by_topic
    )


def offered(series: str, topics: Sequence[str], engineer: User) -> Mapping[str, list[str]]:
    """By topic: this engineer's own words first, and then those that were used most recently."""
    used = (
        Settlement.objects.filter(series=series, topic__in=topics)
        .values("topic", "text")
        .annotate(own=Count("pk", filter=Q(approval__engineer=engineer)), last=Max("pk"))
    )
    texts: dict[str, list[str]] = defaultdict(list)
    for row in sorted(used, key=lambda row: (not row["own"], -row["last"])):
        texts[row["topic"]].append(row["text"])
    return {topic: found[:MOST_OFFERED] for topic, found in texts.items()}
