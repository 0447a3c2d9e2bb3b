"""Why a series lost: the package with which it comes closest, and the check that it fails or its rank."""

from collections.abc import Collection, Mapping

from sizing.brakes import checks
from sizing.brakes.candidates.fitting import fittings
from sizing.brakes.catalog import Series
from sizing.brakes.checks.fit import ALWAYS_ROOM_FOR
from sizing.brakes.explanation import wording
from sizing.brakes.explanation.alternatives import may_stand_in
from sizing.brakes.explanation.approach import Approach, distance, of_another_kind, rated, shortfall
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex, counts_against
from sizing.brakes.ranking.screens import Screen
from sizing.brakes.ranking.search import Ranked, candidates
from sizing.results import Check, WhyNot, failures

_TOO_DEAR = "Any package of it that passes would rank far lower, so the search went no further."
_CLIMBED = 6
"""How many series are searched further for the nearest misses, of those whose first tries came nearest."""


def worst(found: Ranked) -> Check:
    return max(found.checks, key=shortfall)


class Misses:
    """For series that have no passing package."""

    def __init__(self, job: Job) -> None:
        self.job, self._costs = job, CostIndex(job)
        self._screen = Screen(job, self._costs)
        self._candidates = candidates(job)
        self._approaches: dict[Series, Approach] = {}

    def nearest(self, most: int) -> list[Ranked]:
        """The nearest package of each of the nearest series.

        An unrated caliper is never one, nor is a brake of the wrong kind while there are others.
        """
        found = [
            miss
            for miss in map(self.closest, self._candidates)
            if miss and rated(miss.trial.fitting, self.job)
        ]
        found = [miss for miss in found if not of_another_kind(miss)] or found
        found.sort(key=distance)
        climbed = [
            self._approaches[miss.trial.caliper.series].climb() for miss in found[: max(_CLIMBED, most)]
        ]
        return sorted(climbed, key=distance)[:most]

    def closest(self, series: Series) -> Ranked | None:
        """The nearest of the packages that have been tried. None for a series that has no disc at all."""
        if series not in self._approaches:
            self._approaches[series] = Approach(self._screen, self._candidates[series])
        return self._approaches[series].nearest

    def why_not(
        self,
        passing: Mapping[Series, Ranked],
        first: Ranked | None,
        *,
        by_price: bool,
        too_dear: Collection[Series] = (),
    ) -> list[WhyNot]:
        lower = [
            WhyNot(series.maker.name, series.name, None, _outranked(found, first, by_price))
            for series, found in passing.items()
            if first and series is not first.trial.caliper.series
        ]
        rest = [series for series in self._candidates if series not in passing]
        too_dear = {series for series in rest if series in too_dear and self._is_usable(series)}
        dear = [
            WhyNot(series.maker.name, series.name, None, _TOO_DEAR) for series in rest if series in too_dear
        ]
        return lower + dear + [self._failure(series) for series in rest if series not in too_dear]

    def _is_usable(self, series: Series) -> bool:
        """Whether any of its calipers passes the checks that no disc can change."""
        ways = (way for caliper in self._candidates[series] for way in fittings(self.job, caliper))
        return any(not failures(checks.caliper_checks(self.job, way)) for way in ways)

    def _failure(self, series: Series) -> WhyNot:
        if not (miss := self.closest(series)):
            return WhyNot(
                series.maker.name, series.name, "disc_fit", "The catalog has no disc that it takes."
            )
        if general := failures(checks.caliper_checks(self.job, miss.trial.fitting)):
            return WhyNot(series.maker.name, series.name, general[0].name, general[0].text)
        check = worst(miss)
        reason = f"{check.text} That is its closest try: {wording.title(miss.trial, capital=False)}."
        return WhyNot(series.maker.name, series.name, check.name, reason)


def _outranked(found: Ranked, first: Ranked, by_price: bool) -> str:
    """Why a package that passes is not the first. Customers read this, so it quotes no cost or price.

    A first package that was chosen has outranked nothing.
    """
    trial, best = found.trial, first.trial
    own = {check.label.lower() for check in first.checks if counts_against(check)}
    doubts = [
        label for check in found.checks if counts_against(check) and (label := check.label.lower()) not in own
    ]
    if not may_stand_in(trial, best):
        return f"{wording.title(trial)} has the torque, but is not fail-safe."
    if trial.job.application.choice:
        reason = "but another package was chosen"
    elif round(found.cost, 6) == round(first.cost, 6):
        reason = "and ranks the same; the plainer model, then the lower part number, comes first"
    elif doubts:
        reason = f"but ranks lower, and leaves {wording.listed(doubts)} open"
    elif trial.discs > best.discs or trial.calipers > max(best.calipers, ALWAYS_ROOM_FOR):
        reason = "but has more parts to fit and keep"
    else:
        reason = "but costs more" if by_price else "but is likely to cost more"
    return f"{wording.title(trial)} would do, {reason}."
