from django.db import models
from django.utils import timezone


class Recheck(models.Model):
    """How today's catalog differs on a worksheet's latest revision. There is none while the two agree."""

    worksheet = models.OneToOneField("worksheets.Worksheet", models.CASCADE, related_name="+")
    verdict = models.CharField(max_length=20)
    summary = models.TextField()
    differences = models.JSONField()
    """Each has a `label`, and the status and message then and now."""
    gist = models.CharField(max_length=64)
    """A digest of what differs, less the figures. An engineer who has seen it is not told again."""

    def __str__(self) -> str:
        return f"Recheck of {self.worksheet}"


class ImpactRun(models.Model):
    """One pass over the open and approved worksheets after a catalog change. It holds only counts."""

    started = models.DateTimeField(default=timezone.now)
    finished = models.DateTimeField(null=True, blank=True)
    last_worksheet_id = models.BigIntegerField(default=0)
    checked = models.PositiveIntegerField(default=0)
    changed_open = models.PositiveIntegerField(default=0)
    changed_approved = models.PositiveIntegerField(default=0)
    failed = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.changed} of {self.checked} worksheets changed"

    @property
    def changed(self) -> int:
        return self.changed_open + self.changed_approved
