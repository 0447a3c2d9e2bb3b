from worksheets.models.approval import Approval
from worksheets.models.attachment import Attachment
from worksheets.models.enquiry import Enquiry, Item
from worksheets.models.event import Event
from worksheets.models.impact import ImpactRun
from worksheets.models.mail import Mail
from worksheets.models.posted_form import PostedForm
from worksheets.models.quotation import Quotation, QuotationNumber
from worksheets.models.revision import Revision
from worksheets.models.search_word import SearchWord
from worksheets.models.settlement import Settlement
from worksheets.models.visit import Visit
from worksheets.models.worksheet import Worksheet

__all__ = [
    "Approval",
    "Attachment",
    "Enquiry",
    "Event",
    "ImpactRun",
    "Item",
    "Mail",
    "PostedForm",
    "Quotation",
    "QuotationNumber",
    "Revision",
    "SearchWord",
    "Settlement",
    "Visit",
    "Worksheet",
]
