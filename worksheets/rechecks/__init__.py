"""Judges the parts that a stored revision shows by today's catalog and method. The revision never changes."""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from django.db import transaction
from django.db.models import F

from catalog.models.history import Change, Edit, Via
from sizing.prose import plainly_marked
from sizing.reading import InvalidApplicationError
from sizing.results import Json, Package, Status, Verdict
from sizing.units import System
from worksheets import answers
from worksheets.answers import Answer
from worksheets.models import Event, Revision, Worksheet
from worksheets.models.worksheet import OPEN
from worksheets.models.worksheet import Status as Progress
from worksheets.rechecks import package_changes
from worksheets.rechecks.package_changes import PackageChange
from worksheets.workflow.timeline import record

WATCHED = (*OPEN, Progress.APPROVED)
ACTOR = "The catalog check"
METHOD_ACTOR = "The method check"

_MOST_EDITS = 8
_COMMERCIAL = ("price", "lead_days")


class Recheck(NamedTuple):
    """What sizing says today instead. Its quantities are still marked."""

    verdict: str
    summary: str
    differences: list[PackageChange]
    grave: bool
    """Whether it earns a flag. If not, only figures have moved, or there are new questions."""
    still_offered: bool
    """Whether the same package can be sized again."""
    by_method: bool = False
    """Whether the cause is that the sizing method has changed, and not only the catalog."""

    @property
    def gist(self) -> str:
        """A digest of what is grave. Of the figures, only the setting counts."""
        statuses = [
            (row.label, plainly_marked(row.now_message) if row.of_setting else row.now)
            for row in self.differences
            if row.grave
        ]
        return hashlib.sha256(repr((self.verdict, statuses)).encode()).hexdigest() if self.grave else ""


def compare(revision: Revision) -> Recheck | None:
    """None if sizing says of its package today just what the revision does."""
    then, new_method = revision.loaded_result.package, revision.by_earlier_method
    retired = list(package_changes.retired_parts(then)) if then else []
    try:
        answer = _size_as_issued(revision.application, then)
    except InvalidApplicationError as error:
        return _refused(error, retired, new_method)
    verdict, summary, now = answer.result.status.value, answer.result.summary, answer.result.package
    if not (then and now):
        if verdict == revision.loaded_result.status:
            return None
        # That a new method finds a package where there was none is no fault in the stored work.
        grave = bool(then) or not new_method or _edited_since(revision)
        return Recheck(verdict, summary, retired, grave, False, new_method)
    displaced = list(package_changes.displaced_parts(then, now))
    judged = [
        *package_changes.changed_checks(then, now, new_method=new_method),
        *package_changes.raised_setting(then, now),
        *displaced,
    ]
    differences = [*judged, *retired]
    grave = any(row.grave for row in differences) or (
        not new_method and verdict != revision.loaded_result.status
    )
    if not grave and (new_method or answer.catalog_version != revision.catalog_version):
        differences += package_changes.moved_figures(then, now, System(revision.units))
    if not (grave or differences):
        return None
    if retired or displaced:  # what was just sized is not what was issued
        verdict = Verdict.NEEDS_REVIEW.value if verdict == Verdict.RECOMMENDED else verdict
        summary = f"With another part in its place: {summary}"
    by_method = new_method and (not retired or any(row.grave for row in judged))
    return Recheck(verdict, summary, differences, grave, True, by_method)


def _edited_since(revision: Revision) -> bool:
    return Edit.objects.filter(version__gt=revision.catalog_version).exclude(via=Via.SETUP).exists()


def _refused(error: InvalidApplicationError, retired: list[PackageChange], new_method: bool) -> Recheck:
    if retired:
        return Recheck(Verdict.NO_MATCH.value, "The catalog no longer offers this.", retired, True, False)
    causes = " ".join(message for messages in error.errors.values() for message in messages)
    refusal = PackageChange("Sizing", "", "", Status.FAIL.value, causes, grave=True)
    return Recheck(Verdict.NO_MATCH.value, "This can no longer be sized.", [refusal], True, False, new_method)


def _size_as_issued(application: Json, package: Package | None) -> Answer:
    """Sizes the very package that was shown, with its hub if the catalog still has that."""
    if package is None:
        return answers.answer(application, brief=True)
    if hub := _hub_of(package):
        with suppress(InvalidApplicationError):
            return _size_named(application, package.spec | {"hub": hub})
    return _size_named(application, package.spec)


def _size_named(application: Json, spec: Json) -> Answer:
    alone = any(field.key == "package" for field in answers.fields_of(application["duty"]))
    named = {"package": None, "choice": None, "package" if alone else "choice": spec}
    return answers.answer(answers.edited(application, named), brief=True)


def spec_as_issued(revision: Revision) -> Json:
    """Names the revision's package, so that sizing it again keeps its parts.

    The hub is named only if another would be put in, because a named hub outlasts a change of shaft.
    """
    package = revision.loaded_result.packages[0]
    with suppress(InvalidApplicationError):
        hub = _hub_of(package)
        if hub and _hub_of(_size_named(revision.application, package.spec).result.package) != hub:
            pinned = package.spec | {"hub": hub}
            _size_named(revision.application, pinned)  # refused if the hub is retired
            return pinned
    return package.spec


def _hub_of(package: Package | None) -> str | None:
    return package.brake_figures.hub if package and package.brake_figures else None


def catalog_edits(revision: Revision) -> list[str]:
    """What admins have changed since it was sized, in the rows of its parts and of its series."""
    keys = {
        key
        for package in revision.loaded_result.packages[:1]
        for key in (package.series, *(part.part_number for part in package.parts))
    }
    changes = Change.objects.filter(edit__version__gt=revision.catalog_version, key__in=keys - {None})
    lines = [line for change in changes.exclude(edit__via=Via.SETUP) for line in _edited_cells(change)]
    return lines[-_MOST_EDITS:]


def _edited_cells(change: Change) -> Iterator[str]:
    before, after = change.before or {}, change.after or {}
    for column, text in after.items():
        if column not in _COMMERCIAL and before.get(column, text) != text:
            name = column.replace("_", " ")
            yield f"{change.key}, {name}: {before[column] or '(empty)'} → {text or '(empty)'}"


class Rechecks(NamedTuple):
    """What sizing says today of each revision of a worksheet that someone may still go by."""

    latest: Recheck | None = None
    approved: Revision | None = None
    """The revision whose approval stands behind the latest one."""
    approval: Recheck | None = None
    """Of that revision."""


def refresh_all(worksheet: Worksheet) -> Rechecks:
    """Compare its latest revision, and an approved one that stands behind it. Raise or lower its flag."""
    if worksheet.status == Progress.ERASED:
        return Rechecks()
    latest, approved = worksheet.latest, _approved_behind(worksheet)
    found = Rechecks(compare(latest), approved, compare(approved) if approved else None)
    known = (worksheet.difference, worksheet.approval_difference)
    if worksheet.status in WATCHED and (_gist(found.latest), _gist(found.approval)) != known:
        _flag(worksheet, latest, found)
    return found


def _approved_behind(worksheet: Worksheet) -> Revision | None:
    """A worksheet with a revision after its approved one is open again."""
    standing = worksheet.standing_approval if worksheet.status in OPEN else None
    return standing.revision if standing else None


def _gist(found: Recheck | None) -> str:
    return found.gist if found else ""


@transaction.atomic
def _flag(worksheet: Worksheet, latest: Revision, found: Rechecks) -> None:
    """Does nothing if the worksheet has moved on since it was read."""
    difference, approval_difference = _gist(found.latest), _gist(found.approval)
    flagged_approval = worksheet.flagged_approval if approval_difference else None
    news = []
    if found.approved and found.approval and approval_difference not in ("", worksheet.approval_difference):
        flagged_approval = found.approved.number
        news.append((found.approved, found.approval))
    if found.latest and difference not in ("", worksheet.difference):
        news.append((latest, found.latest))
    flag = {
        "flagged": bool(difference or flagged_approval),
        "difference": difference,
        "approval_difference": approval_difference,
        "flagged_approval": flagged_approval,
    }
    as_read = {name: getattr(worksheet, name) for name in ("pk", "latest_number", *flag)}
    if Worksheet.objects.filter(status__in=WATCHED, **as_read).update(**flag, version=F("version") + 1):
        for name, value in flag.items():
            setattr(worksheet, name, value)
        worksheet.version += 1
        for revision, recheck in news:
            actor = METHOD_ACTOR if recheck.by_method else ACTOR
            record(worksheet, Event.Kind.FLAGGED, actor, _cause(revision, recheck, behind=revision != latest))


def _cause(revision: Revision, found: Recheck, *, behind: bool) -> str:
    changed = "The catalog has"
    if found.by_method:
        changed = (
            "The sizing method and the catalog have" if catalog_edits(revision) else "The sizing method has"
        )
    labels = ", ".join(dict.fromkeys(row.label for row in found.differences if row.grave))
    stands = " Its approval still stands." if behind else ""
    see = f" See: {labels}." if labels else ""
    return f"{changed} changed since revision {revision.number} was sized.{stands}{see}"
