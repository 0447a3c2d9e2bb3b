"""The gearbox catalog as the engine sees it: an unchanging snapshot, in SI units."""

from dataclasses import dataclass
from fractions import Fraction

from sizing.curves import Curve
from sizing.prose import figure

HANDS = {"right": "Right hand (RH)", "left": "Left hand (LH)"}
MOUNTS = {"standard": "Standard", "foot_mount": "Foot mount", "flat_base": "Flat base"}


def ratio_name(ratio: float) -> str:
    """Input turns to output turns, as it is usually written.

    >>> ratio_name(1.5), ratio_name(2.5), ratio_name(2 / 3), ratio_name(0.4)
    ('3:2', '2.5:1', '2:3', '1:2.5')
    """
    larger = max(ratio, 1 / ratio)
    simple = Fraction(larger).limit_denominator(3)
    if larger < 2 and abs(simple - larger) < 1e-6:
        pair = [str(simple.numerator), str(simple.denominator)]
    else:
        pair = [figure(larger, 4), "1"]
    return ":".join(pair if ratio >= 1 else reversed(pair))


@dataclass(frozen=True, eq=False, kw_only=True)
class Family:
    """The gearboxes that share one pair of performance curves."""

    name: str
    maker: str
    ratio: float
    """Turns of the A shaft for one of the B shaft: 1 or more."""
    max_speed: float
    """Of either shaft."""
    capacity_order: int
    """Its place in the maker's order of capacity, least first."""
    corrosion_resistant: bool = False
    capacity: Curve = ()
    efficiency: Curve = ()
    """Input torque allowed, and efficiency, against input speed, when the A shaft drives."""
    backlash: str = ""
    description: str = ""
    order_note: str = ""
    source: str = ""


@dataclass(frozen=True, eq=False, kw_only=True)
class Gearbox:
    part_number: str
    family: Family
    hand: str
    mount: str
    bore_a: float
    bore_b: float
    keyway_a: str = ""
    keyway_b: str = ""
    mass: float | None = None
    price: float | None = None
    lead_days: int | None = None

    @property
    def maker(self) -> str:
        return self.family.maker

    @property
    def series_name(self) -> str:
        return self.family.name
