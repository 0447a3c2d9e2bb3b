"""What the import keeps from one request to the next. None of it is catalog data."""

from django.conf import settings
from django.db import models


class ColumnChoice(models.Model):
    """The columns that an admin picked for a price list, kept for the next list with the same headings."""

    headings = models.CharField(max_length=64, unique=True, help_text="A digest of the header row.")
    part = models.PositiveSmallIntegerField()
    price = models.PositiveSmallIntegerField(null=True)
    lead = models.PositiveSmallIntegerField(null=True)
    lead_unit = models.CharField(max_length=20, blank=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"Columns for the headings {self.headings[:8]}"


class Preview(models.Model):
    """An admin's latest preview, until it is applied. It is too large for the session."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    token = models.CharField(max_length=32)
    created = models.DateTimeField(auto_now=True)
    content = models.BinaryField(help_text="What was shown, as compressed JSON.")
    uploads = models.BinaryField(help_text="The files, so that they can be read again with other columns.")

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"Preview {self.token}"
