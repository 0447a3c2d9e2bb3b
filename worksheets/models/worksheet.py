import secrets
from typing import TYPE_CHECKING

from django.db import models
from django.urls import reverse

if TYPE_CHECKING:
    from worksheets.models.revision import Revision

# No 0, 1, I, L, O or U: a reference is read out on the phone.
REFERENCE_ALPHABET = "23456789ABCDEFGHJKMNPQRSTVWXYZ"


def new_token() -> str:
    return secrets.token_urlsafe(24)


def new_reference() -> str:
    return "-".join("".join(secrets.choice(REFERENCE_ALPHABET) for _ in range(4)) for _ in range(2))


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

    class Meta:
        permissions = [("review_worksheet", "Can work at the sales engineers' desk")]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("result", args=[self.token])

    @property
    def latest(self) -> "Revision":
        return self.revisions.get(number=self.latest_number)
