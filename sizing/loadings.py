"""The ways in which a machine can be loaded, when each of its loads is full or empty by itself."""

import math
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from sizing.inertia import Drivetrain, Load


class Loading(NamedTuple):
    """A machine with some of its loads empty, and what the whole of it then comes to at the shaft."""

    empty: frozenset[int]
    """The places of the empty loads among the drivetrain's, from 0."""
    inertia: float
    load_torque: float
    resistance_torque: float


class _Figures(NamedTuple):
    """What one load adds at the shaft."""

    inertia: float
    torque: float
    resistance: float


_FEW = 6
"""Where no more loads than this can be emptied, every loading is listed."""
_PULLS: tuple[Callable[[_Figures], float], ...] = (
    lambda figures: figures.torque - figures.resistance,
    lambda figures: -figures.torque - figures.resistance,
    lambda figures: figures.torque,
)
"""How hard a load pulls on the shaft: running as it was described, running the other way, and at rest."""


def extreme_loadings(drivetrain: Drivetrain, tried: Collection[int] = ()) -> list[Loading]:
    """Every loading that can be the worst for some figure, with the full machine first.

    Inertia and pull are both linear in each weight. So the loadings that no mix of others can outdo are those
    that come from emptying the loads one at a time, in the order of their pull for each unit of inertia,
    from either end. That makes a few loadings for each load, where all of them would be 2ⁿ. With few loads
    all are listed, for the rules that apply only to some states, such as those in which a load drives.
    The loads at the places in `tried` have no empty weight, and are emptied to no weight at all.
    """
    full = [_figures(load) for load in drivetrain.loads]
    light = {
        place: _figures(_emptied(load))
        for place, load in enumerate(drivetrain.loads)
        if place in tried or (load.empty_mass is not None and load.empty_mass < load.mass)
    }
    parts = sum(part.inertia for part in drivetrain.parts)

    def loading(empty: frozenset[int]) -> Loading:
        loads = [light[place] if place in empty else figures for place, figures in enumerate(full)]
        inertia, torque, resistance = (sum(figures[column] for figures in loads) for column in range(3))
        return Loading(empty, parts + inertia, _unless_balanced(torque, loads), resistance)

    return [loading(empty) for empty in sorted(set(_extreme_choices(full, light)), key=_fewest_first)]


def _extreme_choices(full: list[_Figures], light: dict[int, _Figures]) -> Iterator[frozenset[int]]:
    """The sets of loads to empty."""
    if len(light) <= _FEW:
        yield from (
            frozenset(empty) for count in range(len(light) + 1) for empty in combinations(light, count)
        )
        return
    for pull in _PULLS:
        steepness = {
            place: (pull(full[place]) - pull(figures)) / (full[place].inertia - figures.inertia or math.inf)
            for place, figures in light.items()
        }
        order = sorted(light, key=steepness.__getitem__)
        for cut in range(len(order) + 1):
            yield frozenset(order[:cut])
            yield frozenset(order[cut:])


def _fewest_first(empty: frozenset[int]) -> tuple[int, list[int]]:
    return len(empty), sorted(empty)


def _figures(load: Load) -> _Figures:
    return _Figures(load.inertia, load.torque, load.resistance_torque)


def _emptied(load: Load) -> Load:
    return replace(load, mass=load.empty_mass or 0.0)


def _unless_balanced(torque: float, loads: list[_Figures]) -> float:
    """Zero for loads that balance, which rounding would leave with a trace of a torque."""
    return torque if abs(torque) > 1e-12 * sum(abs(figures.torque) for figures in loads) else 0.0


def with_empty(drivetrain: Drivetrain, empty: Collection[int]) -> Drivetrain:
    """The same machine with the loads at these places empty."""
    loads = (_emptied(load) if place in empty else load for place, load in enumerate(drivetrain.loads))
    return replace(drivetrain, loads=tuple(loads))


def blank_loads(drivetrain: Drivetrain) -> list[int]:
    """The places of the loads that may be tried at no weight, because their empty weight is not given.

    A load with a counterweight is not among them: its empty weight is always asked for.
    """
    return [
        place
        for place, load in enumerate(drivetrain.loads)
        if load.empty_mass is None and not load.counterweight
    ]


def opposes_another(drivetrain: Drivetrain, place: int, other_torque: float = 0.0) -> bool:
    """Whether this load may pull against another one, full or empty, or against `other_torque`."""
    others = (load for other, load in enumerate(drivetrain.loads) if other != place)
    torques = (other_torque, *(each.torque for load in others for each in (load, _emptied(load))))
    return any(torque * drivetrain.loads[place].torque < 0 for torque in torques)


def another_pulls(drivetrain: Drivetrain, place: int, other_torque: float = 0.0) -> bool:
    """Whether anything besides this load may turn the shaft, so that the load's inertia holds that back."""
    return bool(other_torque) or any(
        load.incline for other, load in enumerate(drivetrain.loads) if other != place
    )


def empty_mass_path(place: int) -> str:
    return f"loads.{place}.empty_mass"
