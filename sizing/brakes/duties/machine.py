"""What the engine asks of every duty. Nothing outside this folder asks which duty it has."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import replace
from enum import StrEnum
from typing import ClassVar, NamedTuple

from sizing.brakes.demand import Demand
from sizing.brakes.demand.cases import Case
from sizing.brakes.duties.context import DutyContext, Usage
from sizing.brakes.policy import Policy
from sizing.brakes.working import METHOD, torque
from sizing.fields import Field
from sizing.prose import q
from sizing.reading import Reader
from sizing.results import Question, Share, Step


class Duty(StrEnum):
    STOPPING = "stopping"
    HOLDING = "holding"
    TENSIONING = "tensioning"
    VEHICLE = "vehicle"
    SLIPPING = "slipping"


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
    overshoots: bool = False
    """Whether too great a change can fail again, as a long stop does by letting a load fall far."""


class Strain(NamedTuple):
    """An input of the machine that headroom raises, to make the brake's work harder."""

    name: str
    label: str
    kind: str
    value: float
    apply: Callable[[float], Machine]
    most: float = math.inf
    """The greatest value that the application's other inputs leave room for."""
    why_most: str = ""


Builder = Callable[[], "Machine"]
"""Makes the machine. It is called only once the whole application is known to be sound."""


class Machine(ABC):
    """The customer's machine in one duty, in SI units."""

    duty: ClassVar[Duty]
    keys: ClassVar[tuple[Field, ...]]
    """The keys of an application that belong to this duty."""
    takes_intensifier: ClassVar[bool] = False
    """Whether a hydraulic caliper may be worked from air in this duty."""
    on_wheels: ClassVar[bool] = False
    """Whether the brake is on a vehicle, for which the makers have rules of their own."""
    tries_stop_rate: ClassVar[bool] = False
    """Whether a stop rate that is left blank is tried at the policy's."""
    brakes: int = 1
    """How many equal brakes share the work. The demand is for one of them."""

    @classmethod
    @abstractmethod
    def read(cls, reader: Reader, policy: Policy) -> Builder:
        """Checks this duty's keys against one another, and leaves every error with the reader."""

    @abstractmethod
    def demand(self, application: Usage, policy: Policy) -> Demand:
        """What the duty, as it was asked for, needs of a brake."""

    def other_cases(self, job: DutyContext) -> Iterator[Case]:
        """What else the machine may do to its brake: each event, in each of its states."""
        return iter(())

    @abstractmethod
    def steps(self, job: DutyContext) -> Iterator[Step]:
        """The working of the demand, as far as the torque needed."""

    def state_steps(self, case: Case) -> Iterator[Step]:
        """The working of the inertia and the torques in a case's state, where they are not the duty's."""
        if case.state and case.state.reversed:
            load = case.state.motion.load_torque
            numbers, answer = f"0 − {torque(-load)}", q(load, "torque")
            yield Step(case.label, "Load torque, the other way", "T_L", "0 − T_L", numbers, answer, METHOD)

    @abstractmethod
    def assumptions(self, job: DutyContext) -> Iterator[str]:
        """What the demand takes for granted, in sentences."""

    def questions(self, job: DutyContext) -> Iterator[Question]:
        """Likely mistakes that show only once the demand is known."""
        return iter(())

    def easings(self) -> Iterator[Easing]:
        """The inputs of this duty that advice may vary."""
        return iter(())

    def strains(self) -> Iterator[Strain]:
        """The inputs of this duty that headroom raises. It tries the supply and the stop rate itself."""
        return iter(())

    def has_key(self, key: str) -> bool:
        """Whether a customer can give this input in this duty, so that a check may ask for it."""
        return any(spec.key == key for spec in self.keys)

    def setter(self, name: str) -> Callable[[float], Machine]:
        """A function that gives this machine with a new value for one attribute."""
        return lambda value: replace(self, **{name: value})  # type: ignore[type-var]

    def shares(self) -> tuple[Share, ...]:
        """What each part and load adds to the inertia."""
        return ()

    def room_for_disc(self, policy: Policy) -> float | None:
        """The largest disc that such a machine has room for, where the customer does not say."""
        return None

    @property
    def least_held_pressure(self) -> float | None:
        """The lowest pressure that the machine's controller holds, if the customer has given it."""
        return None

    @property
    def raised_load(self) -> bool:
        """Whether a load hangs or stands on an incline."""
        return False

    @property
    def torque_may_run_away(self) -> bool:
        """Whether a load is given only as a torque, which may or may not be one that can fall."""
        return False
