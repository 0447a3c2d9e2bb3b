"""Parts that come with a finished bore."""

from collections.abc import Iterable

from sizing.prose import named_size, show
from sizing.results import Check, Status
from sizing.units import INCH, System

TOLERANCE = 0.00201 * INCH
"""Lets an inch bore be typed in millimetres to one decimal, and no more: 25 mm is not 1 in."""


def fits(bore: float, shaft: float) -> bool:
    """A shaft of whole millimetres is a metric one, with a metric key, however near an inch bore it is.

    >>> fits(0.75 * INCH, 0.0191), fits(0.75 * INCH, 0.019), fits(INCH, 0.025)
    (True, False, False)
    """
    if system_of(shaft) == System.METRIC and system_of(bore) == System.US:
        return False
    return abs(bore - shaft) <= TOLERANCE


def system_of(bore: float) -> System:
    """Whether a bore is a whole number of millimetres or an inch size."""
    return System.METRIC if abs(bore * 1000 - round(bore * 1000)) < 1e-3 else System.US


def named(bore: float) -> str:
    """A bore as it is ordered, whatever units the reader uses. It can be typed back in.

    >>> named(1.25 * INCH), named(0.025)
    ('1-1/4 in', '25 mm')
    """
    return show(bore, "size", system_of(bore))


def names(bores: Iterable[float]) -> list[str]:
    """Each once: the inch sizes, then the metric."""
    return [named(bore) for bore in sorted(set(bores), key=lambda bore: (system_of(bore) != System.US, bore))]


def listed(bores: Iterable[float]) -> str:
    return ", ".join(names(bores))


def check(name: str, bore: float, shaft: float, source: str) -> Check:
    if fits(bore, shaft):
        return Check(name, Status.PASS, f"The {named(bore)} bore fits the shaft.", source)
    return Check(
        name, Status.FAIL, f"The bore is {named(bore)}, and the shaft is {named_size(shaft)}.", source
    )
