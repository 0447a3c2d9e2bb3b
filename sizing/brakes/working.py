"""The words that the working and the checks share: a section's title, and where a figure comes from."""

from collections.abc import Iterable

from sizing.formulas import term
from sizing.results import Step

SECTION = "What the machine needs"
POLICY = "Sizing policy"
METHOD = "Sizing method"
WORKSHEET = "The worksheet"


def torque(value: float) -> str:
    """A torque as it stands in a formula."""
    return term(value, "torque")


class _CatalogFormula(str):
    """A source that is a formula's number."""


def formula(*numbers: int) -> str:
    """The source of a formula that has a number in Tolomatic's 2008 catalog."""
    return _CatalogFormula("Catalog formula " + ", ".join(f"[{number}]" for number in numbers))


def note_on(steps: Iterable[Step]) -> str | None:
    """Says which catalog is meant, if any of the steps cites a formula by its number."""
    cites = any(isinstance(step.source, _CatalogFormula) for step in steps)
    return "Catalog formulas are numbered as in Tolomatic's 2008 catalog." if cites else None
