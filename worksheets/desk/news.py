"""What has happened to a worksheet since an engineer last opened it."""

from collections.abc import Sequence
from contextlib import suppress

from django.contrib.auth.models import User

from worksheets import storage
from worksheets.models import Event, Visit, Worksheet


def catch_up(worksheet: Worksheet, shown: Sequence[Event], engineer: User) -> list[Event]:
    """Notes that the engineer has now seen these events, and returns those that are new since last time."""
    visit = Visit.objects.filter(worksheet=worksheet, engineer=engineer).first()
    unseen = [event for event in shown if not visit or event.pk > visit.last_event_id]
    if unseen:
        # The page must still open on a full disk, or during a long import. Its news then stays marked.
        with suppress(storage.StorageError), storage.guarded(), storage.without_waiting(500):
            Visit.objects.update_or_create(
                worksheet=worksheet,
                engineer=engineer,
                defaults={"last_event_id": max(event.pk for event in unseen)},
            )
    return [event for event in unseen if visit and event.actor_id != engineer.pk]


def news_of(worksheets: Sequence[Worksheet], engineer: User) -> dict[int, Event]:
    """By worksheet, the latest thing that someone else did and this engineer has not seen.

    A worksheet that they have never opened or worked on has news only if it waits for them or for anyone.
    """
    visits = Visit.objects.filter(worksheet__in=worksheets, engineer=engineer)
    visited = dict(visits.values_list("worksheet_id", "last_event_id"))
    own: dict[int, int] = {}
    others: dict[int, Event] = {}
    for event in Event.objects.filter(worksheet__in=worksheets).defer("text", "asks"):
        if event.actor_id == engineer.pk:
            own[event.worksheet_id] = event.pk
        else:
            others[event.worksheet_id] = event
    seen = {worksheet.pk: 0 for worksheet in worksheets if _waits_for(worksheet, engineer)} | own | visited
    return {key: event for key, event in others.items() if key in seen and event.pk > seen[key]}


def _waits_for(worksheet: Worksheet, engineer: User) -> bool:
    return bool(worksheet.open_since or worksheet.flagged) and worksheet.engineer_id in (None, engineer.pk)
