"""Verdicts that hang on what the customer has said or left out, and who can settle those that stay open."""

import pytest

from tests.engine.asking import check, named
from tests.engine.plain_machines import OIL, ON_OIL, SPRINGS, drag, flywheel, held, held_at_speed

HOOK = {"mass": "2 t", "radius": "20 mm"}
"""It pulls with 392 N·m."""
RISING = HOOK | {"incline": "-30 deg", "mass": "4 t"}
LIFT = {"mass": "3 t", "counterweight": "2 t", "radius": "20 mm"}
TRUCK = {
    "duty": "vehicle",
    "vehicle_mass": "1 t",
    "tire_radius": "0.3 m",
    "vehicle_speed": "5 m/s",
    "stop_time": "3 s",
    **OIL,
}
UNWIND = {
    "duty": "tensioning",
    "tension": "60 N",
    "roll_diameter": "0.6 m",
    "core_diameter": "80 mm",
    "web_speed": "4 m/s",
    "roll_mass": "40 kg",
    "emergency_stop_time": "2 s",
    **OIL,
}
LEVER = ("ME220A", "12 in")
ABSENT = (None, None)

# Each row has the check and the situation, the application, the package, and the status with what it asks.
# fmt: off
VERDICTS = {
    "power_cut: no speed": (held(500), SPRINGS, ("unchecked", "speed")),
    "power_cut: no inertia": (held(500, speed="50 rad/s"), SPRINGS, ("unchecked", "parts")),
    "power_cut: no stop time": (
        flywheel(parts=None, stop_time=None, required_torque="500 N-m"), SPRINGS, ("unchecked", "stop_time")),
    "power_cut: too fast for the disc, whatever the inertia": (
        held(500, speed="500 rad/s"), SPRINGS, ("fail", None)),
    "power_cut: a pressure brake does not bite": (held_at_speed(20, 50), ON_OIL, ABSENT),
    "power_cut: springs that the load overcomes": (held_at_speed(20, 50, 1600), SPRINGS, ("fail", None)),
    "power_cut: weak springs that the load overcomes": (
        held_at_speed(1, 20, 1300, service_factor=1), SPRINGS, ("review", None)),
    "power_cut: a vehicle's springs": (TRUCK | {"vehicle_speed": "40 m/s", "vehicle_mass": "3 t",
                                                "stop_time": "60 s"}, SPRINGS, ("fail", None)),
    "overspeed: no delay": (flywheel(loads=[HOOK]), SPRINGS, ("unchecked", "delay")),
    "overspeed: a delay of zero": (flywheel(loads=[HOOK], delay="0 s"), SPRINGS, ("pass", None)),
    "overspeed: no inertia": (held(500, speed="50 rad/s", delay="1 s"), SPRINGS, ("unchecked", "parts")),
    "overspeed: no safe speed": (flywheel(loads=[HOOK], delay="1 s"), SPRINGS, ("review", "max_speed")),
    "overspeed: the least of loads": (flywheel(load_torque="0.5 N-m"), SPRINGS, ("unchecked", "delay")),
    "overspeed: a rising load that would soon fall back": (
        flywheel(2, 10, loads=[RISING], reversible=False), SPRINGS, ("unchecked", "delay")),
    "overspeed: nothing drives": (flywheel(delay="1 s"), SPRINGS, ABSENT),
    "overspeed: a truck downhill": (TRUCK | {"grade": "20 %", "delay": "1 s"}, ON_OIL, ("review", None)),
    "shock: no limit on the drive": (flywheel(2), SPRINGS, ("review", "max_torque")),
    "shock: a limit on the drive": (flywheel(2, max_torque="5 kN-m"), SPRINGS, ("pass", None)),
    "shock: the faster of two loads": (
        flywheel(loads=[HOOK, {"mass": "1 kg", "radius": "0.5 m"}]), SPRINGS, ("review", None)),
    "reverse: not said": (flywheel(30, loads=[RISING]), SPRINGS, ("review", "reversible")),
    "reverse: it does": (flywheel(30, loads=[RISING], reversible=True), SPRINGS, ("fail", None)),
    "reverse: it does not": (flywheel(30, loads=[RISING], reversible=False), SPRINGS, ABSENT),
    "reverse: the setting covers it": (flywheel(30, loads=[RISING], delay="0 s"), ON_OIL, ("pass", None)),
    "reverse: no empty weight": (flywheel(loads=[LIFT]), SPRINGS, ("unchecked", "loads.0.empty_mass")),
    "reverse: no empty weight to hold": (
        held(None, load_torque=None, loads=[LIFT]), SPRINGS, ("unchecked", "loads.0.empty_mass")),
    "reverse: the empty car goes up": (
        flywheel(27, loads=[LIFT | {"empty_mass": "100 kg"}], reversible=True), SPRINGS, ("fail", None)),
    "reverse: the counterweight pulls the empty car up": (
        flywheel(27, loads=[LIFT | {"empty_mass": "100 kg", "incline": "-90 deg"}], reversible=False),
        SPRINGS, ("fail", None)),
    "emergency_stop: within the rating": (flywheel(emergency_stop_time="0.5 s"), ON_OIL, ("pass", None)),
    "emergency_stop: beyond the rating": (flywheel(emergency_stop_time="0.4 s"), ON_OIL, ("fail", None)),
    "emergency_stop: downhill too": (
        flywheel(20, time=4, loads=[RISING], reversible=True, emergency_stop_time="1.3 s"),
        SPRINGS, ("fail", None)),
    "emergency_stop: parts turn fastest at the core": (
        UNWIND | {"parts": [{"inertia": "60 kg-m2"}]}, ON_OIL, ("fail", None)),
    "disc_temperature: the rim of a large, thin stock disc": (
        drag(4500, 6), ("T20", "914 mm", "12.7 mm"), ("fail", None)),
    "inputs: a geared load with no motor": (
        held(None, load_torque=None, speed="150 rad/s", loads=[HOOK | {"reduction": 100}]),
        SPRINGS, ("review", "confirmed")),
    "duty: a torque that may be harmless": (held(500), ON_OIL, ("review", "fail_safe")),
    "duty: fail-safe on request": (flywheel(fail_safe=True), ON_OIL, ("review", None)),
    "duty: a hanging load cannot be waived": (
        flywheel(loads=[HOOK], fail_safe=False), ON_OIL, ("review", None)),
    "duty: one of two loads hangs": (
        flywheel(loads=[HOOK | {"incline": "0 deg"}, HOOK]), ON_OIL, ("review", None)),
    "duty: a lever": (flywheel(loads=[HOOK], lever_force="500 lbf"), LEVER, ("review", None)),
    "duty: nothing to stop": (flywheel(friction_torque="900 N-m"), ON_OIL, ("review", "required_torque")),
    "duty: springs cannot slip": (drag(100), SPRINGS, ("fail", None)),
    "disc_temperature: cyclic with no rate": (flywheel(cyclic=True), ON_OIL, ("unchecked", "stops_per_hour")),
    "lining_life: hours with no rate": (flywheel(life_hours=100), ON_OIL, ("unchecked", "stops_per_hour")),
    "inputs: a point that may mark thousands": (
        flywheel(loads=[HOOK | {"mass": "3.000 kg"}]), SPRINGS, ("review", "confirmed")),
    "inputs: confirmed": (
        flywheel(loads=[HOOK | {"mass": "3.000 kg"}], confirmed=["loads.0.mass"]), SPRINGS, ("pass", None)),
}
# fmt: on


@pytest.mark.parametrize("situation", VERDICTS)
def test_a_check_gives_its_verdict_and_asks_for_what_would_settle_it(situation):
    application, package, expected = VERDICTS[situation]
    entry = check(named(application, *package), situation.partition(":")[0])
    assert ((entry["status"], entry["asks"]) if entry else ABSENT) == expected, entry
