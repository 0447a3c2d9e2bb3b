"""Puts a check or verdict into words."""

import math
from collections.abc import Sequence

from django import template

from released_names.records import also_takes_json
from sizing.prose import figure
from sizing.results import Check, Status
from worksheets.models import worksheet
from worksheets.report import verdicts
from worksheets.report.findings import findings

register = template.Library()
register.filter(findings)

_WORDS: dict[str, str] = {
    Status.PASS: "Pass",
    Status.FAIL: "Fail",
    Status.REVIEW: "Review",
    Status.UNCHECKED: "Not checked",
}


@register.filter
def in_words(status: str) -> str:
    """A check's status, or the verdict on a package in a list."""
    return _WORDS.get(status) or verdicts.in_words(status)


@register.simple_tag
def verdict_in_words(verdict: str, has_package: object, status: str = "") -> str:
    """For a worksheet at the desk. `status` is the worksheet's own."""
    approved = status == worksheet.Status.APPROVED
    return verdicts.in_words(verdict, has_package=bool(has_package), best=True, approved=approved)


@register.filter
@also_takes_json
def with_status(checks: Sequence[Check], statuses: str) -> list[Check]:
    return [check for check in checks if check.status in statuses.split()]


@register.filter
@also_takes_json
def margin(check: Check) -> str:
    """How far the value is from its limit. Rounding never flatters it."""
    used, floor = check.used, check.bound == "least"
    if used is None:
        return ""
    if used > 1 + 1e-9 and check.status != Status.PASS:
        if floor:
            return f"{math.ceil(100 * (1 - 1 / used) - 1e-9)}% short"
        return (
            f"{figure(used, 2, up=True)} × the limit"
            if used > 3
            else f"{math.ceil(100 * used - 100 - 1e-9)}% over"
        )
    if floor and used < 0.01:
        return "over 100 × the need"
    if floor and used < 1 / 3:
        return f"{math.floor(10 / used + 1e-9) / 10:g} × the need"
    spare = math.floor(100 * (1 / used - 1 if floor else 1 - max(used, 0)) + 1e-6)
    return f"{spare}% to spare" if spare > 0 else "at the limit"


@register.filter
@also_takes_json
def bar(check: Check) -> int:
    """The length of its bar, in percent."""
    return min(max(round(100 * (check.used or 0)), 1), 100)
