"""The brake catalog as the engine sees it: an unchanging snapshot, in SI units and kelvin.

A figure that its maker does not publish is None. Records compare by identity, so they are cheap keys.
"""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from sizing.curves import Curve, interpolate
from sizing.prose import named_size, round_in
from sizing.results import Basis, Status
from sizing.units import System


class Actuation(StrEnum):
    PNEUMATIC = "pneumatic"
    HYDRAULIC = "hydraulic"
    MECHANICAL = "mechanical"
    SPRING_APPLIED = "spring_applied"
    HYDRAULIC_MECHANICAL = "hydraulic_mechanical"
    ANY = "any"


class Supply(StrEnum):
    """What applies a brake, or releases a spring brake."""

    AIR = "air"
    HYDRAULIC = "hydraulic"
    LEVER = "lever"


class Fluid(StrEnum):
    MINERAL_OIL = "mineral_oil"
    BRAKE_FLUID = "brake_fluid"
    PHOSPHATE_ESTER = "phosphate_ester"
    VEGETABLE = "vegetable"


class Rubber(StrEnum):
    """What seals are made of."""

    BUNA_N = "buna_n"
    EPR = "epr"
    VITON = "viton"
    OTHER = "other"


class Mounting(StrEnum):
    DOUBLE_ACTING = "double_acting"
    SINGLE_ACTING = "single_acting"
    FLOATING = "floating"


@dataclass(frozen=True, eq=False, kw_only=True)
class Material:
    name: str
    density: float
    specific_heat: float
    conductivity: float


@dataclass(frozen=True, eq=False, kw_only=True)
class Maker:
    name: str
    plate_material: Material
    """What its made-to-order discs are cut from."""
    plate_diameters: tuple[float, ...]
    """The made-to-order diameters on offer, rising."""
    cyclic_springs: Status = Status.FAIL
    """The verdict on its spring brakes in cyclic stopping."""
    plate_price: float | None = None
    """A made-to-order disc costs this, plus `plate_price_per_kg` for its mass."""
    plate_price_per_kg: float = 0.0
    static_covers_dynamic: bool = False
    """Whether the static force of a spring brake that it rates no other way is a safe figure for a stop."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Lining:
    name: str
    disc_temperature_limit: float
    surface_temperature_limit: float
    rubbing_speed_limit: float
    rubbing_speed_published: bool = False
    """Whether the limit is this maker's own, so that passing it fails rather than asks for review."""
    temperature_basis: Basis = Basis.PUBLISHED
    for_tensioning: bool = True
    """False where the maker has another lining for continuous slip."""
    wear: Curve = ()
    """Volume lost per joule, against disc temperature."""
    wear_basis: Basis = Basis.ASSUMED
    source: str = ""


@dataclass(frozen=True, eq=False, kw_only=True)
class Seals:
    name: str
    fluid: Fluid
    for_air: bool = False
    rubber: Rubber | None = None
    basis: Basis = Basis.PUBLISHED


@dataclass(frozen=True, eq=False, kw_only=True)
class Rating:
    """Braking force: `coefficient × (effort − threshold)`, or the coefficient itself for a spring brake.

    Effort is a pressure, or a force on the lever. With both coefficients None the caliper is unrated.
    A spring brake that is rated static only has `dynamic` None.
    """

    supplies: tuple[Supply, ...]
    dynamic: float | None
    static: float | None
    max_effort: float | None
    """None only where a spring brake's greatest pressure is not published."""
    threshold: float = 0.0
    max_continuous_effort: float | None = None
    """A lower maximum for tensioning."""
    max_air_pressure: float | None = None
    """A lower maximum on air."""
    release_pressure: float | None = None
    """Set for a spring brake, and only then."""
    worn_force: float | None = None
    """A spring brake's static force with fully worn linings. It is never more than `static`."""
    review_below: float = 0.0
    """The effort under which the straight line overstates the force."""
    basis: Basis = Basis.PUBLISHED
    source: str = ""

    @cached_property
    def spring(self) -> bool:
        return self.release_pressure is not None

    @property
    def static_only(self) -> bool:
        """Whether it is a spring brake with no dynamic rating."""
        return self.spring and self.dynamic is None


@dataclass(frozen=True, eq=False, kw_only=True)
class Series:
    name: str
    """Unique in the whole catalog."""
    maker: Maker
    min_diameter: float
    max_diameter: float | None = None
    radius_offset: float | None = None
    radius_table: Curve = ()
    """Braking radius against disc diameter, for a series without an offset."""
    radius_basis: Basis = Basis.PUBLISHED
    larger_radius_offset: float | None = None
    larger_radius_table: Curve = ()
    """Where the maker also prints a larger braking radius: that one, as an offset or as a table."""
    plate_thicknesses: tuple[float, ...] = ()
    """Made-to-order thicknesses, for calipers that take a range."""
    lining_area: float | None = None
    """Of all the linings of one caliper."""
    lining_area_basis: Basis = Basis.PUBLISHED
    peak_power: float | None = None
    swept_area_constant: float | None = None
    """C_d, a length: the maker's swept area is C_d × twice the braking radius."""
    swept_power_limit: float | None = None
    """Peak power for each square metre of that area."""
    counts_as: int = 1
    """How many calipers one of these counts as on a disc: 2 for a pair that is sold as one unit."""
    caution: str = ""
    """Printed with every recommendation of the series."""
    source: str = ""
    system: System | None = None
    """The system of units in which its maker gives the sizes of discs."""

    def braking_radius(self, diameter: float) -> float:
        """Off either end of a table, the pads keep that end's distance from the rim."""
        return _radius(diameter, self.radius_offset, self.radius_table)

    def track_radius(self, diameter: float) -> float:
        """The radius that sets the rubbing track's width: the larger, where the maker prints two.

        A larger radius leaves a narrower track, and a narrower track is hotter.
        """
        radius = self.braking_radius(diameter)
        if self.larger_radius_offset is None and not self.larger_radius_table:
            return radius
        return max(radius, _radius(diameter, self.larger_radius_offset, self.larger_radius_table))


def _radius(diameter: float, offset: float | None, table: Curve) -> float:
    if offset is not None:
        return max(diameter / 2 - offset, 0.0)
    nearest = min(max(diameter, table[0][0]), table[-1][0])
    return max(interpolate(table, nearest) + (diameter - nearest) / 2, 0.0)


@dataclass(frozen=True, kw_only=True)
class BoltCircle:
    """The holes by which a disc is bolted to its hub."""

    diameter: float
    holes: int
    hole_diameter: float
    pilot_diameter: float | None = None
    """Of the hole in the middle of the disc."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Disc:
    maker: Maker
    diameter: float
    thickness: float
    material: Material
    part_number: str | None = None
    """None for a made-to-order plate."""
    description: str = ""
    listed_mass: float | None = None
    listed_inertia: float | None = None
    max_speed: float | None = None
    ventilated: bool = False
    cooling: Curve = ()
    """Watts shed for each kelvin over ambient, against shaft speed. Empty for a plain disc."""
    bolt_circle: BoltCircle | None = None
    """A blank disc has the circle of its drilled twin."""
    hat_diameter: float | None = None
    """Of the raised middle of a hat-shaped disc. The flat ring that the pads rub lies outside it."""
    min_bore: float | None = None
    """The smallest hole that the maker supplies it with."""
    price: float | None = None
    lead_days: int | None = None
    source: str = ""
    listed_in: System | None = None
    """The system of units in which its maker gives its diameter."""

    @cached_property
    def stock(self) -> bool:
        return self.part_number is not None

    @cached_property
    def system(self) -> System | None:
        """The system of units in which it is named, whatever the reader's."""
        return self.listed_in or round_in(self.diameter) or round_in(self.thickness)

    @property
    def name(self) -> str:
        """Its diameter, as a marked quantity."""
        return named_size(self.diameter, self.system)

    @cached_property
    def face_area(self) -> float:
        return math.pi * self.diameter**2 / 4

    @cached_property
    def plate_mass(self) -> float:
        return self.face_area * self.thickness * self.material.density

    @cached_property
    def mass(self) -> float:
        return self.listed_mass or self.plate_mass

    @cached_property
    def inertia(self) -> float:
        return self.listed_inertia or self.mass * self.diameter**2 / 8

    @cached_property
    def heat_capacity(self) -> float:
        """A listed mass may include a hub, which takes in no heat during a stop."""
        return min(self.mass, self.plate_mass) * self.material.specific_heat


@dataclass(frozen=True, eq=False, kw_only=True)
class Caliper:
    part_number: str
    """The model code again, where the maker publishes no number."""
    model: str
    series: Series
    rating: Rating
    lining: Lining
    mass: float
    min_thickness: float
    max_thickness: float | None
    """Equal to `min_thickness` for a caliper built for one disc; None where a spacer takes any."""
    parking: Rating | None = None
    """The lever of a hydraulic/mechanical caliper."""
    mounting: Mounting | None = None
    seals: Seals | None = None
    retractable: bool = False
    options: int = 0
    """How many extras it has over the plainest model of its series; fewer wins a tie."""
    wearable_volume: float | None = None
    displacement: float | None = None
    """The fluid that it takes with new linings."""
    worn_displacement: float | None = None
    """The same with fully worn linings. None for a caliper that adjusts itself."""
    only_disc: str | None = None
    """The part number of the one disc that it is made for."""
    aliases: tuple[str, ...] = ()
    """Other codes that it is known by."""
    description: str = ""
    order_note: str = ""
    price: float | None = None
    lead_days: int | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Hub:
    part_number: str
    disc: Disc
    """The stock disc that it is listed with."""
    min_bore: float | None
    max_bore: float | None
    description: str = ""
    includes_disc: bool = False
    fits_larger: bool = False
    """Whether the maker may bore a larger disc for it, which an engineer has to confirm."""
    max_torque: float | None = None
    torque_basis: Basis = Basis.PUBLISHED
    preference: int = 0
    """Among hubs that fit, the lowest is offered."""
    price: float | None = None
    lead_days: int | None = None
    source: str = ""


@dataclass(frozen=True, eq=False, kw_only=True)
class Intensifier:
    part_number: str
    series: frozenset[Series]
    """The series that it may drive."""
    ratio: float
    displacement: float
    fluid: Fluid
    max_air_pressure: float | None = None
    for_cyclic: bool = True
    for_retractable: bool = True
    description: str = ""
    price: float | None = None
    lead_days: int | None = None
    source: str = ""


@dataclass(frozen=True, eq=False, kw_only=True)
class Condition:
    """Something that a rating takes for granted. It applies to a package that meets all of its limits."""

    text: str
    maker: Maker | None = None
    series: frozenset[Series] | None = None
    supply: Supply | None = None
    """For each of these three, None stands for any."""
    springs_only: bool = False
    raised_load_only: bool = False
    lever_force_over: float | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Catalog:
    makers: tuple[Maker, ...]
    calipers: tuple[Caliper, ...]
    discs: tuple[Disc, ...]
    """The stock discs on offer, one for each maker and size."""
    hubs: tuple[Hub, ...] = ()
    intensifiers: tuple[Intensifier, ...] = ()
    conditions: tuple[Condition, ...] = ()
