"""An enquiry's mail. It is kept with the enquiry's first worksheet, and is erased with it.

Mail to a customer carries nothing that the customer typed, so it names worksheets by reference, not by tag.
"""

from collections.abc import Sequence

from django.urls import reverse

from worksheets.enquiries.lines import Bill
from worksheets.mail import notices, outbox
from worksheets.models import Enquiry, Mail, Quotation, Worksheet


def send_receipt(enquiry: Enquiry, sent: Sequence[Worksheet]) -> bool:
    """False if it is held back, because the address has had too many today."""
    references = [worksheet.reference for worksheet in sent]
    text = notices.write(
        "enquiries/mail/receipt", enquiry.get_absolute_url(), enquiry=enquiry, worksheets=references
    )
    return notices.mail_customer(sent[0], Mail.Kind.RECEIPT, enquiry.email, text).state != Mail.State.HELD


def send_link(enquiry: Enquiry) -> bool:
    """False if it is held back, as a receipt may be."""
    text = notices.write("enquiries/mail/link", enquiry.get_absolute_url(), enquiry=enquiry)
    mail = notices.mail_customer(enquiry.worksheets[0], Mail.Kind.LINK, enquiry.email, text)
    return mail.state != Mail.State.HELD


def tell_of_request(enquiry: Enquiry, sent: Sequence[Worksheet], message: str) -> None:
    context = {"enquiry": enquiry, "worksheets": sent, "worksheet": sent[0], "message": message}
    notices.mail_engineers(
        sent[0], Mail.Kind.REQUEST, notices.write("enquiries/mail/request", _desk_page(enquiry), **context)
    )


def addressee(enquiry: Enquiry) -> Enquiry | Worksheet:
    """Whose address gets a quotation, and whose page shows it: with one brake, the worksheet's."""
    return enquiry if enquiry.has_several else enquiry.worksheets.get()


def send_quotation(quotation: Quotation) -> None:
    to = addressee(quotation.enquiry)
    if to.email:
        text = notices.write(
            "enquiries/mail/quotation", to.get_absolute_url(), quotation=quotation, bill=Bill.of(quotation)
        )
        pdf = outbox.Enclosure(quotation.mailed_pdf.name or "", f"{quotation}.pdf")
        notices.mail_customer(quotation.enquiry.worksheets[0], Mail.Kind.QUOTATION, to.email, text, pdf)


def tell_of_order(quotation: Quotation, worksheet: Worksheet, *, outdated: bool, expired: bool) -> None:
    context = {"quotation": quotation, "worksheet": worksheet, "outdated": outdated, "expired": expired}
    notices.mail_engineers(
        worksheet,
        Mail.Kind.ORDER,
        notices.write("enquiries/mail/order", _desk_page(quotation.enquiry), **context),
    )


def _desk_page(enquiry: Enquiry) -> str:
    return reverse("enquiries:enquiry", args=[enquiry.reference])
