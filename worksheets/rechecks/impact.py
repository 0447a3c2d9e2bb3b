"""After a change of catalog or method, rechecks every open and approved worksheet in the background."""

import logging
from collections import Counter
from datetime import datetime, timedelta
from typing import Any

from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django_tasks import task

from sizing.version import METHOD_VERSION
from worksheets import rechecks
from worksheets.models import Event, ImpactRun, Revision, Worksheet
from worksheets.models.worksheet import Status

logger = logging.getLogger(__name__)

BATCH = 100
"""Small enough that mail, which the same worker sends first, never waits long."""
LEASE = timedelta(minutes=5)


def start(**_: Any) -> None:
    """Receives `catalog_changed`. A run that is still going starts again, and then covers both changes."""
    with transaction.atomic():
        going = ImpactRun.objects.filter(finished=None).first()
        run = ImpactRun(method_version=METHOD_VERSION, upgrade=_method_is_new())
        if going:
            run.started, run.edits, run.upgrade = going.started, going.edits + 1, run.upgrade or going.upgrade
        ImpactRun.objects.all().delete()
        if not Worksheet.objects.filter(status__in=rechecks.WATCHED).exists():
            run.finished = timezone.now()
        run.save()
        if not run.finished:
            check_batch.enqueue(run.pk, 0)


@transaction.atomic
def book_for_new_method() -> bool:
    """Leaves a run for `resume`, unless none is needed. It takes the place of an earlier method's run."""
    if not _method_is_new():
        return False
    ImpactRun.objects.all().delete()
    ImpactRun.objects.create(method_version=METHOD_VERSION, upgrade=True)
    return True


def _method_is_new() -> bool:
    """Whether an earlier method sized any of the watched work, and this one has had no run yet."""
    if ImpactRun.objects.filter(method_version=METHOD_VERSION).exists():
        return False
    earlier = Revision.objects.filter(method_version__lt=METHOD_VERSION)
    return earlier.filter(worksheet__status__in=rechecks.WATCHED).exists()


@task(priority=-10)
def check_batch(run_id: int, after: int) -> None:
    run = ImpactRun.objects.filter(pk=run_id, last_worksheet_id=after, finished=None)
    if not (started := run.values_list("started", flat=True).first()):
        return
    # Does nothing unless this worker is killed before the run has moved on.
    check_batch.using(run_after=timezone.now() + LEASE).enqueue(run_id, after)
    batch = list(Worksheet.objects.filter(status__in=rechecks.WATCHED, pk__gt=after).order_by("pk")[:BATCH])
    outcomes = Counter(_outcome(worksheet, started) for worksheet in batch)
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


def _outcome(worksheet: Worksheet, started: datetime) -> str:
    """The count of the run that it adds to. A difference that an earlier change made is not this run's."""
    try:
        rechecks.refresh_all(worksheet)
    except Exception:  # one worksheet must not keep the others from being checked
        logger.exception("Worksheet %s could not be rechecked", worksheet.reference)
        return "failed"
    # By the timeline, because an engineer may have opened it, and so flagged it, before the run came to it.
    flags = worksheet.events.filter(kind=Event.Kind.FLAGGED, created__gte=started)
    if not ((worksheet.difference or worksheet.approval_difference) and flags.exists()):
        return "unchanged"
    approved = worksheet.status == Status.APPROVED or worksheet.approval_difference
    return "changed_approved" if approved else "changed_open"


def resume() -> None:
    """For a worker that is starting: the last one may have been killed, or an upgrade may have left a run."""
    book_for_new_method()
    for run in ImpactRun.objects.filter(finished=None):
        check_batch.enqueue(run.pk, run.last_worksheet_id)
