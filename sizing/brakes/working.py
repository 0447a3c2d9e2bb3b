"""The words that the working and the checks share: a section's title, and where a figure comes from."""

from sizing.formulas import term

SECTION = "What the machine needs"
POLICY = "Sizing policy"
METHOD = "Sizing method"
WORKSHEET = "The worksheet"


def torque(value: float) -> str:
    """A torque as it stands in a formula."""
    return term(value, "torque")


def formula(*numbers: int) -> str:
    """The source of a formula that has a number in Tolomatic's 2008 catalog."""
    return "Catalog formula " + ", ".join(f"[{number}]" for number in numbers)
