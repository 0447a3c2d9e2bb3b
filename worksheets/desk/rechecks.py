"""Judges what a stored revision shows by today's catalog. The revision itself never changes."""

import hashlib
from collections.abc import Iterator
from typing import NamedTuple

from django.db import transaction
from django.db.models import F

from sizing.prose import render_all
from sizing.reading import InvalidApplicationError
from sizing.results import Json, Status, Verdict
from sizing.units import System
from worksheets import answers
from worksheets.desk.timeline import record
from worksheets.models import Event, Revision, Worksheet
from worksheets.models.worksheet import OPEN
from worksheets.models.worksheet import Status as Progress

WATCHED = (*OPEN, Progress.APPROVED)
ACTOR = "The catalog check"
SETTING = "Setting"
SETTING_TOLERANCE = 1.01


class Recheck(NamedTuple):
    """What today's catalog says instead. Its quantities are still marked."""

    verdict: str
    summary: str
    differences: list[Json]
    """Each has a `label`, and the status and message `then` and `now`."""
    grave: bool
    """Whether it earns a flag. If not, only figures have moved."""
    still_offered: bool
    """Whether the same package can be sized again."""

    @property
    def gist(self) -> str:
        """A digest of what is grave. Of the figures, only the setting counts."""
        statuses = [
            (row["label"], row["now_message"] if row["label"] == SETTING else row["now"])
            for row in self.differences
            if row["then"] or row["now"]
        ]
        return hashlib.sha256(repr((self.verdict, statuses)).encode()).hexdigest() if self.grave else ""


def compare(revision: Revision) -> Recheck | None:
    """None if today's catalog says of its package just what the revision does."""
    then = next(iter(revision.result["packages"]), None)
    try:
        answer = answers.answer(_naming(revision.application, then), brief=True)
    except InvalidApplicationError as error:
        causes = " ".join(message for messages in error.errors.values() for message in messages)
        gone = _difference("Catalog", None, _finding(Status.FAIL, causes))
        return Recheck(Verdict.NO_MATCH.value, "The catalog no longer offers this.", [gone], True, False)
    result = answer.result.as_json()
    now = next(iter(result["packages"]), None)
    differences = []
    if then and now:
        differences = [*_changed_checks(then, now), *_raised_setting(then, now), *_lost_parts(then, now)]
    worse = any(row["now"] not in ("", Status.PASS) for row in differences)
    grave = worse or result["status"] != revision.result["status"]
    if then and now and not grave and answer.catalog_version != revision.catalog_version:
        differences += _moved_figures(then, now, System(revision.units))
    if not (grave or differences):
        return None
    return Recheck(result["status"], result["summary"], differences, grave, bool(then and now))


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


def _raised_setting(then: Json, now: Json) -> Iterator[Json]:
    """The checks may all pass at the new setting, but the report tells the customer the old one."""
    if now["status"] == Verdict.NO_MATCH != then["status"]:
        return  # no setting will do
    before, after = _settings(then), _settings(now)
    if any(after[key] > before[key] * SETTING_TOLERANCE for key in before.keys() & after.keys()):
        short = f"The old setting no longer gives the design torque. {now['summary']}"
        yield _difference(SETTING, _finding(Status.PASS, then["summary"]), _finding(Status.REVIEW, short))


def _settings(package: Json) -> dict[str, float]:
    figures = package.get("brake") or package
    return {key: value for key, value in figures.items() if key.startswith("set_") and value}


def _lost_parts(then: Json, now: Json) -> Iterator[Json]:
    offered = {part["part_number"] for part in now["parts"]}
    for part in then["parts"]:
        if part["part_number"] and part["part_number"] not in offered:
            yield _difference(
                f"Part {part['part_number']}",
                _finding(Status.PASS, part["description"]),
                _finding(Status.REVIEW, "Retired, or no longer the part for this package."),
            )


def _moved_figures(then: Json, now: Json, system: System) -> Iterator[Json]:
    """Those that differ as the report prints them."""
    before, after = _printed(then), _printed(now)
    for label in before | after:
        old, new = before.get(label, ""), after.get(label, "")
        if render_all(old, system) != render_all(new, system):
            yield _difference(label, _finding("", old), _finding("", new))


def _printed(package: Json) -> dict[str, str]:
    printed = {fact["label"]: fact["text"] for fact in package["facts"]}
    for check in package["checks"]:
        label = f"{check['label']} check"
        printed[label] = f"{printed.get(label, '')} {check['message']}".strip()
    for part in package["parts"]:
        if part["price"] is not None:
            printed[f"Price of {part['part_number'] or 'the made-to-order part'}"] = f"{part['price']:,.2f}"
    return printed | {"Notes": " ".join(package["notes"])}


def _finding(status: str, message: str) -> Json:
    return {"status": str(status), "message": message}


def _difference(label: str, old: Json | None, new: Json | None) -> Json:
    return {
        "label": label,
        "then": old["status"] if old else "",
        "then_message": old["message"] if old else "",
        "now": new["status"] if new else "",
        "now_message": new["message"] if new else "",
    }
