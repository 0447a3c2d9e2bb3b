"""Selects a gearbox: a pure function of the application and the catalog."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from sizing.gearboxes import advice, working
from sizing.gearboxes.application import Application
from sizing.gearboxes.catalog import Gearbox, ratio_name
from sizing.gearboxes.checks import Candidate, same_ratio
from sizing.gearboxes.packages import package_of
from sizing.gearboxes.search import search
from sizing.prose import q
from sizing.results import Fact, General, Key, Result, general, measured
from sizing.results.figures import GearboxDemand
from sizing.shortlist import Shortlist, advised


def size(application: Application, gearboxes: Sequence[Gearbox], *, brief: bool = False) -> Result:
    found = search(application)
    first = found.offered[0] if found.offered else None
    on_ratio = first if first and same_ratio(first.product.family, application) else None
    efficiency = on_ratio.efficiency if on_ratio else application.efficiency
    packages = tuple(package_of(candidate, application) for candidate in found.offered)
    assumed = tuple(_assumptions(application, found, efficiency))
    result = Result(
        summary=packages[0].summary if packages else "No gearbox in the catalog fits this application.",
        demand=GearboxDemand(
            ratio=application.ratio,
            input_speed_rad_s=application.speed,
            output_speed_rad_s=application.output_speed,
            input_torque_Nm=application.input_torque,
            input_power_W=application.input_torque * application.speed,
            efficiency=efficiency,
            output_torque_Nm=application.output_torque(efficiency),
        ),
        facts=_facts(application, efficiency),
        packages=packages,
        chosen=application.naming.named is not None,
        nearest=tuple(package_of(candidate, application) for candidate in found.nearest),
        assumptions=assumed,
        general_assumptions=general(assumed),
        questions=application.questions,
    )
    if not found.matched:
        changes = advice.changes(application, found, gearboxes)
        result = advised(result, changes, advice.remarks(application, gearboxes))
    if brief:
        return result
    losers = found.why_not(partial(_ranks_lower, application, first))
    return replace(
        result,
        why_not=tuple(loser for loser in losers if loser.check != "ratio"),
        steps=tuple(working.steps(application, efficiency, on_ratio)),
        charts=tuple(working.charts(application, (*found.offered, *found.missed), bool(first))),
    )


def _facts(application: Application, efficiency: float | None) -> tuple[Fact, ...]:
    output = application.output_torque(efficiency)
    return (
        Fact("Ratio", ratio_name(application.ratio), key="ratio"),
        measured("input_torque", "Input torque", application.input_torque, "torque"),
        measured(Key.OUTPUT_TORQUE, "Output torque", output, "torque", "Needs an efficiency"),
        measured("output_speed", "Output speed", application.output_speed, "shaft_speed"),
        measured("input_power", "Input power", application.input_torque * application.speed, "power"),
        measured("efficiency", "Efficiency", efficiency, "percent"),
    )


def _assumptions(
    application: Application, found: Shortlist[Candidate], efficiency: float | None
) -> Iterator[str]:
    if found.offered and found.offered[0].capacity is None and not application.naming.named:
        yield General(
            "Without capacity curves, the families that fit are listed in the maker's order of capacity, "
            "least first. The first is the smallest, and may be too small."
        )
    if efficiency is None:
        yield "No efficiency was given and no curve gives one, so the output torque is not known."
    elif application.efficiency:
        yield General(f"The efficiency of {q(efficiency, 'percent')} is the one given, not the maker's.")
    elif application.steps_up:
        yield General(
            "The efficiency is read from a curve for stepping speed down; stepping up, it may be less."
        )
    yield "No service factor is added: the input torque is taken to be the most that the gearbox will see."
    if found.offered and not application.naming.named:
        if not (application.input_bore and application.output_bore):
            yield "Where no shaft diameter was given, the smallest bore is shown."
        if not application.hand:
            yield "No hand was given. It decides which way the output turns: check it before ordering."


def _ranks_lower(application: Application, first: Candidate | None, candidate: Candidate) -> str:
    if application.naming.named:
        return "It fits too; another was chosen."
    if candidate.capacity is None and first and first.capacity is not None:
        return "It fits, but its capacity is not known."
    return "It fits too, and comes later in the maker's order of capacity."
