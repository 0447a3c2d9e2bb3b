"""What to measure on the machine before the package goes into service, and what to expect."""

from collections.abc import Iterator
from typing import NamedTuple

from sizing.limits import ROUNDING
from sizing.prose import figure, show
from sizing.results import Json
from sizing.units import ZERO_CELSIUS, System

_FACTS = ("Start time at capacity", "Output torque")
"""The labels of the package's facts that can be measured just as they are given."""


class Measurement(NamedTuple):
    label: str
    expected: str


def measurements(package: Json, system: System, demand: Json | None = None) -> list[Measurement]:
    """Only those that the package has figures for. `package` is in the reader's units already.

    `demand` is the stored result's.
    """
    facts = {fact["label"]: fact["text"] for fact in package["facts"]}
    return [
        *([Measurement("Setting", facts["Setting"])] if "Setting" in facts else []),
        *_stop(package, system),
        *_limits(package, system),
        *(Measurement(label, facts[label]) for label in _FACTS if facts.get(label, "")[:1].isdigit()),
        *_periodic_test(package, demand or {}, system),
    ]


def _stop(package: Json, system: System) -> Iterator[Measurement]:
    """The range is over all the cases, so each case with a time of its own is named too."""
    shortest, longest = package.get("shortest_stop_s"), package.get("longest_stop_s")
    nominal = package.get("stop_time_s")
    times = [f"{figure(shortest)} to {show(longest, 'time', system)}"] if shortest and longest else []
    if nominal:
        times.append(f"{'nominally' if times else 'About'} {show(nominal, 'time', system)}")
    if times:
        yield Measurement("Stop time, from the signal", ", ".join(times))
    sure = (case for case in package.get("cases", ())[1:] if not case.get("tried"))
    others = {figure(case["time_s"]): case for case in sure if case["time_s"]}
    others.pop(figure(nominal or 0), None)
    for case in others.values():
        yield Measurement(case["label"], f"Nominally {show(case['time_s'], 'time', system)}")
    travel = [(package.get("stop_distance_m"), "distance"), (package.get("stop_angle_rad"), "rotation")]
    if texts := [show(value, kind, system) for value, kind in travel if value]:
        yield Measurement("Stop distance", f"At most {', or '.join(texts)} of the brake shaft")


def _limits(package: Json, system: System) -> Iterator[Measurement]:
    checks = {check["name"]: check for check in package["checks"]}
    heated = (case.get("disc_temperature_C") for case in (package, *package.get("cases", ())))
    if (celsius := next((heat for heat in heated if heat is not None), None)) is not None:
        expected = f"About {show(celsius + ZERO_CELSIUS, 'temperature', system)}"
        limit = checks.get("disc_temperature", {}).get("limit_text")
        yield Measurement("Disc temperature", expected + (f", and never over {limit}" if limit else ""))
    if checks.get("holding_torque", {}).get("limit"):
        yield Measurement("Holding the full load at rest", "No creep")
    if pressure := package.get("air_pressure_Pa"):
        yield Measurement("Air pressure", show(pressure, "pressure", system))


def _periodic_test(package: Json, demand: Json, system: System) -> Iterator[Measurement]:
    """Springs and linings weaken, so a brake that holds a load is tested again and again.

    The load is that of the worst state. Results that were stored without it get no such line.
    """
    load, factor = demand.get("held_torque_Nm"), demand.get("least_holding_factor")
    if not (load and factor):
        return
    torque = load * factor
    expected = f"No slip at {show(torque, 'torque', system, up=True)} on the brake shaft"
    expected += f": {figure(factor)} × the load, by our sizing policy"
    rated = next((check["value"] for check in package["checks"] if check["name"] == "holding_torque"), None)
    if rated and rated < torque * (1 - ROUNDING):
        expected += f". As sized, it holds only {show(rated, 'torque', system)}"
    elif package.get("fail_safe") is False and (set_for := demand["holding_torque_Nm"]) < torque * (
        1 - ROUNDING
    ):
        expected += f". Its setting is for only {show(set_for, 'torque', system)}, so raise it for this test"
    yield Measurement("Holding torque at rest, now and at each periodic test", expected)
