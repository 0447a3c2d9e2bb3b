from functools import cached_property
from typing import Any

from django.conf import settings
from django.db import models

from sizing.results import Result
from sizing.results.stored import FORMAT, load
from sizing.version import METHOD_VERSION

DETAILS = {
    "project": "Project",
    "equipment": "Type of equipment",
    "equipment_model": "Equipment model",
    "description": "Description of the application",
    "operating_cycle": "Complete operating cycle",
    "braking_type": "Type of braking",
    "service_brake": "Service brake, between motor and gearbox",
    "safety_braking": "Safety braking required",
    "comments": "Comments",
}
"""The keys of `Revision.details`, with their labels: paper-form fields that play no part in the sizing."""


def current_format() -> int:
    """A function, so that a new format needs no migration."""
    return FORMAT


def current_method() -> int:
    """A function, so that a new method needs no migration."""
    return METHOD_VERSION


class Revision(models.Model):
    """An application and its result as issued. It never changes, whatever happens to the catalog."""

    worksheet = models.ForeignKey("worksheets.Worksheet", models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    format = models.PositiveSmallIntegerField(default=current_format)
    created = models.DateTimeField(auto_now_add=True)
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    """The engineer who made it; None for the customer."""
    reason = models.CharField(max_length=200, blank=True)
    """Why it was made, in a few words that the customer may read."""
    form = models.CharField(max_length=20)
    """The worksheet that it was typed in: its duty, or a variant such as `hoist`."""
    units = models.CharField(max_length=6)
    application = models.JSONField()
    """As typed, in the API's form."""
    details = models.JSONField(default=dict)
    values = models.JSONField()
    """What was read from it, in SI units, by path."""
    result = models.JSONField()
    """As `sizing.results.stored` writes it. Read it through `loaded_result`."""
    currency = models.CharField(max_length=8, blank=True)
    """Of the prices in `result`."""
    catalog_version = models.PositiveIntegerField()
    method_version = models.PositiveSmallIntegerField(default=current_method)
    program_version = models.CharField(max_length=20)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["worksheet", "number"], name="one_revision_a_number")]

    def __str__(self) -> str:
        return f"{self.worksheet} revision {self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise ValueError("A revision never changes: add a new one.")
        super().save(*args, **kwargs)

    @cached_property
    def loaded_result(self) -> Result:
        """Its result in today's shape, whatever its format. The quantities in it are still marked."""
        return load(self.result)

    @property
    def by_earlier_method(self) -> bool:
        return self.method_version < METHOD_VERSION
