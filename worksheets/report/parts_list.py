"""A package's parts with their amounts, where an admin has given prices and lead times."""

from collections.abc import Sequence

from sizing.results import Json


class PartsList:
    def __init__(self, parts: Sequence[Json]) -> None:
        self.lines = [
            {
                **part,
                "name": part["description"].partition(":")[0],
                "amount": None if part["price"] is None else part["quantity"] * part["price"],
            }
            for part in parts
        ]
        amounts = [line["amount"] for line in self.lines if line["amount"] is not None]
        self.priced = bool(amounts)
        self.total = sum(amounts)
        self.total_label = "Total" if len(amounts) == len(parts) else "Total of the priced parts only"
        self.timed = any(part["lead_days"] is not None for part in parts)
