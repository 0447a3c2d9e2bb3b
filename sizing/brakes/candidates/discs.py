"""The discs that a caliper can be offered with, and the hubs that go with a disc."""

import math
from collections import defaultdict
from dataclasses import fields
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from sizing.brakes.application import NamedPackage, OwnDisc
from sizing.brakes.candidates.rating import greatest_force
from sizing.brakes.catalog import Caliper, Catalog, Disc, Hub, Maker, Series
from sizing.brakes.demand import heat
from sizing.limits import ROUNDING
from sizing.units import INCH

SIZE_TOLERANCE = 1e-4
"""Sizes this close, in metres, are the same size: 5/32 in is printed as .156 in and typed as 4 mm."""
BORE_TOLERANCE = 2e-5
"""Tighter, so that a 19 mm shaft does not get a 3/4 in bore."""


def within(size: float, least: float | None, most: float | None, tolerance: float = SIZE_TOLERANCE) -> bool:
    return (least is None or size >= least - tolerance) and (most is None or size <= most + tolerance)


def _rounds_to(size: float, typed: float) -> bool:
    """Whether `typed` is the size to three digits, in millimetres or in inches."""
    return any(math.isclose(float(f"{size / unit:.3g}") * unit, typed) for unit in (0.001, INCH))


def same_size(size: float, other: float) -> bool:
    return abs(size - other) <= SIZE_TOLERANCE


def plate(maker: Maker, diameter: float, thickness: float) -> Disc:
    return Disc(maker=maker, diameter=diameter, thickness=thickness, material=maker.plate_material)


def too_slender(disc: Disc, slenderness: float) -> bool:
    """Whether a disc that is not a stock one is more than this many thicknesses across."""
    return not disc.stock and disc.diameter > slenderness * disc.thickness * (1 + ROUNDING)


class Shelved(NamedTuple):
    """A disc that a series takes, with what follows from the two alone."""

    disc: Disc
    radius: float
    ring_capacity: float
    """The heat capacity of a rubbing track that is as wide as the braking radius is from the rim."""


def _shelved(disc: Disc, series: Series) -> Shelved:
    radius = series.braking_radius(disc.diameter)
    area = heat.swept_area(radius, disc.diameter / 2 - radius)
    return Shelved(disc, radius, heat.ring_capacity(disc, area) or math.inf)


def _takes(caliper: Caliper, disc: Disc) -> bool:
    series = caliper.series
    return (
        caliper.only_disc in (None, disc.part_number)
        and within(disc.diameter, series.min_diameter, series.max_diameter)
        and within(disc.thickness, caliper.min_thickness, caliper.max_thickness)
    )


def own_shelf(caliper: Caliper, own: OwnDisc) -> tuple[Shelved, ...]:
    """The customer's own disc, if the caliper takes it. It is taken to be a plate like the maker's own."""
    disc = plate(caliper.series.maker, *own)
    return (_shelved(disc, caliper.series),) if _takes(caliper, disc) else ()


_VARIANT_FIELDS = (
    "part_number", "model", "aliases", "description", "order_note", "options", "mass", "price", "lead_days",
    "mounting", "seals", "retractable",
)  # fmt: skip
"""The fields of a caliper that no package check reads. The checks of the caliper itself may."""
_working_parts = attrgetter(*(field.name for field in fields(Caliper) if field.name not in _VARIANT_FIELDS))


class Shelves:
    """What can be worked out from the catalog alone. Calipers that take the same discs share one shelf."""

    def __init__(self, catalog: Catalog) -> None:
        self.calipers: dict[Series, list[Caliper]] = defaultdict(list)
        self.stock: dict[Maker, list[Disc]] = defaultdict(list)
        self.hubs: dict[Maker, list[Hub]] = defaultdict(list)
        for caliper in catalog.calipers:
            self.calipers[caliper.series].append(caliper)
        for disc in catalog.discs:
            self.stock[disc.maker].append(disc)
        for hub in catalog.hubs:
            self.hubs[hub.disc.maker].append(hub)
        self.greatest_force = {
            caliper: max(greatest_force(caliper.rating), greatest_force(caliper.parking or caliper.rating))
            for caliper in catalog.calipers
        }
        families: dict[object, list[Caliper]] = defaultdict(list)
        for caliper in catalog.calipers:
            families[_working_parts(caliper)].append(caliper)
        self.family = {caliper: family[0] for family in families.values() for caliper in family}
        """Calipers that differ only by a seal, a bracket or the like are a family, known by its first."""
        self._plate = lru_cache(maxsize=None)(plate)
        shared: dict[object, tuple[Shelved, ...]] = {}
        self.of: dict[Caliper, tuple[Shelved, ...]] = {}
        for caliper in catalog.calipers:
            key = (caliper.series, caliper.min_thickness, caliper.max_thickness, caliper.only_disc)
            self.of[caliper] = shared[key] = shared.get(key) or self._shelf(caliper)

    def named(self, package: NamedPackage) -> Disc:
        """A stock disc of that size, else a plate. No thickness means the thinnest that fits."""
        caliper, thickness = package.caliper, package.thickness
        sized = self._of_diameter(caliper.series.maker, package.diameter)
        if thickness is None:
            fitting = [
                d.thickness
                for d in sized
                if within(d.thickness, caliper.min_thickness, caliper.max_thickness)
            ]
            thickness = min(fitting or _plate_thicknesses(caliper))
        stock = next((disc for disc in sized if same_size(disc.thickness, thickness)), None)
        return stock or plate(caliper.series.maker, package.diameter, thickness)

    def _of_diameter(self, maker: Maker, diameter: float) -> list[Disc]:
        """A 6-5/16 in disc is also shown as 160 mm. That names it, unless a plate of that size is made."""
        exact = [disc for disc in self.stock[maker] if same_size(disc.diameter, diameter)]
        if exact or any(same_size(diameter, other) for other in maker.plate_diameters):
            return exact
        return [disc for disc in self.stock[maker] if _rounds_to(disc.diameter, diameter)]

    def _shelf(self, caliper: Caliper) -> tuple[Shelved, ...]:
        series, stock = caliper.series, self.stock[caliper.series.maker]
        plates = [
            self._plate(series.maker, diameter, thickness)
            for thickness in _plate_thicknesses(caliper)
            for stocked in [[disc.diameter for disc in stock if same_size(disc.thickness, thickness)]]
            for diameter in series.maker.plate_diameters
            if not any(same_size(diameter, other) for other in stocked)
        ]
        return tuple(_shelved(disc, series) for disc in (*stock, *plates) if _takes(caliper, disc))


@lru_cache(maxsize=2)
def shelves(catalog: Catalog) -> Shelves:
    return Shelves(catalog)


def _plate_thicknesses(caliper: Caliper) -> list[float]:
    steps = caliper.series.plate_thicknesses
    return [t for t in steps if within(t, caliper.min_thickness, caliper.max_thickness)] or [
        caliper.min_thickness
    ]


def thickest_plate(caliper: Caliper) -> float:
    """The thickest plate that is listed for the caliper."""
    return max(_plate_thicknesses(caliper))


def has_bore(hub: Hub, shaft: float) -> bool:
    return hub.min_bore is not None and within(
        shaft, hub.min_bore, hub.max_bore or hub.min_bore, BORE_TOLERANCE
    )


def suits(hub: Hub, disc: Disc) -> bool:
    """Whether the hub is listed with the disc, or the disc may be bored for it."""
    return hub.disc is disc or (hub.fits_larger and disc.diameter >= hub.disc.diameter)


def hubs_of_bore(catalog: Catalog, shaft: float | None) -> dict[Maker, list[Hub]]:
    if shaft is None:
        return {}
    return {
        maker: [hub for hub in hubs if has_bore(hub, shaft)] for maker, hubs in shelves(catalog).hubs.items()
    }
