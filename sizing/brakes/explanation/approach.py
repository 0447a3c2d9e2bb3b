"""How near a failing package comes to passing, and the search for the nearest one of a series."""

import math
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from sizing.brakes import checks
from sizing.brakes.candidates.discs import plate, shelves, too_slender, within
from sizing.brakes.candidates.fitting import Fitting, as_asked, fittings
from sizing.brakes.catalog import Caliper, Disc
from sizing.brakes.checks.fit import ALWAYS_ROOM_FOR, least_diameter
from sizing.brakes.job import Job
from sizing.brakes.ranking.screens import Screen
from sizing.brakes.ranking.search import Ranked, ranked
from sizing.brakes.trial import Trial
from sizing.results import Check, Status, failures

_MOST_TRIES = 60
"""A climb takes no further step once so many packages of the series have been tried."""
_STRIDES = (1, -1, 4, -4)
"""How many sizes of disc a step of the climb may go up or down."""

_Distance = tuple[list[float], float]


def shortfall(check: Check) -> float:
    """The share of its limit that a failed check uses, which is over 1. It is infinite with no margin."""
    if check.status != Status.FAIL:
        return 0.0
    return check.used if check.used and check.used > 1 else math.inf


def distance(found: Ranked) -> _Distance:
    """Less is nearer to passing: by the worst margin, then by the next worst, and at last by cost."""
    return sorted((round(shortfall(check), 3) for check in failures(found.checks)), reverse=True), found.cost


def of_another_kind(found: Ranked) -> bool:
    """Whether the package is not worked in the way that the customer asked for."""
    fitting = found.trial.fitting
    return not as_asked(
        found.trial.job, fitting.caliper, fitting.supply, intensified=bool(fitting.intensifier)
    )


def rated(fitting: Fitting, job: Job) -> bool:
    """Whether the maker publishes each force that this job needs."""
    return (fitting.dynamic_force is not None or not job.dynamic) and (
        fitting.static_force is not None or not job.demand.holding_torque
    )


class _Try(NamedTuple):
    fitting: Fitting
    disc: Disc
    calipers: int
    discs: int


class Approach:
    """The packages that have been tried of one series. It starts with up to eight likely ones.

    They keep to the customer's limits on counts, and on the disc wherever the caliper takes one that fits.
    """

    def __init__(self, screen: Screen, calipers: list[Caliper]) -> None:
        self._job = job = screen.job
        self._screen = screen
        self._tried: dict[_Try, _Distance] = {}
        self.nearest: Ranked | None = None
        self._faults = {
            fitting: self._fault(fitting)
            for caliper in calipers
            if job.application.own_disc or job.shelf(caliper)
            for fitting in fittings(job, caliper)
        }
        for attempt in self._first_tries() if self._faults else ():
            self._distance(attempt)

    def climb(self) -> Ranked:
        """From the nearest package so far, steps to its nearest neighbour until none is nearer.

        Where no single step helps it tries two at once, such as a weaker caliper on a larger disc.
        """
        here, ways = min(self._tried, key=self._distance), self._ways()
        while len(self._tried) < _MOST_TRIES:
            others = list(self._other_calipers(here, ways))
            step = min((here, *self._other_discs(here, _STRIDES), *others), key=self._distance)
            if step == here:
                twice = (second for other in others for second in self._other_discs(other, _STRIDES[:2]))
                step = min((here, *islice(twice, _MOST_TRIES // 2)), key=self._distance)
            if step == here:
                break
            here = step
        assert self.nearest
        return self.nearest

    @property
    def _worst_margin(self) -> float:
        """That of the nearest package so far."""
        return max(distance(self.nearest)[0], default=0.0) if self.nearest else math.inf

    def _distance(self, attempt: _Try) -> _Distance:
        if attempt not in self._tried:
            self._tried[attempt] = self._try(Trial(self._job, *attempt))
        return self._tried[attempt]

    def _try(self, trial: Trial) -> _Distance:
        """A package is given up at the first check that puts it further off than the nearest so far."""
        results, worst = [], self._worst_margin
        for check in chain(checks.package_checks(trial), checks.caliper_checks(self._job, trial.fitting)):
            if check.status is Status.FAIL and (margin := round(shortfall(check), 3)) > worst:
                return [margin], math.inf
            results.append(check)
        found = ranked(trial, self._screen.costs, tuple(results))
        if self.nearest is None or distance(found) < distance(self.nearest):
            self.nearest = found
        return distance(found)

    def _fault(self, fitting: Fitting) -> tuple[bool, float]:
        """What no disc can mend: whether the caliper is unrated, and the worst margin of its own checks."""
        worst = -math.inf
        for check in checks.caliper_checks(self._job, fitting):
            if (worst := max(worst, shortfall(check))) == math.inf:
                break  # Most calipers are of the wrong kind, which the first check finds.
        return not rated(fitting, self._job), worst

    def _ways(self) -> list[Fitting]:
        """The best of each family of calipers on each supply, unless it is sure to be further off."""
        family, costs = shelves(self._job.catalog).family, self._screen.costs
        worst = self._worst_margin
        best: dict[object, Fitting] = {}
        for way in sorted(self._faults, key=lambda way: (self._faults[way], costs.caliper(way.caliper))):
            unrated, margin = self._faults[way]
            if not unrated and round(margin, 3) <= worst:
                best.setdefault((family[way.caliper], way.supply, way.intensifier), way)
        return list(best.values())

    def _other_discs(self, here: _Try, strides: tuple[int, ...]) -> Iterator[_Try]:
        """The same calipers on a disc of another thickness, or so many sizes larger or smaller."""
        discs = self._discs(here.fitting.caliper)
        diameters = sorted({disc.diameter for disc in discs})
        place = diameters.index(here.disc.diameter)
        for stride in strides:
            diameter = diameters[min(max(place + stride, 0), len(diameters) - 1)]
            yield here._replace(disc=_most_like(discs, diameter, here.disc.thickness))
        yield from (here._replace(disc=disc) for disc in discs if disc.diameter == here.disc.diameter)

    def _other_calipers(self, here: _Try, ways: list[Fitting]) -> Iterator[_Try]:
        """One caliper or disc more or fewer, or another caliper on a like disc."""
        application = self._job.application
        for step in (1, -1):
            if 1 <= here.calipers + step <= self._job.most_calipers(here.fitting.caliper.series):
                yield here._replace(calipers=here.calipers + step)
            if 1 <= here.discs + step <= application.max_discs:
                yield here._replace(discs=here.discs + step)
        for way in ways:
            disc = _most_like(self._discs(way.caliper), here.disc.diameter, here.disc.thickness)
            yield here._replace(fitting=way, disc=disc)

    def _discs(self, caliper: Caliper) -> list[Disc]:
        """Those that fit the machine and its speed or, if none does, all that the caliper takes."""
        job = self._job
        if own := job.application.own_disc:
            return [plate(caliper.series.maker, *own)]
        if allowed := self._screen.allowed(caliper)[0]:
            return [shelved.disc for shelved in allowed]
        discs = [shelved.disc for shelved in job.shelf(caliper)]
        return [disc for disc in discs if not too_slender(disc, job.policy.plate_slenderness)] or discs

    def _first_tries(self) -> Iterator[_Try]:
        application, faults = self._job.application, self._faults
        strongest = min(faults, key=lambda way: (faults[way], *self._promise(way)))
        discs = self._first_discs(strongest.caliper)
        if faults[strongest][1] == math.inf:
            disc = discs[len(discs) // 2]
            yield _Try(strongest, disc, *self._fewest(strongest, disc, ALWAYS_ROOM_FOR))
            return
        thinnest = min(faults, key=lambda way: (faults[way], *self._promise(way, thick=False)))
        tries = [(strongest, disc) for disc in discs]
        if thinnest is not strongest:
            tries.append((thinnest, self._first_discs(thinnest.caliper)[0]))
        for way, disc in tries:
            most = max(self._job.most_calipers(way.caliper.series), 1)
            least = least_diameter(self._job, way.caliper.series, most)
            if not within(disc.diameter, least, None):
                most = min(most, max(ALWAYS_ROOM_FOR // way.caliper.series.counts_as, 1))
            yield _Try(way, disc, most, application.max_discs)
            yield _Try(way, disc, *self._fewest(way, disc, most))

    def _fewest(self, fitting: Fitting, disc: Disc, most: int) -> tuple[int, int]:
        """The fewest calipers on a disc, and discs, that give the torque; one of each if none do."""
        job, radius = self._job, fitting.caliper.series.braking_radius(disc.diameter)
        needs = (
            (job.demand.design_torque if job.dynamic else 0.0, fitting.dynamic_force),
            (job.demand.holding_torque, fitting.static_force),
        )
        count = max((torque / (force * radius) for torque, force in needs if force and radius), default=0.0)
        discs = max(math.ceil(count / most), 1)
        return (max(math.ceil(count / discs), 1), discs) if discs <= job.application.max_discs else (1, 1)

    def _promise(self, fitting: Fitting, *, thick: bool = True) -> tuple[float, ...]:
        """Lower is better: it has a disc that fits, is strong, and takes a thick disc (or a thin one)."""
        caliper = fitting.caliper
        force = fitting.dynamic_force if self._job.dynamic else fitting.static_force
        fits = bool(self._screen.allowed(caliper)[0])
        thickness = -caliper.min_thickness if thick else caliper.min_thickness
        return not fits, bool(caliper.only_disc), -(force or 0.0), thickness, caliper.options

    def _first_discs(self, caliper: Caliper) -> list[Disc]:
        """The largest, a middling and the smallest disc that fit; or the smallest, if none does."""
        discs = sorted(self._discs(caliper), key=lambda disc: (disc.diameter, disc.thickness))
        if not self._screen.allowed(caliper)[0]:
            return discs[:1]
        return list(dict.fromkeys((discs[-1], discs[len(discs) // 3], discs[0])))


def _most_like(discs: list[Disc], diameter: float, thickness: float) -> Disc:
    return min(discs, key=lambda disc: (abs(disc.diameter - diameter), abs(disc.thickness - thickness)))
