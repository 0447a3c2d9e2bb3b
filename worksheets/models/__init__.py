from worksheets.models.approval import Approval
from worksheets.models.attachment import Attachment
from worksheets.models.event import Event
from worksheets.models.impact import ImpactRun
from worksheets.models.mail import Mail
from worksheets.models.revision import Revision
from worksheets.models.search_word import SearchWord
from worksheets.models.worksheet import Worksheet

__all__ = [
    "Approval",
    "Attachment",
    "Event",
    "ImpactRun",
    "Mail",
    "Revision",
    "SearchWord",
    "Worksheet",
]
