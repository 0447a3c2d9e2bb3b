"""What the catalog's admin may know of the worksheets: which parts and checks sent them to review."""

from collections.abc import Iterator

from django.db.models import F, Subquery

from catalog import gaps
from sizing.clutches.brake import PREFIX
from sizing.results import Check, Verdict
from sizing.results.stored import load_package
from worksheets.models import Revision, Worksheet


def _reviews(most: int) -> Iterator[gaps.Review]:
    """One for each of the latest worksheets whose present answer needs review."""
    latest = Worksheet.objects.filter(verdict=Verdict.NEEDS_REVIEW).order_by("-id").values("id")[:most]
    revisions = Revision.objects.filter(worksheet__in=Subquery(latest), number=F("worksheet__latest_number"))
    for package in map(
        load_package, filter(None, revisions.values_list("result__packages__0", flat=True).iterator())
    ):
        numbers = {package.part_number, *(part.part_number for part in package.parts)}
        checks = {check.name.removeprefix(PREFIX) for check in package.checks if _lacks_data(check)}
        yield gaps.Review(frozenset(filter(None, numbers)), frozenset(checks))


def _lacks_data(check: Check) -> bool:
    """Whether a figure in the catalog might settle a check.

    It cannot where the check waits for the customer, or where the machine is past a known limit. The limit
    on rubbing speed is the exception: it sends a disc to review only while it is another maker's.
    """
    past_limit = (check.used or 0) > 1 and not check.name.endswith("rubbing_speed")
    return check.settled_by == "engineer" and not past_limit


gaps.count_with(_reviews)
