import secrets
from typing import Any

from django.db import models


def _pdf_path(quotation: "Quotation", filename: str) -> str:
    return f"quotations/{secrets.token_hex(16)}.pdf"


class QuotationNumber(models.Model):
    """The number that all versions of an enquiry's quotation share.

    It is taken before the PDF that prints it is drawn, so an issue that fails may leave a gap.
    """

    enquiry = models.OneToOneField("worksheets.Enquiry", models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return f"Q-{self.pk:05}"


class Quotation(models.Model):
    """One version of an enquiry's quotation: a draft until it is issued, and from then on never changed."""

    enquiry = models.ForeignKey("worksheets.Enquiry", models.CASCADE, related_name="quotations")
    version = models.PositiveIntegerField()
    brakes = models.JSONField()
    """The approved worksheets that it was made from, each a `worksheets.enquiries.lines.Brake`."""
    lines = models.JSONField()
    """Each a `worksheets.enquiries.lines.Line`, with its price as decimal text."""
    currency = models.CharField(max_length=8)
    discount = models.DecimalField(max_digits=14, decimal_places=2, null=True, blank=True)
    discount_is_percent = models.BooleanField(default=True)
    tax_percent = models.DecimalField(max_digits=6, decimal_places=3, null=True, blank=True)
    valid_until = models.DateField()
    terms = models.TextField(blank=True)

    number = models.CharField(max_length=12, blank=True, db_index=True)
    issued = models.DateTimeField(null=True, blank=True)
    engineer_name = models.CharField(max_length=301, blank=True)
    pdf = models.FileField(upload_to=_pdf_path, blank=True)
    """Empty in a draft, and once the customer's data has been erased."""
    mailed_pdf = models.FileField(upload_to=_pdf_path, blank=True)
    """The same without the customer's own words, which no mail to a customer may carry."""
    shown_with = models.ForeignKey(
        "worksheets.Worksheet", models.SET_NULL, null=True, blank=True, related_name="+"
    )
    """The worksheet whose own page shows it. That is set only if its enquiry had no other at the time."""

    ordered = models.DateTimeField(null=True, blank=True)
    order_number = models.CharField(max_length=60, blank=True, db_index=True)
    order_message = models.TextField(blank=True)

    class Meta:
        ordering = ["version"]
        constraints = [models.UniqueConstraint(fields=["enquiry", "version"], name="one_quotation_a_version")]

    def __str__(self) -> str:
        """As it is printed and exported: Q-00042, and then Q-00042-v2."""
        if not self.number:
            return "Draft"
        return self.number if self.version == 1 else f"{self.number}-v{self.version}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if Quotation.objects.filter(pk=self.pk).exclude(issued=None).exists():
            raise ValueError("An issued quotation never changes: make a new version.")
        super().save(*args, **kwargs)
