"""Selects a clutch: a pure function of the application and the catalog."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from sizing.brakes.explanation import assumptions
from sizing.brakes.explanation.steps import steps as brake_steps
from sizing.brakes.trial import Trial
from sizing.brakes.working import note_on
from sizing.clutches import advice, working
from sizing.clutches.application import Application, Demand, demand_of
from sizing.clutches.packages import package_of
from sizing.clutches.search import Candidate, Range, search
from sizing.prose import q
from sizing.results import Fact, General, Key, Result, general, measured
from sizing.results.figures import ClutchDemand
from sizing.shortlist import advised
from sizing.units import HORSEPOWER


def size(application: Application, stock: Range, *, brief: bool = False) -> Result:
    found, factor = search(application, stock), stock.service_factor(application)
    first = found.offered[0] if found.offered else None
    demand = demand_of(application, factor)
    packages = tuple(package_of(candidate, application) for candidate in found.offered)
    assumed = tuple(_assumptions(application, first, factor))
    result = Result(
        summary=packages[0].summary if packages else "No clutch in the catalog suits this application.",
        demand=ClutchDemand(
            inertia_kgm2=demand.inertia,
            load_torque_Nm=application.resisting_torque,
            torque_Nm=demand.torque,
            design_torque_Nm=demand.design_torque,
            energy_J=demand.energy,
            heat_W=demand.heat,
            thermal_hp=demand.heat / HORSEPOWER,
            starts_per_minute=application.starts_per_minute,
        ),
        facts=_facts(demand),
        packages=packages,
        chosen=application.naming.named is not None,
        nearest=tuple(package_of(candidate, application) for candidate in found.nearest),
        assumptions=assumed,
        general_assumptions=general(assumed),
        questions=application.questions,
        shares=application.drivetrain.shares(),
    )
    if not found.matched:
        result = advised(
            result, advice.changes(application, stock), advice.remarks(application, stock.clutches)
        )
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
    return _with_brake_working(result, first.brake.trial) if first and first.brake.trial else result


def _with_brake_working(result: Result, brake: Trial) -> Result:
    """What the clutch's working and assumptions have said already is not said again."""
    told = {(step.label, step.numbers) for step in result.steps}
    steps = [
        replace(step, section=f"Brake: {step.section[:1].lower()}{step.section[1:]}")
        for step in brake_steps(brake.job, brake, on_shaft=False)
        if (step.label, step.numbers) not in told
    ]
    of_brake = (*assumptions.of_application(brake.job), *assumptions.of_package(brake))
    assumed = [type(text)(f"Brake: {text}") for text in of_brake if text not in result.assumptions]
    return replace(
        result,
        steps=(*result.steps, *steps),
        steps_note=note_on(steps),
        assumptions=(*result.assumptions, *assumed),
        general_assumptions=(*result.general_assumptions, *general(assumed)),
    )


def _facts(demand: Demand) -> tuple[Fact, ...]:
    return (
        measured("inertia_at_the_shaft", "Inertia at the shaft", demand.inertia, "inertia"),
        measured("torque_to_start", "Torque to start", demand.torque, "torque"),
        measured(Key.DESIGN_TORQUE, "Design torque", demand.design_torque, "torque"),
        measured("energy_a_start", "Energy a start", demand.energy, "energy"),
        measured("heat", "Heat", demand.heat, "heat"),
        Fact("Thermal horsepower", working.thermal_horsepower(demand), key="thermal_horsepower"),
    )


def _assumptions(application: Application, first: Candidate | None, factor: float) -> Iterator[str]:
    yield assumptions.of_service_factor(factor, given=bool(application.service_factor))
    yield from application.drivetrain.assumptions()
    if application.started != application.drivetrain:
        yield "The machine is harder to start empty than full, so it is sized empty."
    if application.held_torque or application.load_torque:
        brake = ", and against the brake in a stop" if application.with_brake else ""
        yield General(f"Loads are taken to act against the clutch in a start{brake}, whichever way they run.")
    yield General(
        "The driving shaft holds its speed through the start. The clutch's own inertia is left out."
    )
    if first is None:
        return
    series = first.product.series
    if series.rated_pressure_assumed:
        yield General(
            f"The rating table is taken to be at {q(series.rated_pressure, 'pressure')}; it does not say."
        )
    if not application.shaft_diameter and not application.naming.named:
        yield "No shaft diameter was given, so the smallest bore is shown."


def _ranks_lower(application: Application, first: Candidate | None, candidate: Candidate) -> str:
    if application.naming.named or first is None:
        return "It suits too; another was chosen."
    mass, lightest = candidate.product.series.mass, first.product.series.mass
    if mass > lightest:
        return f"It suits too, but weighs {q(mass, 'mass')} against {q(lightest, 'mass')}."
    return "It suits too and weighs the same, but has no more in hand."
