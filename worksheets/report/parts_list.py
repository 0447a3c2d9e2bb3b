"""A package's parts with their total, where an admin has given prices and lead times."""

from collections.abc import Sequence

from released_names.records import also_takes_json
from sizing.results import Part


class PartsList:
    @also_takes_json
    def __init__(self, parts: Sequence[Part]) -> None:
        self.lines = list(parts)
        amounts = [part.amount for part in parts if part.amount is not None]
        self.priced = bool(amounts)
        self.total = sum(amounts)
        self.total_label = "Total" if len(amounts) == len(parts) else "Total of the priced parts only"
        self.timed = any(part.lead_days is not None for part in parts)
