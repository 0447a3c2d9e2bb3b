"""Released names that the engine no longer uses. They stay for the programs that were written with them."""

from sizing.brakes.demand.motion import Motion
from sizing.brakes.demand.states import State

Way = State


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
