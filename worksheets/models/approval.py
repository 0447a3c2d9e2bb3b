from django.conf import settings
from django.db import models
from django.utils import timezone

from worksheets.models.event import Event


def reports_folder(worksheet_id: int) -> str:
    """Where a worksheet's stored and cached PDFs are kept."""
    return f"reports/{worksheet_id}"


def _pdf_path(approval: "Approval", filename: str) -> str:
    return f"{reports_folder(approval.revision.worksheet_id)}/{filename}"


class Approval(models.Model):
    """An engineer's signature on one revision, with the report as it was issued."""

    revision = models.OneToOneField("worksheets.Revision", models.CASCADE, related_name="approval")
    engineer = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    engineer_name = models.CharField(max_length=301)
    created = models.DateTimeField(default=timezone.now)
    override_reason = models.TextField(blank=True)
    """Why it was approved in spite of a failed check. The report prints it."""
    acknowledged = models.JSONField(default=list)
    """The open items as they were worded, each with how it was `settled` if the engineer wrote that."""
    units = models.CharField(max_length=6)
    pdf = models.FileField(upload_to=_pdf_path, blank=True)
    """Empty only once the customer's data has been erased."""

    def __str__(self) -> str:
        return f"Approval of {self.revision}"

    @property
    def superseded(self) -> bool:
        """Whether another has been approved since, or the customer has changed it, or it was declined.

        An engineer's own later revision leaves it standing.
        """
        revision = self.revision
        if revision.number >= revision.worksheet.latest_number:
            return False
        ended = models.Q(kind__in=(Event.Kind.APPROVED, Event.Kind.DECLINED))
        changed = models.Q(kind=Event.Kind.REVISED, actor_name="")
        return revision.worksheet.events.filter(ended | changed, revision_number__gt=revision.number).exists()
