"""Judges what a stored revision shows by today's catalog. The revision itself never changes."""

import hashlib
from collections.abc import Iterator

from sizing.reading import InvalidApplicationError
from sizing.results import Json, Status, Verdict
from worksheets import answers
from worksheets.desk.timeline import StaleWorksheetError, acting, record
from worksheets.models import Event, Recheck, Revision, Worksheet
from worksheets.models import worksheet as worksheet_model

WATCHED = (*worksheet_model.OPEN, worksheet_model.Status.APPROVED)
ACTOR = "The catalog check"


def compare(revision: Revision) -> Recheck | None:
    """An unsaved account of what differs, or None if nothing that matters does."""
    then = next(iter(revision.result["packages"]), None)
    try:
        result = answers.answer(_naming(revision.application, then), brief=True).result.as_json()
    except InvalidApplicationError as error:
        causes = " ".join(message for messages in error.errors.values() for message in messages)
        gone = _difference("Catalog", None, {"status": Status.FAIL.value, "message": causes})
        return _recheck(revision, Verdict.NO_MATCH.value, "The catalog no longer offers this.", [gone])
    now = next(iter(result["packages"]), None)
    differences = [*_changed_checks(then, now), *_lost_parts(then, now)] if then and now else []
    worse = any(row["now"] not in ("", Status.PASS) for row in differences)
    if result["status"] == revision.result["status"] and not worse:
        return None
    return _recheck(revision, result["status"], result["summary"], differences)


def refresh(worksheet: Worksheet) -> Recheck | None:
    """Compare its latest revision, and raise or lower its flag."""
    if worksheet.status == worksheet_model.Status.ERASED:
        return None
    found = compare(worksheet.latest)
    if worksheet.status not in WATCHED:
        return found
    known = Recheck.objects.filter(worksheet=worksheet).first()
    if (found and found.gist) != (known and known.gist):
        try:
            _store(worksheet, found)
        except StaleWorksheetError:
            return found  # whoever opens it next compares it again
    return found


def _store(worksheet: Worksheet, found: Recheck | None) -> None:
    number = worksheet.latest_number
    with acting(Worksheet(pk=worksheet.pk)):
        current = Worksheet.objects.filter(pk=worksheet.pk, latest_number=number, status__in=WATCHED)
        if not current.update(flagged=bool(found)):
            raise StaleWorksheetError
        Recheck.objects.filter(worksheet=worksheet).delete()
        if found:
            found.save()
            record(worksheet, Event.Kind.FLAGGED, ACTOR)
    worksheet.flagged = bool(found)
    worksheet.version += 1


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


def _recheck(revision: Revision, verdict: str, summary: str, differences: list[Json]) -> Recheck:
    gist = repr((verdict, [(row["label"], row["now"]) for row in differences]))
    return Recheck(
        worksheet=revision.worksheet,
        verdict=verdict,
        summary=summary,
        differences=differences,
        gist=hashlib.sha256(gist.encode()).hexdigest(),
    )
