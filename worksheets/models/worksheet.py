import secrets
from typing import TYPE_CHECKING

from django.conf import settings
from django.db import models
from django.urls import reverse

from worksheets.models.approval import Approval
from worksheets.models.event import Event

if TYPE_CHECKING:
    from worksheets.models.revision import Revision

# No 0, 1, I, L, O or U: a reference is read out on the phone.
REFERENCE_ALPHABET = "23456789ABCDEFGHJKMNPQRSTVWXYZ"


def new_token() -> str:
    return secrets.token_urlsafe(24)


def new_reference() -> str:
    return "-".join("".join(secrets.choice(REFERENCE_ALPHABET) for _ in range(4)) for _ in range(2))


class Status(models.TextChoices):
    UNSENT = "unsent", "Not sent"
    NEW = "new", "New"
    IN_REVIEW = "in_review", "In review"
    WAITING = "waiting", "Waiting for the customer"
    APPROVED = "approved", "Approved"
    DECLINED = "declined", "Declined"
    ERASED = "erased", "Erased"


OPEN = (Status.NEW, Status.IN_REVIEW, Status.WAITING)


class Urgency(models.IntegerChoices):
    ROUTINE = 0, "Routine"
    SOON = 1, "Soon"
    URGENT = 2, "Urgent"


class Worksheet(models.Model):
    """One customer's question. What was asked and answered is in its revisions."""

    CONTACT_FIELDS = (
        "name",
        "title",
        "company",
        "email",
        "phone",
        "fax",
        "address",
        "city",
        "state",
        "postcode",
        "country",
    )

    token = models.CharField(max_length=40, unique=True, default=new_token, editable=False)
    reference = models.CharField(max_length=12, unique=True, default=new_reference, editable=False)
    submission = models.CharField(max_length=64, unique=True, editable=False)
    """A digest of the form that made it, so that sending the form twice makes one worksheet."""
    created = models.DateTimeField(auto_now_add=True)

    name = models.CharField(max_length=120, blank=True)
    title = models.CharField("job title", max_length=120, blank=True)
    company = models.CharField(max_length=120, blank=True)
    email = models.EmailField("e-mail", blank=True)
    phone = models.CharField(max_length=40, blank=True)
    fax = models.CharField(max_length=40, blank=True)
    address = models.CharField(max_length=200, blank=True)
    city = models.CharField(max_length=120, blank=True)
    state = models.CharField("state or county", max_length=120, blank=True)
    postcode = models.CharField("ZIP or postcode", max_length=20, blank=True)
    country = models.CharField(max_length=120, blank=True)

    # Copied from the latest revision, so that lists need not open it.
    latest_number = models.PositiveIntegerField(default=0)
    duty = models.CharField(max_length=20)
    project = models.CharField(max_length=120, blank=True)
    verdict = models.CharField(max_length=20)
    series = models.CharField(max_length=120, blank=True)
    part_number = models.CharField(max_length=120, blank=True)
    updated = models.DateTimeField(auto_now_add=True)

    # Where it stands at the desk. Only `workflow`, `rechecks` and `privacy` write these.
    status = models.CharField(max_length=12, choices=Status, default=Status.UNSENT)
    urgency = models.PositiveSmallIntegerField(choices=Urgency, default=Urgency.ROUTINE)
    engineer = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    sent = models.DateTimeField(null=True, blank=True)
    answered = models.DateTimeField(null=True, blank=True)
    """When an engineer first asked, approved or declined."""
    open_since = models.DateTimeField(null=True, blank=True)
    """Set while the desk has work to do: in an `OPEN` status, or on a message after approval."""
    version = models.PositiveIntegerField(default=0)
    """Rises with everything that anyone does to it, so that an act on a stale page can be refused."""

    flagged = models.BooleanField(default=False)
    """Whether the catalog or the method now judges its package differently, and nobody has seen to that."""
    difference = models.CharField(max_length=64, blank=True)
    """The gist of the latest revision's difference, so that whoever has dealt with it is not told again."""
    approval_difference = models.CharField(max_length=64, blank=True)
    """The same for an approval that stands behind a later revision."""
    flagged_approval = models.PositiveIntegerField(null=True, blank=True)
    """The number of that approved revision, while the flag is for it."""
    sample = models.BooleanField(default=False)

    class Meta:
        permissions = [("review_worksheet", "Can work at the sales engineers' desk")]
        # Each tab of the queue is read in the order of an index, so a page costs the same at any size.
        indexes = [
            models.Index(
                fields=["-urgency", "open_since", "id"],
                condition=models.Q(open_since__isnull=False),
                name="worksheets_open",
            ),
            models.Index(
                fields=["engineer", "-urgency", "open_since", "id"],
                condition=models.Q(open_since__isnull=False),
                name="worksheets_open_by_engineer",
            ),
            models.Index(
                fields=["duty", "-urgency", "open_since", "id"],
                condition=models.Q(open_since__isnull=False),
                name="worksheets_open_by_duty",
            ),
            models.Index(fields=["status", "-urgency", "open_since", "id"], name="worksheets_by_urgency"),
            models.Index(fields=["status", "id"], name="worksheets_by_status"),
            models.Index(fields=["id"], condition=models.Q(flagged=True), name="worksheets_flagged"),
            models.Index(fields=["created"], name="worksheets_by_date"),
        ]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("result", args=[self.token])

    @property
    def latest(self) -> "Revision":
        return self.revisions.get(number=self.latest_number)

    @property
    def latest_approval(self) -> Approval | None:
        approvals = Approval.objects.filter(revision__worksheet=self).select_related("revision__worksheet")
        return approvals.order_by("-revision__number").first()

    @property
    def standing_approval(self) -> Approval | None:
        """The approval that the customer may go by. It need not be of the latest revision."""
        approval = self.latest_approval
        return approval if approval and not approval.superseded else None

    @property
    def awaits_answers(self) -> bool:
        """Whether the engineer's last question asks for inputs of the latest revision, and not for prose."""
        asked = self.events.filter(kind=Event.Kind.QUESTION).last() if self.status == Status.WAITING else None
        return bool(asked and asked.asks and asked.revision_number == self.latest_number)

    @property
    def conversation(self) -> models.QuerySet[Event]:
        """The part of the timeline that the customer may read."""
        return self.events.filter(kind__in=Event.SHARED).prefetch_related("attachments__worksheet")

    def is_gone(self) -> bool:
        """Whether it has been erased or purged by now. Ask after writing a file for it without holding it."""
        return not Worksheet.objects.filter(pk=self.pk).exclude(status=Status.ERASED).exists()
