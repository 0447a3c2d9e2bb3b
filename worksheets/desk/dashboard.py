"""A few figures on how the desk is doing."""

import math
import statistics
from datetime import datetime, timedelta

from django.db import connection
from django.db.models import Count, F, FloatField, Func, Q
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from catalog.unit_choice import chosen_units
from sizing.results import Verdict
from sizing.results.record import in_units
from worksheets.access.engineers import DeskRequest, engineers_only
from worksheets.desk import sales
from worksheets.models import Revision, Worksheet

DAYS = 90
AGES = {"Under a day": (0, 1), "1 to 3 days": (1, 3), "3 to 7 days": (3, 7), "Over a week": (7, 36_500)}


@engineers_only
@require_safe
def dashboard(request: DeskRequest) -> HttpResponse:
    now = timezone.now()
    since = now - timedelta(days=DAYS)
    recent = Worksheet.objects.filter(created__gte=since)
    fitted = recent.exclude(verdict=Verdict.NO_MATCH).exclude(series="")
    series = fitted.values_list("series").annotate(count=Count("pk")).order_by("-count", "series")[:10]
    unfitted = recent.filter(verdict=Verdict.NO_MATCH, series="")
    latest = Revision.objects.filter(
        worksheet__in=list(unfitted.order_by("-id")[:20]), number=F("worksheet__latest_number")
    )
    system, sold = chosen_units(request), sales.figures(since)
    context = {
        "days": DAYS,
        "ages": _bars(_open_by_age(now)),
        "answers": _time_to_answer(since),
        "values": sold["values"],
        "reasons": _bars(sold["reasons"]),
        "series": _bars(dict(series)),
        "unfitted_count": unfitted.count(),
        "unfitted": [
            (revision.worksheet, in_units(revision.loaded_result.facts[:3], system))
            for revision in latest.select_related("worksheet").order_by("-worksheet_id")
        ],
    }
    return render(request, "desk/dashboard.html", context)


def _open_by_age(now: datetime) -> dict[str, int]:
    bands = {
        f"from_{least}": Count(
            "pk", filter=Q(open_since__lte=now - timedelta(least), open_since__gt=now - timedelta(most))
        )
        for least, most in AGES.values()
    }
    counts = Worksheet.objects.filter(open_since__isnull=False).aggregate(**bands)
    return {label: counts[f"from_{least}"] for label, (least, _) in AGES.items()}


def _seconds(field: str) -> Func:
    """A time as a number. To subtract two times on SQLite, Django would call Python for each row."""
    sqlite = connection.vendor == "sqlite"
    template = (
        "julianday(%(expressions)s) * 86400" if sqlite else "EXTRACT(EPOCH FROM %(expressions)s)::float"
    )
    return Func(field, template=template, output_field=FloatField())


def _time_to_answer(since: datetime) -> dict[str, str | int]:
    answered = Worksheet.objects.filter(answered__gte=since, sent__isnull=False)
    spans = answered.values_list(_seconds("answered") - _seconds("sent"), flat=True)
    waits = sorted(round(seconds, 2) for seconds in spans)
    if not waits:
        return {}
    return {
        "count": len(waits),
        "median": _span(statistics.median(waits)),
        "nine_in_ten": _span(waits[math.ceil(0.9 * len(waits)) - 1]),
    }


def _span(seconds: float) -> str:
    """
    >>> _span(150), _span(5400), _span(3 * 86400)
    ('3 min', '1.5 h', '3.0 days')
    """
    if seconds < 3600:
        return f"{math.ceil(seconds / 60)} min"
    return f"{seconds / 3600:.1f} h" if seconds < 2 * 86400 else f"{seconds / 86400:.1f} days"


def _bars(counts: dict[str, int]) -> list[tuple[str, int, int]]:
    """Label, count, and length as a percentage of the longest."""
    longest = max([1, *counts.values()])
    return [(label, count, round(100 * count / longest)) for label, count in counts.items()]
