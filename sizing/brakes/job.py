"""One application against one catalog: what every package is measured by."""

from dataclasses import dataclass
from functools import cached_property

from sizing.brakes.application import Application, Duty
from sizing.brakes.catalog import Catalog, Disc
from sizing.brakes.demand import Demand, demand_of, heat
from sizing.brakes.policy import Policy
from sizing.units import HOUR


@dataclass(frozen=True, eq=False)
class Job:
    application: Application
    catalog: Catalog
    policy: Policy

    @cached_property
    def demand(self) -> Demand:
        return demand_of(self.application, self.policy)

    @cached_property
    def duty(self) -> Duty:
        return self.application.duty

    @cached_property
    def dynamic(self) -> bool:
        """Whether the brake works on a turning shaft."""
        return self.application.machine.dynamic

    @cached_property
    def ambient(self) -> float:
        return self.application.ambient or self.policy.ambient

    @cached_property
    def cyclic(self) -> bool:
        return self.application.cyclic or self.application.stops_per_hour > self.policy.cyclic_stops_per_hour

    @cached_property
    def raised_load(self) -> bool:
        """Whether a load hangs or stands on an incline."""
        return self.application.machine.raised_load

    def conductance(self, disc: Disc) -> float:
        """At the least speed that the disc is sure to turn at: a full roll's, or rest between stops."""
        slip = self.demand.slip
        return heat.conductance(disc, self.policy.cooling_coefficient, slip.full_roll_speed if slip else 0.0)

    def disc_rise(self, disc: Disc, discs: int, energy: float) -> float:
        """The peak rise over ambient of each of so many discs, which share `energy` at every stop."""
        demand = self.demand
        if demand.slip:
            return demand.slip.power / discs / self.conductance(disc)
        stop_rise = energy / discs / disc.heat_capacity
        if not demand.stops_per_hour:
            return stop_rise
        return heat.settled_rise(
            stop_rise, HOUR / demand.stops_per_hour, disc.heat_capacity / self.conductance(disc)
        )

    def speed_limit(self, disc: Disc) -> float:
        return disc.max_speed or 2 * self.policy.rim_speed_limit / disc.diameter
