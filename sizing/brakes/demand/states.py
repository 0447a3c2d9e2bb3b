"""The states of a machine: the ways that it can be loaded and moving when the brake bites.

Every state is generated, and then those that cannot be the worst for any figure are dropped.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import NamedTuple

from sizing.brakes.demand.motion import Motion, plan
from sizing.inertia import Drivetrain
from sizing.limits import rounded
from sizing.loadings import Loading, empty_mass_path, extreme_loadings

REVERSIBLE = "reversible"


class State(NamedTuple):
    words: str
    """How it differs from the machine as it was described, such as "empty and in reverse"."""
    motion: Motion
    optional: bool
    """Whether it is only tried: it arises if a blank turns out to have its unfavourable value."""
    blanks: tuple[str, ...] = ()
    """The paths of those blanks."""
    empty: frozenset[int] = frozenset()
    """The places of the loads that are empty."""
    reversed: bool = False


class _Candidate(NamedTuple):
    motion: Motion
    empty: frozenset[int]
    reversed: bool
    blanks: tuple[str, ...]


def other_states(
    typed: Motion,
    drivetrain: Drivetrain,
    motion_of: Callable[[Loading], Motion],
    *,
    reversible: bool | None,
    tried: Collection[int] = (),
    carries: bool,
) -> list[State]:
    """The states besides the `typed` one that may be the worst, with those that are sure to arise first.

    `reversible` is None where it is blank, `tried` has the places of the loads whose empty weight is tried,
    and `carries` says whether there is a load that too hard a stop could throw.
    """

    def worst(loadings: list[Loading], *, sure: bool) -> list[_Candidate]:
        both_ways = reversible if sure else reversible is not False
        forwards = [
            _Candidate(motion_of(loading), loading.empty, False, _blanks(loading, tried))
            for loading in loadings
        ]
        blank = (REVERSIBLE,) * (reversible is None)
        backwards = [
            _Candidate(forward.motion.reversed, forward.empty, True, blank + forward.blanks)
            for forward in forwards
        ]
        if both_ways:
            return _may_be_worst(forwards + backwards, carries=carries)
        falling = {state.empty for state in _may_be_worst(backwards, carries=False) if _falls_back(state)}
        return _may_be_worst(forwards, carries=carries) + [s for s in forwards if s.empty in falling]

    kept = worst(extreme_loadings(drivetrain), sure=True)
    if tried or reversible is None:
        kept += [state for state in worst(extreme_loadings(drivetrain, tried), sure=False) if state.blanks]
    distinct: dict[tuple[float, ...], _Candidate | None] = {_figures(typed): None}
    for state in sorted(kept, key=_plainest_first):
        distinct.setdefault(_figures(state.motion), state)
    return [
        State(
            _words(state, drivetrain, tried),
            state.motion,
            bool(state.blanks),
            state.blanks,
            state.empty,
            state.reversed,
        )
        for state in distinct.values()
        if state
    ]


def _blanks(loading: Loading, tried: Collection[int]) -> tuple[str, ...]:
    return tuple(empty_mass_path(place) for place in sorted(loading.empty) if place in tried)


def _falls_back(backwards: _Candidate) -> bool:
    """Whether a machine that only ever runs forwards could still fall back like this, during its delay."""
    return backwards.motion.driving_torque > 0 and backwards.motion.delay != 0


def _plainest_first(state: _Candidate) -> tuple[int, int, bool]:
    return len(state.blanks), len(state.empty), state.reversed


def _figures(motion: Motion) -> tuple[float, ...]:
    return tuple(map(rounded, (motion.inertia, motion.load_torque, motion.friction)))


_Point = tuple[float, float]
"""A state's inertia and its driving torque. Every figure of a stop follows from those two."""


def _may_be_worst(states: list[_Candidate], *, carries: bool) -> list[_Candidate]:
    """The states at those corners of the convex hull of all their points where some figure can be greatest.

    Torque, heat and travel grow with both the inertia and the driving torque. The speed that a load gains in
    the delay grows with the driving torque over the inertia. A stop is sharpest where both are least.
    Travel is limited only where a load drives, so those states have a hull of their own.
    """
    at: dict[_Point, _Candidate] = {}
    for state in sorted(states, key=_plainest_first):
        at.setdefault((rounded(state.motion.inertia), rounded(state.motion.driving_torque)), state)
    kept = _hardest(at, delay=bool(states[0].motion.delay))
    if carries:
        kept += [*_hardest([point for point in at if point[1] > 0], delay=False), *_sharpest(at)]
    return [at[point] for point in kept]


def _hardest(points: Iterable[_Point], *, delay: bool) -> list[_Point]:
    """The corners from the one that drives hardest, or gains speed soonest, to that with the most inertia."""
    upper = _upper_edge(points)
    first = max(range(len(upper)), key=lambda place: (upper[place][1], place), default=0)
    while first and delay and _gains_speed_sooner(upper[first - 1], upper[first]):
        first -= 1
    return upper[first:]


def _sharpest(at: dict[_Point, _Candidate]) -> Iterator[_Point]:
    """The corners where a stop can be sharpest, and the next ones in if those stop before the brake bites."""
    left = set(at)
    while left:
        lower = [(x, -y) for x, y in _upper_edge((x, -y) for x, y in left)]
        corners = lower[: min(range(len(lower)), key=lambda place: lower[place][1]) + 1]
        yield from corners
        if not (stopped := {point for point in corners if _stops_in_the_delay(at[point].motion)}):
            return
        left -= stopped


def _stops_in_the_delay(motion: Motion) -> bool:
    return motion.known and plan(motion, None).rest_time is not None


def _gains_speed_sooner(point: _Point, other: _Point) -> bool:
    return point[1] > 0 and point[1] * other[0] > other[1] * point[0]


def _upper_edge(points: Iterable[_Point]) -> list[_Point]:
    """The corners along the top of the points' convex hull, from left to right.

    >>> _upper_edge([(0, 0), (0, 1), (1, 1), (2, 3), (3, 2), (4, 1)])
    [(0, 1), (2, 3), (4, 1)]
    """
    edge: list[_Point] = []
    for point in dict(sorted(points)).items():  # Of two points above one another, this keeps the higher.
        while len(edge) > 1 and not _stands_above(edge[-1], edge[-2], point):
            edge.pop()
        edge.append(point)
    return edge


def _stands_above(point: _Point, left: _Point, right: _Point) -> bool:
    """Whether the point is above the line between the other two, by more than rounding."""
    line = left[1] + (right[1] - left[1]) * (point[0] - left[0]) / (right[0] - left[0])
    return point[1] - line > 1e-9 * max(abs(left[1]), abs(right[1]))


def _words(state: _Candidate, drivetrain: Drivetrain, tried: Collection[int]) -> str:
    words = [loading_words(state.empty, drivetrain, tried)]
    if state.reversed:
        incline = drivetrain.loads[0].incline if len(drivetrain.loads) == 1 else 0.0
        words.append("in reverse" + (f" (going {'up' if incline > 0 else 'down'})" if incline else ""))
    return " and ".join(filter(None, words))


def loading_words(empty: Collection[int], drivetrain: Drivetrain, tried: Collection[int] = ()) -> str:
    """Says which loads are empty, by their numbers. It is blank where none is."""
    if len(drivetrain.loads) == len(empty) > 0 and not set(empty) & set(tried):
        return "empty"
    phrases = list(_phrases(empty, len(drivetrain.loads), tried))
    return f"with {' and '.join(phrases)}" if phrases else ""


def _phrases(empty: Collection[int], loads: int, tried: Collection[int]) -> Iterator[str]:
    for weightless, how in ((False, "empty"), (True, "weighing nothing")):
        numbers = [str(place + 1) for place in sorted(empty) if (place in tried) is weightless]
        if len(numbers) > 1:
            yield f"loads {', '.join(numbers[:-1])} and {numbers[-1]} {how}"
        elif numbers:
            yield f"load {numbers[0]} {how}" if loads > 1 else f"the load {how}"
