"""Takes a customer's personal data out of an enquiry and its quotations."""

from collections.abc import Iterable

from django.db.models import F

from worksheets.mail.addresses import comparable
from worksheets.models import Enquiry, Item, Quotation, Worksheet
from worksheets.models.worksheet import Status, new_token

_ERASED = "(erased)"


def with_their_enquiries(found: Iterable[Worksheet], address: str) -> list[Worksheet]:
    """Those worksheets, the rest of their enquiries, and the enquiries that have this e-mail address."""
    named = [worksheet.pk for worksheet in found]
    enquiries = set(Item.objects.filter(worksheet__in=named).values_list("enquiry", flat=True))
    if wanted := comparable(address):
        stored = Enquiry.objects.exclude(email="").values_list("pk", "email").iterator()
        enquiries |= {key for key, email in stored if comparable(email) == wanted}
    others = Item.objects.filter(enquiry__in=enquiries).values_list("worksheet", flat=True)
    return list(
        Worksheet.objects.filter(pk__in=[*named, *others]).exclude(status=Status.ERASED).order_by("pk")
    )


def erase(worksheet: Worksheet) -> None:
    """Erase its enquiry, inside the transaction that erases it. Figures, parts and the outcome stay."""
    enquiry = Enquiry.objects.filter(items__worksheet=worksheet).first()
    if enquiry is None:
        return
    blank = dict.fromkeys((*Enquiry.CONTACT_FIELDS, "outcome_note"), "")
    Enquiry.objects.filter(pk=enquiry.pk).update(
        erased=True, token=new_token(), version=F("version") + 1, **blank
    )
    enquiry.items.update(tag="")
    enquiry.quotations.filter(issued=None).delete()
    for quotation in enquiry.quotations.all():
        _erase_quotation(quotation)


def _erase_quotation(quotation: Quotation) -> None:
    """The one exception to the rule that an issued quotation never changes. Free lines were typed."""
    Quotation.objects.filter(pk=quotation.pk).update(
        brakes=[brake | {"tag": ""} for brake in quotation.brakes],
        lines=[
            line | {"tags": ""} | ({} if line["key"] else {"description": _ERASED, "part_number": ""})
            for line in quotation.lines
        ],
        terms="",
        pdf="",
        mailed_pdf="",
        order_number="",
        order_message="",
    )
    quotation.pdf.delete(save=False)
    quotation.mailed_pdf.delete(save=False)
