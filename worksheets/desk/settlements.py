"""Offers an engineer the words with which the same open item was settled before, for the same series."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from django.contrib.auth.models import User
from django.db.models import Count, Max, Q

from worksheets.models import Approval, Settlement

MOST_OFFERED = 8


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
