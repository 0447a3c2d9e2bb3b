"""Judges what a stored revision shows by today's catalog. The revision itself never changes."""

import hashlib
from collections.abc import Iterator
from typing import NamedTuple

from django.db import transaction
from django.db.models import F

from sizing.reading import InvalidApplicationError
from sizing.results import Json, Status, Verdict
from worksheets import answers
from worksheets.desk.timeline import record
from worksheets.models import Event, Revision, Worksheet
from worksheets.models.worksheet import OPEN
from worksheets.models.worksheet import Status as Progress

WATCHED = (*OPEN, Progress.APPROVED)
ACTOR = "The catalog check"


class Recheck(NamedTuple):
    """What today's catalog says instead. Its quantities are still marked."""

    verdict: str
    summary: str
    differences: list[Json]
    """Each has a `label`, and the status and message `then` and `now`."""

    @property
    def gist(self) -> str:
        """A digest of what differs, less the figures."""
        statuses = [(row["label"], row["now"]) for row in self.differences]
        return hashlib.sha256(repr((self.verdict, statuses)).encode()).hexdigest()


def compare(revision: Revision) -> Recheck | None:
    """None unless the verdict differs, a check newly needs attention, or a part is gone."""
    then = next(iter(revision.result["packages"]), None)
    try:
        result = answers.answer(_naming(revision.application, then), brief=True).result.as_json()
    except InvalidApplicationError as error:
        causes = " ".join(message for messages in error.errors.values() for message in messages)
        gone = _difference("Catalog", None, {"status": Status.FAIL.value, "message": causes})
        return Recheck(Verdict.NO_MATCH.value, "The catalog no longer offers this.", [gone])
    now = next(iter(result["packages"]), None)
    differences = [*_changed_checks(then, now), *_lost_parts(then, now)] if then and now else []
    worse = any(row["now"] not in ("", Status.PASS) for row in differences)
    if result["status"] == revision.result["status"] and not worse:
        return None
    return Recheck(result["status"], result["summary"], differences)


def refresh(worksheet: Worksheet) -> Recheck | None:
    """Compare its latest revision, and raise or lower its flag."""
    if worksheet.status == Progress.ERASED:
        return None
    found = compare(worksheet.latest)
    gist = found.gist if found else ""
    if worksheet.status in WATCHED and gist != worksheet.difference:
        _flag(worksheet, gist)
    return found


@transaction.atomic
def _flag(worksheet: Worksheet, gist: str) -> None:
    """Does nothing if the worksheet has moved on since it was read."""
    as_read = {name: getattr(worksheet, name) for name in ("pk", "latest_number", "difference")}
    row = Worksheet.objects.filter(status__in=WATCHED, **as_read)
    if row.update(flagged=bool(gist), difference=gist, version=F("version") + 1):
        worksheet.flagged, worksheet.difference = bool(gist), gist
        worksheet.version += 1
        if gist:
            record(worksheet, Event.Kind.FLAGGED, ACTOR)


def _naming(application: Json, package: Json | None) -> Json:
    """The application, made to ask for the very package that was shown and not for today's best."""
    if package is None:
        return application
    alone = any(field.key == "package" for field in answers.fields_of(application["duty"]))
    named = {"package": None, "choice": None, "package" if alone else "choice": package["spec"]}
    return answers.edited(application, named)


def _changed_checks(then: Json, now: Json) -> Iterator[Json]:
    before, after = _by_label(then), _by_label(now)
    for key in before | after:
        old, new = before.get(key), after.get(key)
        if (old["status"] if old else Status.PASS) != (new["status"] if new else Status.PASS):
            yield _difference(key[0], old, new)


def _by_label(package: Json) -> dict[tuple[str, int], Json]:
    """A package may have several checks of one name."""
    checks: dict[tuple[str, int], Json] = {}
    for check in package["checks"]:
        checks[check["label"], sum(label == check["label"] for label, _ in checks)] = check
    return checks


def _lost_parts(then: Json, now: Json) -> Iterator[Json]:
    offered = {part["part_number"] for part in now["parts"]}
    for part in then["parts"]:
        if part["part_number"] and part["part_number"] not in offered:
            old = {"status": Status.PASS.value, "message": part["description"]}
            new = {
                "status": Status.REVIEW.value,
                "message": "Retired, or no longer the part for this package.",
            }
            yield _difference(f"Part {part['part_number']}", old, new)


def _difference(label: str, old: Json | None, new: Json | None) -> Json:
    return {
        "label": label,
        "then": old["status"] if old else "",
        "then_message": old["message"] if old else "",
        "now": new["status"] if new else "",
        "now_message": new["message"] if new else "",
    }
