"""A customer's machine and what it has to work a brake with, in SI units and kelvin."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from sizing.brakes.catalog import Actuation, Caliper, Fluid, Hub, Maker, Supply
from sizing.brakes.duties.context import Usage
from sizing.brakes.duties.machine import Duty, Machine
from sizing.results import Question
from sizing.units import System

SHIFT_HOURS = 8.0
"""The working day where none is given. Stops by the day are packed into it, which is the hotter case."""


@dataclass(frozen=True, kw_only=True)
class NamedPackage:
    caliper: Caliper
    diameter: float
    thickness: float | None = None
    calipers: int = 1
    discs: int = 1
    hub: Hub | None = None
    """The hub to judge. Without one, the engine picks the hub."""


class OwnDisc(NamedTuple):
    """A disc that is already on the machine."""

    diameter: float
    thickness: float


@dataclass(frozen=True, kw_only=True)
class Application(Usage):
    machine: Machine
    actuation: Actuation
    air_pressure: float | None = None
    hydraulic_pressure: float | None = None
    lever_force: float | None = None
    back_pressure: float = 0.0
    fluid: Fluid | None = None
    displacement: float | None = None
    stops_by_day: bool = False
    hours_per_day: float | None = None
    cyclic: bool = False
    max_disc_diameter: float | None = None
    max_disc_thickness: float | None = None
    max_torque: float | None = None
    ambient: float | None = None
    shaft_diameter: float | None = None
    floating_disc: bool = False
    life_hours: float | None = None
    max_calipers: int = 4
    max_discs: int = 4
    makers: frozenset[Maker] = frozenset()
    only: frozenset[Caliper] = frozenset()
    """With either of these, the search keeps to them."""
    package: NamedPackage | None = None
    """Checked instead of a search."""
    choice: NamedPackage | None = None
    """Checked, and put above what the search finds."""
    system: System = System.METRIC
    """The units in which advice is rounded."""
    questions: tuple[Question, ...] = ()
    """The likely mistakes that the customer has not confirmed."""
    confirmed: bool = False
    """Whether the customer has confirmed a value that would otherwise be in doubt."""
    own_disc: OwnDisc | None = None
    remarks: tuple[str, ...] = ()
    """What the reading did with an input that the customer may not expect."""

    @property
    def duty(self) -> Duty:
        return self.machine.duty

    def offered(self, supply: Supply) -> float | None:
        if supply == Supply.LEVER:
            return self.lever_force
        return self.air_pressure if supply == Supply.AIR else self.hydraulic_pressure

    def setter(self, name: str) -> Callable[[float | None], "Application"]:
        """A function that gives this application with a new value for one attribute."""
        return lambda value: replace(self, **{name: value})  # type: ignore[arg-type]
