"""The inputs of each duty that make the brake's work harder, which headroom raises one at a time."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import singledispatch
from typing import NamedTuple

from sizing.brakes.duties.machine import Machine
from sizing.brakes.duties.shaft import Shaft
from sizing.brakes.duties.slipping import Slipping
from sizing.brakes.duties.stopping import Stopping
from sizing.brakes.duties.tensioning import Tensioning
from sizing.brakes.duties.vehicle import Vehicle
from sizing.units import HOUR


class Strain(NamedTuple):
    name: str
    label: str
    kind: str
    value: float
    apply: Callable[[float], Machine]
    most: float = math.inf
    """The greatest value that the application's other inputs leave room for."""
    why_most: str = ""


@singledispatch
def strains(machine: Machine) -> Iterator[Strain]:
    """A duty that registers none has headroom for its supply and its stops an hour only."""
    return iter(())


@strains.register
def _of_shaft(machine: Shaft) -> Iterator[Strain]:
    drivetrain, stops = machine.drivetrain, isinstance(machine, Stopping)
    mass, inertia = sum(load.mass for load in drivetrain.loads), drivetrain.inertia

    def with_mass(total: float) -> Machine:
        loads = tuple(replace(load, mass=load.mass * total / mass) for load in drivetrain.loads)
        return replace(machine, drivetrain=replace(drivetrain, loads=loads))

    def with_inertia(total: float) -> Machine:
        parts = (replace(part, own_inertia=part.own_inertia * total / inertia) for part in drivetrain.parts)
        return replace(machine, drivetrain=replace(drivetrain, parts=tuple(parts)))

    def with_load_torque(size: float) -> Machine:
        return replace(machine, load_torque=math.copysign(size, machine.load_torque))

    if mass:
        yield Strain("load", "Load", "mass", mass, with_mass)
    elif inertia and stops:
        yield Strain("inertia", "Inertia", "inertia", inertia, with_inertia)
    elif isinstance(machine, Stopping) and machine.energy:
        yield Strain("energy", "Energy", "energy", machine.energy, machine.setter("energy"))
    elif torque := machine.required_torque:
        yield Strain("required_torque", "Torque", "torque", torque, machine.setter("required_torque"))
    elif power := machine.motor_power:
        yield Strain("motor_power", "Motor power", "power", power, machine.setter("motor_power"))
    if machine.load_torque and not mass:
        yield Strain("load_torque", "Load torque", "torque", abs(machine.load_torque), with_load_torque)
    if machine.speed:
        limit = (machine.max_speed or math.inf, "Your greatest safe speed")
        yield Strain("speed", "Shaft speed", "shaft_speed", machine.speed, machine.setter("speed"), *limit)


@strains.register
def _of_tensioning(machine: Tensioning) -> Iterator[Strain]:
    yield Strain("tension", "Web tension", "force", machine.tension, machine.setter("tension"))
    yield Strain("speed", "Web speed", "web_speed", machine.web_speed, machine.setter("web_speed"))


@strains.register
def _of_vehicle(machine: Vehicle) -> Iterator[Strain]:
    def with_speed(speed: float) -> Machine:
        """The stop stays as the customer gave it: the same time, distance or deceleration."""
        return next(replace(machine, speed=speed).easings()).apply(next(machine.easings()).value)

    yield Strain("load", "Weight", "mass", machine.mass, machine.setter("mass"))
    yield Strain("speed", "Speed", "road_speed", machine.speed, with_speed)


@strains.register
def _of_slipping(machine: Slipping) -> Iterator[Strain]:
    if machine.torque:
        yield Strain("torque", "Slip torque", "torque", machine.torque, machine.setter("torque"))
    elif machine.power:
        yield Strain("power", "Slip power", "power", machine.power, machine.setter("power"))
    yield Strain("speed", "Shaft speed", "shaft_speed", machine.speed, machine.setter("speed"))
    if machine.run_time and (rate := machine.runs_per_hour):
        limit = (HOUR / machine.run_time, "No pause is left")
        yield Strain("runs", "Runs an hour", "number", rate, machine.setter("runs_per_hour"), *limit)
