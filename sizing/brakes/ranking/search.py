"""Finds the passing packages, best first, without trying them all.

The candidates form a tree: series, fitting, number of discs, calipers on each, disc. Every branch waits
in one queue under the least cost that anything in it can have, and is opened only when its turn comes.
Screens skip what is sure to fail; only the checks ever pass a package.
"""

import heapq
import itertools
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from sizing.brakes import checks
from sizing.brakes.candidates.discs import Shelved, shelves
from sizing.brakes.candidates.fitting import Fitting, fittings
from sizing.brakes.catalog import Caliper, Series
from sizing.brakes.checks.torque import assumed_figure
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex, priced
from sizing.brakes.ranking.screens import Screen
from sizing.brakes.trial import Trial
from sizing.results import Basis, Check, Status

_DIGITS = 6
"""Costs that agree to so many decimals are a tie."""


class Ranked(NamedTuple):
    trial: Trial
    checks: tuple[Check, ...]
    cost: float

    @property
    def order(self) -> tuple[object, ...]:
        """Ties go to the plainer model, then by part number, so that the order is repeatable."""
        trial = self.trial
        caliper, disc = trial.caliper, trial.disc
        return (
            round(self.cost, _DIGITS),
            caliper.options,
            caliper.part_number,
            trial.discs,
            trial.calipers,
            disc.diameter,
            disc.thickness,
            trial.fitting.supply,
        )


def counts_against(check: Check) -> bool:
    """A stock hub without a published rating must not rank as low as no hub at all."""
    return check.status is not Status.PASS and (check.name, check.status) != ("hub", Status.UNCHECKED)


def ranked(trial: Trial, costs: CostIndex, results: tuple[Check, ...] | None = None) -> Ranked:
    results = results or checks.all_checks(trial)
    doubtful = any(map(counts_against, results))
    return Ranked(trial, results, costs.total(trial) * (trial.job.policy.doubt_factor if doubtful else 1.0))


def candidates(job: Job) -> dict[Series, list[Caliper]]:
    """The calipers that the application lets the search use."""
    makers, only = job.application.makers, job.application.only
    by_series = {
        series: [caliper for caliper in calipers if caliper in only] if only else calipers
        for series, calipers in shelves(job.catalog).calipers.items()
        if not makers or series.maker in makers
    }
    return {series: calipers for series, calipers in by_series.items() if calipers}


class _Branch(NamedTuple):
    fitting: Fitting
    checks: tuple[Check, ...]
    doubt: float
    """The factor that all of its packages are sure to bear."""


class Search:
    """An iterator over `Ranked` packages. A series put into `closed` yields no more.

    With `unpriced_only` it skips the packages that are sure to have a price.
    """

    def __init__(self, job: Job, costs: CostIndex, *, unpriced_only: bool = False) -> None:
        self.job, self.costs, self._unpriced_only = job, costs, unpriced_only
        self.closed: set[Series] = set()
        self._screen = Screen(job, costs)
        self._queue: list[tuple[tuple[object, ...], int, Series, Ranked | Callable[[], None]]] = []
        self._serial = itertools.count()
        for series, calipers in candidates(job).items():
            least = min(map(costs.caliper, calipers)) + costs.least_discs(1)
            self._wait(least, series, partial(self._open_series, series, calipers))

    def __iter__(self) -> "Search":
        return self

    def __next__(self) -> Ranked:
        while self._queue:
            _, _, series, entry = heapq.heappop(self._queue)
            if series in self.closed:
                continue
            if isinstance(entry, Ranked):
                return entry
            entry()
        raise StopIteration

    def any(self) -> bool:
        """Whether anything passes. Rank does not matter, so the newest branch is followed first."""
        stack, self._queue = sorted(self._queue, reverse=True), []
        while stack:
            entry = stack.pop()[-1]
            if isinstance(entry, Ranked):
                return True
            entry()
            stack += sorted(self._queue, reverse=True)
            self._queue.clear()
        return False

    def _wait(self, least: float, series: Series, branch: Callable[[], None]) -> None:
        # A shade early, so that a branch is opened before a package that it could tie with is let out.
        heapq.heappush(self._queue, ((least - 10**-_DIGITS,), next(self._serial), series, branch))

    def _open_series(self, series: Series, calipers: list[Caliper]) -> None:
        for caliper in self._screen.calipers(calipers):
            for fitting in fittings(self.job, caliper):
                if results := _unfailed(checks.caliper_checks(self.job, fitting)):
                    doubt = self.job.policy.doubt_factor if _doubtful(self.job, fitting, results) else 1.0
                    self._queue_discs(_Branch(fitting, results, doubt), 1)

    def _least(self, branch: _Branch, count: int, discs_cost: float) -> float:
        fitting, costs = branch.fitting, self.costs
        return (
            count * costs.caliper(fitting.caliper) + costs.intensifier(fitting.intensifier) + discs_cost
        ) * branch.doubt

    def _queue_discs(self, branch: _Branch, discs: int) -> None:
        if discs <= self.job.application.max_discs:
            least = self._least(branch, discs, self.costs.least_discs(discs))
            self._wait(least, branch.fitting.caliper.series, partial(self._open_discs, branch, discs))

    def _open_discs(self, branch: _Branch, discs: int) -> None:
        if cheapest := self._screen.cheapest(branch.fitting.caliper, discs):
            self._queue_calipers(branch, 1, discs, self.costs.discs(cheapest, discs))
        self._queue_discs(branch, discs + 1)

    def _queue_calipers(self, branch: _Branch, calipers: int, discs: int, discs_cost: float) -> None:
        if calipers <= self.job.application.max_calipers:
            opening = partial(self._open_calipers, branch, calipers, discs, discs_cost)
            self._wait(
                self._least(branch, calipers * discs, discs_cost), branch.fitting.caliper.series, opening
            )

    def _open_calipers(self, branch: _Branch, calipers: int, discs: int, discs_cost: float) -> None:
        likely = self._screen.discs(branch.fitting, calipers, discs)
        if self._unpriced_only:
            likely = (shelved for shelved in likely if not priced(self.job, branch.fitting, shelved.disc))
        self._queue_next(branch, calipers, discs, likely)
        self._queue_calipers(branch, calipers + 1, discs, discs_cost)

    def _queue_next(self, branch: _Branch, calipers: int, discs: int, rest: Iterator[Shelved]) -> None:
        if shelved := next(rest, None):
            least = self._least(branch, calipers * discs, self.costs.discs(shelved.disc, discs))
            attempt = partial(self._try, branch, calipers, discs, shelved, rest)
            self._wait(least, branch.fitting.caliper.series, attempt)

    def _try(
        self, branch: _Branch, calipers: int, discs: int, shelved: Shelved, rest: Iterator[Shelved]
    ) -> None:
        trial = Trial(self.job, branch.fitting, shelved.disc, calipers, discs)
        if results := _unfailed(checks.package_checks(trial)):
            found = ranked(trial, self.costs, results + branch.checks)
            heapq.heappush(self._queue, (found.order, next(self._serial), trial.caliper.series, found))
        self._queue_next(branch, calipers, discs, rest)


def _unfailed(results: Iterable[Check]) -> tuple[Check, ...]:
    """All of the checks, or nothing as soon as one fails."""
    kept = []
    for check in results:
        if check.status is Status.FAIL:
            return ()
        kept.append(check)
    return tuple(kept)


def _doubtful(job: Job, fitting: Fitting, caliper_checks: tuple[Check, ...]) -> bool:
    """Whether every package of this fitting is sure to have a `review` or `unchecked`."""
    caliper, series, demand = fitting.caliper, fitting.caliper.series, job.demand
    if assumed_figure(caliper) or any(check.status is not Status.PASS for check in caliper_checks):
        return True
    if job.application.shaft_diameter and not shelves(job.catalog).hubs[series.maker]:
        return True
    if not (job.dynamic and demand.torque):
        return False
    life_asked = job.application.life_hours or (job.application.life_stops and not demand.slip)
    return (
        series.lining_area is None
        or caliper.rating.dynamic is None
        or not (demand.stop or demand.slip)
        or (job.cyclic and not demand.stops_per_hour)
        or bool(life_asked and caliper.lining.wear_basis == Basis.ASSUMED)
    )
