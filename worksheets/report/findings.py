"""Puts together the checks that say the very same, so that a reader is told it once."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from sizing.results import Check


class Finding(NamedTuple):
    label: str
    """The labels of all the checks that have found it."""
    check: Check
    """The first of them."""


def findings(checks: Iterable[Check]) -> list[Finding]:
    alike: dict[tuple[object, ...], list[Check]] = defaultdict(list)
    for check in checks:
        alike[check.status, check.text, check.source, check.used, check.asks].append(check)
    return [Finding(", ".join(check.label for check in same), same[0]) for same in alike.values()]
