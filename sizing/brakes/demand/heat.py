"""How hot a disc runs. It is one lump, cooled from both faces; its rubbing track runs hotter."""

import math

from sizing.brakes.catalog import Disc
from sizing.curves import interpolate
from sizing.formulas import printed

# The peak of the surface rise under a flux that falls evenly to zero: (4/3)/√(2π).
FALLING_FLUX = 0.532
# The surface rise under a steady flux: 2/√π.
_STEADY_FLUX = 1.128
# The catalogs' area rule covers their stock discs, whose `cooling_share` is about 0.85 or more.
ONE_LUMP = 0.8
# From this Fourier number on, the heat from the two faces has met in the middle of the disc.
_CROSSED = 0.25
_KRC = (
    "({disc.material.conductivity:conductivity} × {disc.material.density:density}"
    " × {disc.material.specific_heat:specific_heat})"
)


@printed("h × area of both faces", "{coefficient:cooling} × 2 × {disc.face_area:disc_area}", "conductance")
def plain_conductance(disc: Disc, coefficient: float) -> float:
    return coefficient * 2 * disc.face_area


def conductance(disc: Disc, coefficient: float, speed: float = 0.0) -> float:
    """Watts shed for each kelvin over ambient. Below its table's speeds, a disc cools as a plain one."""
    if disc.cooling and speed >= disc.cooling[0][0]:
        return interpolate(disc.cooling, speed)
    return plain_conductance(disc, coefficient)


@printed("mc / hA", "{capacity:heat_capacity} / {conductance:conductance}", "time")
def time_constant(capacity: float, conductance: float) -> float:
    """The time in which a disc that is left to cool loses 63% of its rise."""
    return capacity / conductance


@printed(
    "E / (discs × mc)", "{energy:energy} / ({discs:number} × {capacity:heat_capacity})", "temperature_rise"
)
def stop_rise(energy: float, discs: int, capacity: float) -> float:
    """The rise of each disc in one stop, which is over too soon for it to cool."""
    return energy / discs / capacity


@printed(
    "ΔT_1 / (1 − exp(−interval/τ))",
    "{stop_rise:temperature_rise} / (1 − exp(−{interval:time} / {time_constant:time}))",
    "temperature_rise",
)
def settled_rise(stop_rise: float, interval: float, time_constant: float) -> float:
    """Peak temperature rise, K, once equal stops or runs every `interval` seconds have settled.

    >>> round(settled_rise(10.0, interval=60, time_constant=600), 1)
    105.1
    """
    return stop_rise / -math.expm1(-interval / time_constant)


@printed(
    "P / (discs × hA)", "{power:heat} / ({discs:number} × {conductance:conductance})", "temperature_rise"
)
def steady_rise(power: float, discs: int, conductance: float) -> float:
    """The rise at which the discs shed as much heat as they take in."""
    return power / discs / conductance


@printed(
    "ΔT_∞ × (1 − exp(−run/τ))",
    "{steady:temperature_rise} × (1 − exp(−{run:time} / {time_constant:time}))",
    "temperature_rise",
)
def run_rise(steady: float, run: float, time_constant: float) -> float:
    """The rise in one run of slip from cold, where an endless one would reach `steady`."""
    return steady * -math.expm1(-run / time_constant)


@printed("start + rise", "{start:temperature} + {rise:temperature_rise}", "temperature")
def risen(start: float, rise: float) -> float:
    return start + rise


def cooling_share(disc: Disc, inner_radius: float, coefficient: float) -> float:
    """How much of its area a disc cools with, when the heat has to flow inwards from the rubbing track.

    Inside the track it is a fin, of efficiency 2·I₁(x)/(x·I₀(x)). 1/√(1 + x²/3.6) is just under that.
    """
    x = inner_radius * math.sqrt(2 * coefficient / (disc.material.conductivity * disc.thickness))
    inside = (2 * inner_radius / disc.diameter) ** 2
    return 1 - inside + inside / math.sqrt(1 + x**2 / 3.6)


@printed(
    "θ + mean rise × (1/share that cools − 1)",
    "{temperature:temperature} + {mean_rise:temperature_rise} × (1 / {share:number} − 1)",
    "temperature",
)
def rim_temperature(temperature: float, mean_rise: float, share: float) -> float:
    """What the rim of a plate reaches when only this share of the plate sheds the heat."""
    return temperature + mean_rise * (1 / share - 1)


@printed(
    "mean rise × hA × share shed inside × w / (4π·r·k·thickness)",
    "{mean_rise:temperature_rise} × {conductance:conductance} × {inside:number} × {width:length}"
    " / (4 × π × {radius:length} × {disc.material.conductivity:conductivity} × {disc.thickness:length})",
    "temperature_rise",
)
def rise_across_track(
    disc: Disc, mean_rise: float, conductance: float, inside: float, radius: float, width: float
) -> float:
    """How much hotter a track is at its outer edge than at its inner one.

    The heat that is shed inside the track has to flow across it, and comes in evenly over its width.
    """
    flow = mean_rise * conductance * inside
    return flow * width / (2 * math.tau * radius * disc.material.conductivity * disc.thickness)


def track_width(diameter: float, radius: float, factor: float) -> float:
    """The width of the rubbing track, which is no more than the disc has room for."""
    return min(factor * (diameter / 2 - radius), 2 * radius)


@printed("2 × 2π·r × track width", "2 × 2π × {radius:length} × {width:length}", "area")
def swept_area(radius: float, width: float) -> float:
    """The area that the pads sweep, on both faces of one disc, m²."""
    return 2 * math.tau * radius * width


@printed("π·w²/2", "π × ({width:length})² / 2", "area")
def least_pad_area(width: float) -> float:
    """Our estimate of the least area of one caliper's two pads: circles as wide as their track.

    Every area that Tolomatic and Airflex publish is larger than this.
    """
    return math.pi * width**2 / 2


def _penetration(disc: Disc, time: float) -> float:
    material = disc.material
    return math.sqrt(time / (material.conductivity * material.density * material.specific_heat))


@printed(
    f"{FALLING_FLUX}·2E_disc/(A_s·t_b)·√(t_b/kρc)",
    f"{FALLING_FLUX} × 2 × {{energy:energy}} / ({{area:area}} × {{time:time}}) × √({{time:time}} / {_KRC})",
    "temperature_rise",
)
def flash_rise(disc: Disc, energy: float, area: float, time: float) -> float:
    """The surface's rise in a stop so short that the heat has not crossed the disc."""
    return FALLING_FLUX * 2 * energy / (area * time) * _penetration(disc, time)


def ring_capacity(disc: Disc, area: float) -> float:
    """The heat capacity of the ring between the swept faces. A ventilated disc's ring is partly air."""
    solid = min(disc.mass / disc.plate_mass, 1.0) if disc.ventilated else 1.0
    return area / 2 * disc.thickness * solid * disc.material.density * disc.material.specific_heat


def ring_rise(disc: Disc, energy: float, area: float) -> float:
    """The rise if all the heat stays in the swept ring."""
    return stop_rise(energy, 1, ring_capacity(disc, area))


def track_rise(disc: Disc, energy: float, area: float, time: float) -> float:
    """The rubbing track's rise in one stop, which is never less than the whole disc's."""
    return max(
        flash_rise(disc, energy, area, time), ring_rise(disc, energy, area), energy / disc.heat_capacity
    )


def blended_track_rise(disc: Disc, energy: float, area: float, time: float) -> float:
    """A closer figure than `track_rise` where the flash and the ring's rise are alike, and up to 12% more."""
    return (flash_rise(disc, energy, area, time) ** 6 + ring_rise(disc, energy, area) ** 6) ** (1 / 6)


@printed(
    f"{_STEADY_FLUX}·P_disc/A_s·√(run/kρc)",
    f"{_STEADY_FLUX} × {{power:heat}} / {{area:area}} × √({{run:time}} / {_KRC})",
    "temperature_rise",
)
def _short_run_rise(disc: Disc, power: float, area: float, run: float, capacity: float) -> float:
    return _STEADY_FLUX * power / area * _penetration(disc, run)


@printed(
    "P_disc·run / ring's mc + P_disc·thickness/(6·A_s·k)",
    "{power:heat} × {run:time} / {capacity:heat_capacity}"
    " + {power:heat} × {disc.thickness:length}"
    " / (6 × {area:area} × {disc.material.conductivity:conductivity})",
    "temperature_rise",
)
def _long_run_rise(disc: Disc, power: float, area: float, run: float, capacity: float) -> float:
    return power * run / capacity + power * disc.thickness / (6 * area * disc.material.conductivity)


def run_track_formula(disc: Disc, power: float, area: float, run: float) -> tuple:
    """The formula for the track's rise in one run of steady slip, followed by its arguments."""
    crossed = (2 * disc.material.conductivity * _penetration(disc, run) / disc.thickness) ** 2 >= _CROSSED
    function = _long_run_rise if crossed or disc.ventilated else _short_run_rise
    return function, disc, power, area, run, ring_capacity(disc, area)
