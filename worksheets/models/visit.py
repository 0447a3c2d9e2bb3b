from django.conf import settings
from django.db import models


class Visit(models.Model):
    """How much of a worksheet's timeline an engineer has seen."""

    worksheet = models.ForeignKey("worksheets.Worksheet", models.CASCADE, related_name="+", db_index=False)
    engineer = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    last_event_id = models.BigIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["worksheet", "engineer"], name="one_visit_an_engineer")
        ]

    def __str__(self) -> str:
        return f"{self.engineer} opened {self.worksheet}"
