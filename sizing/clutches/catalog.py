"""The clutch catalog as the engine sees it: an unchanging snapshot, in SI units."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from sizing.curves import Curve
from sizing.prose import named_size
from sizing.shortlist import SLACK
from sizing.units import System


class Cell(NamedTuple):
    """Where an application falls in a rating table. Each figure is None where the table has none."""

    speed: float | None
    rate: float | None
    torque: float | None


@dataclass(frozen=True, eq=False, kw_only=True)
class ClutchSeries:
    name: str
    maker: str
    mass: float
    max_pressure: float
    rated_pressure: float
    """The pressure at which the table holds."""
    rated_pressure_assumed: bool = False
    ratings: Mapping[tuple[float, float], float]
    """Torque by shaft speed and starts a minute. An empty cell has no entry."""
    air_new: float | None = None
    air_worn: float | None = None
    """Free air for one engagement, with a new and a worn lining."""
    temperature_limit: float | None = None
    """Of its friction material."""
    heat_curve: Curve = ()
    """The heat that it can shed, against shaft speed."""
    description: str = ""
    source: str = ""

    @cached_property
    def speeds(self) -> list[float]:
        return sorted({speed for speed, _ in self.ratings})

    @cached_property
    def rates(self) -> list[float]:
        return sorted({rate for _, rate in self.ratings})

    def cell(self, speed: float, rate: float) -> Cell:
        """The next higher speed and rate: a table is never read between its cells or beyond them."""
        row, column = _next_higher(self.speeds, speed), _next_higher(self.rates, rate)
        return Cell(row, column, None if row is None or column is None else self.ratings.get((row, column)))

    def pressure_share(self, supply: float) -> float:
        """The share of the table's torque that this supply gives."""
        share = min(supply, self.max_pressure) / self.rated_pressure
        return 1.0 if share * SLACK >= 1 else share


def _next_higher(steps: Sequence[float], value: float) -> float | None:
    return next((step for step in steps if value <= step * SLACK), None)


@dataclass(frozen=True, kw_only=True)
class FittedBrake:
    caliper: str
    """Its part number in the brake catalog."""
    model: str
    disc_diameter: float
    listed_in: System | None = None
    """The system of units in which the maker lists the disc."""

    @property
    def disc_name(self) -> str:
        return named_size(self.disc_diameter, self.listed_in)


@dataclass(frozen=True, eq=False, kw_only=True)
class Clutch:
    """A plain clutch, or an assembly built on one."""

    part_number: str
    model: str
    series: ClutchSeries
    bore: float
    keyway: str = ""
    built_on: str | None = None
    """For an assembly, which always has a sprocket: the plain clutch's part number."""
    sprocket: str = ""
    """Its size, where that is published."""
    brake: FittedBrake | None = None
    order_note: str = ""
    price: float | None = None
    lead_days: int | None = None

    @property
    def maker(self) -> str:
        return self.series.maker

    @property
    def series_name(self) -> str:
        return self.series.name

    @property
    def title(self) -> str:
        sprocket = f"a {self.sprocket} sprocket" if self.sprocket else "a sprocket"
        if self.brake:
            disc = self.brake.disc_name
            return f"{self.model} clutch with {sprocket}, {disc} disc and {self.brake.model} brake"
        return f"{self.model} clutch" + (f" with {sprocket}" if self.built_on else "")
