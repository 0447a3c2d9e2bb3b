from django.db import models
from django.utils import timezone


class Mail(models.Model):
    """One message to one address. It is stored with the change that caused it, and sent by the worker."""

    class Kind(models.TextChoices):
        """Each of the desk's own kinds names a template in templates/mail/."""

        RECEIPT = "receipt", "Receipt"
        QUESTION = "question", "Question"
        APPROVAL = "approval", "Approval"
        DECLINE = "decline", "Decline"
        REQUEST = "request", "New request"
        REPLY = "reply", "Customer's reply"
        CHANGE = "change", "Customer's change"
        QUOTATION = "quotation", "Quotation"
        ORDER = "order", "Order"
        LINK = "link", "Enquiry's link"
        PASSWORD_RESET = "password_reset", "Password reset"

    class State(models.TextChoices):
        QUEUED = "queued", "Queued"
        SENT = "sent", "Sent"
        WRITTEN = "written", "Written to a file"
        UNCONFIRMED = "unsure", "Not confirmed"
        FAILED = "failed", "Failed"
        HELD = "held", "Held back"

    worksheet = models.ForeignKey(
        "worksheets.Worksheet", models.CASCADE, null=True, blank=True, related_name="mails"
    )
    kind = models.CharField(max_length=20, choices=Kind)
    recipient = models.EmailField()
    mailbox = models.CharField(max_length=254, db_index=True)
    """The recipient without the case, dots and +tags by which one mailbox can pass for many."""
    subject = models.CharField(max_length=300)
    body = models.TextField(blank=True)
    """Holds a private link, so it is never shown, and is dropped once sent."""
    attachment = models.FileField(blank=True, max_length=200)
    """A stored PDF to send with it. The file belongs to another record, and goes with that one."""
    approval = models.ForeignKey(
        "worksheets.Approval", models.CASCADE, null=True, blank=True, related_name="+"
    )
    """In place of a stored PDF: the approval whose report is sent, without the customer's own words."""
    attachment_name = models.CharField(max_length=120, blank=True)
    created = models.DateTimeField(default=timezone.now)
    state = models.CharField(max_length=8, choices=State, default=State.QUEUED)
    attempts = models.PositiveIntegerField(default=0)
    due = models.DateTimeField(default=timezone.now)
    error = models.CharField(max_length=300, blank=True)

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["state", "due"], name="mails_due")]

    def __str__(self) -> str:
        return self.subject
