"""A stop and its heat, stepped through from Newton's and Fourier's laws. It uses none of the engine."""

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

    @property
    def deceleration(self):
        """Of the shaft, while the brake is on."""
        return abs(self.bite_speed) / (len(self.powers) * self.step)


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


class RubbedDisc:
    """One half of a plate's thickness, cut into rings and layers. The other half is its mirror image.

    Heat comes in evenly over the rubbing track, flows along the radius and through the thickness, and is shed
    from the whole face. None leaves by the edge or the shaft. Temperatures are rises over the air's.
    """

    def __init__(self, plate, diameter, track_radius, track_width, cooling, *, rings=5, layers=4):
        inner, outer = track_radius - track_width / 2, track_radius + track_width / 2
        inside = 3 * rings  # These narrow towards the track, where the temperature changes fastest.
        edges = [inner * (1 - (1 - at / inside) ** 1.5) for at in range(inside)]
        edges += [inner + track_width * at / rings for at in range(rings)] + [outer, diameter / 2]
        middles = [(a + b) / 2 for a, b in pairwise(edges)]
        self.plate, self.cooling, self.depth = plate, cooling, plate.thickness / 2 / layers
        self.areas = [math.pi * (b**2 - a**2) for a, b in pairwise(edges)]
        self.track = range(inside, inside + rings)
        self.swept_area = 2 * sum(self.areas[ring] for ring in self.track)
        self.links = [
            plate.conductivity * math.tau * edge / (b - a)
            for edge, (a, b) in zip(edges[1:], pairwise(middles), strict=False)
        ]
        """What flows from each ring to the next, for one kelvin and one metre of thickness."""
        self.narrowest = min(b - a for a, b in pairwise(edges))
        self.rises = [[0.0] * len(middles) for _ in range(layers + 1)]

    @property
    def track_rise(self):
        """At the hottest point of the rubbing face."""
        return max(self.rises[0][ring] for ring in self.track)

    @property
    def heat_shed(self):
        return 2 * self.cooling * sum(a * rise for a, rise in zip(self.areas, self.rises[0], strict=True))

    def slip_for_ever(self, power):
        """Balances each ring's heat from the middle outwards, and then lets the layers settle."""
        links = [link * self.plate.thickness / 2 for link in (*self.links, 0.0)]
        sheds, gains, passed_in, passed_out = [], [], 0.0, 0.0
        for ring, (area, link) in enumerate(zip(self.areas, links, strict=True)):
            sheds.append(self.cooling * area + passed_out)
            gains.append(power / self.swept_area * area * (ring in self.track) + passed_in)
            share = link / (link + sheds[-1])
            passed_in, passed_out = gains[-1] * share, sheds[-1] * share
        rises = [0.0]
        for shed, gain, link in zip(sheds[::-1], gains[::-1], links[::-1], strict=True):
            rises.insert(0, (gain + link * rises[0]) / (shed + link))
        self.rises = [rises[:-1] for _ in self.rises]
        self.rub([power], (self.plate.thickness / 2) ** 2 / self._diffusivity)

    def rub(self, powers, step):
        """Takes in each power for one step of time, and gives the track's greatest rise."""
        longest = 0.4 / self._diffusivity / (self.depth**-2 + self.narrowest**-2)
        parts, peak = math.ceil(step / longest), 0.0
        for power in powers:
            for _ in range(parts):
                self._advance(power / self.swept_area, step / parts)
            peak = max(peak, self.track_rise)
        return peak

    @property
    def _diffusivity(self):
        return self.plate.conductivity / (self.plate.density * self.plate.specific_heat)

    def _advance(self, flux, step):
        face, link = self.rises[0], self.plate.conductivity / self.depth
        downwards = [
            [flux * (ring in self.track) - self.cooling * rise for ring, rise in enumerate(face)],
            *([link * (a - b) for a, b in zip(*pair, strict=True)] for pair in pairwise(self.rises)),
            [0.0] * len(face),
        ]
        gain = step / (self.plate.density * self.plate.specific_heat)
        for at, layer in enumerate(self.rises):
            depth = self.depth / 2 if at in (0, len(self.rises) - 1) else self.depth
            outwards = [
                0.0,
                *(k * (a - b) for k, (a, b) in zip(self.links, pairwise(layer), strict=True)),
                0.0,
            ]
            self.rises[at] = [
                rise + gain * ((above - below) / depth + (inner - outer) / area)
                for rise, above, below, (inner, outer), area in zip(
                    layer, downwards[at], downwards[at + 1], pairwise(outwards), self.areas, strict=True
                )
            ]
