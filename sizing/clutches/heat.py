"""The heat that a clutch is sure to shed, for a series whose heat curve is not on record."""

import math

from sizing.brakes.policy import Policy
from sizing.clutches.catalog import ClutchSeries

STEEL_DENSITY = 7850.0
"""In kg/m³. No metal of a clutch is denser, so a ball of steel has less surface than any clutch as heavy."""


def least_surface(mass: float) -> float:
    """The surface of a steel ball of this mass, m²: A = ∛(36·π·V²).

    >>> round(least_surface(7850 * 4 / 3 * math.pi), 2)  # A ball of radius 1 m.
    12.57
    """
    return math.cbrt(36 * math.pi * (mass / STEEL_DENSITY) ** 2)


def heat_floor(series: ClutchSeries, policy: Policy) -> float | None:
    """What that ball sheds at the lining's temperature limit, W. None if the series has no such limit."""
    if series.temperature_limit is None:
        return None
    rise = max(series.temperature_limit - policy.ambient, 0.0)
    return policy.cooling_coefficient * least_surface(series.mass) * rise
