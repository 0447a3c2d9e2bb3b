from django.db import models
from django.utils import timezone


class ImpactRun(models.Model):
    """One pass over the open and approved worksheets after a change of catalog or method, as counts."""

    started = models.DateTimeField(default=timezone.now)
    edits = models.PositiveIntegerField(default=1)
    """How many changes it covers. One that is saved before the pass has ended joins that pass."""
    upgrade = models.BooleanField(default=False)
    """Whether it covers an upgrade of the sizing method."""
    method_version = models.PositiveSmallIntegerField(default=0)
    """The method that it judges by; 0 if it was made before runs kept that."""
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
