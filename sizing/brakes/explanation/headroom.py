"""How far a package can be pushed, one input at a time, before it fails a check.

Each figure is a round one in the customer's units, and the same package has been checked at it.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, count
from typing import NamedTuple

from sizing.brakes import checks
from sizing.brakes.application import SHIFT_HOURS, Application
from sizing.brakes.candidates.fitting import fittings
from sizing.brakes.catalog import Supply
from sizing.brakes.duties.machine import Strain
from sizing.brakes.job import Job
from sizing.brakes.ranking.search import Ranked
from sizing.brakes.trial import Trial
from sizing.prose import q
from sizing.results import Check, Headroom, Status, failures
from sizing.units import HOUR, KINDS, System, shown_unit

_REACH = 1000
"""An input is tried as far as this many times more, or less, unless it has a limit of its own."""
_RUNGS_A_DECADE = 900
"""The figures of three digits, from 100 to 999."""
_AIMED_PROBES = 8
"""After so many, the search for a limit only halves its range."""
_SUPPLIES = {
    Supply.AIR: ("air_pressure", "Air pressure", "pressure"),
    Supply.HYDRAULIC: ("hydraulic_pressure", "Hydraulic pressure", "pressure"),
    Supply.LEVER: ("lever_force", "Lever force", "force"),
}


class _Push(NamedTuple):
    """One input, and how far to try it."""

    name: str
    label: str
    kind: str
    value: float
    end: float
    apply: Callable[[float], Application]
    why_end: str = ""
    """Why it cannot go past `end`, where that is not just the end of the search."""

    @property
    def lowered(self) -> bool:
        return self.end < self.value


class _Probe(NamedTuple):
    """The package, checked at one of the round figures."""

    place: int
    number: float
    checks: Sequence[Check]


def checks_to_failure(trial: Trial) -> list[Check]:
    """The trial's checks as far as the first that fails, if one does. The rules after it are not applied."""
    results = []
    for check in chain(checks.package_checks(trial), checks.caliper_checks(trial.job, trial.fitting)):
        results.append(check)
        if check.status is Status.FAIL:
            break
    return results


def headroom(found: Ranked) -> Iterator[Headroom]:
    """A record for each input, for a package that fails no check as it is."""
    return (_record(found, push) for push in _pushes(found.trial))


def _pushes(trial: Trial) -> Iterator[_Push]:
    application = trial.job.application
    yield from (_of_machine(application, strain) for strain in application.machine.strains())
    if rate := application.stops_per_hour:
        hours = (application.hours_per_day or SHIFT_HOURS) if application.stops_by_day else 1.0
        planned = trial.demand.stop.time + trial.demand.stop.delay if trial.demand.stop else math.inf
        time = planned if planned < math.inf else trial.stop_time
        yield _Push(
            "stops",
            "Stops a day" if application.stops_by_day else "Stops an hour",
            "number",
            rate * hours,
            max(HOUR / time, rate) * hours if time else _REACH * rate * hours,
            lambda stops: replace(application, stops_per_hour=stops / hours),
            "No pause is left" if time else "",
        )
    supply = Supply.AIR if trial.fitting.intensifier else trial.fitting.supply
    key, label, kind = _SUPPLIES[supply]
    if offered := application.offered(supply):
        yield _Push(key, label, kind, offered, offered / _REACH, application.setter(key))


def _of_machine(application: Application, strain: Strain) -> _Push:
    end = min(_REACH * strain.value, strain.most)
    return _Push(
        *strain[:4],
        end,
        lambda value: replace(application, machine=strain.apply(value)),
        strain.why_most if end == strain.most else "",
    )


def _record(found: Ranked, push: _Push) -> Headroom:
    trial = found.trial
    limit, failure = _limit(found, push)
    there = _same_package(trial, push.apply(limit))
    if failed := failures(results := checks.all_checks(there)):  # A check may fail in a gap below the edge.
        limit, failure, there, results = push.value, failed[0], trial, found.checks
    if push.lowered:  # The check forgives a rounding, but the figure that is shown has to release the brake.
        limit = max(limit, min(trial.caliper.rating.release_pressure or 0.0, push.value))
    open_now = {check.name for check in found.checks if check.open}
    return Headroom(
        input=push.name,
        label=push.label,
        value=limit,
        unit=KINDS[push.kind].si,
        lowered=push.lowered,
        now=q(push.value, push.kind),
        limit=q(limit, push.kind, up=push.lowered, down=not push.lowered),
        check=failure.name if failure else None,
        ended_by=failure.label if failure else push.why_end or "Not tried further",
        finding=failure.text if failure and failure.value is None else "",
        opens=tuple(check.label for check in results if check.open and check.name not in open_now),
        set_again=not push.lowered and there.setting != trial.setting,
    )


def _limit(found: Ranked, push: _Push) -> tuple[float, Check | None]:
    """The furthest round figure that passes, and the check that is failed just past it."""
    trial = found.trial
    unit = shown_unit(push.kind, trial.job.application.system)
    start, end = _rung(unit.from_si(push.value)), _rung(unit.from_si(push.end))
    if push.lowered:
        rungs = range(math.ceil(start) - 1, math.ceil(end) - 1, -1)
    else:
        rungs = range(math.floor(start) + 1, math.floor(end) + 1)
    passed, failed = _Probe(-1, unit.from_si(push.value), found.checks), _Probe(len(rungs), 0.0, ())
    for turn in count():
        if failed.place - passed.place == 1:
            break
        place = (passed.place + failed.place) // 2
        if turn < _AIMED_PROBES and (aim := _aim(passed, failed)):
            place = min(max(int((_rung(aim) - rungs.start) * rungs.step), passed.place + 1), failed.place - 1)
        number = _figure(rungs[place])
        probe = _Probe(place, number, checks_to_failure(_same_package(trial, push.apply(unit.to_si(number)))))
        passed, failed = (passed, probe) if failures(probe.checks) else (probe, failed)
    edge, failure = failed.place, failed.checks[-1] if failed.checks else None
    values = (unit.to_si(_figure(rung)) for rung in reversed(rungs[:edge]))
    furthest = next(values, push.value)
    if push.lowered or not failure:
        return furthest, failure
    safe = (value for value in chain([furthest], values) if _never_overstated(value, furthest, push))
    return next(safe, push.value), failure


def _aim(passed: _Probe, failed: _Probe) -> float | None:
    """Where the failed check would be just at its limit, if its margin went as a power of the input.

    Most nearly do, so this takes half as many probes as halving alone.
    """
    failure = failed.checks[-1] if failed.checks else None
    before = next((check.used for check in passed.checks if failure and check.name == failure.name), None)
    if not (failure and before and failure.used and 0 < before <= 1 < failure.used):
        return None
    share = math.log(1 / before) / math.log(failure.used / before)
    return passed.number * (failed.number / passed.number) ** share


def _never_overstated(value: float, passing: float, push: _Push) -> bool:
    """Whether the value, rounded as a reader in either system of units sees it, is at most `passing`."""
    units = (shown_unit(push.kind, system) for system in System)
    return all(unit.to_si(float(f"{unit.from_si(value):.3g}")) <= passing * (1 + 1e-9) for unit in units)


def _rung(number: float) -> float:
    """The place of a number among the figures of three digits. Between two of them it is a fraction."""
    decade = math.floor(math.log10(number)) - 2
    return round(decade * _RUNGS_A_DECADE + number / 10**decade - 100, 6)


def _figure(rung: int) -> float:
    """
    >>> _figure(round(_rung(12.3)) + 1), _figure(round(_rung(1000)) - 1)
    (12.4, 999.0)
    """
    decade, step = divmod(rung, _RUNGS_A_DECADE)
    return float(f"{100 + step}e{decade}")


def _same_package(trial: Trial, application: Application) -> Trial:
    """The same calipers, discs and hub, worked in the same way, on a changed application."""
    job, was = Job(application, trial.job.catalog, trial.job.policy), trial.fitting
    [fitting] = (
        way
        for way in fittings(job, trial.caliper)
        if way.supply is was.supply and way.intensifier is was.intensifier
    )
    return Trial(job, fitting, trial.disc, trial.calipers, trial.discs, trial.hub)
