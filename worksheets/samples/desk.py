"""A dozen sample worksheets, taken through the desk by the same steps as real ones."""

from collections.abc import Callable
from datetime import timedelta
from typing import NamedTuple

from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F

from sizing.results import Json
from worksheets import answers, revisions
from worksheets.desk import approving
from worksheets.entry.layouts import LAYOUTS
from worksheets.models import Worksheet
from worksheets.models.worksheet import Urgency
from worksheets.workflow import progress

Step = Callable[[Worksheet, User], object]


def _claim(worksheet: Worksheet, engineer: User) -> None:
    progress.assign(worksheet, worksheet.version, engineer, engineer)


def _note(worksheet: Worksheet, engineer: User) -> None:
    progress.note(worksheet, engineer, "Sample note: ask whether the disc can float before approving.")


def _ask(worksheet: Worksheet, engineer: User) -> None:
    progress.ask(worksheet, worksheet.version, engineer, "Sample question: does it work outdoors?")


def _reply(worksheet: Worksheet, engineer: User) -> None:
    progress.reply(worksheet, "Sample reply: no, it is indoors and dry.")


def _approve(worksheet: Worksheet, engineer: User) -> None:
    """On a site whose catalog has been edited, a sample may fit nothing. It then stays in the queue."""
    if worksheet.latest.loaded_result.packages:
        message = "Sample approval: no engineer has reviewed this."
        approving.approve(worksheet.latest, worksheet.version, engineer, None, message=message)


def _decline(worksheet: Worksheet, engineer: User) -> None:
    progress.decline(
        worksheet, worksheet.version, engineer, "Sample reason: no disc this small takes the heat."
    )


def _change(worksheet: Worksheet, engineer: User) -> None:
    base = worksheet.latest
    revisions.revise(base, answers.answer(answers.edited(base.application, {"stop_time": "1.5 s"})))


class Sample(NamedTuple):
    project: str
    example: str
    changes: Json
    urgency: Urgency | None
    """None if it is never sent."""
    hours_old: float
    steps: tuple[Step, ...] = ()


_NO_ROOM = {"max_disc_diameter": "4 in", "max_discs": 1, "stops_per_hour": 600}
SAMPLES = (
    Sample("lathe spindle", "stopping", {}, Urgency.ROUTINE, 30),
    Sample("workshop hoist", "hoist", {}, Urgency.URGENT, 2),
    Sample("utility cart", "vehicle", {}, Urgency.SOON, 5),
    Sample("indexing table", "stopping", _NO_ROOM, Urgency.ROUTINE, 190),
    Sample("gravel conveyor", "conveyor", {}, Urgency.ROUTINE, 80, (_claim, _note)),
    Sample("paper unwind", "tensioning", {}, Urgency.ROUTINE, 50, (_ask,)),
    Sample("winch", "holding", {}, Urgency.SOON, 26, (_ask, _reply)),
    Sample("test stand", "stopping", {"speed": "900 rpm"}, Urgency.ROUTINE, 100, (_approve,)),
    Sample("film unwind", "tensioning", {}, Urgency.ROUTINE, 140, (_ask, _reply, _approve)),
    Sample("saw arbor", "stopping", {"speed": "1500 rpm"}, Urgency.ROUTINE, 60, (_approve, _change)),
    Sample("small press", "stopping", _NO_ROOM, Urgency.ROUTINE, 240, (_decline,)),
    Sample("feeder clutch", "clutch", {}, None, 0),
)


def sample_engineer() -> User:
    """An account that nobody can sign in to."""
    defaults = {
        "first_name": "Sample",
        "last_name": "engineer",
        "is_active": False,
        "password": make_password(None),
    }
    return User.objects.get_or_create(username="sample-engineer", defaults=defaults)[0]


def load() -> int:
    """Gives how many were added. Those that are there already are left as they are."""
    engineer = sample_engineer()
    return sum(_add(number, sample, engineer) for number, sample in enumerate(SAMPLES, 1))


@transaction.atomic
def _add(number: int, sample: Sample, engineer: User) -> bool:
    worksheet, created = revisions.create(
        answers.answer(answers.edited(LAYOUTS[sample.example].example.application, sample.changes)),
        submission=f"sample-{number}",
        details={"project": f"Sample: {sample.project}"},
        form=sample.example,
    )
    if not created:
        return False
    Worksheet.objects.filter(pk=worksheet.pk).update(sample=True)
    if sample.urgency is not None:
        contact = {
            "name": f"Sample customer {number}",
            "company": f"Sample company {number}",
            "email": f"customer{number}@example.com",
        }
        progress.send(worksheet, contact, sample.urgency)
        _age(worksheet, timedelta(hours=sample.hours_old))
    for step in sample.steps:
        step(worksheet, engineer)
    worksheet.mails.all().delete()  # before the commit, so no worker ever sees them
    return True


def _age(worksheet: Worksheet, age: timedelta) -> None:
    earlier = {name: F(name) - age for name in ("created", "sent", "open_since")}
    Worksheet.objects.filter(pk=worksheet.pk).update(**earlier)
    worksheet.events.update(created=F("created") - age)
