"""What to measure on the machine before the package goes into service, and what to expect."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from sizing.prose import figure, show
from sizing.results import Json
from sizing.units import ZERO_CELSIUS, System

_FACTS = ("Start time at capacity", "Output torque", "Fluid volume")
"""The labels of the package's facts that can be measured just as they are given."""


class Measurement(NamedTuple):
    label: str
    expected: str


def measurements(package: Json, system: System) -> list[Measurement]:
    """Only those that the package has figures for. `package` is in the reader's units already."""
    facts = {fact["label"]: fact["text"] for fact in package["facts"]}
    return [
        *([Measurement("Setting", facts["Setting"])] if "Setting" in facts else []),
        *_stop(package, system),
        *_limits(package, system),
        *(Measurement(label, facts[label]) for label in _FACTS if facts.get(label, "")[:1].isdigit()),
    ]


def _stop(package: Json, system: System) -> Iterator[Measurement]:
    shortest, longest = package.get("shortest_stop_s"), package.get("longest_stop_s")
    label = "Stop time, from the signal"
    if shortest and longest:
        yield Measurement(label, f"{figure(shortest)} to {show(longest, 'time', system, up=True)}")
    elif time := package.get("stop_time_s"):
        yield Measurement(label, f"About {show(time, 'time', system)}")
    if distance := package.get("stop_distance_m"):
        yield Measurement("Stop distance", f"At most {show(distance, 'distance', system, up=True)}")
    if angle := package.get("stop_angle_rad"):
        yield Measurement("Turns of the brake shaft", f"At most {figure(angle / math.tau, up=True)}")


def _limits(package: Json, system: System) -> Iterator[Measurement]:
    checks = {check["name"]: check for check in package["checks"]}
    if (celsius := package.get("disc_temperature_C")) is not None:
        expected = f"About {show(celsius + ZERO_CELSIUS, 'temperature', system)}"
        limit = checks.get("disc_temperature", {}).get("limit_text")
        yield Measurement(
            "Disc temperature, at its hottest", expected + (f"; never over {limit}" if limit else "")
        )
    if checks.get("holding_torque", {}).get("limit"):
        yield Measurement("Holding the full load at rest", "No creep")
    if pressure := package.get("air_pressure_Pa"):
        yield Measurement("Air pressure", show(pressure, "pressure", system))
