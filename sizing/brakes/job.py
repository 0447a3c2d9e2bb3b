"""One application against one catalog: what every package is measured by."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

from sizing.brakes.allowance import Allowance
from sizing.brakes.application import Application, Duty
from sizing.brakes.candidates.discs import Shelved, hubs_of_bore, own_shelf, shelves, suits
from sizing.brakes.catalog import Actuation, Caliper, Catalog, Disc, Hub, Maker, Series
from sizing.brakes.demand import Demand, heat
from sizing.brakes.demand.cases import Case
from sizing.brakes.duties.keys import STOP_RATE
from sizing.brakes.policy import Policy
from sizing.results.figures import CaseName
from sizing.units import HOUR

_Kept = TypeVar("_Kept")


@dataclass(frozen=True, eq=False)
class Job:
    application: Application
    catalog: Catalog
    policy: Policy
    allowance: Allowance = field(default_factory=Allowance)
    for_advice: bool = False
    """Whether it only tries a change. Its searches then draw on the allowance, and may end early."""

    def changed(self, application: Application) -> "Job":
        """The job on which advice tries a change to this one."""
        return Job(application, self.catalog, self.policy, self.allowance, for_advice=True)

    def spend(self, steps: int) -> None:
        if self.for_advice:
            self.allowance.spent += steps

    @cached_property
    def demand(self) -> Demand:
        """What the duty, as it was asked for, needs."""
        return self.application.machine.demand(self.application, self.policy)

    @cached_property
    def cases(self) -> tuple[Case, ...]:
        """The duty first, then everything else that the machine may do to a spring brake."""
        return (Case(CaseName.DUTY, "The duty", self.demand), *self.application.machine.other_cases(self))

    @cached_property
    def _cases_without_springs(self) -> tuple[Case, ...]:
        return tuple(case for case in self.cases if case.name is not CaseName.POWER_CUT)

    def cases_for(self, *, spring: bool) -> tuple[Case, ...]:
        """Only a spring brake bites when the power fails."""
        return self.cases if spring else self._cases_without_springs

    @cached_property
    def needs_a_stop(self) -> bool:
        """Whether the duty asks for a torque in any state that is sure to arise."""
        return any(case.demand.torque for case in self.cases if case.in_service and not case.optional)

    @cached_property
    def has_emergency_stop(self) -> bool:
        return any(case.name is CaseName.EMERGENCY_STOP for case in self.cases)

    @cached_property
    def at_tried_rate(self) -> "Job | None":
        """The same job at the policy's stop rate, if the customer has said nothing of how often it stops."""
        application = self.application
        said = application.stops_per_hour or application.cyclic
        if said or any(spec.key in application.stated for spec in STOP_RATE):
            return None
        if not (application.machine.tries_stop_rate and (rate := self.policy.tried_stops_per_hour)):
            return None
        return replace(self, application=replace(application, stops_per_hour=rate))

    @cached_property
    def max_disc_diameter(self) -> float | None:
        """The customer's limit, or else the machine's own."""
        return self.application.max_disc_diameter or self.application.machine.room_for_disc(self.policy)

    @cached_property
    def duty(self) -> Duty:
        return self.application.duty

    @cached_property
    def dynamic(self) -> bool:
        """Whether the brake's duty is on a turning shaft."""
        return not self.demand.at_rest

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

    @cached_property
    def fail_safe(self) -> bool:
        """Whether the brake has to apply itself when the power fails. A raised load cannot be waived."""
        said = self.application.fail_safe
        return self.raised_load or (self.application.machine.torque_may_run_away if said is None else said)

    def runs_away(self, caliper: Caliper) -> bool:
        """Whether the brake has to be fail-safe and is not. Only springs act with no pressure and no hand."""
        return self.fail_safe and not caliper.rating.spring

    @cached_property
    def air_alone(self) -> bool:
        """Whether a hydraulic caliper would have to be worked from air, in a duty that allows that."""
        application = self.application
        return bool(application.air_pressure and application.machine.takes_intensifier) and (
            not application.hydraulic_pressure or application.actuation == Actuation.PNEUMATIC
        )

    @cached_property
    def memory(self) -> dict[type, object]:
        """What has been worked out for this job and will be needed again. `kept` reads it."""
        return {}

    def kept(self, kind: type[_Kept]) -> _Kept:
        """This job's one store of a kind, such as its rotors. The module that fills it declares its type."""
        if not isinstance(store := self.memory.get(kind), kind):
            store = self.memory[kind] = kind()
        return store

    def most_calipers(self, series: Series) -> int:
        """How many of this series one disc may have, where some count as more than one."""
        return self.application.max_calipers // series.counts_as

    def shelf(self, caliper: Caliper) -> tuple[Shelved, ...]:
        """The discs that the caliper takes: the customer's own if they have one, and else its maker's."""
        shelf = shelves(self.catalog).of[caliper]
        if not (own := self.application.own_disc):
            return shelf
        key = (caliper.series, caliper.min_thickness, caliper.max_thickness, caliper.only_disc)
        if key not in self._own_shelves:
            self._own_shelves[key] = own_shelf(caliper, own)
        return self._own_shelves[key]

    @cached_property
    def _own_shelves(self) -> dict[tuple[object, ...], tuple[Shelved, ...]]:
        return {}

    @cached_property
    def needs_hub(self) -> bool:
        return bool(self.application.shaft_diameter) and not self.application.own_disc

    @cached_property
    def _hubs(self) -> dict[Maker, list[Hub]]:
        return hubs_of_bore(self.catalog, self.application.shaft_diameter if self.needs_hub else None)

    def hubs(self, disc: Disc) -> list[Hub]:
        """The hubs for the customer's shaft that are listed with the disc, or that it may be bored for."""
        return [hub for hub in self._hubs.get(disc.maker, ()) if suits(hub, disc)]

    def conductance(self, disc: Disc) -> float:
        """The disc's cooling at the least speed that it is sure to have: a slip's, or rest between stops."""
        slip = self.demand.slip
        return heat.conductance(disc, self.policy.cooling_coefficient, slip.full_roll_speed if slip else 0.0)

    def time_constant(self, disc: Disc) -> float:
        return heat.time_constant(disc.heat_capacity, self.conductance(disc))

    def disc_rise(self, disc: Disc, discs: int, energy: float, demand: Demand | None = None) -> float:
        """The peak rise of so many discs, which share `energy` at every stop of a case, or of the duty."""
        demand = demand or self.demand
        if slip := demand.slip:
            rise, interval = heat.steady_rise(slip.power, discs, self.conductance(disc)), slip.period
            if slip.run_time:
                rise = heat.run_rise(rise, slip.run_time, self.time_constant(disc))
        else:
            rise = heat.stop_rise(energy, discs, disc.heat_capacity)
            interval = HOUR / demand.stops_per_hour if demand.stops_per_hour else None
        return heat.settled_rise(rise, interval, self.time_constant(disc)) if interval else rise

    def speed_limit(self, disc: Disc) -> float:
        return disc.max_speed or 2 * self.policy.rim_speed_limit / disc.diameter
