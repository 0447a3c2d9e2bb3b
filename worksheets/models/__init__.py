from worksheets.models.revision import Revision
from worksheets.models.worksheet import Worksheet

__all__ = ["Revision", "Worksheet"]
