"""Machines with round figures, and two packages whose figures are copied from the maker's catalog."""

import math

from tests.engine.asking import LB_IN

G, INCH = 9.80665, 0.0254
STEEL_C, STEEL_RHO, COOLING = 502.416, 7750.37, 17.0348
OIL = {"actuation": "any", "hydraulic_pressure": "1500 psi", "ambient": "20 degC"}
ORGANIC_RISE, TRACK_RISE = (300 - 32) / 1.8 - 20, 250 - 20

# Both run on the 16 × 1/2 in steel disc, at a radius of 7.21 in.
SPRINGS, ON_OIL = ("FS220CE", "16 in"), ("H220DEC", "16 in")
RADIUS, FACE = 7.21 * INCH, math.pi * (8 * INCH) ** 2
SPRING_TORQUE, OIL_TORQUE = 1900 * 7.21 * LB_IN, 2.88 * 1500 * 7.21 * LB_IN
DISC_MASS = FACE * INCH / 2 * STEEL_RHO
DISC_INERTIA, CAPACITY = DISC_MASS * (8 * INCH) ** 2 / 2, DISC_MASS * STEEL_C
SWEPT_AREA = 2 * 2 * math.pi * RADIUS * 1.6 * (8 * INCH - RADIUS)
RING_CAPACITY = SWEPT_AREA / 2 * INCH / 2 * STEEL_RHO * STEEL_C
PAD_AREA = 8 * INCH**2


def rotor(inertia):
    """The parts that make up this inertia together with the 16 in disc."""
    return [{"inertia": f"{inertia - DISC_INERTIA} kg-m2"}]


def flywheel(inertia=20.0, speed=50.0, time=2.0, **keys):
    stop = {"duty": "stopping", "speed": f"{speed} rad/s", "stop_time": f"{time} s", "parts": rotor(inertia)}
    return stop | OIL | keys


def stop_of(energy, time, **keys):
    return flywheel(2 * energy / 150**2, 150, time, **keys)


def held(torque, **keys):
    return {"duty": "holding", "load_torque": f"{torque} N-m"} | OIL | keys


def held_at_speed(inertia, speed, torque=500, **keys):
    return held(torque, speed=f"{speed} rad/s", parts=rotor(inertia), delay="0 s") | keys


def drag(power, speed=30.0, **keys):
    return {"duty": "slipping", "speed": f"{speed} rad/s", "power": f"{power} W"} | OIL | keys


def rim_rise(power, diameter, thickness, inner_radius):
    """Inside the track, the plate is a fin of efficiency 2·I₁(x)/(x·I₀(x))."""
    x = inner_radius * math.sqrt(2 * COOLING / (50 * thickness))
    terms = [((x / 2) ** k / math.factorial(k)) ** 2 for k in range(30)]
    efficiency = sum(term / (k + 1) for k, term in enumerate(terms)) / sum(terms)
    return power / COOLING / (2 * math.pi * (diameter**2 / 4 - (1 - efficiency) * inner_radius**2))


def track_lead(power, diameter, thickness, radius):
    """How much hotter than a steel disc as a whole its track runs, by the formulas of docs/method.md."""
    width = 1.6 * (diameter / 2 - radius)
    inner, lump = radius - width / 2, power / (COOLING * math.pi * diameter**2 / 2)
    middle = (2 * inner / diameter) ** 2
    shed_inside = middle / math.sqrt(1 + inner**2 * 2 * COOLING / (50 * thickness) / 3.6)
    share = 1 - middle + shed_inside
    return lump * (1 / share - 1) + power * shed_inside / share * width / (
        4 * math.pi * radius * 50 * thickness
    )
