"""Sizes a brake: a pure function from application, catalog and policy to a result."""

from collections.abc import Iterator
from dataclasses import replace

from sizing.brakes.application import Application
from sizing.brakes.catalog import Catalog
from sizing.brakes.explanation import advice, assumptions, wording
from sizing.brakes.explanation.alternatives import alternatives
from sizing.brakes.explanation.charts import charts
from sizing.brakes.explanation.headroom import headroom
from sizing.brakes.explanation.lead import lead
from sizing.brakes.explanation.misses import Misses, worst
from sizing.brakes.explanation.package import describe
from sizing.brakes.explanation.safer import for_power_cuts_only, safer
from sizing.brakes.explanation.steps import steps
from sizing.brakes.explanation.worst_state import greater_torque, state_note, worst_state
from sizing.brakes.job import Job
from sizing.brakes.policy import Policy
from sizing.brakes.ranking.leaders import Leaders, check_named, failed, layout_of
from sizing.brakes.ranking.search import Ranked
from sizing.brakes.working import note_on
from sizing.results import (
    MOST_NEAREST,
    MOST_PACKAGES,
    Change,
    Fact,
    Json,
    Key,
    Result,
    failures,
    general,
    measured,
)
from sizing.results.figures import BrakeDemand, CaseName


def size(application: Application, catalog: Catalog, policy: Policy, *, brief: bool = False) -> Result:
    """A `brief` result leaves out the working, charts, headroom, alternatives and why other series lost."""
    job = Job(application, catalog, policy)
    shortlist, misses = None if application.package else Leaders(job), Misses(job)
    packages = _with_named(job, shortlist.packages if shortlist else [])
    nearest = [] if packages else misses.nearest(MOST_NEAREST)
    first = packages[0] if packages else None
    assumed = (*assumptions.of_application(job), *(assumptions.of_package(first.trial) if first else ()))
    remarks = () if job.needs_a_stop else (_COASTS,)
    result = Result(
        summary=_summary(application, first),
        demand=_demand(job),
        facts=tuple(_facts(job)),
        packages=tuple(map(describe, packages)),
        chosen=bool(application.package or application.choice),
        nearest=tuple(map(describe, nearest)),
        advice=remarks,
        remarks=remarks,
        assumptions=assumed,
        general_assumptions=general(assumed),
        questions=(*application.questions, *assumptions.questions(job)),
        shares=application.machine.shares(),
        state_note=state_note(job),
    )
    if not first or (application.package and failed(first)):
        result = _advised(result, job, nearest)
    elif not result.chosen:
        result = _led(result, job, first)
    if job.allowance.ran_out:
        result = replace(result, advice=(*result.advice, _CUT_SHORT), remarks=(*result.remarks, _CUT_SHORT))
    return result if brief else _detailed(result, job, packages or nearest, shortlist, misses)


def _detailed(
    result: Result, job: Job, shown: list[Ranked], shortlist: Leaders | None, misses: Misses
) -> Result:
    """`shown` is the result's packages, or its nearest misses where it has none."""
    first = shown[0] if result.packages else None
    offered = first if first and not failed(first) else None
    passing = shortlist.best_of_each_series() if shortlist else {}
    listed = {found.trial for found in shown}
    shown = [*shown, *(found for found in passing.values() if found.trial not in listed)]
    working = tuple(steps(job, first.trial if first else None))
    return replace(
        result,
        why_not=tuple(
            misses.why_not(passing, first, by_price=shortlist.by_price, too_dear=shortlist.too_dear)
        )
        if shortlist
        else (),
        steps=working,
        steps_note=note_on(working),
        charts=tuple(charts([found.trial for found in shown], offered=bool(offered))) if shown else (),
        headroom=tuple(headroom(offered)) if offered else (),
        alternatives=tuple(alternatives(shown)) if first else (),
    )


_CUT_SHORT = (
    "The search for advice was cut short, so there may be other changes, or smaller ones, that would do."
)
_COASTS = "The machine stops in time by itself, so in that direction the brake only has to hold it."


def _with_named(job: Job, found: list[Ranked]) -> list[Ranked]:
    if not (named := job.application.package or job.application.choice):
        return found
    first = check_named(job, named)
    return [
        first,
        *(other for other in found if layout_of(other.trial) != layout_of(first.trial) or failed(first)),
    ][:MOST_PACKAGES]


def _summary(application: Application, first: Ranked | None) -> str:
    if first is None:
        among = "of those asked for" if application.only or application.makers else "in the catalog"
        return f"No brake {among} passes every check."
    if names := [check.label.lower() for check in failures(first.checks)]:
        return f"{wording.title(first.trial)} will not do: it fails on {wording.listed(names)}."
    return wording.sentence(first.trial)


def _demand(job: Job) -> BrakeDemand:
    demand, hardest = job.demand, worst_state(job)
    return BrakeDemand(
        inertia_kgm2=(demand.stop and demand.stop.inertia) or None,
        torque_Nm=demand.torque,
        design_torque_Nm=demand.design_torque,
        holding_torque_Nm=demand.holding_torque,
        held_torque_Nm=demand.held_torque,
        energy_J=demand.energy,
        heat_W=demand.heat_of(demand.energy),
        load_torque_Nm=demand.load_torque,
        speed_rad_s=demand.speed,
        service_factor=demand.factor,
        least_holding_factor=job.policy.least_holding_factor,
        emergency_torque_Nm=_emergency_torque(job),
        worst_torque_Nm=hardest.torque,
        worst_state=hardest.label,
    )


def _emergency_torque(job: Job) -> float | None:
    """The torque of the emergency stop in the duty's own direction, without a factor."""
    stops = (case for case in job.cases if case.name is CaseName.EMERGENCY_STOP and case.known)
    return next((case.demand.torque for case in stops), None)


def _facts(job: Job) -> Iterator[Fact]:
    demand = job.demand
    worst, stop = greater_torque(job), demand.stop
    needed = "Torque needed, as described" if worst else "Torque needed"
    design_torque = worst * demand.factor if worst else demand.design_torque
    key, energy = (
        ("energy_of_a_run", "Energy of a run") if demand.slip else ("energy_of_a_stop", "Energy of a stop")
    )
    facts = (
        measured("inertia_at_the_brake", "Inertia at the brake", stop.inertia if stop else None, "inertia"),
        measured("top_speed_of_the_brake", "Top speed of the brake", demand.speed, "shaft_speed"),
        measured("torque_needed", needed, demand.torque, "torque"),
        measured("torque_needed", "Torque needed", worst, "torque", worst=True),
        measured(Key.DESIGN_TORQUE, "Design torque", design_torque, "torque", worst=bool(worst)),
        measured(
            "holding_torque", "Holding torque", demand.holding_torque if job.dynamic else None, "torque"
        ),
        measured(
            "torque_for_an_emergency_stop", "Torque for an emergency stop", _emergency_torque(job), "torque"
        ),
        measured(key, energy, demand.energy, "energy"),
        measured("heat", "Heat", demand.heat_of(demand.energy), "heat"),
    )
    return (fact for fact in facts if fact.value)


def _led(result: Result, job: Job, first: Ranked) -> Result:
    """The result with its lead, if one is due, and the changes that would clear a doubt."""
    leading, next_best = lead(job, first.trial)
    changes = [Change(leading.text, leading.set)] if leading and leading.set else []
    for change in filter(None, (next_best, *safer(job, first))):
        if all(_edits(change) != _edits(other) for other in changes):
            changes.append(change)
    advice = (*([leading.text] if leading else ()), *result.advice, *(change.text for change in changes))
    return replace(result, lead=leading, changes=tuple(changes), advice=tuple(dict.fromkeys(advice)))


def _edits(change: Change) -> Json:
    """What a change does to the application, whichever package it goes on to choose."""
    return {key: typed for key, typed in change.set.items() if key != "choice"}


def _advised(result: Result, job: Job, nearest: list[Ranked]) -> Result:
    in_practice = [] if job.application.package else list(for_power_cuts_only(job, None))
    changes = (*advice.changes(job), *in_practice)
    reasons = [worst(miss).text for miss in nearest]
    missed = [
        f"Nearest miss: {wording.title(miss.trial, capital=False)}"
        + (", for the same reason." if place and reason == reasons[place - 1] else f". {reason}")
        for place, (miss, reason) in enumerate(zip(nearest, reasons, strict=True))
    ]
    lack = "was found that gives" if job.allowance.ran_out else "gives"
    remarks = () if changes else (f"No single change {lack} a match. An engineer can look at it.",)
    said = (*result.advice, *(change.text for change in changes), *remarks, *missed)
    return replace(result, changes=changes, advice=said, remarks=(*result.remarks, *remarks))
