"""With no match, the smallest single changes that give one. Each is proved by searching again."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, replace
from typing import NamedTuple

from sizing.brakes.application import SHIFT_HOURS, Application
from sizing.brakes.candidates import rating
from sizing.brakes.candidates.discs import SIZE_TOLERANCE, shelves
from sizing.brakes.catalog import Actuation, Supply
from sizing.brakes.duties.machine import Easing
from sizing.brakes.explanation import proposals
from sizing.brakes.explanation.safer import spring_brake
from sizing.brakes.fields import MOST_CALIPERS, MOST_DISCS
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex
from sizing.brakes.ranking.leaders import check_named, failed
from sizing.brakes.ranking.search import Search, candidates
from sizing.prose import figure, named_size, q, show
from sizing.results import Change, Json
from sizing.units import BAR, System, shown_unit
from sizing.units.quantities import parse

MOST_SHOP_AIR = 10 * BAR
REACH = 100
"""How many times larger or smaller a figure is tried."""


class _Variable(NamedTuple):
    """One input, and the values to try for it, from the least change to the greatest."""

    steps: Sequence[float]
    apply: Callable[[float], Application]
    change: Callable[[float], Change]
    overshoots: bool = False
    """Whether too great a change can fail again, as a long stop does by letting a load fall far."""


def changes(job: Job) -> list[Change]:
    """The allowance may run out, so the changes that take one search come first, and then an easier duty."""
    application = job.application
    switched = [change for change, changed in _switches(job) if _works(job, changed)]
    eased = [_least(job, variable) for variable in (*_easings(application), *_stop_rate(application))]
    limits = [variable for variable in (*_room(job), *_supplies(job)) if variable.steps]
    hopeful = len(limits) < 2 or _works(job, _at_their_greatest(application, limits)) or job.allowance.ran_out
    lifted = [_least(job, variable) for variable in limits if hopeful]
    found = [change for change in (*lifted, *eased) if change]
    if proposals.wants_springs(job) and not (application.hydraulic_pressure or application.package):
        found += spring_brake(job)
    return found + switched


def _at_their_greatest(application: Application, variables: list[_Variable]) -> Application:
    """With all the room and supply at once. If nothing passes even then, none need be tried alone."""
    changed = (variable.apply(variable.steps[-1]) for variable in variables)
    names = [field.name for field in fields(application)]
    greatest = {
        name: value
        for one in changed
        for name in names
        if (value := getattr(one, name)) != getattr(application, name)
    }
    return replace(application, **greatest)


def _works(job: Job, application: Application) -> bool:
    changed = job.changed(application)
    if application.package:
        return not failed(check_named(changed, application.package))
    return Search(changed, CostIndex(changed)).any()


def _least(job: Job, variable: _Variable) -> Change | None:
    def works(step: float) -> bool:
        return _works(job, variable.apply(step))

    count, low = len(variable.steps), 0
    for end in dict.fromkeys((count // 8, count // 3, count) if variable.overshoots else (count,)):
        if end and works(variable.steps[end - 1]):
            return variable.change(variable.steps[bisect_left(variable.steps, True, low, end - 1, key=works)])
        low = end
    return None


def _round_figures(start: float, end: float) -> list[float]:
    """Numbers of two significant digits, from just past `start` to `end`, either way."""
    low, high = sorted((start, end))
    decades = range(math.floor(math.log10(low)) - 1, math.floor(math.log10(high)))
    figures = [float(f"{digits}e{decade}") for decade in decades for digits in range(10, 100)]
    inside = [number for number in figures if low <= number <= high and not math.isclose(number, start)]
    return inside if start < end else inside[::-1]


def _scale(
    system: System,
    key: str,
    kind: str,
    start: float,
    end: float,
    text: str,
    apply: Callable[[float], Application],
) -> _Variable:
    """A quantity to vary, in round figures of the customer's units."""
    unit = shown_unit(kind, system)

    def change(number: float) -> Change:
        typed = f"{number:.10g} {unit.symbol}" if unit.symbol else number
        return Change(text.format(q(unit.to_si(number), kind)), {key: typed})

    steps = _round_figures(unit.from_si(start), unit.from_si(end))
    return _Variable(steps, lambda number: apply(unit.to_si(number)), change)


def _room(job: Job) -> Iterator[_Variable]:
    application = job.application
    shelf = shelves(job.catalog).of
    in_play = {
        id(shelf[caliper]): shelf[caliper] for calipers in candidates(job).values() for caliper in calipers
    }
    own_room = application.machine.room_for_disc(job.policy)
    # Room can be made within a vehicle's wheel, but not beyond its tire.
    tire = own_room / job.policy.disc_to_tire_factor if own_room else math.inf
    for measure, limit, bound, text in (
        ("diameter", job.max_disc_diameter, tire, "Make room for a {} disc."),
        ("thickness", application.max_disc_thickness, math.inf, "Allow a disc {} thick."),
    ):
        key = f"max_disc_{measure}"
        if limit and not application.own_disc:
            sizes = {getattr(shelved.disc, measure) for discs in in_play.values() for shelved in discs}
            steps = sorted(size for size in sizes if limit + SIZE_TOLERANCE < size < bound - SIZE_TOLERANCE)
            yield _Variable(steps, application.setter(key), _size_change(application.system, key, text))
    for key, most, text in (
        ("max_calipers", MOST_CALIPERS, "Allow {} calipers on a disc."),
        ("max_discs", 1 if application.own_disc else MOST_DISCS, "Allow {} discs."),
    ):
        yield _Variable(
            range(getattr(application, key) + 1, most + 1),
            application.setter(key),
            _count_change(key, text),
        )
    for key, kind, text in (
        ("max_torque", "torque", "Let the drive take {}."),
        ("displacement", "volume", "Use a source that gives {} of fluid."),
    ):
        if limit := getattr(application, key):
            yield _scale(application.system, key, kind, limit, limit * REACH, text, application.setter(key))


def _size_change(system: System, key: str, text: str) -> Callable[[float], Change]:
    def change(size: float) -> Change:
        typed = show(size, "size", system).replace(",", "")
        if parse(typed, "size").value < size - SIZE_TOLERANCE / 2:
            typed = f"{size * 1000:.6g} mm"
        return Change(text.format(named_size(size)), {key: typed})

    return change


def _count_change(key: str, text: str) -> Callable[[float], Change]:
    return lambda count: Change(text.format(count), {key: count})


def _supplies(job: Job) -> Iterator[_Variable]:
    application = job.application
    ratings = {
        rated for group in candidates(job).values() for c in group for rated in (c.rating, c.parking) if rated
    }
    for supply, key, kind, text in (
        (Supply.AIR, "air_pressure", "pressure", "Raise the air pressure to {}."),
        (Supply.HYDRAULIC, "hydraulic_pressure", "pressure", "Raise the hydraulic pressure to {}."),
        (Supply.LEVER, "lever_force", "force", "Pull the lever with {}."),
    ):
        useful = (
            rating.max_effort(r, supply) or r.release_pressure or 0.0 for r in ratings if supply in r.supplies
        )
        # A tenth over, so that the round figures reach past the last useful value.
        most = MOST_SHOP_AIR if supply == Supply.AIR else 1.1 * max(useful, default=0.0)
        if (offered := application.offered(supply)) and offered < most:
            variable = _scale(application.system, key, kind, offered, most, text, application.setter(key))
            yield _with_release_margin(job, variable, supply, key, text)


def _with_release_margin(job: Job, variable: _Variable, supply: Supply, key: str, text: str) -> _Variable:
    """Where the least pressure that works only just releases a spring brake, the advice adds a margin."""

    def change(step: float) -> Change:
        changed = job.changed(variable.apply(step))
        named = changed.application.package
        found = check_named(changed, named) if named else proposals.first_package(changed)
        if found and found.trial.caliper.rating.spring and found.trial.fitting.supply == supply:
            typed, pressure = proposals.release_supply(job, found.trial.caliper.rating, supply)
            return Change(text.format(q(pressure, "least_pressure")), {key: typed})
        return variable.change(step)

    return variable._replace(change=change)


def _easings(application: Application) -> Iterator[_Variable]:
    """The inputs of the duty itself, such as a gentler stop or a slower web."""
    for easing in application.machine.easings():
        end = easing.value * REACH if easing.raised else easing.value / REACH

        def apply(value: float, easing: Easing = easing) -> Application:
            return replace(application, machine=easing.apply(value))

        variable = _scale(
            application.system, easing.key, easing.kind, easing.value, end, easing.advice, apply
        )
        yield variable._replace(overshoots=easing.overshoots)


def _stop_rate(application: Application) -> Iterator[_Variable]:
    if not (rate := application.stops_per_hour):
        return
    hours = (application.hours_per_day or SHIFT_HOURS) if application.stops_by_day else 1.0
    key, period = ("stops_per_day", "a day") if application.stops_by_day else ("stops_per_hour", "an hour")

    def change(stops: float) -> Change:
        edits: Json = {"stops_per_minute": None, key: int(stops) if stops.is_integer() else stops}
        return Change(
            f"Make no more than {figure(stops)} {'stop' if stops == 1 else 'stops'} {period}.", edits
        )

    steps = _round_figures(rate * hours, min(rate * hours / 10, 0.1))
    yield _Variable(steps, lambda stops: replace(application, stops_per_hour=stops / hours), change)


def _switches(job: Job) -> Iterator[tuple[Change, Application]]:
    """The changes that have no size."""
    application = job.application
    if application.actuation != Actuation.ANY:
        text = "Allow any kind of actuation that your supplies can work."
        if job.fail_safe and application.actuation == Actuation.SPRING_APPLIED:
            text += " That brake will not be fail-safe, so an engineer has to approve it."
        change = Change(text, {"actuation": "any"})
        yield change, replace(application, actuation=Actuation.ANY)
    if application.own_disc and not (application.package or application.choice):
        change = Change("Replace your own disc with one of the makers'.", {"own_disc": None})
        yield change, replace(application, own_disc=None)
    if application.makers:
        yield Change("Allow every maker.", {"makers": None}), replace(application, makers=frozenset())
    if application.only:
        yield Change("Allow every series.", {"only": None}), replace(application, only=frozenset())
    if application.package:
        yield (
            Change("Search the catalog for a package that passes.", {"package": None}),
            replace(application, package=None),
        )
    for key in ("life_stops", "life_hours"):
        if getattr(application, key):
            yield (
                Change("Do without the lining life asked for.", {key: None}),
                application.setter(key)(None),
            )
