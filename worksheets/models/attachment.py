import secrets
from functools import partial
from typing import Any

from django.db import models, transaction
from django.db.models.signals import post_delete
from django.dispatch import receiver
from django.urls import reverse


def new_key() -> str:
    return secrets.token_hex(16)


def stored_name(attachment: "Attachment", filename: str) -> str:
    """Nothing that the customer chose is part of it."""
    return f"attachments/{secrets.token_hex(16)}"


class Attachment(models.Model):
    """A drawing or a photo."""

    worksheet = models.ForeignKey(
        "worksheets.Worksheet", models.CASCADE, null=True, related_name="attachments"
    )
    """None while it waits for a form that came back with errors."""
    event = models.ForeignKey(
        "worksheets.Event", models.SET_NULL, null=True, blank=True, related_name="attachments"
    )
    """The message that it came with, if it did not come with the worksheet's form."""
    key = models.CharField(max_length=32, unique=True, default=new_key, editable=False)
    """What that form knows it by."""
    file = models.FileField(upload_to=stored_name)
    name = models.CharField(max_length=120)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("attachment", args=[self.worksheet.token, self.pk]) if self.worksheet else ""


@receiver(post_delete, sender=Attachment)
def _delete_file(instance: Attachment, **_: Any) -> None:
    if name := instance.file.name:
        transaction.on_commit(partial(instance.file.storage.delete, name), robust=True)
