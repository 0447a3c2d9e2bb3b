"""The catalog's version, what changed in each, and what the shipped files last said."""

from django.conf import settings
from django.db import models


class State(models.Model):
    """One row. Every edit locks it, so edits follow one another."""

    number = models.PositiveIntegerField(default=0)
    stamp = models.CharField(max_length=32)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"Catalog version {self.number}"


class Via(models.TextChoices):
    FORM = "form", "Admin form"
    IMPORT = "import", "Import"
    COMMAND = "command", "Import command"
    REVERT = "revert", "Revert"
    SETUP = "setup", "Shipped data"
    CODE = "code", "Script"


class Edit(models.Model):
    """Changes that were made together, and so one version of the catalog."""

    version = models.PositiveIntegerField(unique=True)
    created = models.DateTimeField("when", auto_now_add=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    who = models.CharField(max_length=150, blank=True)
    via = models.CharField("origin", max_length=10, choices=Via.choices)
    note = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["-version"]
        default_permissions = ("view",)
        verbose_name = "catalog version"
        verbose_name_plural = "history"

    def __str__(self) -> str:
        return f"Version {self.version}"


class Change(models.Model):
    """One row's cells before and after. None stands for no row."""

    edit = models.ForeignKey(Edit, models.CASCADE, related_name="changes")
    table = models.CharField(max_length=60)
    key = models.CharField(max_length=100)
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)

    class Meta:
        ordering = ["id"]
        default_permissions = ()
        indexes = [models.Index(fields=["table", "key"])]

    def __str__(self) -> str:
        return f"{self.table} {self.key}"


class Baseline(models.Model):
    """A shipped table as it was last loaded. It tells an admin's edit from an upgrade."""

    table = models.CharField(max_length=60, unique=True)
    rows = models.JSONField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.table


class Conflict(models.Model):
    """New shipped values that an upgrade held back, because of a local edit."""

    table = models.CharField(max_length=60)
    key = models.CharField(max_length=100)
    shipped = models.JSONField()
    reason = models.TextField()

    class Meta:
        ordering = ["table", "key"]
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["table", "key"], name="one_conflict_a_row")]

    def __str__(self) -> str:
        return f"{self.table}.csv, {self.key}: {self.reason}"
