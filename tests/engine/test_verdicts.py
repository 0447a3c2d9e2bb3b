"""Verdicts that hang on what the customer has said or left out, and who can settle those that stay open."""

from operator import attrgetter

import pytest

from sizing.results import Basis
from tests.engine.asking import check, named
from tests.engine.plain_machines import (
    COOLING,
    FACE,
    OIL,
    ON_OIL,
    SPRINGS,
    drag,
    flywheel,
    held,
    held_at_speed,
)
from worksheets.answers import answer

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
TEN_INCH = ("H220DAC", "10 in")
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
    "reverse: it does not": (
        flywheel(30, loads=[RISING | {"empty_mass": RISING["mass"]}], reversible=False), SPRINGS, ABSENT),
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
    "disc_fit: 96 thicknesses across": (flywheel(), ("H441D", "24 in", "1/4 in"), ("pass", None)),
    "disc_fit: 104 thicknesses across": (flywheel(), ("H441D", "26 in", "1/4 in"), ("review", None)),
    "disc_fit: a shaft just inside the track": (flywheel(shaft_diameter="13.1 in"), ON_OIL, ("review", None)),
    "disc_fit: a shaft in the track": (flywheel(shaft_diameter="13.2 in"), ON_OIL, ("fail", None)),
    "caliper_count: more than are allowed": (flywheel(max_calipers=1), (*ON_OIL, None, 2), ("fail", None)),
    "caliper_count: as many as are allowed": (
        flywheel(max_calipers=2, max_discs=2), ("H20DAC", "8 in", None, 2, 2), ("pass", None)),
    "shaft: the least one would run into the track": (
        held(40_000), ("T40", "320 mm", "20 mm"), ("review", None)),
    "shaft: springs that are too strong for it": (
        flywheel(shaft_diameter="40 mm"), SPRINGS, ("review", None)),
    "hub: unrated, on a sound shaft": (flywheel(2, shaft_diameter="1.25 in"), TEN_INCH, ("pass", None)),
    "hub: unrated, on a shaft in doubt": (flywheel(8, shaft_diameter="1.25 in"), TEN_INCH, ("review", None)),
    "hub: a bushing that is too weak": (flywheel(9, shaft_diameter="1-3/16 in"), TEN_INCH, ("review", None)),
    "hub: the customer's own disc has one": (
        flywheel(shaft_diameter="60 mm", own_disc={"diameter": "16 in", "thickness": "1/2 in"}),
        ON_OIL, ABSENT),
    "rating_basis: a borrowed radius": (flywheel(2), ("H47", "10 in"), ("review", None)),
    "pad_power: a borrowed lining area": (flywheel(2), ("H47", "10 in"), ("pass", None)),
    "mounting: not published": (flywheel(2), ("H47", "10 in"), ("unchecked", "floating_disc")),
    "mounting: both pads move": (flywheel(), ON_OIL, ("pass", None)),
    "mounting: the disc cannot float": (flywheel(floating_disc=False), LEVER, ("review", None)),
    "seals: a lever has none": (flywheel(lever_force="500 lbf"), LEVER, ABSENT),
    "peak_power: no speed": (
        flywheel(parts=None, required_torque="500 N-m") | {"speed": None}, ("HC3", "20 in", "1/2 in"),
        ("unchecked", "speed")),
    "lining_life: runs that wear out too soon": (
        drag(3000, run_time="20 s", life_stops=10**6), ON_OIL, ("fail", None)),
    "lining_life: endless slip wears out early": (drag(600), ON_OIL, ("review", None)),
    "lining_life: so do frequent runs": (
        drag(6000, run_time="6 s", runs_per_hour=60), ON_OIL, ("review", None)),
    "lining_life: one run has no hours": (drag(6000, run_time="6 s"), ON_OIL, ABSENT),
    "lining_life: a power cut wears nothing": (held_at_speed(20, 50, life_stops=10**7), SPRINGS, ABSENT),
    "lining_life: no energy": (
        flywheel(parts=None, motor_power="9 kW", life_stops=9), ON_OIL, ("unchecked", "parts")),
    "disc_temperature: an oven, whatever the energy": (
        flywheel(parts=None, motor_power="9 kW", ambient="160 degC"), ON_OIL, ("fail", None)),
    "tension_range: no core is given": (
        UNWIND | {"core_diameter": None, "tension": "20 N"}, ON_OIL, ("review", "least_pressure")),
    "dynamic_torque: the fall uses up the distance": (
        flywheel(2, 10, loads=[RISING], delay="0.2 s", stop_time=None, stop_angle="4 rad", reversible=True),
        ON_OIL, ("fail", None)),
    "duty: two doubts are an engineer's": (TRUCK | {"fail_safe": True}, ON_OIL, ("review", None)),
    "inputs: a screw with no motor": (
        held(None, load_torque=None, speed="150 rad/s", loads=[{"mass": "2 t", "lead": "5 mm"}, HOOK]),
        SPRINGS, ("review", "confirmed")),
    "inputs: a motor's power without its inertia": (
        flywheel(parts=None, loads=[HOOK], motor_power="9 kW"), SPRINGS, ("review", "confirmed")),
    "overspeed: a rising load that coasts for 2 s": (
        flywheel(20, 40, loads=[RISING], reversible=False), SPRINGS, ABSENT),
    "overspeed: friction would hold a rising load": (
        flywheel(2, 10, loads=[RISING], reversible=False, friction_torque="400 N-m"), SPRINGS, ABSENT),
    "overspeed: a slow shaft that falls back": (
        flywheel(400, 0.2, loads=[RISING], reversible=False, delay="1 s"), SPRINGS, ("review", "max_speed")),
    "overspeed: a brake that bites at once": (
        held(500, speed="50 rad/s", delay="0 s"), SPRINGS, ("pass", None)),
    "surface_temperature: a brake that never stops the load": (
        flywheel(load_torque="2 kN-m"), SPRINGS, ("unchecked", None)),
    "disc_temperature: springs that never stop the load": (
        held_at_speed(20, 50, 1600), SPRINGS, ("unchecked", None)),
    "dynamic_torque: a load that drives harder than the torque required": (
        flywheel(parts=None, stop_time=None, required_torque="9 N-m", load_torque="1200 N-m"),
        SPRINGS, ("fail", None)),
    "emergency_stop: a weak brake is late": (
        UNWIND | {"service_factor": 1.1, "emergency_stop_time": "0.2 s"}, ON_OIL, ("review", None)),
    "reverse: a vehicle is not asked": (
        TRUCK | {"grade": "-20 %", "vehicle_mass": "2 t"}, SPRINGS, ("review", None)),
    "actuation: no pressure to stop on": (
        flywheel(hydraulic_pressure=None, lever_force="200 lbf"), ("H/ME20LAC", "10 in"), ("fail", None)),
    "actuation: a lever is enough to hold": (
        held(9, hydraulic_pressure=None, lever_force="200 lbf"), ("H/ME20LAC", "10 in"), ("pass", None)),
    "actuation: no lever to pull": (held(9), LEVER, ("fail", None)),
    "seals: not for air": (
        drag(50, actuation="pneumatic", air_pressure="80 psi"), ("142862AD", "20 in"), ("fail", None)),
    "dynamic_torque: an emergency stop is its worst case": (
        flywheel(emergency_stop_time="0.5 s"), SPRINGS, ("fail", None)),
    "dynamic_torque: a reverse that may never come is not": (
        flywheel(30, loads=[RISING]), SPRINGS, ("pass", None)),
    "dynamic_torque: springs that a held load overcomes": (
        held_at_speed(20, 50, 1600), SPRINGS, ("fail", None)),
    "dynamic_torque: springs that a held load does not overcome": (
        held_at_speed(20, 50), SPRINGS, ("pass", None)),
    "overspeed: a small load on a light machine": (
        flywheel(0.3, 2, load_torque="0.5 N-m", delay="1 s"), ON_OIL, ("review", "max_speed")),
    "rubbing_speed: a stop that needs hardly any torque": (flywheel(0.3, 200, 600), ON_OIL, ("review", None)),
    "reverse: one of two loads runs empty": (
        flywheel(27, loads=[LIFT | {"empty_mass": "100 kg"}, HOOK | {"mass": "1 kg"}], reversible=True),
        SPRINGS, ("fail", None)),
    "seals: not for air, whatever fluid is named": (
        drag(50, actuation="pneumatic", air_pressure="80 psi", fluid="vegetable"), ("142862AD", "20 in"),
        ("fail", None)),
    "actuation: air through an intensifier, as asked": (
        flywheel(actuation="pneumatic", air_pressure="80 psi"), ON_OIL, ("pass", None)),
    "duty: rare stops do not tire springs": (
        flywheel(2000, 10), ("VCS30", "1 m", "20 mm"), ("pass", None)),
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


@pytest.mark.parametrize(
    ("hub", "inertia", "shaft", "expected"),
    [
        ("0803-0119", 8, "1-3/16 in", "pass"),
        ("0803-0119", 8.3, "1-3/16 in", "fail"),
        ("0803-0119", 2, "1-1/2 in", "fail"),
        ("0804-0120", 2, "1-1/4 in", "fail"),
    ],
)
def test_a_named_hub_has_to_fit_and_to_carry_the_strong_torque(hub, inertia, shaft, expected):
    """The bushing is held to 3,500 lb·in, which 8.1 kg·m² with the disc would reach."""
    stop = flywheel(parts=[{"inertia": f"{inertia} kg-m2"}], shaft_diameter=shaft)
    package = {"caliper": "H220DAC", "disc_diameter": "10 in", "hub": hub}
    (only,) = answer(stop | {"package": package}, brief=True).as_json()["packages"]
    assert check(only, "hub")["status"] == expected


@pytest.mark.parametrize(
    ("record", "changes", "application", "name", "expected"),
    [
        ("rating", {"basis": Basis.ASSUMED}, flywheel(), "rating_basis", "review"),
        ("series.maker", {"static_covers_dynamic": False}, flywheel(), "dynamic_torque", "review"),
        ("lining", {"wear_basis": Basis.PUBLISHED}, flywheel(life_stops=10), "lining_life", "pass"),
        ("lining", {"wear": ()}, flywheel(life_stops=10), "lining_life", "unchecked"),
        ("rating", {"static": None}, flywheel(), "dynamic_torque", "unchecked"),
        ("rating", {"static": None}, held(100), "holding_torque", "unchecked"),
    ],
)
def test_a_verdict_follows_what_the_catalog_knows(
    shipped, monkeypatch, record, changes, application, name, expected
):
    """The shipped spring brake is altered, since an admin may enter any of these."""
    (caliper,) = (caliper for caliper in shipped.catalog.calipers if caliper.model == SPRINGS[0])
    for key, value in changes.items():
        monkeypatch.setitem(vars(attrgetter(record)(caliper)), key, value)
    assert check(named(application, *SPRINGS), name)["status"] == expected


def test_a_cooling_table_counts_only_at_a_speed_that_the_disc_is_sure_to_have(shipped, monkeypatch):
    (disc,) = (disc for disc in shipped.catalog.discs if disc.part_number == "0805-1220")
    monkeypatch.setitem(vars(disc), "cooling", ((20.0, 10.0), (40.0, 30.0)))
    rises = [named(drag(400, speed), *ON_OIL)["disc_temperature_C"] - 20 for speed in (15, 30)]
    assert rises == pytest.approx([400 / (COOLING * 2 * FACE), 400 / 20], rel=1e-3)
    resting = named(drag(800, 30, run_time="1 s", runs_per_hour=1800), *ON_OIL)
    assert resting["disc_temperature_C"] - 20 == pytest.approx(rises[0], rel=1e-2)


def test_a_hub_that_is_listed_with_a_smaller_disc_has_to_be_confirmed():
    package = {"caliper": "T20", "disc_diameter": "356 mm", "hub": "Twiflex hub 168"}
    result = answer(flywheel(shaft_diameter="60 mm") | {"package": package}, brief=True).as_json()
    assert check(result["packages"][0], "hub")["status"] == "review"


@pytest.mark.parametrize(("middle", "expected"), [(0.33, "pass"), (0.34, "review")])
def test_the_pads_have_to_clear_a_discs_raised_middle(shipped, monkeypatch, middle, expected):
    """The track starts at a diameter of 2 × 7.21 − 1.6 × 0.79 in, which is 334 mm."""
    (disc,) = (disc for disc in shipped.catalog.discs if disc.part_number == "0805-1220")
    monkeypatch.setitem(vars(disc), "hat_diameter", middle)
    assert check(named(flywheel(), *ON_OIL), "disc_fit")["status"] == expected
