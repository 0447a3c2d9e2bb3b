"""What has been quoted, won and lost: the desk's list of quotations, and the dashboard's figures."""

from datetime import datetime
from decimal import Decimal
from typing import Any, NamedTuple

from django.db.models import Count, Prefetch, Q, QuerySet, Sum
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from worksheets.access.engineers import DeskRequest, engineers_only
from worksheets.desk.listing import PAGE_SIZE
from worksheets.enquiries import quoting
from worksheets.models import Enquiry, Item
from worksheets.models.enquiry import Outcome, Reason

_OPEN = Q(quoted__isnull=False, outcome="", erased=False)
_TABS = {
    "open": ("Open", _OPEN, "-quoted"),
    "ordered": ("Ordered", _OPEN & Q(ordered__isnull=False), "-quoted"),
    "won": ("Won", Q(decided__isnull=False, outcome=Outcome.WON), "-decided"),
    "lost": ("Lost", Q(decided__isnull=False, outcome=Outcome.LOST), "-decided"),
}


@engineers_only
@require_safe
def quotations(request: DeskRequest) -> HttpResponse:
    tab = request.GET.get("tab", "")
    tab = tab if tab in _TABS else "open"
    typed = request.GET.get("page", "")
    number = max(int(typed), 1) if typed.isascii() and typed.isdecimal() and len(typed) < 7 else 1
    _, condition, order = _TABS[tab]
    items = Prefetch("items", Item.objects.select_related("worksheet").order_by("pk"), to_attr="listed")
    found = Enquiry.objects.filter(condition).order_by(order).prefetch_related(items)
    start = (number - 1) * PAGE_SIZE
    rows = list(found[start : start + PAGE_SIZE + 1])
    context = {
        "tabs": [(name, label) for name, (label, _, _) in _TABS.items()],
        "tab": tab,
        "rows": [(enquiry, _standing(enquiry)) for enquiry in rows[:PAGE_SIZE]],
        "number": number,
        "has_next": len(rows) > PAGE_SIZE,
    }
    return render(request, "enquiries/desk/quotations.html", context)


def _standing(enquiry: Enquiry) -> quoting.Standing | None:
    quotation = None if enquiry.outcome else enquiry.quotation
    return quoting.Standing(quotation) if quotation else None


class Value(NamedTuple):
    """How many enquiries, and their latest quotations' totals. Currencies are never added together."""

    enquiries: int
    totals: list[tuple[Decimal, str]]


def figures(since: datetime) -> dict[str, Any]:
    decided = Enquiry.objects.filter(decided__gte=since)
    lost = decided.filter(outcome=Outcome.LOST)
    reasons = lost.values_list("reason").annotate(count=Count("pk")).order_by("-count", "reason")
    return {
        "values": {
            "Quoted": _value(Enquiry.objects.filter(quoted__gte=since)),
            "Won": _value(decided.filter(outcome=Outcome.WON)),
            "Lost": _value(lost),
        },
        "reasons": {Reason(reason).label: count for reason, count in reasons},
    }


def _value(enquiries: QuerySet[Enquiry]) -> Value:
    sums = enquiries.values_list("currency").annotate(count=Count("pk"), cents=Sum("total_cents"))
    rows = list(sums.order_by("currency"))
    totals = [(Decimal(cents).scaleb(-2), currency) for currency, _, cents in rows if cents is not None]
    return Value(sum(count for _, count, _ in rows), totals)
