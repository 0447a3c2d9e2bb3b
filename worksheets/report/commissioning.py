"""What to measure on the machine before the package goes into service, and what to expect."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from released_names.records import also_takes_json
from sizing.clutches.brake import PREFIX
from sizing.limits import ROUNDING
from sizing.prose import figure, show
from sizing.results import Key, Package
from sizing.results.figures import BrakeDemand, BrakeFigures, ClutchFigures
from sizing.units import ZERO_CELSIUS, System

_AS_GIVEN = (Key.START_TIME_AT_CAPACITY, Key.OUTPUT_TORQUE)
"""The package's facts that can be measured just as they are given."""
_OF_A_CLUTCHS_BRAKE = [PREFIX + key for key in (Key.SETTING, Key.REAL_STOP_TIME, Key.DISC_TEMPERATURE)]


class Measurement(NamedTuple):
    label: str
    expected: str


@also_takes_json
def measurements(package: Package, system: System, demand: BrakeDemand | None = None) -> list[Measurement]:
    """Only those that the package has figures for. Its sentences are in the reader's units already."""
    rows = [Measurement(fact.label, fact.text) for fact in package.facts if fact.key == Key.SETTING]
    if brake := package.brake_figures:
        rows += [*_stop(brake, system), *_limits(package, brake, system)]
        rows += _periodic_test(package, brake, demand, system) if demand else ()
    if isinstance(package.figures, ClutchFigures):
        label = "Air pressure at the clutch" if package.figures.brake else "Air pressure"
        rows.append(Measurement(label, show(package.figures.air_pressure_Pa, "pressure", system)))
    given = [fact for fact in package.facts if fact.key in _AS_GIVEN and fact.value is not None]
    given += [fact for fact in package.facts if fact.key in _OF_A_CLUTCHS_BRAKE]
    return rows + [Measurement(fact.label, fact.text) for fact in given]


def web_tension(values: Mapping[str, float], system: System) -> Iterator[Measurement]:
    """An unwind's, from the SI values that a revision of any format has stored."""
    if tension := values.get("tension") or values.get("tension_per_width", 0) * values.get("web_width", 0):
        yield Measurement("Web tension, on a full roll and at the core", show(tension, "force", system))


def _stop(brake: BrakeFigures, system: System) -> Iterator[Measurement]:
    """The range is over all the cases, so each case with a time of its own is named too."""
    shortest, longest, nominal = brake.shortest_stop_s, brake.longest_stop_s, brake.stop_time_s
    sure = (case for case in brake.cases[1:] if not case.tried)
    others = {figure(case.time_s): (case.label, case.time_s) for case in sure if case.time_s}
    others.pop(figure(nominal or 0), None)
    times = []
    if shortest and longest:
        times.append(
            f"{figure(shortest)} to {show(longest, 'time', system)}"
            + " over all its stops" * bool(others and nominal)
        )
    if nominal:
        times.append(
            f"{'nominally' if times else 'About'} {show(nominal, 'time', system)}"
            + " as described" * bool(others)
        )
    if times:
        yield Measurement("Stop time, from the signal", ", ".join(times))
    for label, time in others.values():
        yield Measurement(label, f"Nominally {show(time, 'time', system)}")
    travel = [(brake.stop_distance_m, "distance"), (brake.stop_angle_rad, "rotation")]
    if texts := [show(value, kind, system) for value, kind in travel if value]:
        yield Measurement("Stop distance", f"At most {', or '.join(texts)} of the brake shaft")


def _limits(package: Package, brake: BrakeFigures, system: System) -> Iterator[Measurement]:
    limits = {check.name: check.limit for check in package.checks}
    heated = (brake.disc_temperature_C, *(case.disc_temperature_C for case in brake.cases))
    if (celsius := next((heat for heat in heated if heat is not None), None)) is not None:
        expected = f"About {show(celsius + ZERO_CELSIUS, 'temperature', system)}"
        if limit := limits.get("disc_temperature"):
            expected += f", and never over {show(limit, 'temperature', system)}"
        yield Measurement("Disc temperature", expected)
    if limits.get("holding_torque"):
        yield Measurement("Holding the full load at rest", "No creep")


def _periodic_test(
    package: Package, brake: BrakeFigures, demand: BrakeDemand, system: System
) -> Iterator[Measurement]:
    """Springs and linings weaken, so a brake that holds a load is tested again and again.

    The load is that of the worst state. Results that were stored without it get no such line.
    """
    load, factor, set_for = demand.held_torque_Nm, demand.least_holding_factor, demand.holding_torque_Nm
    if not (load and factor):
        return
    torque = load * factor
    expected = f"No slip at {show(torque, 'torque', system, up=True)} on the brake shaft"
    expected += f": {figure(factor)} × the load, by our sizing policy"
    rated = next((check.value for check in package.checks if check.name == "holding_torque"), None)
    if rated and rated < torque * (1 - ROUNDING):
        expected += f". As sized, it holds only {show(rated, 'torque', system)}"
    elif set_for and not brake.fail_safe and set_for < torque * (1 - ROUNDING):
        expected += f". Its setting is for only {show(set_for, 'torque', system)}, so raise it for this test"
    yield Measurement("Holding torque at rest, now and at each periodic test", expected)
