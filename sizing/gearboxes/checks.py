"""One gearbox, checked against an application."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from sizing import bores
from sizing.confirmations import inputs_check
from sizing.curves import interpolate
from sizing.gearboxes.application import Application
from sizing.gearboxes.catalog import MOUNTS, Family, Gearbox, ratio_name
from sizing.limits import at_least, at_most
from sizing.results import Check, Status
from sizing.shortlist import SLACK

EFFICIENCY_TOLERANCE = 0.01


class Side(NamedTuple):
    letter: str
    bore: float
    keyway: str


class Performance(NamedTuple):
    """What a family's curves give at the application's speed; None where they give nothing."""

    capacity: float | None
    efficiency: float | None
    checks: tuple[Check, ...]


@dataclass(frozen=True)
class Candidate:
    product: Gearbox
    input: Side
    output: Side
    capacity: float | None
    efficiency: float | None
    """The customer's figure, else the curve's."""
    checks: tuple[Check, ...]


def same_ratio(family: Family, application: Application) -> bool:
    return math.isclose(max(application.ratio, 1 / application.ratio), family.ratio)


def assess(gearbox: Gearbox, application: Application, performance: Performance) -> Candidate:
    driving, driven = _sides(gearbox, application)
    checks = (
        _ratio(gearbox.family, application),
        *_fit(gearbox, application, driving, driven),
        *performance.checks,
        *filter(None, [inputs_check(application.questions, application.confirmed)]),
    )
    efficiency = application.efficiency or performance.efficiency
    return Candidate(gearbox, driving, driven, performance.capacity, efficiency, checks)


def performance_of(family: Family, application: Application) -> Performance:
    speed, curve = application.fast_speed, family.efficiency
    on_curve = curve and curve[0][0] / SLACK <= speed <= curve[-1][0] * SLACK
    efficiency = interpolate(curve, speed) if on_curve else None
    capacity = _capacity(family, application)
    checks = [_speed(family, application), capacity]
    if efficiency and application.efficiency and application.efficiency > efficiency + EFFICIENCY_TOLERANCE:
        checks.append(
            at_most(
                "efficiency",
                application.efficiency,
                efficiency,
                "percent",
                "The output torque is worked with the {value} given, but its curve shows only {limit}.",
                family.source,
                beyond=Status.REVIEW,
                asks="efficiency",
            )
        )
    return Performance(capacity.value, efficiency, tuple(checks))


def _sides(gearbox: Gearbox, application: Application) -> tuple[Side, Side]:
    """Input, then output. The A shaft is the faster; at 1:1 either may drive."""
    a, b = Side("A", gearbox.bore_a, gearbox.keyway_a), Side("B", gearbox.bore_b, gearbox.keyway_b)
    if gearbox.family.ratio != 1:
        return (b, a) if application.steps_up else (a, b)
    shafts = (application.input_bore, application.output_bore)

    def misfits(sides: tuple[Side, Side]) -> int:
        return sum(
            not bores.fits(side.bore, shaft) for side, shaft in zip(sides, shafts, strict=True) if shaft
        )

    return min((a, b), (b, a), key=misfits)


def _ratio(family: Family, application: Application) -> Check:
    name = ratio_name(family.ratio)
    if not same_ratio(family, application):
        return Check(
            "ratio", Status.FAIL, f"It is {name}, not {ratio_name(application.ratio)}.", family.source
        )
    turned = ", driven from its slower shaft" if application.steps_up and family.ratio != 1 else ""
    return Check("ratio", Status.PASS, f"It is {name}{turned}.", family.source)


def _fit(gearbox: Gearbox, application: Application, driving: Side, driven: Side) -> Iterator[Check]:
    source = gearbox.family.source
    if application.corrosion_resistant:
        resistant = gearbox.family.corrosion_resistant
        message = f"It is {'' if resistant else 'not '}corrosion resistant."
        yield Check("corrosion_resistant", _status(resistant), message, source)
    if application.input_bore:
        yield bores.check("input_bore", driving.bore, application.input_bore, source)
    if application.output_bore:
        yield bores.check("output_bore", driven.bore, application.output_bore, source)
    if application.hand:
        yield Check(
            "hand", _status(gearbox.hand == application.hand), f"It is {gearbox.hand}-handed.", source
        )
    if application.mount:
        message = f"Its mount is “{MOUNTS[gearbox.mount].lower()}”."
        yield Check("mount", _status(gearbox.mount == application.mount), message, source)


def _speed(family: Family, application: Application) -> Check:
    speed, shaft = application.fast_speed, "output" if application.steps_up else "input"
    message = f"The {shaft} turns at {{value}}, and the limit on either shaft is {{limit}}."
    return at_most("speed", speed, family.max_speed, "shaft_speed", message, family.source)


def _capacity(family: Family, application: Application) -> Check:
    """Capacity falls with speed: a curve's first point holds below it, but its last not above it."""
    speed, needed, curve = application.fast_speed, application.fast_torque, family.capacity

    def unchecked(why: str) -> Check:
        message = f"{why} Have the maker confirm that it takes {{limit}} at this speed."
        return Check("capacity", Status.UNCHECKED, message, family.source, None, needed, "torque", floor=True)

    if not curve:
        return unchecked("Its capacity curve is not on record.")
    message = "It takes {value} at this speed, and {limit} is needed."
    check = at_least("capacity", interpolate(curve, speed), needed, "torque", message, family.source)
    if check.status == Status.FAIL:
        return check._replace(message="It takes no more than {value} at this speed, and {limit} is needed.")
    if speed > curve[-1][0] * SLACK:
        return unchecked("Its capacity curve ends below this speed.")
    if application.steps_up:
        message = (
            "Its faster shaft takes {value} against {limit} needed, but the curve is for stepping speed down."
        )
        return check._replace(status=Status.REVIEW, message=message)
    return check


def _status(met: bool) -> Status:
    return Status.PASS if met else Status.FAIL
