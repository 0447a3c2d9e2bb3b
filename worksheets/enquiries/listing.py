"""What the desk's queue, search and export show of each worksheet's enquiry."""

import re

from django.db.models import Count, Prefetch, Q, QuerySet

from worksheets.models import Enquiry, Item, Quotation, Worksheet

COLUMNS = ("Enquiry", "Quote", "Quote total", "Outcome")
"""The columns that the export gains. Its query needs `select_related("item__enquiry")`."""

_VERSION = re.compile(r"(?<=\d)-V\d+$")


def cells(worksheet: Worksheet) -> list[str]:
    """Its cells under `COLUMNS`. The quotation is the enquiry's, so each of its worksheets repeats it."""
    if not hasattr(worksheet, "item"):
        return [""] * len(COLUMNS)
    enquiry = worksheet.item.enquiry
    return [enquiry.reference, enquiry.quote, str(enquiry.total if enquiry.quoted else ""), enquiry.outcome]


def prefetched() -> Prefetch:
    """Reads in one query what the `enquiry_line` tag shows for a page of worksheets."""
    return Prefetch("item", Item.objects.select_related("enquiry").annotate(among=Count("enquiry__items")))


def named_by(query: str) -> QuerySet[Enquiry]:
    """The enquiries with just this reference, quotation number or order number."""
    typed = query.strip()
    if not typed:
        return Enquiry.objects.none()
    numbered = Q(number=_VERSION.sub("", typed.upper())) | Q(order_number__in=(typed, typed.upper()))
    quoted = Quotation.objects.filter(numbered).values_list("enquiry", flat=True)[:100]
    return Enquiry.objects.filter(Q(reference=typed.upper()) | Q(pk__in=list(quoted)))


def worksheets_named_by(query: str) -> list[int]:
    """The ids of the worksheets of those enquiries."""
    return list(Item.objects.filter(enquiry__in=named_by(query)).values_list("worksheet", flat=True))
