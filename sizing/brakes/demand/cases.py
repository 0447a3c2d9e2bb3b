"""Everything that a machine may do to its brake. A case is one event, such as a power cut, in one state."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from sizing.brakes.demand import Demand
from sizing.brakes.demand.motion import Goal, Measure, Motion
from sizing.brakes.demand.states import State
from sizing.results.figures import CaseName


class Case(NamedTuple):
    name: CaseName
    label: str
    demand: Demand
    optional: bool = False
    """Whether its state is only tried, for a blank. What fails in it is a question for the customer."""
    known: bool = True
    """False where so little is given that no package can be worked through it: see `demand.lacks`."""
    state: State | None = None
    """None for the duty itself, and in a duty that has no states."""

    @property
    def blanks(self) -> tuple[str, ...]:
        """The paths of the blanks that an `optional` case tries."""
        return self.state.blanks if self.state else ()

    @property
    def in_service(self) -> bool:
        """Whether this is the machine's everyday work, in whichever state."""
        return self.name in (CaseName.DUTY, CaseName.REVERSE)


def _case(name: CaseName, label: str, state: State, demand: Demand, *, known: bool = True) -> Case:
    if not (state.motion.known or demand.lacks):  # Emptied, it has nothing left with any inertia.
        demand = replace(demand, lacks="parts")
    return Case(name, label, demand, state.optional, known, state)


def reverse_cases(duty: Demand, ways: list[State], goal: Goal | None, floor: float = 0.0) -> Iterator[Case]:
    """The duty's own stop, made in each of the other states, which are given as `ways`."""
    for state in ways:
        demand = duty.to_stop(state.motion, goal, floor=floor)
        yield _case(CaseName.REVERSE, f"Running {state.words}", state, demand)


def empty_unknown(duty: Demand, path: str | None) -> Iterator[Case]:
    """A case that stays open, if a counterweight is given without the empty weight at this path."""
    if path:
        yield Case(CaseName.REVERSE, "Running empty", replace(duty, lacks=path), known=False)


def emergency_stops(duty: Demand, motion: Motion, ways: list[State], time: float) -> Iterator[Case]:
    """A rare, quicker stop, from the motion that was described and from each of the other states."""
    rare, goal = replace(duty, stops_per_hour=0.0), Goal(Measure.TIME, time)
    for label, state in _labelled("Emergency stop", motion, ways):
        demand = rare.to_stop(state.motion, goal)
        yield _case(CaseName.EMERGENCY_STOP, label, state, demand, known=state.motion.known)


def power_cuts(duty: Demand, motion: Motion, ways: list[State]) -> Iterator[Case]:
    """One stop from cold at the springs' torque, from the described motion and from each other state."""
    once = replace(duty, stops_per_hour=0.0)
    for label, state in _labelled("Power cut", motion, ways):
        demand = once.to_stop(state.motion, None)
        yield _case(CaseName.POWER_CUT, label, state, demand, known=bool(state.motion.speed))


def _labelled(event: str, typed: Motion, others: list[State]) -> list[tuple[str, State]]:
    return [(event, State("", typed, False)), *((f"{event}, {state.words}", state) for state in others)]
