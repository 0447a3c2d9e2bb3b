"""A machine to be started by a clutch, and what the start demands, in SI units."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sizing.clutches.catalog import Clutch
from sizing.inertia import Drivetrain
from sizing.loadings import extreme_loadings, with_empty
from sizing.results import Question
from sizing.shortlist import Naming
from sizing.units import HOUR, System


@dataclass(frozen=True, kw_only=True)
class Application:
    typed: Mapping[str, Any]
    """What it was read from, so that advice can be proved on an edited copy."""
    drivetrain: Drivetrain
    speed: float
    start_time: float
    starts_per_hour: float
    air_pressure: float
    naming: Naming[Clutch]
    load_torque: float = 0.0
    friction_torque: float = 0.0
    shaft_diameter: float | None = None
    service_factor: float | None = None
    sprocket: bool = False
    sprocket_size: str | None = None
    with_brake: bool = False
    stop_time: float | None = None
    system: System = System.METRIC
    questions: tuple[Question, ...] = ()
    confirmed: bool = False
    """Whether the customer has confirmed a value that would otherwise be in doubt."""

    @property
    def starts_per_minute(self) -> float:
        return self.starts_per_hour / 60

    @cached_property
    def started(self) -> Drivetrain:
        """The machine in the loading that is hardest to start. Where loads balance, that may not be full."""
        return max(
            self._loadings,
            key=lambda machine: machine.inertia * self.speed / self.start_time + _against_start(machine),
        )

    @property
    def resisting_torque(self) -> float:
        """Loads count against the clutch whichever way they act: it may have to lift what it can lower."""
        return _against_start(self.started) + abs(self.load_torque) + self.friction_torque

    @property
    def held_torque(self) -> float:
        """The most that the loads' weight turns the shaft with, once the clutch has let go."""
        return max(abs(machine.load_torque) for machine in self._loadings)

    @cached_property
    def _loadings(self) -> list[Drivetrain]:
        return [with_empty(self.drivetrain, loading.empty) for loading in extreme_loadings(self.drivetrain)]


def _against_start(drivetrain: Drivetrain) -> float:
    return abs(drivetrain.load_torque) + drivetrain.resistance_torque


@dataclass(frozen=True)
class Demand:
    inertia: float
    torque: float
    design_torque: float
    energy: float
    """Turned into heat by one start."""
    heat: float


def demand_of(application: Application, service_factor: float, own_inertia: float = 0.0) -> Demand:
    """T = J·ω/t + T_L, and E = T·ω·t/2: the slip falls evenly from ω to nothing while T acts."""
    inertia = application.started.inertia + own_inertia
    torque = inertia * application.speed / application.start_time + application.resisting_torque
    energy = torque * application.speed * application.start_time / 2
    return Demand(
        inertia, torque, torque * service_factor, energy, energy * application.starts_per_hour / HOUR
    )
