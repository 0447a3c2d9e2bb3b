"""Reads a catalog figure: any kind of quantity that a worksheet has, and a few that only a catalog needs."""

import re

from sizing.units import KINDS, System, Unit, fold
from sizing.units.quantities import Quantity, UnreadableError, parse, parse_number

# Only a catalog takes these as input, each in just its two shown units.
CATALOG_KINDS = {
    name: (KINDS[kind].shown[System.METRIC], KINDS[kind].shown[System.US])
    for name, kind in {
        "specific_heat": "specific_heat",
        "conductivity": "conductivity",
        "cooling_coefficient": "cooling",
        "conductance": "conductance",
        "wear": "wear",
    }.items()
}

# In SI units, and wide: these catch a wrong unit or a run of zeros.
_PLAUSIBLE = {
    "length": (1e-5, 20),
    "mass": (1e-3, 1e6),
    "force": (1e-3, 1e8),
    "pressure": (100, 5e8),
    "temperature": (150, 2000),
    "area": (1e-6, 10),
    "volume": (1e-10, 1),
    "density": (500, 25000),
    "specific_heat": (50, 5000),
    "conductivity": (0.1, 3000),
    "wear": (1e-18, 1e-9),
}


def read(text: str, kind: str) -> Quantity:
    if kind == "number":
        number = parse_number(text)
        return Quantity(number, number, Unit("", 1), False)
    if kind not in CATALOG_KINDS:
        return parse(text, kind)
    digits, spelling = re.findall(r"(?s)([-+\d.,\s]*(?:e[-+]?\d+)?)(.*)", text)[0]
    for unit in CATALOG_KINDS[kind]:
        if fold(unit.symbol) == fold(spelling):
            number = parse_number(digits)
            return Quantity(unit.to_si(number), number, unit, True)
    raise UnreadableError(f"Write a number and {' or '.join(unit.symbol for unit in CATALOG_KINDS[kind])}.")


def read_checked(text: str, kind: str, *, zero: bool = False) -> Quantity:
    """As `read`, and refuses what no real part could have."""
    quantity = read(text, kind)
    if zero and quantity.value == 0:
        return quantity
    if quantity.value <= 0 and kind != "temperature":
        raise UnreadableError(f"“{text}” must be {'zero or more' if zero else 'more than zero'}.")
    least, most = _PLAUSIBLE.get(kind, (1e-9, 1e10))
    if not least <= quantity.value <= most:
        size = "small" if quantity.value < least else "large"
        raise UnreadableError(f"“{text}” is too {size} to be real. Check the number and its unit.")
    return quantity
