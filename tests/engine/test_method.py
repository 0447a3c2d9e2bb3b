"""Each rule of docs/method.md just inside its limit and just outside, with the limit worked out here."""

import math

import pytest

from tests.engine.asking import check, named
from tests.engine.plain_machines import (
    CAPACITY,
    COOLING,
    DISC_INERTIA,
    FACE,
    INCH,
    OIL_TORQUE,
    ON_OIL,
    ORGANIC_RISE,
    PAD_AREA,
    RADIUS,
    RING_CAPACITY,
    SPRING_TORQUE,
    SPRINGS,
    STEEL_C,
    STEEL_RHO,
    SWEPT_AREA,
    TRACK_RISE,
    G,
    drag,
    flywheel,
    held,
    held_at_speed,
    stop_of,
)

TROLLEY = {"mass": "1 kg", "radius": "0.1 m", "incline": "0 deg"}


def shaft_for(torque):
    return f"{(16 * torque / math.pi / 40e6) ** (1 / 3)} m"


def torque_of(newton_metres):
    return f"{newton_metres} N-m"


# A rule's row gives the application, as a function of how far the limit is passed, then the package, and
# the check's status inside the limit and outside. The plain flywheel needs 500 N·m, and is set to 750.
# fmt: off
LIMITS = {
    "dynamic_torque: the rating": (
        lambda k: flywheel(k * OIL_TORQUE / 1.5 / 25), ON_OIL, "pass", "fail"),
    "dynamic_torque: a static rating is safe for a stop": (
        lambda k: flywheel(k * SPRING_TORQUE / 1.5 / 25), SPRINGS, "pass", "fail"),
    "dynamic_torque: a weak stop in time": (
        lambda k: flywheel(service_factor=1.25 / k), ON_OIL, "pass", "review"),
    "dynamic_torque: a weak stop within its angle": (
        lambda k: flywheel(service_factor=1.25 / k, stop_time=None, stop_angle="60 rad", delay="0.2 s"),
        ON_OIL, "pass", "review"),
    "holding_torque: twice the load": (lambda k: held(k * SPRING_TORQUE / 2), SPRINGS, "pass", "fail"),
    "holding_torque: the least factor of a fail-safe brake": (
        lambda k: held(k * SPRING_TORQUE / 1.5, service_factor=1), SPRINGS, "pass", "review"),
    "holding_torque: no least factor where nothing can fall": (
        lambda k: held(k * SPRING_TORQUE, service_factor=1, fail_safe=False), SPRINGS, "pass", "fail"),
    "max_torque: the operating torque": (
        lambda k: flywheel(max_torque=torque_of(750 / k)), ON_OIL, "review", "fail"),
    "max_torque: the strong torque": (
        lambda k: flywheel(max_torque=torque_of(1.3 * 750 / k)), ON_OIL, "pass", "review"),
    "max_torque: the strong torque of a brake that is rated static only": (
        lambda k: flywheel(max_torque=torque_of(2 * SPRING_TORQUE / k)), SPRINGS, "pass", "review"),
    "overspeed: a quarter over the running speed": (
        lambda k: flywheel(load_torque="500 N-m", delay=f"{k * 0.5} s"), SPRINGS, "pass", "review"),
    "overspeed: the speed that is given": (
        lambda k: flywheel(load_torque="500 N-m", delay=f"{k * 0.8} s", max_speed="70 rad/s"),
        SPRINGS, "pass", "fail"),
    "overspeed: a held load after a power cut": (
        lambda k: held_at_speed(20, 50, delay=f"{k * 0.8} s", max_speed="70 rad/s"), SPRINGS, "pass", "fail"),
    "shock: three times the design torque": (
        lambda k: flywheel(SPRING_TORQUE / 3 / k / 1.5 / 25), SPRINGS, "pass", "review"),
    "shock: three times the holding torque": (
        lambda k: held_at_speed(20, 50, SPRING_TORQUE / 3 / k / 2), SPRINGS, "pass", "review"),
    "shock: a load slowed by 1 g": (
        lambda k: flywheel(10, 5, 5 * 0.1 * 1.5 / G / k, loads=[TROLLEY]), ON_OIL, "pass", "review"),
    "shaft: the strong torque": (
        lambda k: flywheel(shaft_diameter=shaft_for(1.3 * 750 / k)), ON_OIL, "pass", "review"),
    "shaft: the torque of every disc": (
        lambda k: flywheel(20 - DISC_INERTIA, shaft_diameter=shaft_for(1.3 * 750 / k)),
        (*ON_OIL, None, 1, 2), "pass", "review"),
    "shaft: springs that bite at speed": (
        lambda k: held_at_speed(20, 50, shaft_diameter=shaft_for(2 * SPRING_TORQUE / k)),
        SPRINGS, "pass", "review"),
    "shaft: a brake that only bites at rest": (
        lambda k: held(300, shaft_diameter=shaft_for(600 / k)), ON_OIL, "pass", "review"),
    "shaft: four bolts in the 12 in disc": (
        lambda k: held(k * 4 * 0.406 * 5 / 32 * 4.5 / 2 * INCH**3 * 350e6 / 2),
        ("H220DAC", "12 in", None, 3), "pass", "review"),
    "shaft: two discs have twice the bolts": (
        lambda k: held(k * 4 * 0.406 * 5 / 32 * 4.5 / 2 * INCH**3 * 350e6),
        ("H220DAC", "12 in", None, 3, 2), "pass", "review"),
    "disc_temperature: one stop": (
        lambda k: stop_of(k * CAPACITY * ORGANIC_RISE, 60), ON_OIL, "pass", "fail"),
    "disc_temperature: steady slip": (
        lambda k: drag(k * COOLING * 2 * FACE * ORGANIC_RISE), ON_OIL, "pass", "fail"),
    "disc_temperature: steady slip on two discs": (
        lambda k: drag(k * COOLING * 4 * FACE * ORGANIC_RISE), (*ON_OIL, None, 1, 2), "pass", "fail"),
    "disc_temperature: the air alone": (
        lambda k: held(500, ambient=f"{k * 300} degF"), SPRINGS, "pass", "fail"),
    "surface_temperature: a long stop": (
        lambda k: stop_of(k * RING_CAPACITY * TRACK_RISE, 60), ON_OIL, "pass", "fail"),
    "surface_temperature: a short stop": (
        lambda k: stop_of(k * TRACK_RISE * SWEPT_AREA * math.sqrt(50 * STEEL_RHO * STEEL_C) / 1.064, 1.5),
        ON_OIL, "pass", "fail"),
    "surface_temperature: one long run": (
        lambda k: drag(k * RING_CAPACITY * TRACK_RISE / 120, run_time="120 s"), ON_OIL, "pass", "fail"),
    "power_cut: the track's heat": (
        lambda k: held_at_speed(k * RING_CAPACITY * TRACK_RISE * 2 / 20**2 * (1 - 500 / SPRING_TORQUE), 20),
        SPRINGS, "pass", "fail"),
    "power_cut: the rubbing speed": (
        lambda k: held_at_speed(2, k * 30 / RADIUS, 200), ("FS220BE", "16 in"), "pass", "review"),
    "pad_power: a stop of 40 s may take half as much": (
        lambda k: stop_of(k * 0.35e7 * PAD_AREA * 40, 60), ON_OIL, "pass", "fail"),
    "pad_power: a stop of 2.5 s may take twice as much": (
        lambda k: stop_of(k * 1.4e7 * PAD_AREA * 2.5, 3.75), ON_OIL, "pass", "review"),
    "pad_power: no stop may take over four times as much": (
        lambda k: stop_of(k * 2.8e7 * PAD_AREA * 0.2, 0.3), ON_OIL, "pass", "review"),
    "pad_power: steady slip on two calipers": (
        lambda k: drag(k * 0.06e7 * PAD_AREA * 2), (*ON_OIL, None, 2), "pass", "fail"),
    "pad_power: a run of over 10 s is steady slip": (
        lambda k: drag(k * 0.06e7 * PAD_AREA, run_time="11 s"), ON_OIL, "pass", "fail"),
    "pad_power: a run of 10 s is like a stop": (
        lambda k: drag(k * 0.7e7 * PAD_AREA, run_time="10 s"), ON_OIL, "pass", "fail"),
    "rubbing_speed: at the bite": (
        lambda k: flywheel(2, k * 30 / RADIUS - 25, load_torque="100 N-m", delay="0.5 s"),
        ON_OIL, "pass", "review"),
    "disc_speed: 85 m/s at the rim": (lambda k: flywheel(1, k * 85 / (8 * INCH)), ON_OIL, "pass", "fail"),
    "displacement: two HC3 take 2.2 in³ new, and 18 in³ more when worn out": (
        lambda k: flywheel(displacement=f"{(2.2 + 1.8) / k} in3"), ("HC3", "20 in", "1/2 in", 2),
        "pass", "review"),
    "lining_life: 160 working hours": (
        lambda k: stop_of(9000, 2, stops_per_hour=k * 1.66 * INCH**3 / 0.1e-12 / 9000 / 160),
        ON_OIL, "pass", "review"),
}
# fmt: on


@pytest.mark.parametrize("rule", LIMITS)
def test_a_check_turns_at_its_limit(rule):
    application, package, inside, outside = LIMITS[rule]
    found = [check(named(application(k), *package), rule.partition(":")[0]) for k in (0.99, 1.01)]
    assert [entry["status"] if entry else "pass" for entry in found] == [inside, outside], found
