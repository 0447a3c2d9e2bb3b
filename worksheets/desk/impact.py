"""After a catalog change, rechecks every open and approved worksheet in the background."""

import logging
from collections import Counter
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django_tasks import task

from worksheets.desk import rechecks
from worksheets.models import ImpactRun, Worksheet
from worksheets.models.worksheet import Status

logger = logging.getLogger(__name__)

BATCH = 100
"""Small enough that mail, which the same worker sends first, never waits long."""
LEASE = timedelta(minutes=5)


def start(**_: Any) -> None:
    """Receives `catalog_changed`. A run that is still going is dropped: this one covers it."""
    with transaction.atomic():
        ImpactRun.objects.all().delete()
        if Worksheet.objects.filter(status__in=rechecks.WATCHED).exists():
            check_batch.enqueue(ImpactRun.objects.create().pk, 0)
        else:
            ImpactRun.objects.create(finished=timezone.now())


@task(priority=-10)
def check_batch(run_id: int, after: int) -> None:
    run = ImpactRun.objects.filter(pk=run_id, last_worksheet_id=after, finished=None)
    if not run.exists():
        return
    # Does nothing unless this worker is killed before the run has moved on.
    check_batch.using(run_after=timezone.now() + LEASE).enqueue(run_id, after)
    batch = list(Worksheet.objects.filter(status__in=rechecks.WATCHED, pk__gt=after).order_by("pk")[:BATCH])
    outcomes = Counter(_outcome(worksheet) for worksheet in batch)
    last, more = batch[-1].pk if batch else after, len(batch) == BATCH
    with transaction.atomic():
        moved = run.update(
            last_worksheet_id=last,
            finished=None if more else timezone.now(),
            checked=F("checked") + len(batch),
            **{count: F(count) + outcomes[count] for count in ("changed_open", "changed_approved", "failed")},
        )
        if moved and more:
            check_batch.enqueue(run_id, last)


def _outcome(worksheet: Worksheet) -> str:
    """The count of the run that it adds to."""
    try:
        found = rechecks.refresh(worksheet)
    except Exception:  # one worksheet must not keep the others from being checked
        logger.exception("Worksheet %s could not be rechecked", worksheet.reference)
        return "failed"
    if not (found and found.grave):
        return "unchanged"
    return "changed_approved" if worksheet.status == Status.APPROVED else "changed_open"


def resume() -> None:
    """For a worker that is starting: the last one may have been killed."""
    for run in ImpactRun.objects.filter(finished=None):
        check_batch.enqueue(run.pk, run.last_worksheet_id)
