from django.db import models


class RateCounter(models.Model):
    """One client's requests of one kind in the current period, as every instance sees them."""

    id = models.CharField(primary_key=True, max_length=32)
    """A keyed digest of the kind and the client's address."""
    hits = models.PositiveIntegerField()
    expires = models.BigIntegerField(db_index=True)
    """When the period ends, in seconds since 1970."""

    def __str__(self) -> str:
        return self.id
