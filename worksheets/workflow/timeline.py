"""Records what is done to a worksheet, and by whom."""

from collections.abc import Sequence

from django.contrib.auth.models import User

from worksheets.access.roles import name_of
from worksheets.models import Event, Worksheet


def record(
    worksheet: Worksheet,
    kind: Event.Kind,
    actor: User | str | None,
    text: str = "",
    *,
    asks: Sequence[str] = (),
) -> Event:
    """The actor is an engineer, a name such as "The catalog check", or None for the customer."""
    return Event.objects.create(
        worksheet=worksheet,
        kind=kind,
        actor=actor if isinstance(actor, User) else None,
        actor_name=name_of(actor) if isinstance(actor, User) else actor or "",
        revision_number=worksheet.latest_number,
        text=text,
        asks=list(asks),
    )
