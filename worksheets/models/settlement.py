from django.db import models

LONGEST_SETTLEMENT = 200


class Settlement(models.Model):
    """How an engineer settled an open item, kept so that the same words can be offered next time."""

    approval = models.ForeignKey("worksheets.Approval", models.CASCADE, related_name="settlements")
    series = models.CharField(max_length=120)
    topic = models.CharField(max_length=64)
    """What the item was about, such as the name of a check."""
    text = models.CharField(max_length=LONGEST_SETTLEMENT)

    class Meta:
        indexes = [models.Index(fields=["series", "topic"], name="settlements_by_topic")]

    def __str__(self) -> str:
        return self.text
