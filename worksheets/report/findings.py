"""Puts together the checks that say the very same, so that a reader is told it once."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from sizing.results import Check, Status


class Finding(NamedTuple):
    label: str
    """The labels of all the checks that have found it."""
    check: Check
    """The first of them."""


def findings(checks: Iterable[Check]) -> list[Finding]:
    """The verdict on a case goes with the rule whose figures it only repeats."""
    checks = list(checks)
    rules = {_figures(check): check for check in reversed(checks) if check.name != check.case}
    alike: dict[tuple[object, ...], list[Check]] = defaultdict(list)
    for check in checks:
        repeats = check.name == check.case and check.value is not None and check.status != Status.PASS
        said = rules.get(_figures(check), check) if repeats else check
        alike[said.status, said.text, said.source, said.used, said.asks].append(check)
    groups = (sorted(same, key=lambda check: check.name == check.case) for same in alike.values())
    return [Finding(", ".join(check.label for check in same), same[0]) for same in groups]


def _figures(check: Check) -> tuple[object, ...]:
    return check.status, check.value, check.limit, check.asks
