from django.conf import settings
from django.db import models
from django.utils import timezone


class Event(models.Model):
    """A line of a worksheet's timeline."""

    class Kind(models.TextChoices):
        """Each label follows the name of whoever did it."""

        CREATED = "created", "filled in the worksheet"
        REVISED = "revised", "made a new revision"
        PAPERWORK = "paperwork", "changed the contact details or files"
        SENT = "sent", "sent it to an engineer"
        ASSIGNED = "assigned", "changed who has it"
        NOTE = "note", "wrote an internal note"
        QUESTION = "question", "asked"
        REPLY = "reply", "wrote"
        APPROVED = "approved", "approved it"
        DECLINED = "declined", "declined it"
        ORDERED = "ordered", "asked to order"
        FLAGGED = "flagged", "flagged it"
        SETTLED = "settled", "let the approval stand"
        ERASED = "erased", "erased the customer's personal data"

    SHARED = (Kind.SENT, Kind.QUESTION, Kind.REPLY, Kind.APPROVED, Kind.DECLINED)
    """The only kinds that the customer sees."""

    worksheet = models.ForeignKey("worksheets.Worksheet", models.CASCADE, related_name="events")
    kind = models.CharField(max_length=12, choices=Kind)
    created = models.DateTimeField(default=timezone.now)
    actor = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    actor_name = models.CharField(max_length=301, blank=True)
    """Empty for the customer."""
    revision_number = models.PositiveIntegerField()
    """The latest revision, once this had happened."""
    text = models.TextField(blank=True)
    asks = models.JSONField(default=list)
    """The labels of the inputs that a question asks the customer to give."""

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.actor_name or 'The customer'} {self.get_kind_display()}"
