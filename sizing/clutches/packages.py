"""A checked clutch as something to order."""

from collections.abc import Iterator
from dataclasses import replace

from sizing import bores
from sizing.clutches.application import Application
from sizing.clutches.brake import PREFIX
from sizing.clutches.catalog import Clutch, ClutchSeries
from sizing.clutches.search import Candidate, is_kind_wanted
from sizing.prose import q
from sizing.results import Fact, Key, Package, Part, failures, measured
from sizing.results.figures import ClutchBrakeFigures, ClutchFigures

REGULATOR_SLACK = 1.002
"""6.9 bar is the catalogs' own rounding of 100 psi."""
_BRAKE_FACTS = (Key.SETTING, Key.REAL_STOP_TIME, Key.DYNAMIC_RATING, Key.DISC_TEMPERATURE, Key.LINING_LIFE)


def package_of(candidate: Candidate, application: Application) -> Package:
    clutch = candidate.product
    return Package(
        maker=clutch.maker,
        series=clutch.series.name,
        model=clutch.model,
        part_number=clutch.part_number,
        title=clutch.title,
        summary=_summary(candidate, application),
        spec={"part_number": clutch.part_number},
        checks=candidate.checks,
        figures=_figures(candidate, application),
        facts=tuple(_facts(candidate, application)),
        parts=tuple(_parts(candidate, application)),
        notes=tuple(_notes(candidate, application)),
        conditions=candidate.brake.package.conditions if candidate.brake.package else (),
    )


def _pressure(series: ClutchSeries, application: Application) -> float:
    return min(application.air_pressure, series.max_pressure)


def _summary(candidate: Candidate, application: Application) -> str:
    clutch = candidate.product
    if failed := failures(candidate.checks):
        return f"The {clutch.title} does not suit. {failed[0].label}: {failed[0].text}"
    pressure = q(_pressure(clutch.series, application), "pressure")
    setting = _brake_setting(candidate)
    brake = f", with the brake set to {setting}" if setting else ""
    return f"One {clutch.title}, {bores.named(clutch.bore)} bore, on {pressure} air{brake}."


def _brake_setting(candidate: Candidate) -> str:
    brake = _brake_figures(candidate.brake.package)
    pressure = brake.set_pressure_Pa if brake else None
    return q(pressure, "pressure", up=True) if pressure else ""


def _brake_figures(brake: Package | None) -> ClutchBrakeFigures | None:
    if brake is None:
        return None
    return ClutchBrakeFigures(model=brake.model, part_number=brake.part_number, **vars(brake.figures))


def _figures(candidate: Candidate, application: Application) -> ClutchFigures:
    clutch, series = candidate.product, candidate.product.series
    return ClutchFigures(
        clutch_part_number=clutch.built_on or clutch.part_number,
        bore_m=clutch.bore,
        mass_kg=series.mass,
        sprocket=clutch.sprocket or None,
        capacity_Nm=candidate.capacity,
        design_torque_Nm=candidate.demand.design_torque,
        start_time_s=candidate.slip_time,
        air_pressure_Pa=_pressure(series, application),
        air_per_start_new_m3=series.air_new,
        air_per_start_worn_m3=series.air_worn,
        air_per_hour_m3=series.air_worn and series.air_worn * application.starts_per_hour,
        brake=_brake_figures(candidate.brake.package),
    )


def _facts(candidate: Candidate, application: Application) -> Iterator[Fact]:
    clutch, series = candidate.product, candidate.product.series
    yield measured(Key.TORQUE_CAPACITY, "Torque capacity", candidate.capacity or None, "torque", "Not rated")
    yield measured(Key.DESIGN_TORQUE, "Design torque", candidate.demand.design_torque, "torque")
    if candidate.slip_time:
        yield measured(Key.START_TIME_AT_CAPACITY, "Start time at capacity", candidate.slip_time, "time")
    yield Fact(
        "Bore", bores.named(clutch.bore) + (f", keyway {clutch.keyway}" if clutch.keyway else ""), key="bore"
    )
    yield measured("weight_of_the_clutch", "Weight of the clutch", series.mass, "mass")
    yield Fact("Free air a start", _air(series, 1), key="free_air_a_start")
    yield Fact("Free air an hour", _air(series, application.starts_per_hour), key="free_air_an_hour")
    if brake := candidate.brake.package:
        yield from (
            replace(fact, label=f"Brake: {fact.label.lower()}", key=PREFIX + fact.key)
            for fact in brake.facts
            if fact.key in _BRAKE_FACTS
        )


def _air(series: ClutchSeries, starts: float) -> str:
    uses = ((series.air_new, "new"), (series.air_worn, "worn"))
    return ", ".join(f"{q(air * starts, 'volume')} {state}" for air, state in uses if air) or "Not known"


def _parts(candidate: Candidate, application: Application) -> Iterator[Part]:
    clutch = candidate.product
    description = f"{clutch.title}, {bores.named(clutch.bore)} bore"
    yield Part(1, clutch.part_number, description, clutch.price, clutch.lead_days)
    if application.air_pressure > clutch.series.max_pressure * REGULATOR_SLACK:
        most = q(clutch.series.max_pressure, "pressure", down=True)
        yield Part(1, None, f"Air regulator for the clutch, set to {most}")
    if setting := _brake_setting(candidate):
        yield Part(1, None, f"Air regulator for the brake, set to {setting}")


def _notes(candidate: Candidate, application: Application) -> Iterator[str]:
    clutch = candidate.product
    if not clutch.built_on:
        yield "The clutch drives through a sprocket or sheave bolted to its pilot, which is not included."
    if clutch.brake:
        yield "The assembly includes the caliper and disc. Valve clutch and brake so that they never overlap."
    if not application.shaft_diameter and (others := _other_bores(clutch, application)):
        yield f"Other bores: {others}."
    if clutch.order_note:
        yield clutch.order_note


def _other_bores(clutch: Clutch, application: Application) -> str:
    numbers: dict[float, str] = {}
    for other in application.naming.pool:
        alike = (other.series, other.sprocket) == (clutch.series, clutch.sprocket)
        if alike and other.bore != clutch.bore and is_kind_wanted(other, application):
            numbers.setdefault(other.bore, other.part_number)
    return ", ".join(f"{bores.named(bore)} ({number})" for bore, number in sorted(numbers.items()))
