"""The best few packages that differ in earnest, and the best of every other series."""

from collections import Counter

from sizing.brakes.application import NamedPackage
from sizing.brakes.candidates.discs import plate, shelves
from sizing.brakes.candidates.fitting import fittings
from sizing.brakes.catalog import Caliper, Series
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex, Price, ranking_price
from sizing.brakes.ranking.search import Ranked, Search, candidates, layout, ranked
from sizing.brakes.trial import Trial
from sizing.results import MOST_PACKAGES, failures

MOST_OF_A_SERIES = 2
_NEAR = 2
"""Up to this many times the cost of the first package, a series is searched for its very best."""
DEAREST = 4
"""Past this many times the first one's cost, a package is of use only as another maker's or fail-safe."""


class Leaders:
    """Runs the search as far as the packages to be listed, by price if every package has one."""

    def __init__(self, job: Job) -> None:
        self._take(Search(job, CostIndex(job)))
        if self.packages and _all_priced(job, self.packages):
            self._take(Search(job, Price(job)))

    @property
    def by_price(self) -> bool:
        return isinstance(self._search.costs, Price)

    def _take(self, search: Search) -> None:
        self._search = search
        self.packages: list[Ranked] = []
        taken: Counter[Series] = Counter()
        for found in search:
            search.taken.add(layout_of(found.trial))
            self.packages.append(found)
            self._narrow(found)
            series = found.trial.caliper.series
            taken[series] += 1
            if taken[series] == MOST_OF_A_SERIES:
                search.closed.add(series)
            if len(self.packages) == MOST_PACKAGES:
                return

    @property
    def too_dear(self) -> set[Series]:
        """The series that were not searched to the end, because the rest of their packages cost far more."""
        return self._search.too_dear

    def _narrow(self, found: Ranked) -> None:
        """Beyond `DEAREST`, the search goes on only for a second maker and for a first spring brake."""
        search, caliper = self._search, found.trial.caliper
        if found is self.packages[0]:
            search.most_cost, every = DEAREST * found.cost, candidates(search.job)
            self._rivals = {series for series in every if series.maker is not caliper.series.maker}
            self._springs = {
                series for series in every if any(other.rating.spring for other in every[series])
            }
        if caliper.series in self._rivals:
            self._rivals = set()
        if caliper.rating.spring:
            self._springs = set()
        search.wanted = self._rivals | self._springs

    def best_of_each_series(self) -> dict[Series, Ranked]:
        """A package of every series that has one, unless `too_dear`, in rank order. Ask for it only once.

        For a series that costs far more than the first package, it is a cheap one but may not be the best.
        """
        best: dict[Series, Ranked] = {}
        for found in self.packages:
            best.setdefault(found.trial.caliper.series, found)
        self._search.closed.update(best)
        near = _NEAR * self.packages[0].cost if self.packages else 0.0
        self._search.hurried = not self.packages or self.packages[-1].cost > near
        for found in self._search:
            best[found.trial.caliper.series] = found
            self._search.closed.add(found.trial.caliper.series)
            self._narrow(found)
            self._search.hurried |= found.cost > near
        return dict(sorted(best.items(), key=lambda entry: entry[1].order))


def layout_of(trial: Trial) -> tuple[object, ...]:
    return layout(trial.caliper.series, trial.calipers, trial.discs, trial.disc)


def _all_priced(job: Job, best: list[Ranked]) -> bool:
    """Whether every passing package has a price. Most catalogs are settled by the first few."""
    return all(ranking_price(found.trial) is not None for found in best) and not any(
        ranking_price(found.trial) is None for found in Search(job, CostIndex(job), unpriced_only=True)
    )


def failed(found: Ranked) -> bool:
    return bool(failures(found.checks))


def named_like(trial: Trial, caliper: Caliper) -> NamedPackage:
    """The package that has this caliper on the trial's discs, in the trial's numbers."""
    return NamedPackage(
        caliper=caliper,
        diameter=trial.disc.diameter,
        thickness=trial.disc.thickness,
        calipers=trial.calipers,
        discs=trial.discs,
    )


def check_named(job: Job, package: NamedPackage) -> Ranked:
    """On whichever of the customer's supplies it does best."""
    own, costs = job.application.own_disc, CostIndex(job)
    disc = plate(package.caliper.series.maker, *own) if own else shelves(job.catalog).named(package)
    trials = [
        Trial(job, fitting, disc, package.calipers, package.discs, package.hub if job.needs_hub else None)
        for fitting in fittings(job, package.caliper)
    ]
    return min(
        (ranked(trial, costs) for trial in trials),
        key=lambda found: (len(failures(found.checks)), found.order),
    )
