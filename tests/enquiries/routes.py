"""The enquiries' routes, for the test of access by role in tests/desk/test_access.py."""

from django.utils import timezone

from tests.enquiries.visitors import enquiry_of
from worksheets.enquiries import quoting

BY_LINK = {"another_brake": 200}
DESK = {"enquiries:quotations", "enquiries:enquiry", "enquiries:edit", "enquiries:pdf", "enquiries:csv"}
ELSEWHERE = {
    "enquiry",
    "enquiry_send",
    "enquiry_quotation",
    "enquiry_order",
    "find_enquiry",
    "quotation",
    "order",
}
"""test_privacy.py proves who can open these."""


def arguments(worksheet, engineer):
    enquiry = enquiry_of(worksheet)
    quoting.save_draft(quoting.proposal(enquiry), enquiry.version)
    enquiry.quotations.update(number="Q-00001", issued=timezone.now(), pdf=worksheet.latest_approval.pdf.name)
    return {name: {"reference": enquiry.reference, "version": 1} for name in DESK}
