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
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex, priced
from sizing.brakes.ranking.screens import Screen
from sizing.brakes.trial import Trial
from sizing.results import Check, Status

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
            _tier(trial.job, caliper),
            round(self.cost, _DIGITS),
            caliper.options,
            caliper.part_number,
            trial.discs,
            trial.calipers,
            disc.diameter,
            disc.thickness,
            trial.fitting.supply,
        )


def _tier(job: Job, caliper: Caliper) -> bool:
    """Where the brake has to be fail-safe, every spring brake ranks above every other, whatever it costs."""
    return job.fail_safe and not caliper.rating.spring


def counts_against(check: Check) -> bool:
    """Whether the check raises a package's cost in the ranking."""
    return check.status is not Status.PASS


def ranked(trial: Trial, costs: CostIndex, results: tuple[Check, ...] | None = None) -> Ranked:
    results = results or checks.all_checks(trial)
    weight = costs.weight(trial.calipers, trial.discs, sum(map(counts_against, results)))
    return Ranked(trial, results, costs.total(trial) * weight)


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
    doubts: int
    """How many open checks all of its packages are sure to have."""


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
            tier = min(_tier(job, caliper) for caliper in calipers)
            self._wait(tier, least, series, partial(self._open_series, series, calipers))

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

    def _wait(self, tier: bool, least: float, series: Series, opening: Callable[[], None]) -> None:
        # A shade early, so that a branch is opened before a package that it could tie with is let out.
        heapq.heappush(self._queue, ((tier, least - 10**-_DIGITS), next(self._serial), series, opening))

    def _wait_for(
        self, branch: _Branch, calipers: int, discs: int, discs_cost: float, opening: Callable[[], None]
    ) -> None:
        """Queues a part of the branch under the least that so many calipers and these discs come to."""
        fitting, costs, caliper = branch.fitting, self.costs, branch.fitting.caliper
        parts = (
            calipers * discs * costs.caliper(caliper) + costs.intensifier(fitting.intensifier) + discs_cost
        )
        least = parts * costs.weight(calipers, discs, branch.doubts)
        self._wait(_tier(self.job, caliper), least, caliper.series, opening)

    def _open_series(self, series: Series, calipers: list[Caliper]) -> None:
        for caliper in self._screen.calipers(calipers):
            for fitting in fittings(self.job, caliper):
                if results := _unfailed(checks.caliper_checks(self.job, fitting)):
                    doubts = sum(map(counts_against, results)) + checks.foregone_doubts(self.job, fitting)
                    self._queue_discs(_Branch(fitting, results, doubts), 1)

    def _queue_discs(self, branch: _Branch, discs: int) -> None:
        if discs <= self.job.application.max_discs:
            opening = partial(self._open_discs, branch, discs)
            self._wait_for(branch, 1, discs, self.costs.least_discs(discs), opening)

    def _open_discs(self, branch: _Branch, discs: int) -> None:
        if cheapest := self._screen.cheapest(branch.fitting.caliper, discs):
            self._queue_calipers(branch, 1, discs, self.costs.discs(cheapest, discs))
        self._queue_discs(branch, discs + 1)

    def _queue_calipers(self, branch: _Branch, calipers: int, discs: int, discs_cost: float) -> None:
        if calipers <= self.job.application.max_calipers:
            opening = partial(self._open_calipers, branch, calipers, discs, discs_cost)
            self._wait_for(branch, calipers, discs, discs_cost, opening)

    def _open_calipers(self, branch: _Branch, calipers: int, discs: int, discs_cost: float) -> None:
        likely = self._screen.discs(branch.fitting, calipers, discs)
        if self._unpriced_only:
            likely = (shelved for shelved in likely if not priced(self.job, branch.fitting, shelved.disc))
        self._queue_next(branch, calipers, discs, likely)
        self._queue_calipers(branch, calipers + 1, discs, discs_cost)

    def _queue_next(self, branch: _Branch, calipers: int, discs: int, rest: Iterator[Shelved]) -> None:
        if shelved := next(rest, None):
            attempt = partial(self._try, branch, calipers, discs, shelved, rest)
            self._wait_for(branch, calipers, discs, self.costs.discs(shelved.disc, discs), attempt)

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
