"""The working of the demand. Numbers in brackets are the formulas' numbers in the caliper catalog."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from sizing.prose import q
from sizing.results import Step

if TYPE_CHECKING:
    from sizing.brakes.job import Job

# Where a figure comes from when it is no maker's.
POLICY = "Sizing policy"
METHOD = "Sizing method"
WORKSHEET = "The worksheet"

SECTION = "What the machine needs"
need = partial(Step, SECTION)


def torque(value: float) -> str:
    """In brackets if negative, since it may follow a sign."""
    return q(value, "torque") if value >= 0 else f"({q(value, 'torque')})"


def formula(*numbers: int) -> str:
    return "Catalog formula " + ", ".join(f"[{number}]" for number in numbers)


def demand_steps(job: Job) -> Iterator[Step]:
    demand = job.demand
    yield from job.application.machine.steps(job)
    numbers = f"{torque(demand.torque)} × {q(demand.factor, 'number')}"
    source = WORKSHEET if job.application.service_factor else POLICY
    yield need("Design torque", "T_d", "T × service factor", numbers, torque(demand.design_torque), source)
    if job.dynamic and demand.holding_torque:
        numbers = f"{torque(abs(demand.load_torque))} × {q(job.policy.holding_factor, 'number')}"
        yield need(
            "Holding torque", "T_h", "|T_L| × holding factor", numbers, torque(demand.holding_torque), POLICY
        )
    if stop := demand.stop:
        energy = q(stop.energy(), "energy")
        numbers = f"{torque(stop.torque())} × {q(stop.speed, 'radian_speed')} × {q(stop.time, 'time')} / 2"
        yield need("Energy of a stop", "E", "T·ω_m·t_b/2", numbers, energy, formula(6))
        if heat := demand.heat_of(stop.energy()):
            numbers = f"{energy} × {q(demand.stops_per_hour, 'number')} an hour"
            yield need("Heat", "Q", "E × stop rate", numbers, q(heat, "heat"), formula(7))
