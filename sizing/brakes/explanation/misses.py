"""Why a series lost: the package with which it comes closest, and the check that it fails or its rank."""

import math
from collections.abc import Iterator, Mapping

from sizing.brakes import checks
from sizing.brakes.candidates.discs import plate, within
from sizing.brakes.candidates.fitting import Fitting, as_asked, fittings
from sizing.brakes.catalog import Caliper, Disc, Series
from sizing.brakes.checks.fit import ALWAYS_ROOM_FOR, least_diameter
from sizing.brakes.explanation import wording
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex
from sizing.brakes.ranking.screens import Screen
from sizing.brakes.ranking.search import Ranked, candidates, counts_against, ranked
from sizing.brakes.trial import Trial
from sizing.results import Check, Status, WhyNot, failures

_OUT_OF_REACH = 100.0
"""The shortfall of a failure that has no figure: worse than any that has."""
_WEIGHTS = {"actuation": 3, "disc_fit": 6}
"""A brake of the wrong kind or size is a wider miss than one that is short of torque."""


def shortfall(check: Check) -> float:
    if check.status != Status.FAIL:
        return 0.0
    return _WEIGHTS.get(check.name, 1) * (abs(math.log(check.used)) if check.used else _OUT_OF_REACH)


def _distance(found: Ranked) -> tuple[bool, float, float]:
    """How far a package is from passing. One of another kind than was asked for is farther than any."""
    job, fitting = found.trial.job, found.trial.fitting
    other_kind = not as_asked(job, fitting.caliper, fitting.supply, intensified=bool(fitting.intensifier))
    return other_kind, round(sum(map(shortfall, found.checks)), 3), found.cost


def worst(found: Ranked) -> Check:
    return max(found.checks, key=shortfall)


class Misses:
    """For series that have no passing package. It tries up to eight packages of each, not all."""

    def __init__(self, job: Job) -> None:
        self.job, self._costs = job, CostIndex(job)
        self._screen = Screen(job, self._costs)
        self._candidates = candidates(job)
        self._closest: dict[Series, Ranked | None] = {}

    def nearest(self, most: int) -> list[Ranked]:
        """The closest packages of all, leaving out brakes of the wrong kind while there are others."""
        found = sorted(filter(None, map(self.closest, self._candidates)), key=_distance)
        of_the_kind = [miss for miss in found if not _distance(miss)[0]]
        return ([miss for miss in found if _distance(miss)[1] < _OUT_OF_REACH] or of_the_kind or found)[:most]

    def closest(self, series: Series) -> Ranked | None:
        """None for a series that has no disc at all."""
        if series not in self._closest:
            tried = (ranked(trial, self._costs) for trial in self._trials(self._candidates[series]))
            self._closest[series] = min(tried, key=_distance, default=None)
        return self._closest[series]

    def why_not(
        self, passing: Mapping[Series, Ranked], first: Ranked | None, *, by_price: bool
    ) -> list[WhyNot]:
        lower = [
            WhyNot(series.maker.name, series.name, None, _outranked(found, first, by_price))
            for series, found in passing.items()
            if first and series is not first.trial.caliper.series
        ]
        return lower + [self._failure(series) for series in self._candidates if series not in passing]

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

    def _trials(self, calipers: list[Caliper]) -> Iterator[Trial]:
        job, application = self.job, self.job.application
        calipers = [caliper for caliper in calipers if application.own_disc or job.shelf(caliper)]
        ways = [fitting for caliper in calipers for fitting in fittings(job, caliper)]
        if not ways:
            return
        faults = {id(way): sum(map(shortfall, checks.caliper_checks(job, way))) for way in ways}
        strongest = min(ways, key=lambda way: (faults[id(way)], *self._promise(way)))
        discs = self._discs_to_try(strongest.caliper)
        if faults[id(strongest)] >= _OUT_OF_REACH:
            disc = discs[len(discs) // 2]
            yield Trial(job, strongest, disc, *self._fewest(strongest, disc, ALWAYS_ROOM_FOR))
            return
        thinnest = min(ways, key=lambda way: (faults[id(way)], *self._promise(way, thick=False)))
        tries = [(strongest, disc) for disc in discs]
        if thinnest is not strongest:
            tries.append((thinnest, self._discs_to_try(thinnest.caliper)[0]))
        for way, disc in tries:
            roomy = within(
                disc.diameter, least_diameter(job, way.caliper.series, application.max_calipers), None
            )
            most = application.max_calipers if roomy else min(application.max_calipers, ALWAYS_ROOM_FOR)
            for calipers_each, count in dict.fromkeys(
                ((most, application.max_discs), self._fewest(way, disc, most))
            ):
                yield Trial(job, way, disc, calipers_each, count)

    def _fewest(self, fitting: Fitting, disc: Disc, most: int) -> tuple[int, int]:
        """The fewest calipers on a disc, and discs, that give the torque; one of each if none do."""
        job, radius = self.job, fitting.caliper.series.braking_radius(disc.diameter)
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
        force = fitting.dynamic_force if self.job.dynamic else fitting.static_force
        fits = bool(self._screen.allowed(caliper)[0])
        thickness = -caliper.min_thickness if thick else caliper.min_thickness
        return not fits, bool(caliper.only_disc), -(force or 0.0), thickness, caliper.options

    def _discs_to_try(self, caliper: Caliper) -> list[Disc]:
        """The largest, a middling and the smallest disc that fit; or the smallest, if none does."""
        if own := self.job.application.own_disc:
            return [plate(caliper.series.maker, *own)]
        allowed = [shelved.disc for shelved in self._screen.allowed(caliper)[0]]
        if not allowed:
            shelf = self.job.shelf(caliper)
            return [
                min((shelved.disc for shelved in shelf), key=lambda disc: (disc.diameter, disc.thickness))
            ]
        allowed.sort(key=lambda disc: (disc.diameter, disc.thickness))
        return list(dict.fromkeys((allowed[-1], allowed[len(allowed) // 3], allowed[0])))


def _outranked(found: Ranked, first: Ranked, by_price: bool) -> str:
    """Why a package that passes is not the first. Customers read this, so it quotes no cost or price."""
    trial, best = found.trial, first.trial
    own = {check.label.lower() for check in first.checks if counts_against(check)}
    doubts = [
        label for check in found.checks if counts_against(check) and (label := check.label.lower()) not in own
    ]
    if found.order < first.order:
        reason = "but another package was chosen"
    elif trial.job.fail_safe and best.caliper.rating.spring and not trial.caliper.rating.spring:
        return f"{wording.title(trial)} has the torque, but is not fail-safe."
    elif round(found.cost, 6) == round(first.cost, 6):
        reason = "and ranks the same; the plainer model, then the lower part number, comes first"
    elif doubts:
        reason = f"but ranks lower, and leaves {wording.listed(doubts)} open"
    elif trial.discs > best.discs or trial.calipers > max(best.calipers, ALWAYS_ROOM_FOR):
        reason = "but has more parts to fit and keep"
    else:
        reason = "but costs more" if by_price else "but is likely to cost more"
    return f"{wording.title(trial)} would do, {reason}."
