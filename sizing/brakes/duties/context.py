"""What a duty knows besides its own machine. It sees no catalog, no supply and no package."""

from dataclasses import dataclass
from typing import Protocol

from sizing.brakes.demand import Demand
from sizing.brakes.policy import Policy


@dataclass(frozen=True, kw_only=True)
class Usage:
    """How the customer uses the brake: the part of an `Application` that a duty may read."""

    stops_per_hour: float = 0.0
    service_factor: float | None = None
    life_stops: float | None = None
    fail_safe: bool | None = None
    stated: frozenset[str] = frozenset()
    """The keys that the customer gave, so that a check does not ask again for what has been answered."""


class DutyContext(Protocol):
    """The part of a `Job` that a duty may read: its application, the policy, and what it made of them."""

    @property
    def application(self) -> Usage: ...

    @property
    def policy(self) -> Policy: ...

    @property
    def demand(self) -> Demand: ...

    @property
    def needs_a_stop(self) -> bool: ...
