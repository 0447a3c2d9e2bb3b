"""Finds the passing packages, best first, without trying them all.

The candidates form a tree: series, family of calipers and its supply, number of discs, calipers on each,
disc, and at last the caliper itself. Every branch waits in one queue under the least cost that anything in
it can have, and is opened only when its turn comes. Screens skip what is sure to fail; only the checks ever
pass a package.
"""

import heapq
import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from sizing.brakes import checks
from sizing.brakes.candidates.discs import Shelved, shelves
from sizing.brakes.candidates.fitting import Fitting, fittings
from sizing.brakes.catalog import Caliper, Disc, Series
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex, Doubts, priced
from sizing.brakes.ranking.screens import Screen
from sizing.brakes.trial import Trial
from sizing.results import Check, Status, failures

_DIGITS = 6
"""Costs that agree to so many decimals are a tie."""
_AT_ONCE = -1
"""At the head of an order, this comes before every tier."""
_NO_DOUBTS = Doubts()
_STEPS_OF_A_RUN = 12

_Order = tuple[int, float, *tuple[object, ...]]
"""A place in the queue: the tier, the cost, and what settles a tie."""


def _early(least: float) -> float:
    """A branch's cost as it is compared, which rounding must not put behind a package that it ties with."""
    return round(least * (1 - 1e-12), _DIGITS)


class Ranked(NamedTuple):
    trial: Trial
    checks: tuple[Check, ...]
    cost: float

    @property
    def order(self) -> _Order:
        """Ties go to the plainer model, then by part number, so that the order is repeatable."""
        return _order(self.trial, self.trial.caliper, self.cost)


def _order(trial: Trial, caliper: Caliper, cost: float) -> _Order:
    """The place in the ranking of this trial's package, with the given caliper of its family."""
    return (
        trial.job.runs_away(caliper),  # Such a brake ranks below every fail-safe one, whatever it costs.
        round(cost, _DIGITS),
        caliper.options,
        caliper.part_number,
        trial.discs,
        trial.calipers,
        trial.disc.diameter,
        trial.disc.thickness,
        trial.fitting.supply,
    )


def layout(series: Series, calipers: int, discs: int, disc: Disc) -> tuple[object, ...]:
    """Packages with the same layout differ only by a seal, a bracket, the disc's thickness or the like."""
    return series, calipers, discs, round(disc.diameter, 4)


def ranked(trial: Trial, costs: CostIndex, results: tuple[Check, ...] | None = None) -> Ranked:
    results = results or checks.all_checks(trial)
    weight = costs.weight(trial.calipers, trial.discs, *Doubts.of(results))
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


class _Member(NamedTuple):
    """One caliper of a family on one supply, with its own checks, none of which has failed."""

    fitting: Fitting
    checks: tuple[Check, ...]
    doubts: Doubts


class _Family:
    """Calipers that work alike, on one supply. On a given disc, all of them get the same package checks."""

    def __init__(self, job: Job, costs: CostIndex, fitting: Fitting, calipers: list[Caliper]) -> None:
        self.job, self.fitting, self._calipers = job, fitting, calipers
        self.series, self.tier = fitting.caliper.series, job.runs_away(fitting.caliper)
        self.options = min(caliper.options for caliper in calipers)
        self._costs = costs
        self._prospects = {(min(map(costs.caliper, calipers)), _NO_DOUBTS)}
        """The cost of a caliper and the open checks that it is sure to have, as far as they are known."""
        self._members: list[_Member] | None = None

    @property
    def checked(self) -> bool:
        return self._members is not None

    @property
    def ruled_out(self) -> bool:
        return self._members == []

    def members(self) -> list[_Member]:
        """The calipers are checked only now, since most families never come near the top."""
        if self._members is None:
            job, way = self.job, _way(self.fitting)
            fitted = (f for caliper in self._calipers for f in self._fittings(caliper) if _way(f) == way)
            checked = ((fitting, _unfailed(checks.caliper_checks(job, fitting))) for fitting in fitted)
            self._members = [_Member(f, found, Doubts.of(found)) for f, found in checked if found]
            for_engineer = checks.foregone_for_engineer(job, self.fitting)
            foregone = Doubts(for_engineer, checks.foregone_doubts(job, self.fitting) - for_engineer)
            self._prospects = {
                (self._costs.caliper(member.fitting.caliper), member.doubts.plus(foregone))
                for member in self._members
            }
        return self._members

    def _fittings(self, caliper: Caliper) -> list[Fitting]:
        """A family's calipers all have the same forces, unless their seals choose an intensifier."""
        if self.job.air_alone:
            return fittings(self.job, caliper)
        return [Fitting(caliper, *self.fitting[1:])]

    def least(self, calipers: int, discs: int, discs_cost: float, doubts: Doubts) -> float:
        """The least that a package can cost with these discs, and so many open checks besides its own."""
        costs, count = self._costs, calipers * discs
        others = discs_cost + costs.intensifier(self.fitting.intensifier)
        return min(
            [
                (count * each + others) * costs.least_weight(calipers, discs, own.plus(doubts))
                for each, own in self._prospects
            ]
        )


def _way(fitting: Fitting) -> tuple[object, ...]:
    return fitting.supply, fitting.intensifier


class Search:
    """An iterator over `Ranked` packages.

    A series put into `closed` yields no more, and nor does a `layout` put into `taken`.
    Once `hurried`, it gives each package as soon as that has passed, and so no longer strictly in order.
    A branch that is sure to cost more than `most_cost` is dropped, unless its series is `wanted`.
    With `unpriced_only` it skips the packages that are sure to have a price.
    A search for advice ends early if the job's allowance is spent.
    """

    def __init__(self, job: Job, costs: CostIndex, *, unpriced_only: bool = False) -> None:
        self.job, self.costs, self._unpriced_only = job, costs, unpriced_only
        self.closed: set[Series] = set()
        self.taken: set[tuple[object, ...]] = set()
        self.hurried = False
        self.most_cost = math.inf
        self.wanted: set[Series] = set()
        self.too_dear: set[Series] = set()
        """The series of which a branch has been dropped for its cost."""
        self._spent_before = job.allowance.spent
        self._screen = Screen(job, costs)
        self._queue: list[tuple[_Order, int, Series, Ranked | Callable[[], None]]] = []
        self._serial = itertools.count()
        least_discs = costs.least_discs(1)
        for series, calipers in candidates(job).items():
            least = min(map(costs.caliper, calipers)) + least_discs
            tier = all(map(job.runs_away, calipers))
            self._push((tier, _early(least)), series, partial(self._open_series, calipers))

    def __iter__(self) -> "Search":
        return self

    def __next__(self) -> Ranked:
        while self._queue and self._may_go_on():
            order, _, series, entry = heapq.heappop(self._queue)
            if series in self.closed:
                continue
            if order[1] > self.most_cost and series not in self.wanted:
                self.too_dear.add(series)
                continue
            if isinstance(entry, Ranked):
                return entry
            entry()
        raise StopIteration

    def any(self) -> bool:
        """Whether anything passes. Rank does not matter, so the newest branch is followed first."""
        self.hurried = True
        stack, self._queue = sorted(self._queue, reverse=True), []
        while stack and self._may_go_on():
            entry = stack.pop()[-1]
            if isinstance(entry, Ranked):
                return True
            entry()
            stack += sorted(self._queue, reverse=True)
            self._queue.clear()
        return False

    def _may_go_on(self) -> bool:
        self.job.spend(1)
        return not self.job.for_advice or self.job.allowance.allows(self._spent_before)

    def _push(self, order: _Order, series: Series, entry: Ranked | Callable[[], None]) -> None:
        heapq.heappush(self._queue, (order, next(self._serial), series, entry))

    def _wait(
        self,
        family: _Family,
        calipers: int,
        discs: int,
        discs_cost: float,
        opening: Callable[[], None],
        doubts: Doubts = _NO_DOUBTS,
    ) -> None:
        """Queues a branch under the least that it can cost. `doubts` are those beyond the family's."""
        if not family.ruled_out:
            least = family.least(calipers, discs, discs_cost, doubts)
            self._push((family.tier, _early(least), family.options), family.series, opening)

    def _open_series(self, calipers: list[Caliper]) -> None:
        job, first_of = self.job, shelves(self.job.catalog).family
        families: dict[Caliper, list[Caliper]] = defaultdict(list)
        for caliper in calipers:
            families[first_of[caliper]].append(caliper)
        for first in self._screen.calipers(list(families)):
            # Within a family, only the seals can change how a caliper is worked: they choose its intensifier.
            by_seals = (
                {caliper.seals: caliper for caliper in families[first]} if job.air_alone else {None: first}
            )
            ways = {
                _way(fitting): fitting for caliper in by_seals.values() for fitting in fittings(job, caliper)
            }
            for fitting in ways.values():
                self._open_discs(_Family(job, self.costs, fitting, families[first]), 1)

    def _open_discs(self, family: _Family, discs: int) -> None:
        if cheapest := self._screen.cheapest(family.fitting.caliper, discs):
            self._queue_calipers(family, 1, discs, self.costs.discs(cheapest, discs))
        if (more := discs + 1) <= self.job.application.max_discs:
            self._wait(family, 1, more, self.costs.least_discs(more), partial(self._open_discs, family, more))

    def _queue_calipers(self, family: _Family, calipers: int, discs: int, discs_cost: float) -> None:
        if calipers <= self.job.most_calipers(family.series):
            opening = partial(self._open_calipers, family, calipers, discs)
            self._wait(family, calipers, discs, discs_cost, opening)

    def _open_calipers(self, family: _Family, calipers: int, discs: int) -> None:
        self._queue_next(family, calipers, discs, self._screen.discs(family.fitting, calipers, discs))
        if cheapest := self._screen.cheapest(family.fitting.caliper, discs):
            self._queue_calipers(family, calipers + 1, discs, self.costs.discs(cheapest, discs))

    def _queue_next(self, family: _Family, calipers: int, discs: int, rest: Iterator[Shelved]) -> None:
        if not family.ruled_out and (shelved := next(rest, None)):
            opening = partial(self._open_disc, family, calipers, discs, shelved, rest)
            self._wait(family, calipers, discs, self.costs.discs(shelved.disc, discs), opening)

    def _open_disc(
        self, family: _Family, calipers: int, discs: int, shelved: Shelved, rest: Iterator[Shelved]
    ) -> None:
        self._queue_next(family, calipers, discs, rest)
        if self.hurried:
            self._try(family, calipers, discs, shelved.disc, _NO_DOUBTS, True)
            return
        self.job.spend(len(self.job.cases))
        doubts = self._screen.open_checks(family.fitting, shelved, calipers, discs)
        self._queue_trial(family, calipers, discs, shelved.disc, doubts)

    def _queue_trial(self, family: _Family, calipers: int, discs: int, disc: Disc, doubts: Doubts) -> None:
        attempt = partial(self._try, family, calipers, discs, disc, doubts, family.checked)
        self._wait(family, calipers, discs, self.costs.discs(disc, discs), attempt, doubts)

    def _try(
        self, family: _Family, calipers: int, discs: int, disc: Disc, doubts: Doubts, checked: bool
    ) -> None:
        """Unless the family's calipers were `checked` when this was queued, it may have come up too early."""
        if layout(family.series, calipers, discs, disc) in self.taken:
            return
        members = family.members()
        if not checked:
            self._queue_trial(family, calipers, discs, disc, doubts)
            return
        if self._unpriced_only:
            members = [member for member in members if not priced(self.job, member.fitting, disc)]
        if members:
            trial = Trial(self.job, members[0].fitting, disc, calipers, discs)
            self.job.spend(_STEPS_OF_A_RUN * len(trial.runs))
            if results := _unfailed(checks.package_checks(trial)):
                self._queue_members(trial, results, members)

    def _queue_members(self, trial: Trial, results: tuple[Check, ...], members: list[_Member]) -> None:
        """Queues each caliper of the family in its exact place, on the discs that one has passed with."""
        costs, doubts = self.costs, Doubts.of(results)
        others = costs.total(trial) - trial.count * costs.caliper(trial.caliper)
        for member in members:
            caliper = member.fitting.caliper
            weight = costs.weight(trial.calipers, trial.discs, *doubts.plus(member.doubts))
            order = _order(trial, caliper, (trial.count * costs.caliper(caliper) + others) * weight)
            order = (_AT_ONCE, order[1], *order) if self.hurried else order
            self._push(order, caliper.series, partial(self._offer, order, trial, results, member))

    def _offer(self, order: _Order, trial: Trial, results: tuple[Check, ...], member: _Member) -> None:
        series, shape = trial.caliper.series, (trial.calipers, trial.discs)
        if layout(series, *shape, trial.disc) in self.taken:
            return
        if member.fitting is not trial.fitting:
            trial = Trial(self.job, member.fitting, trial.disc, *shape)
            results = tuple(checks.package_checks(trial))
        if not failures(results):
            self._push(order, series, ranked(trial, self.costs, results + member.checks))


def _unfailed(results: Iterable[Check]) -> tuple[Check, ...]:
    """All of the checks, or nothing as soon as one fails."""
    kept = []
    for check in results:
        if check.status is Status.FAIL:
            return ()
        kept.append(check)
    return tuple(kept)
