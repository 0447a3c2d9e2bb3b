from decimal import Decimal
from typing import TYPE_CHECKING, Any

from django.db import connection, models
from django.db.models.signals import post_delete, post_save
from django.dispatch import receiver
from django.urls import reverse

from worksheets.models.worksheet import Status, Worksheet, new_reference, new_token

if TYPE_CHECKING:
    from worksheets.models.quotation import Quotation

MOST_WORKSHEETS = 50
MOST_OF_ONE_BRAKE = 9999


def new_enquiry_reference() -> str:
    return f"E-{new_reference()}"


class Outcome(models.TextChoices):
    WON = "won", "Won"
    LOST = "lost", "Lost"


class Reason(models.TextChoices):
    """Why an enquiry was won or lost. It is a list, so that the dashboard can count them."""

    PRICE = "price", "Price"
    LEAD_TIME = "lead_time", "Lead time"
    FIT = "fit", "Technical fit"
    SUPPLIER = "supplier", "Preferred supplier"
    CANCELLED = "cancelled", "Project cancelled"
    NO_REPLY = "no_reply", "No reply"
    OTHER = "other", "Other"


class Enquiry(models.Model):
    """The worksheets that are sent, assigned and quoted together. Each worksheet starts in one of its own."""

    CONTACT_FIELDS = ("name", "company", "email")

    token = models.CharField(max_length=40, unique=True, default=new_token, editable=False)
    """Opens its page, and so all its worksheets. No worksheet's link may lead to it."""
    reference = models.CharField(max_length=14, unique=True, default=new_enquiry_reference, editable=False)
    version = models.PositiveIntegerField(default=0)
    """Rises with everything that anyone does to it, so that an act on a stale page can be refused."""
    erased = models.BooleanField(default=False)

    # Its link is mailed to this address. A worksheet's own will not do: that worksheet's link can change it.
    name = models.CharField(max_length=120, blank=True)
    company = models.CharField(max_length=120, blank=True)
    email = models.EmailField("e-mail", blank=True)

    # Copied from the latest issued quotation, so that lists and sums need not open it.
    quoted = models.DateTimeField(null=True, blank=True)
    quote = models.CharField(max_length=24, blank=True)
    total_cents = models.BigIntegerField(null=True, blank=True)
    """A whole number, because SQLite would add decimals as floats."""
    currency = models.CharField(max_length=8, blank=True)
    ordered = models.DateTimeField(null=True, blank=True)

    outcome = models.CharField(max_length=4, choices=Outcome, blank=True)
    reason = models.CharField(max_length=12, choices=Reason, blank=True)
    outcome_note = models.TextField(blank=True)
    decided = models.DateTimeField(null=True, blank=True)
    decided_by = models.CharField(max_length=301, blank=True)

    class Meta:
        verbose_name_plural = "enquiries"
        # They hold all that the dashboard adds up, so that it reads no row.
        indexes = [
            models.Index(fields=["quoted", "currency", "total_cents"], name="enquiries_quoted"),
            models.Index(
                fields=["outcome", "decided", "reason", "currency", "total_cents"], name="enquiries_decided"
            ),
        ]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("enquiry", args=[self.token])

    @property
    def total(self) -> Decimal | None:
        return None if self.total_cents is None else Decimal(self.total_cents).scaleb(-2)

    @property
    def worksheets(self) -> models.QuerySet[Worksheet]:
        """Its worksheets, in the order in which they were made."""
        return Worksheet.objects.filter(item__enquiry=self).select_related("item").order_by("pk")

    @property
    def has_several(self) -> bool:
        return self.items.count() > 1

    @property
    def quotation(self) -> "Quotation | None":
        """The latest version that has been issued."""
        return self.quotations.exclude(issued=None).last()

    @property
    def draft(self) -> "Quotation | None":
        return self.quotations.filter(issued=None).first()


class Item(models.Model):
    """A worksheet's place in its enquiry."""

    worksheet = models.OneToOneField(Worksheet, models.CASCADE, primary_key=True, related_name="item")
    enquiry = models.ForeignKey(Enquiry, models.CASCADE, related_name="items")
    tag = models.CharField(max_length=60, blank=True)
    """What the customer calls this brake, such as "Hoist"."""
    quantity = models.PositiveSmallIntegerField(default=1)

    def __str__(self) -> str:
        return self.tag or self.worksheet.duty.capitalize()


def sent_with(worksheet: Worksheet) -> models.QuerySet[Worksheet]:
    """The other worksheets of its enquiry that have reached the desk and are not erased."""
    others = Worksheet.objects.filter(item__enquiry__items__worksheet=worksheet).exclude(pk=worksheet.pk)
    return others.exclude(status__in=(Status.UNSENT, Status.ERASED)).order_by("pk")


def lock_enquiry_of(worksheet: Worksheet) -> None:
    """Call it in a transaction, before the worksheet is locked or changed.

    An enquiry is always locked before its worksheets, so two people in one enquiry cannot deadlock.
    """
    if not connection.features.has_select_for_update:  # SQLite has one lock for all writers.
        return
    its_enquiry = Item.objects.filter(worksheet=worksheet.pk).values_list("enquiry", flat=True)
    locked = None
    while (key := its_enquiry.first()) and key != locked:  # It may be taken out of one while this waits.
        Enquiry.objects.select_for_update(no_key=True).filter(pk=key).exists()
        locked = key


@receiver(post_save, sender=Worksheet)
def _start_enquiry(instance: Worksheet, created: bool, raw: bool, **_: Any) -> None:
    if created and not raw:
        contact = {name: getattr(instance, name) for name in Enquiry.CONTACT_FIELDS}
        # By its id, or the worksheet would go on holding this row after it has joined another enquiry.
        Item.objects.create(worksheet_id=instance.pk, enquiry=Enquiry.objects.create(**contact))


@receiver(post_delete, sender=Item)
def _delete_empty_enquiry(instance: Item, **_: Any) -> None:
    Enquiry.objects.filter(pk=instance.enquiry_id, items=None).delete()
