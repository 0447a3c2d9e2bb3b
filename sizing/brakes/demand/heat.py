"""How hot a disc runs. It is one lump, cooled from both faces; its rubbing track runs hotter."""

import math

from sizing.brakes.catalog import Disc
from sizing.curves import interpolate

# The peak of the surface rise under a flux that falls evenly to zero: (4/3)/√(2π).
FALLING_FLUX = 0.532
# The catalogs' area rule covers their stock discs, whose `cooling_share` is about 0.85 or more.
ONE_LUMP = 0.8


def conductance(disc: Disc, coefficient: float, speed: float = 0.0) -> float:
    """Watts shed for each kelvin over ambient. Below its table's speeds, a disc cools as a plain one."""
    if disc.cooling and speed >= disc.cooling[0][0]:
        return interpolate(disc.cooling, speed)
    return coefficient * 2 * disc.face_area


def settled_rise(stop_rise: float, interval: float, time_constant: float) -> float:
    """Peak temperature rise, K, once equal stops every `interval` seconds have settled.

    >>> round(settled_rise(10.0, interval=60, time_constant=600), 1)
    105.1
    """
    return stop_rise / -math.expm1(-interval / time_constant)


def cooling_share(disc: Disc, inner_radius: float, coefficient: float) -> float:
    """How much of its area a disc cools with, when the heat has to flow inwards from the rubbing track.

    Inside the track it is a fin, of efficiency 2·I₁(x)/(x·I₀(x)). 1/√(1 + x²/3.6) is just under that.
    """
    x = inner_radius * math.sqrt(2 * coefficient / (disc.material.conductivity * disc.thickness))
    inside = (2 * inner_radius / disc.diameter) ** 2
    return 1 - inside + inside / math.sqrt(1 + x**2 / 3.6)


def track_width(diameter: float, radius: float, factor: float) -> float:
    """No wider than the disc has room for."""
    return min(factor * (diameter / 2 - radius), 2 * radius)


def swept_area(radius: float, width: float) -> float:
    """Of both faces."""
    return 2 * math.tau * radius * width


def flash_rise(disc: Disc, energy: float, area: float, time: float) -> float:
    """The surface's rise in a stop so short that the heat has not crossed the disc."""
    material = disc.material
    flux = 2 * energy / (area * time)
    return (
        FALLING_FLUX
        * flux
        * math.sqrt(time / (material.conductivity * material.density * material.specific_heat))
    )


def ring_rise(disc: Disc, energy: float, area: float) -> float:
    """The rise if all the heat stays in the swept ring. A ventilated disc's ring is partly air."""
    solid = min(disc.mass / disc.plate_mass, 1.0) if disc.ventilated else 1.0
    return energy / (area / 2 * disc.thickness * solid * disc.material.density * disc.material.specific_heat)


def track_rise(disc: Disc, energy: float, area: float, time: float) -> float:
    """The rubbing track's rise in one stop, which is never less than the whole disc's."""
    return max(
        flash_rise(disc, energy, area, time), ring_rise(disc, energy, area), energy / disc.heat_capacity
    )
