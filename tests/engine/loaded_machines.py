"""Seeded machines with several loads, each scaled so that a named package is near one of its limits.

A machine is an application whose figures are plain SI numbers, and inclines degrees. `typed` adds the units.
What a machine needs is worked out here by going through every loading, with nothing of the engine's.
"""

import math
import random
from itertools import product
from typing import NamedTuple

from sizing.brakes.job import Job
from sizing.brakes.ranking.leaders import check_named
from sizing.brakes.reading import read
from sizing.reading import InvalidApplicationError
from sizing.results import verdict
from tests.engine.plain_machines import G

GOALS = (
    "stop_time",
    "stop_distance",
    "stop_angle",
    "deceleration",
    "angular_deceleration",
    "required_torque",
)
_UNITS = {
    "kg": ("mass", "empty_mass", "counterweight"),
    "kg-m2": ("inertia",),
    "N-m": ("load_torque", "friction_torque", "required_torque", "max_torque"),
    "m": ("radius", "stop_distance"),
    "s": ("delay", "stop_time", "emergency_stop_time"),
    "rad/s": ("speed", "max_speed"),
    "rad": ("stop_angle",),
    "rad/s2": ("angular_deceleration",),
    "m/s2": ("deceleration",),
    "deg": ("incline",),
}
_UNIT_OF = {key: unit for unit, keys in _UNITS.items() for key in keys}
_GROWS_WITH_SIZE = {*_UNITS["kg"], *_UNITS["kg-m2"], *_UNITS["N-m"]}


class Package(NamedTuple):
    caliper: str
    disc_diameter: str
    disc_thickness: str
    torque: float
    """Its rating in round figures, N·m, which only sets the size of the machine."""


SPRING_BRAKES = (
    Package("FS220CE", "16 in", "0.5 in", 1550),
    Package("FS595DCIKE", "20 in", "0.5 in", 4400),
    Package("VCS30", "762 mm", "25.4 mm", 7900),
)
ADJUSTABLE_BRAKES = (Package("H220DEC", "16 in", "0.5 in", 2000), Package("T20", "406 mm", "12.7 mm", 2600))


class Dice(random.Random):
    def spread(self, low, high):
        """A figure that is as likely to fall in one decade as in another."""
        return low * (high / low) ** self.random()

    def sometimes(self, chance, **keys):
        return {key: value for key, value in keys.items() if self.random() < chance}


def _each_figure(data, change):
    return {
        key: [_each_figure(row, change) for row in value] if key in ("loads", "parts") else change(key, value)
        for key, value in data.items()
    }


def typed(machine):
    return _each_figure(machine, lambda key, x: f"{x:.12f} {_UNIT_OF[key]}" if key in _UNIT_OF else x)


def scaled(machine, size):
    """The same motion, with every weight, inertia and torque so many times as great."""
    return _each_figure(machine, lambda key, x: x * size if key in _GROWS_WITH_SIZE else x)


def without(data, *keys):
    return {key: value for key, value in data.items() if key not in keys}


def load(dice, inclines, *, blank=0.0):
    """`blank` is the chance that its empty weight is left out."""
    mass, incline = dice.spread(200, 2000), dice.choice(inclines)
    row = {"mass": mass, "radius": dice.spread(0.1, 0.4), "reduction": dice.spread(4, 20), "incline": incline}
    if abs(incline) < 90:
        row |= dice.sometimes(0.6, resistance=dice.spread(0.01, 0.1))
    else:
        row |= dice.sometimes(0.3, counterweight=mass * dice.uniform(0.3, 1.1))
    return row if dice.random() < blank else row | {"empty_mass": mass * dice.uniform(0.05, 0.8)}


def on_a_drum(mass, incline, **keys):
    """A load that moves 0.1 m for one radian of the shaft."""
    return {"mass": mass, "incline": incline, "radius": 0.2, "reduction": 2, **keys}


def travel(row):
    return row["radius"] / row["reduction"]


def _goal(dice, key, machine):
    """A stop of about one to five seconds, said in the way that the key says it."""
    time, speed, first = dice.spread(1, 5), machine["speed"], travel(machine["loads"][0])
    angle = speed * (time / 2 + 2 * machine.get("delay", 0))
    if key == "required_torque":
        return {key: worst_torque(machine | {"stop_time": time}) * dice.uniform(0.9, 1.2) + 1}
    values = (time, angle * first, angle, speed / time * first, speed / time)
    return {key: values[GOALS.index(key)]}


def machine_of(dice, duty, loads):
    """A machine with these loads. It says nothing of its direction or of how often it stops."""
    speed = dice.spread(4, 60)
    machine = {"duty": duty, "speed": speed, "loads": loads, "parts": [{"inertia": dice.spread(0.5, 60)}]}
    machine |= dice.sometimes(0.9, delay=dice.spread(0.05, 0.5))
    machine |= dice.sometimes(0.6, max_speed=speed * dice.spread(1.2, 4))
    machine |= dice.sometimes(0.2, load_torque=dice.choice([-1, 1]) * dice.spread(10, 200))
    if duty == "holding":
        return machine | dice.sometimes(0.5, stop_distance=speed * travel(loads[0]) * dice.spread(0.3, 4))
    machine |= dice.sometimes(0.3, friction_torque=dice.spread(3, 100))
    machine |= dice.sometimes(0.25, emergency_stop_time=dice.uniform(0.8, 2))
    return machine | _goal(dice, dice.choice(GOALS), machine)


def on_oil(package):
    """The keys that name the package, and give it its supply."""
    return {
        "actuation": "any",
        "hydraulic_pressure": "1500 psi",
        "package": without(package._asdict(), "torque"),
    }


def near_its_limit(dice, machine, package):
    """The machine at such a size that the package that it names has about the torque needed."""
    needed = max(filter(math.isfinite, (1.5 * worst_torque(machine), 2 * held_torque(machine), 1.0)))
    machine = scaled(machine, package.torque / needed * dice.spread(0.35, 1.2))
    return machine | {
        **on_oil(package),
        **dice.sometimes(0.4, max_torque=package.torque * dice.spread(1, 4)),
        **({} if package in SPRING_BRAKES else {"fail_safe": False}),
    }


def loadings(machine):
    """The inertia, load torque and friction at the shaft, for each of the 2ⁿ ways to fill the loads."""
    rows = machine.get("loads", [])
    for masses in product(*({row["mass"], row.get("empty_mass", row["mass"])} for row in rows)):
        inertia = sum(part["inertia"] for part in machine["parts"])
        pull, friction = machine.get("load_torque", 0.0), machine.get("friction_torque", 0.0)
        for mass, row in zip(masses, rows, strict=True):
            slope, counterweight = math.radians(row["incline"]), row.get("counterweight", 0.0)
            inertia += (mass + counterweight) * travel(row) ** 2
            pull += (mass - counterweight) * G * math.sin(slope) * travel(row)
            friction += row.get("resistance", 0.0) * mass * G * math.cos(slope) * travel(row)
        yield inertia, pull, friction


def hangs(machine):
    return any(abs(row["incline"]) == 90 for row in machine["loads"])


def held_torque(machine):
    return max(abs(pull) for _, pull, _ in loadings(machine))


def worst_torque(machine):
    """The most that the duty needs in any state that is sure to arise, with no factor and no disc."""
    floor = machine.get("required_torque", 0.0)
    if machine["duty"] == "holding":
        return max(held_torque(machine), floor)
    ways = (1, -1) if machine.get("reversible", hangs(machine)) else (1,)
    needs = (
        _torque_to_stop(machine, inertia, way * pull, friction)
        for inertia, pull, friction in loadings(machine)
        for way in ways
    )
    return max(floor, *needs)


def _torque_to_stop(machine, inertia, pull, friction):
    """It is infinite where the delay uses up the distance, or the load outpulls the torque required."""
    speed, delay, driving = machine["speed"], machine.get("delay", 0.0), pull - friction
    bite = speed + driving / inertia * delay
    turned = (speed + bite) / 2 * delay
    if bite < 0:  # It comes to rest before the brake bites, and falls back if friction lets it.
        rising, driving = inertia * speed / -driving, max(-pull - friction, 0.0)
        bite = driving / inertia * (delay - rising)
        turned = (speed * rising + bite * (delay - rising)) / 2
    first = travel(machine["loads"][0])
    if "required_torque" in machine:
        return math.inf if driving >= machine["required_torque"] else 0.0
    if "stop_time" in machine:
        slowing = bite / (machine["stop_time"] - delay)
    elif angle := machine.get("stop_angle") or machine.get("stop_distance", 0) / first:
        slowing = bite**2 / (2 * (angle - turned)) if angle > turned else math.inf
    else:
        slowing = machine.get("angular_deceleration") or machine["deceleration"] / first
    return max(inertia * slowing + driving, 0.0) if bite else 0.0


class Judged(NamedTuple):
    job: Job
    checks: dict

    @property
    def verdict(self):
        return verdict(self.checks.values()).value

    @property
    def statuses(self):
        return {name: check.status.value for name, check in self.checks.items()}

    @property
    def asks(self):
        return {check.asks for check in self.checks.values() if check.open}


def judged(shipped, machine):
    """What the engine makes of the machine's package, or None if it refuses the machine."""
    try:
        application = read(typed(machine), shipped.catalog, shipped.policy)[0]
    except InvalidApplicationError:
        return None
    job = Job(application, shipped.catalog, shipped.policy)
    return Judged(job, {check.name: check for check in check_named(job, application.package).checks})
