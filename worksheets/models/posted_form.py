from django.db import models
from django.utils import timezone


class PostedForm(models.Model):
    """A form that was sent in the last hour, with its outcome, so that sending it again does nothing more."""

    digest = models.CharField(max_length=64, primary_key=True)
    created = models.DateTimeField(default=timezone.now, db_index=True)
    location = models.TextField(blank=True)
    """The page that it led to. It is empty while the form is being handled."""
    messages = models.JSONField(default=list)
    """The level and text of each message that the sender was shown."""

    def __str__(self) -> str:
        return self.digest
