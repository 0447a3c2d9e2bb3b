"""What the engine asks of every duty. Nothing outside this folder asks which duty it has."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from enum import StrEnum
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from sizing.brakes.demand import Demand
from sizing.brakes.policy import Policy
from sizing.fields import Field
from sizing.reading import Reader
from sizing.results import Question, Share, Step

if TYPE_CHECKING:
    from sizing.brakes.application import Application
    from sizing.brakes.job import Job


class Duty(StrEnum):
    STOPPING = "stopping"
    HOLDING = "holding"
    TENSIONING = "tensioning"
    VEHICLE = "vehicle"


class Easing(NamedTuple):
    """An input of the machine that advice may change, to make the brake's work lighter."""

    key: str
    kind: str
    value: float
    raised: bool
    """Whether a greater value makes the work lighter."""
    advice: str
    """The sentence that proposes the change, with `{}` for the new value."""
    apply: Callable[[float], Machine]


Builder = Callable[[], "Machine"]
"""Makes the machine. It is called only once the whole application is known to be sound."""


class Machine(ABC):
    """The customer's machine in one duty, in SI units."""

    duty: ClassVar[Duty]
    keys: ClassVar[tuple[Field, ...]]
    """The keys of an application that belong to this duty."""
    dynamic: ClassVar[bool] = True
    """Whether the brake works on a turning shaft."""
    takes_intensifier: ClassVar[bool] = True
    on_wheels: ClassVar[bool] = False
    """Whether the brake is on a vehicle, for which the makers have rules of their own."""
    brakes: int = 1
    """How many equal brakes share the work. The demand is for one of them."""

    @classmethod
    @abstractmethod
    def read(cls, reader: Reader, policy: Policy) -> Builder:
        """Checks this duty's keys against one another, and leaves every error with the reader."""

    @abstractmethod
    def demand(self, application: Application, policy: Policy) -> Demand:
        """What the duty, as it was asked for, needs of a brake."""

    @abstractmethod
    def steps(self, job: Job) -> Iterator[Step]:
        """The working of the demand, as far as the torque needed."""

    @abstractmethod
    def assumptions(self, job: Job) -> Iterator[str]:
        """What the demand takes for granted, in sentences."""

    def questions(self, job: Job) -> Iterator[Question]:
        """Likely slips that show only once the demand is known."""
        return iter(())

    def easings(self) -> Iterator[Easing]:
        return iter(())

    def shares(self) -> tuple[Share, ...]:
        """What each part and load adds to the inertia."""
        return ()

    @property
    def raised_load(self) -> bool:
        """Whether a load hangs or stands on an incline."""
        return False
