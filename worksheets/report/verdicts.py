"""A verdict in words. The live panel, the result, its PDF, its lists and the desk all take them from here."""

from sizing.results import Package, Result, Verdict


def of_result(result: Result, *, approved: bool = False, staff: bool = False) -> str:
    """For where the package's checks are at hand, so that it is known who can settle those that are open."""
    if result.package and result.status == Verdict.NEEDS_REVIEW and not approved:
        return _who_is_needed(result.package, staff)
    return in_words(
        result.status, has_package=bool(result.package), best=not result.chosen, approved=approved
    )


def in_words(verdict: str, *, has_package: bool = True, best: bool = False, approved: bool = False) -> str:
    """Only the package that ranks `best` is recommended."""
    if verdict == Verdict.RECOMMENDED:
        return "Recommended" if best else "Passes every check"
    if verdict == Verdict.NEEDS_REVIEW:
        return "Reviewed" if approved else "Needs review"
    if not has_package:
        return "No match"
    return "Approved although it fails" if approved else "Fails: not offered"


def _who_is_needed(package: Package, staff: bool) -> str:
    if any(check.settled_by == "engineer" for check in package.checks):
        return "Needs an engineer's review"
    return "Needs the customer's answer" if staff else "Needs your answer"
