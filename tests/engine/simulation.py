"""A stop, stepped through in time from Newton's and Fourier's laws. It uses nothing of the engine's."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

STEPS = 400
"""About so many in the delay, and as many again while the brake is on."""


@dataclass(frozen=True)
class Shaft:
    """A machine as its brake feels it, in SI units. Torque is positive in the direction of running."""

    inertia: float
    speed: float
    load_torque: float = 0.0
    friction: float = 0.0
    delay: float = 0.0


class Motion(NamedTuple):
    bite_speed: float
    """Negative if the load has turned the shaft round by then."""
    time: float
    """From the signal until rest."""
    angles: list[float]
    """Where the shaft is after each step, from where it was at the signal."""
    powers: list[float]
    """What the brake takes in during each step."""
    step: float

    @property
    def energy(self):
        return sum(self.powers) * self.step


def _acceleration(shaft, speed, brake):
    """Friction and brake act against the motion. At rest they hold as much as they can."""
    grip = shaft.friction + brake
    if speed == 0 and abs(shaft.load_torque) <= grip:
        return 0.0
    return (shaft.load_torque - math.copysign(grip, speed or shaft.load_torque)) / shaft.inertia


def _advance(shaft, speed, brake, step):
    """The speed one step later. It comes to rest before it can turn round."""
    later = speed + _acceleration(shaft, speed, brake) * step
    return 0.0 if later * speed < 0 else later


def stop(shaft, brake):
    """The motion under a brake of this torque, or None if the brake cannot stop it."""
    speed, angles, powers = shaft.speed, [0.0], []
    for _ in range(STEPS):
        before, speed = speed, _advance(shaft, speed, 0.0, shaft.delay / STEPS)
        angles.append(angles[-1] + (before + speed) / 2 * shaft.delay / STEPS)
    bite_speed, slowing = speed, -_acceleration(shaft, speed, brake)
    if slowing * speed <= 0:
        return None
    step = speed / slowing / STEPS
    while speed:
        before, speed = speed, _advance(shaft, speed, brake, step)
        angles.append(angles[-1] + (before + speed) / 2 * step)
        powers.append(brake * abs(before + speed) / 2)
    return Motion(bite_speed, shaft.delay + len(powers) * step, angles, powers, step)


def least_torque(shaft, stop_time):
    """The weakest brake that has the shaft at rest within this time of the signal, found by halving."""
    weak, strong = 1e-3, 1e7
    while strong > weak * 1.001:
        between = math.sqrt(weak * strong)
        motion = stop(shaft, between)
        weak, strong = (weak, between) if motion and motion.time <= stop_time else (between, strong)
    return strong


class Plate(NamedTuple):
    thickness: float
    density: float
    specific_heat: float
    conductivity: float


def track_rise(motion, plate, swept_area, layers=12):
    """The rubbing face's greatest rise, with the heat flowing inwards from both faces and none escaping."""
    depth = plate.thickness / 2 / layers
    capacity, link = plate.density * plate.specific_heat * depth, plate.conductivity / depth
    parts = math.ceil(motion.step / (0.4 * capacity / link))
    rises, peak = [0.0] * (layers + 1), 0.0
    # The first and last points lie on the face and on the middle plane, so each has half a layer.
    gains = [motion.step / parts / capacity * (2 if at in (0, layers) else 1) for at in range(layers + 1)]
    for power in motion.powers:
        for _ in range(parts):
            flows = [power / swept_area, *(link * (a - b) for a, b in pairwise(rises)), 0.0]
            rises = [rise + gains[at] * (flows[at] - flows[at + 1]) for at, rise in enumerate(rises)]
        peak = max(peak, rises[0])
    return peak


def peak_rise(power, run, rest, capacity, cooling):
    """The greatest rise of a lump that is heated for `run` seconds and then rests, over and over."""
    rise, last_peak = 0.0, -1.0
    while True:
        for _ in range(100):
            rise += (power - cooling * rise) * run / 100 / capacity
        if rest is None or rise - last_peak < 1e-4 * rise:
            return rise
        last_peak = rise
        for _ in range(100):
            rise -= cooling * rise * rest / 100 / capacity
