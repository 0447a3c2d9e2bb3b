"""Puts a stored check or verdict into words."""

import math

from django import template

from sizing.prose import figure
from sizing.results import Json, Status, Verdict

register = template.Library()

_WORDS: dict[str, str] = {
    Status.PASS: "Pass",
    Status.FAIL: "Fail",
    Status.REVIEW: "Review",
    Status.UNCHECKED: "Not checked",
    Verdict.RECOMMENDED: "Passes every check",
    Verdict.NEEDS_REVIEW: "Needs review",
    Verdict.NO_MATCH: "Fails",
}


@register.filter
def in_words(status: str) -> str:
    return _WORDS.get(status, status)


@register.filter
def with_status(checks: list[Json], statuses: str) -> list[Json]:
    return [check for check in checks if check["status"] in statuses.split()]


@register.filter
def margin(check: Json) -> str:
    """How far the value is from its limit. Rounding never flatters it.

    >>> margin({"used": 0.8, "bound": "least"}), margin({"used": 0.8, "bound": "most"})
    ('25% to spare', '20% to spare')
    """
    used, floor = check["used"], check["bound"] == "least"
    if used is None:
        return ""
    if used > 1 + 1e-9:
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
def bar(check: Json) -> int:
    """The length of its bar, in percent."""
    return min(max(round(100 * check["used"]), 1), 100)
