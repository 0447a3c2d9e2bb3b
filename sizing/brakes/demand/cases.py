"""Everything that a machine may do to its brake. A package is worked through each of these cases."""

from collections.abc import Iterator
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

from sizing.brakes.demand import Demand
from sizing.brakes.demand.motion import Goal, Measure, Motion


class CaseName(StrEnum):
    DUTY = "duty"
    POWER_CUT = "power_cut"
    REVERSE = "reverse"
    EMERGENCY_STOP = "emergency_stop"


class Case(NamedTuple):
    name: CaseName
    label: str
    demand: Demand
    optional: bool = False
    """Whether the customer has yet to say that the machine runs this way. A failure is then for review."""
    known: bool = True
    """False where so little is given that no package can be worked through it: see `demand.lacks`."""


class Way(NamedTuple):
    """A direction and loading, other than the duty's, in which the machine may be harder to stop."""

    words: str
    motion: Motion
    optional: bool


def other_ways(full: Motion, empty: Motion | None, reversible: bool | None) -> list[Way]:
    """`reversible` is None where the customer has not said whether the machine also runs backwards."""
    ways, optional = [], reversible is None
    if full.load_torque < 0 and reversible is not False:
        ways.append(Way("in reverse", full.reversed, optional))
    if empty and empty.load_torque > full.load_torque:
        ways.append(Way("empty", empty, False))
    elif empty and empty.load_torque < min(full.load_torque, 0) and reversible is not False:
        ways.append(Way("empty and in reverse", empty.reversed, optional))
    return ways


def reverse_cases(duty: Demand, ways: list[Way], goal: Goal | None, floor: float = 0.0) -> Iterator[Case]:
    """The duty's own stop, made in each of the other ways."""
    for way in ways:
        demand = duty.to_stop(way.motion, goal, floor=floor)
        yield Case(CaseName.REVERSE, f"Running {way.words}", demand, way.optional)


def empty_unknown(duty: Demand, path: str | None) -> Iterator[Case]:
    """A case that stays open, if a counterweight is given without the empty weight at this path."""
    if path:
        yield Case(CaseName.REVERSE, "Running empty", replace(duty, lacks=path), known=False)


def emergency_stops(duty: Demand, motion: Motion, ways: list[Way], time: float) -> Iterator[Case]:
    """A rare, quicker stop, in the duty's direction and in each of the other ways."""
    rare, goal = replace(duty, stops_per_hour=0.0), Goal(Measure.TIME, time)
    yield Case(CaseName.EMERGENCY_STOP, "Emergency stop", rare.to_stop(motion, goal), known=motion.known)
    for way in ways if motion.known else ():
        label = f"Emergency stop, {way.words}"
        yield Case(CaseName.EMERGENCY_STOP, label, rare.to_stop(way.motion, goal), way.optional)


def power_cuts(duty: Demand, motion: Motion, ways: list[Way]) -> Iterator[Case]:
    """One stop from cold at the springs' torque, in the load's worst direction, both full and empty."""
    motions = {"Power cut": motion, **{f"Power cut, {way.words}": way.motion for way in ways}}
    if any(way.motion == motion.reversed for way in ways):
        del motions["Power cut"]
    once = replace(duty, stops_per_hour=0.0)
    for label, worst in motions.items():
        yield Case(CaseName.POWER_CUT, label, once.to_stop(worst, None), known=bool(worst.speed))
