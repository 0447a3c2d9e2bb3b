"""What other pages show of an enquiry, and how its money is written."""

from decimal import Decimal
from typing import Any

from django import template
from django.db.models import Count
from django.template import Context

from worksheets.access import keys
from worksheets.customer import enquiry_pages
from worksheets.enquiries import quoting
from worksheets.entry.joining import Addition
from worksheets.entry.layouts import LAYOUTS
from worksheets.models import Enquiry, Item, Worksheet
from worksheets.models.worksheet import Status

register = template.Library()


@register.filter
def money(amount: Decimal) -> str:
    return f"{amount:,.2f}".replace("-", "−")


@register.inclusion_tag("enquiries/_another.html", takes_context=True)
def another_brake_fields(context: Context) -> dict[str, Any]:
    """For the top of a new worksheet's form. It shows nothing unless "Add another brake" started it."""
    request = context["request"]
    if request.resolver_match.url_name == "another_brake":
        form: Addition | None = Addition(initial={"token": request.resolver_match.kwargs["token"]})
    else:
        form = Addition.posted(request)
    if form is None or (source := form.source) is None:
        return {}
    return {
        "form": form,
        "source": source,
        "joins": keys.held(request, source) is not None,
        "layout": context["layout"],
        "layouts": LAYOUTS.values(),
    }


@register.inclusion_tag("enquiries/_result_notice.html", takes_context=True)
def enquiry_notice(context: Context, worksheet: Worksheet) -> dict[str, Any]:
    """For a result: its own quotation, and the way to its enquiry for a browser that holds that."""
    request = context["request"]
    held = keys.tokens(request)
    if not held and worksheet.status == Status.UNSENT:
        return {}
    items = Item.objects.select_related("enquiry").annotate(among=Count("enquiry__items"))
    if (item := items.filter(worksheet=worksheet, enquiry__erased=False).first()) is None:
        return {}
    shown: dict[str, Any] = {"worksheet": worksheet}
    if item.among > 1 and item.enquiry.token in held:
        shown["item"] = item
    quotation = item.enquiry.quotation if item.enquiry.quoted else None
    if quotation and quotation.shown_with_id == worksheet.pk:
        shown |= enquiry_pages.quotation_context(worksheet, quotation)
    return shown


@register.inclusion_tag("enquiries/_recent.html", takes_context=True)
def recent_enquiries(context: Context) -> dict[str, Any]:
    """For "My worksheets": the enquiries with several brakes that this browser holds."""
    held = keys.tokens(context["request"])
    enquiries = Enquiry.objects.filter(token__in=held, erased=False).annotate(size=Count("items"))
    return {
        "enquiries": enquiries.filter(size__gt=1).order_by("-pk"),
        "forgettable": held and not context.get("worksheets"),  # else the page has a button of its own
    }


@register.inclusion_tag("enquiries/desk/_line.html")
def enquiry_line(worksheet: Worksheet) -> dict[str, Any]:
    """For a row of the queue, which has been read with `worksheets.enquiries.listing.prefetched`."""
    return {"item": getattr(worksheet, "item", None)}


@register.inclusion_tag("enquiries/desk/_panel.html")
def enquiry_panel(worksheet: Worksheet) -> dict[str, Any]:
    """For the review page: the enquiry's other worksheets, and where its quotation stands."""
    enquiry = Enquiry.objects.filter(items__worksheet=worksheet).first()
    if enquiry is None:
        return {}
    quotation = enquiry.quotation if enquiry.quoted else None
    return {
        "enquiry": enquiry,
        "here": worksheet,
        "worksheets": list(enquiry.worksheets),
        "standing": quotation and quoting.Standing(quotation),
    }
