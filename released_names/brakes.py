"""Released functions that the brake engine no longer uses."""

from collections.abc import Iterator

from sizing.brakes.application import Application
from sizing.brakes.candidates.discs import hubs_of_bore, suits
from sizing.brakes.candidates.fitting import Fitting
from sizing.brakes.catalog import Catalog, Disc, Hub
from sizing.brakes.checks.cases import verdict
from sizing.brakes.demand import Demand
from sizing.brakes.demand.motion import Motion
from sizing.brakes.demand.states import State
from sizing.brakes.duties.machine import Machine, Strain
from sizing.brakes.duties.shaft import Shaft
from sizing.brakes.job import Job
from sizing.brakes.policy import Policy
from sizing.brakes.trial import Trial
from sizing.results import Check
from sizing.results.figures import CaseName


def other_ways(full: Motion, empty: Motion | None, reversible: bool | None) -> list[State]:
    """A few states, picked from two loadings. It can miss the worst: `states.other_states` does not."""
    ways, optional = [], reversible is None
    if full.load_torque < 0 and reversible is not False:
        ways.append(State("in reverse", full.reversed, optional))
    if empty and empty.load_torque > full.load_torque:
        ways.append(State("empty", empty, False))
    elif empty and empty.load_torque < min(full.load_torque, 0) and reversible is not False:
        ways.append(State("empty and in reverse", empty.reversed, optional))
    return ways


def hubs_for(catalog: Catalog, disc: Disc, shaft: float | None) -> list[Hub]:
    """The hubs of this bore that are listed with the disc, or that it may be bored for."""
    return [hub for hub in hubs_of_bore(catalog, shaft).get(disc.maker, ()) if suits(hub, disc)]


def demand_of(application: Application, policy: Policy) -> Demand:
    """What the duty, as it was asked for, needs of a brake."""
    return application.machine.demand(application, policy)


def motor_torque(machine: Shaft) -> float:
    return machine.motor_torque


def strains(machine: Machine) -> Iterator[Strain]:
    return machine.strains()


def runs_away(job: Job, fitting: Fitting) -> bool:
    return job.runs_away(fitting.caliper)


def power_cut(trial: Trial) -> Check | None:
    return verdict(trial, CaseName.POWER_CUT)


def reverse(trial: Trial) -> Check | None:
    return verdict(trial, CaseName.REVERSE)


def emergency_stop(trial: Trial) -> Check | None:
    return verdict(trial, CaseName.EMERGENCY_STOP)
