"""Selects a clutch: a pure function of the application and the catalog."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from sizing.brakes.engine import size as size_brake
from sizing.clutches import advice, working
from sizing.clutches.application import Application, Demand, demand_of
from sizing.clutches.packages import package_of
from sizing.clutches.search import Candidate, Range, search
from sizing.prose import figure, q
from sizing.results import Fact, Result
from sizing.shortlist import NO_SINGLE_CHANGE
from sizing.units import HORSEPOWER

_SHAFT_SECTION = "What the shaft takes"
"""The part of a brake's working that is about a disc on the shaft, which a clutch-brake's is not."""


def size(application: Application, stock: Range, *, brief: bool = False) -> Result:
    found, factor = search(application, stock), stock.service_factor(application)
    first = found.offered[0] if found.offered else None
    demand = demand_of(application, factor)
    packages = tuple(package_of(candidate, application) for candidate in found.offered)
    result = Result(
        summary=packages[0].summary if packages else "No clutch in the catalog suits this application.",
        demand={
            "inertia_kgm2": demand.inertia,
            "load_torque_Nm": application.resisting_torque,
            "torque_Nm": demand.torque,
            "design_torque_Nm": demand.design_torque,
            "energy_J": demand.energy,
            "heat_W": demand.heat,
            "thermal_hp": demand.heat / HORSEPOWER,
            "starts_per_minute": application.starts_per_minute,
        },
        facts=_facts(demand),
        packages=packages,
        chosen=application.naming.named is not None,
        nearest=tuple(package_of(candidate, application) for candidate in found.nearest),
        assumptions=tuple(_assumptions(application, first, factor)),
        questions=application.questions,
        shares=application.drivetrain.shares(),
    )
    if not found.matched:
        changes = advice.changes(application, stock)
        remarks = (*(change.text for change in changes), *advice.remarks(application, stock.clutches))
        result = replace(result, changes=changes, advice=remarks or (NO_SINGLE_CHANGE,))
    if brief:
        return result
    shown = (*found.offered, *found.missed)
    result = replace(
        result,
        why_not=tuple(found.why_not(partial(_ranks_lower, application, first))),
        steps=(
            *working.demand_steps(application, demand, factor),
            *(working.rating_steps(application, first, factor) if first else ()),
            *(working.heat_steps(first.product.series, stock.policy) if first else ()),
        ),
        charts=tuple(working.charts(application, shown, first.demand if first else demand, bool(first))),
    )
    if first and first.brake.stop:
        return _with_brake_working(result, size_brake(first.brake.stop, stock.brakes, stock.policy))
    return result


def _with_brake_working(result: Result, stop: Result) -> Result:
    told = {(step.label, step.numbers) for step in result.steps}
    steps = (
        step._replace(section=f"Brake: {step.section[:1].lower()}{step.section[1:]}")
        for step in stop.steps
        if (step.label, step.numbers) not in told and step.section != _SHAFT_SECTION
    )
    assumed = (f"Brake: {text}" for text in stop.assumptions if text not in result.assumptions)
    return replace(result, steps=(*result.steps, *steps), assumptions=(*result.assumptions, *assumed))


def _facts(demand: Demand) -> tuple[Fact, ...]:
    return (
        Fact("Inertia at the shaft", q(demand.inertia, "inertia")),
        Fact("Torque to start", q(demand.torque, "torque")),
        Fact("Design torque", q(demand.design_torque, "torque")),
        Fact("Energy a start", q(demand.energy, "energy")),
        Fact("Heat", q(demand.heat, "heat")),
        Fact("Thermal horsepower", working.thermal_horsepower(demand)),
    )


def _assumptions(application: Application, first: Candidate | None, factor: float) -> Iterator[str]:
    origin = "as given" if application.service_factor else "by the sizing policy"
    yield f"The service factor is {figure(factor)}, {origin}."
    yield from application.drivetrain.assumptions()
    if application.started is not application.drivetrain:
        yield "The machine is harder to start empty than full, so it is sized empty."
    if application.held_torque or application.load_torque:
        brake = ", and against the brake in a stop" if application.with_brake else ""
        yield f"Loads are taken to act against the clutch in a start{brake}, whichever way they run."
    yield "The driving shaft holds its speed through the start. The clutch's own inertia is left out."
    if first is None:
        return
    series = first.product.series
    if series.rated_pressure_assumed:
        yield f"The rating table is taken to be at {q(series.rated_pressure, 'pressure')}; it does not say."
    if not application.shaft_diameter and not application.naming.named:
        yield "No shaft diameter was given, so the smallest bore is shown."


def _ranks_lower(application: Application, first: Candidate | None, candidate: Candidate) -> str:
    if application.naming.named or first is None:
        return "It suits too; another was chosen."
    mass, lightest = candidate.product.series.mass, first.product.series.mass
    if mass > lightest:
        return f"It suits too, but weighs {q(mass, 'mass')} against {q(lightest, 'mass')}."
    return "It suits too and weighs the same, but has no more in hand."
