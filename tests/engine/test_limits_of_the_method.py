"""Travel, quick stops, likely mistakes, fits and settings: each against a figure that is worked out here."""

import math

import pytest

from sizing.units import BAR
from tests.engine.asking import LB_IN, PSI, check, errors, named, sized, status
from tests.engine.plain_machines import (
    INCH,
    OIL,
    ON_OIL,
    RADIUS,
    SPRING_TORQUE,
    SPRINGS,
    G,
    flywheel,
    held,
    rotor,
)

HOOK = {"mass": "500 kg", "radius": "100 mm"}
PULL = 50 * G
SKIP = {"mass": "5000 kg", "empty_mass": "2000 kg", "diameter": "800 mm", "reduction": 60}
TRUCK = {"duty": "vehicle", "vehicle_mass": "500 kg", "tire_radius": "10 in", "vehicle_speed": "3 m/s"}
TRUCK |= {"stop_time": "2 s", **OIL}
WEB = {"duty": "tensioning", "roll_diameter": "40 in", "core_diameter": "3 in", "web_speed": "50 ft/min"}
WEB |= {"tension": "36 lbf", "actuation": "pneumatic", "air_pressure": "80 psi"}
AT_THE_CORE = 36 * 1.5 / (1.44 * 4.125)
"""The pressure in psi that one P20 on a 10 in disc needs at the core of `WEB`."""


def verdict(package, name):
    entry = check(package, name)
    return entry and (entry["status"], entry["asks"])


def hoist(speed=20.0, inertia=100.0, **keys):
    """A held load whose inertia, with the hook's 5 kg·m² and the disc's, is as given."""
    machine = {"duty": "holding", "loads": [HOOK], "speed": f"{speed} rad/s", "delay": "0.2 s"}
    return machine | {"parts": rotor(inertia - 5)} | OIL | keys


def weak_travel(speed=20.0, inertia=100.0, torque=0.8 * SPRING_TORQUE):
    bite = speed + PULL / inertia * 0.2
    return 0.1 * ((speed + bite) / 2 * 0.2 + inertia * bite**2 / 2 / (torque - PULL))


def test_a_weak_brake_has_to_meet_the_stop_distance_of_a_power_cut():
    found = [named(hoist(stop_distance=f"{k * weak_travel()} m"), *SPRINGS) for k in (1.01, 0.99)]
    assert [status(package, "travel") for package in found] == ["pass", "fail"]
    assert status(found[1], "power_cut") == "fail"
    assert check(found[0], "travel")["value"] == pytest.approx(weak_travel())


@pytest.mark.parametrize(
    ("speed", "inertia", "expected"),
    [(20, 100, ("review", "stop_distance")), (20, 40, ("pass", None)), (1, 2000, ("pass", None))],
)
def test_the_distance_is_asked_for_past_both_300_mm_and_a_seconds_travel(speed, inertia, expected):
    assert (weak_travel(speed, inertia) > max(0.3, speed * 0.1)) == (expected[0] == "review")
    assert verdict(named(hoist(speed, inertia), *SPRINGS), "travel") == expected


def test_a_brake_that_needs_pressure_cannot_meet_a_distance_in_a_power_cut():
    assert status(named(hoist(stop_distance="50 m"), *ON_OIL), "travel") == "fail"


def test_a_held_torque_has_no_distance_to_be_measured_on():
    assert "measured on" in str(errors(held(100), stop_distance="1 m")["stop_distance"])


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"stop_time": "0.59 s"}, ("review", "delay")),
        ({"stop_time": "0.6 s"}, None),
        ({"stop_time": "0.59 s", "delay": "0 s"}, None),
        ({"emergency_stop_time": "0.5 s"}, ("review", "delay")),
        ({"stop_time": None, "stop_angle": "14 rad"}, ("review", "delay")),
        ({"stop_time": None, "stop_angle": "16 rad"}, None),
    ],
)
def test_a_quick_stop_asks_for_its_delay(keys, expected):
    assert verdict(named(flywheel(5, **keys), *ON_OIL), "delay") == expected


MOTOR, WHEEL = {"motor_power": "15 kW", "poles": 4}, {"inertia": "2 kg-m2"}
# fmt: off
SLIPS = {
    "a quick brake under a load": ({"loads": [HOOK], "delay": "0.04 s"}, "delay"),
    "a real delay under a load": ({"loads": [HOOK], "delay": "0.05 s"}, None),
    "a quick brake with nothing driving": ({"delay": "0 s"}, None),
    "a motor at under 0.3 of its speed": ({"speed": "440 rpm", "parts": [MOTOR, WHEEL]}, "parts.0.ratio"),
    "a motor at 0.3 of its speed": ({"speed": "450 rpm", "parts": [MOTOR, WHEEL]}, None),
    "a motor geared too fast": (
        {"speed": "100 rpm", "parts": [WHEEL, MOTOR | {"speed": "3800 rpm"}]}, "parts.1.speed"),
    "a part behind a reduction of 3": ({"parts": [WHEEL | {"reduction": 3}]}, "parts"),
    "a part behind a reduction of 2": ({"parts": [WHEEL | {"reduction": 2}]}, None),
    "a load that moves 10 mm a radian": (
        {"parts": None, "loads": [{"mass": "1 t", "load_speed": "0.5 m/s", "incline": "0 deg"}]}, "loads"),
    "a geared load beside a small required torque": (
        {"parts": None, "required_torque": "0.1 N-m", "loads": [SKIP | {"incline": "0 deg"}]}, "loads"),
    "a motor alone": ({"speed": "1450 rpm", "parts": [MOTOR]}, "parts"),
}
# fmt: on


@pytest.mark.parametrize("slip", SLIPS)
def test_a_likely_mistake_holds_the_answer_until_it_is_confirmed(slip):
    keys, path = SLIPS[slip]
    assert verdict(named(flywheel() | keys, *ON_OIL), "inputs") == (path and ("review", "confirmed"))
    if path:
        assert status(named(flywheel() | keys, *ON_OIL, confirmed=[path]), "inputs") == "pass"


def test_an_emergency_stop_on_pressure_asks_whether_it_must_work_without_power():
    stop = flywheel(emergency_stop_time="1 s")
    found = [verdict(named(stop, *ON_OIL, fail_safe=said), "duty") for said in (None, False, True)]
    assert found == [("review", "fail_safe"), ("pass", None), ("review", None)]


def test_a_vehicle_always_takes_an_engineer():
    assert verdict(named(TRUCK, "H220DAC", "8 in"), "duty") == ("review", None)


def test_a_disc_at_a_wheel_is_three_quarters_of_the_tire_at_most():
    fits = [
        status(named(TRUCK, "H220DEC", size, **keys), "disc_fit")
        for size, keys in (
            ("15 in", {}),
            ("16 in", {}),
            ("16 in", {"max_disc_diameter": "16 in"}),
            ("16 in", {"reduction": 3}),
        )
    ]
    assert fits == ["pass", "fail", "pass", "pass"]


def test_a_hub_needs_room_inside_the_track():
    inner = (2 * RADIUS - 1.6 * (8 * INCH - RADIUS)) / INCH
    found = [named(flywheel(shaft_diameter=f"{k * inner / 1.6} in"), *ON_OIL) for k in (0.99, 1.01)]
    assert [status(package, "disc_fit") for package in found] == ["pass", "review"]


def test_a_dual_counts_as_two_calipers():
    dual = ("0782-0006", "30 in")
    found = [named(held(1000, max_calipers=most), *dual) for most in (2, 1)]
    assert [status(package, "caliper_count") for package in found] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("caliper", "fluid", "ambient", "expected"),
    [
        ("H220DEC", None, "100 degC", "pass"),
        ("H220DEC", None, "101 degC", "review"),
        ("H220DEC", None, "-31 degC", "review"),
        ("H220DECG", "brake_fluid", "101 degC", "pass"),
        ("T20", None, "101 degC", "unchecked"),
    ],
)
def test_seals_are_in_doubt_in_air_that_buna_n_does_not_stand(caliper, fluid, ambient, expected):
    assert status(named(flywheel(ambient=ambient, fluid=fluid), caliper, "16 in"), "seals") == expected


def test_a_brake_is_set_no_lower_than_its_seals_need():
    package = named(flywheel(2), *ON_OIL)
    assert package["set_pressure_Pa"] == pytest.approx(5 * BAR)
    assert package["operating_torque_Nm"] == pytest.approx(2.88 * 5 * BAR / PSI * 7.21 * LB_IN)
    assert status(named(flywheel(2, hydraulic_pressure="4 bar"), *ON_OIL), "rating_basis") == "review"


def test_a_regulator_gives_a_spring_brake_a_tenth_more_than_it_needs_to_release():
    package = named(held(50, hydraulic_pressure="2500 psi", units="us"), "FS20A", "8 in")
    assert "set between 825 psi and 1,500 psi" in package["parts"][-1]["description"]


def test_a_pressure_limit_for_continuous_duty_applies_to_holding():
    package = named(held(1000, fail_safe=False, units="us"), "H960DECI", "16 in")
    assert check(package, "holding_torque")["value"] == pytest.approx(package["static_torque_Nm"] / 1.5)
    assert "set to 1,000 psi at most" in package["parts"][-1]["description"]


def test_holding_and_the_weak_stop_use_a_worn_force_once_it_is_entered(shipped, monkeypatch):
    (caliper,) = (caliper for caliper in shipped.catalog.calipers if caliper.model == SPRINGS[0])
    monkeypatch.setitem(vars(caliper.rating), "worn_force", 0.6 * caliper.rating.static)
    package = named(hoist(), *SPRINGS)
    assert check(package, "holding_torque")["value"] == pytest.approx(0.6 * SPRING_TORQUE)
    assert status(package, "holding_torque") == "fail"
    assert package["stop_distance_m"] == pytest.approx(weak_travel(torque=0.8 * 0.6 * SPRING_TORQUE))


def test_unpublished_pads_are_taken_as_circles_of_the_tracks_width():
    package = named(flywheel(150, 30, 8), "T20", "457 mm", "12.7 mm")
    power = package["operating_torque_Nm"] * 30 / 2
    entry = check(package, "pad_power")
    assert entry["value"] == pytest.approx(power / (math.pi * package["track_width_m"] ** 2 / 2))
    assert (entry["status"], "our estimate" in entry["message"]) == ("pass", True)


def test_every_published_pad_area_is_more_than_the_estimate(shipped):
    published = {
        caliper.series
        for caliper in shipped.catalog.calipers
        if caliper.series.lining_area and caliper.series.lining_area_basis == "published"
    }
    assert len(published) > 20
    for series in published:
        diameter = series.min_diameter
        width = 1.6 * (diameter / 2 - series.track_radius(diameter))
        assert series.lining_area > math.pi * width**2 / 2, series.name


def test_calipers_are_switched_off_towards_the_core_before_the_range_is_doubted():
    package = named(WEB, "P20DA", "10 in", calipers=2)
    entry = check(package, "tension_range")
    assert AT_THE_CORE / 2 < 5 < AT_THE_CORE
    assert (entry["status"], entry["value"]) == ("pass", pytest.approx(AT_THE_CORE * PSI))
    assert "only one caliper in use" in package["summary"]
    assert any(part["description"].startswith("Valve") for part in package["parts"])


def test_no_caliper_is_switched_off_if_the_rest_could_not_take_the_heat():
    one_caliper_takes = 0.06e7 * 4 * INCH**2
    speed = f"{1.01 * one_caliper_takes / (36 * 4.44822)} m/s"
    package = named(WEB, "P20DA", "10 in", calipers=2, web_speed=speed)
    assert verdict(package, "tension_range") == ("review", "least_pressure")


def test_the_customer_settles_the_range_with_what_their_controller_holds():
    found = [
        named(WEB, "P20DA", "10 in", calipers=2, least_pressure=f"{k * AT_THE_CORE} psi")
        for k in (0.4, 0.99, 1.01)
    ]
    assert [status(package, "tension_range") for package in found] == ["pass", "pass", "fail"]
    assert ["in use" in package["summary"] for package in found] == [False, True, False]


def test_balanced_loads_with_no_empty_weights_ask_for_one():
    loads = [HOOK, HOOK | {"incline": "-90 deg"}]
    assert list(errors(hoist(), loads=loads)) == ["loads.0.empty_mass"]


def test_the_result_names_the_state_that_decides():
    skips = [SKIP, SKIP | {"incline": "-90 deg"}]
    result = sized(hoist(150, 6, loads=skips))
    assert result["demand"]["worst_state"] == "Standing with load 1 empty"
    assert result["demand"]["worst_torque_Nm"] == pytest.approx(3000 * G * 0.4 / 60)
    assert "load 1 empty" in result["state_note"]
    assert sized(hoist())["state_note"] is None


def test_a_clutch_has_to_start_one_full_skip_against_an_empty_one():
    clutch = {"duty": "clutch", "speed": "600 rpm", "start_time": "1 s", "starts_per_hour": 2}
    skips = [SKIP | {"reduction": 600}, SKIP | {"reduction": 600, "incline": "-90 deg"}]
    result = sized(clutch, air_pressure="80 psi", loads=skips, parts=[WHEEL])
    inertia = 2 + 7000 * (0.4 / 600) ** 2
    assert result["demand"]["torque_Nm"] == pytest.approx(inertia * 20 * math.pi + 3000 * G * 0.4 / 600)


def test_the_facts_are_those_of_the_state_that_decides():
    """Full against empty, the skips gain speed for 0.2 s, and then the springs stop them."""
    skips = {"loads": [SKIP, SKIP | {"incline": "-90 deg"}], "parts": rotor(2), "delay": "0.2 s"}
    package = named(flywheel(speed=100, **skips), *SPRINGS)
    inertia, pull = 2 + 7000 * (0.4 / 60) ** 2, 3000 * G * 0.4 / 60
    time = 0.2 + (inertia * 100 + pull * 0.2) / (SPRING_TORQUE - pull)
    facts = {fact["label"]: fact["text"] for fact in package["facts"]}
    assert facts["Real stop time, worst state"] == f"{time:.3g} s"
    assert "Real stop time" not in facts


def test_a_load_whose_inertia_holds_back_a_torque_is_tried_empty():
    """Full, 40 N·m adds 40 / 2.7 × 0.3 rad/s in the delay. With the load gone, it adds 40 / 0.7 × 0.3."""
    trolley = {"mass": "20 t", "radius": "10 mm", "incline": "0 deg"}
    keys = {"load_torque": "40 N-m", "delay": "0.3 s", "max_speed": "60 rad/s", "cyclic": False}
    package = named(flywheel(0.7, loads=[trolley], **keys), *ON_OIL)
    assert check(package, "overspeed")["value"] == pytest.approx(50 + 40 / 2.7 * 0.3)
    assert verdict(package, "reverse") == ("review", "loads.0.empty_mass")


def test_the_stop_distance_of_a_power_cut_holds_for_the_fastest_load():
    feed = {"mass": "1 g", "empty_mass": "1 g", "lead": "5 mm", "incline": "0 deg"}
    package = named(hoist(loads=[feed, HOOK | {"empty_mass": "500 kg"}], stop_distance="0.3 m"), *SPRINGS)
    assert (status(package, "travel"), check(package, "travel")["value"]) == (
        "fail",
        pytest.approx(weak_travel()),
    )


def test_a_stop_that_is_given_by_its_energy_is_worked_the_other_way_too():
    stop = {"duty": "stopping", "energy": "2 kJ", "stop_angle": "10 rad", "reversible": True, **OIL}
    for torque in ("150 N-m", "-150 N-m"):
        needed = check(named(stop, *ON_OIL, load_torque=torque), "dynamic_torque")["limit"]
        assert needed == pytest.approx(1.5 * (2000 / 10 + 150))


def test_a_quick_emergency_stop_of_an_unwind_takes_an_engineer():
    unwind = WEB | {"roll_mass": "50 kg"}
    found = [named(unwind, "P220DA", "12 in", emergency_stop_time=time) for time in ("0.5 s", "0.6 s")]
    assert [verdict(package, "delay") for package in found] == [("review", None), None]


def test_a_brake_that_a_short_stop_distance_calls_for_is_not_called_too_strong():
    result = sized(hoist(20, 3000, stop_distance="10 m"))
    assert result["packages"][0]["operating_torque_Nm"] > 5 * 2 * PULL
    assert result["lead"] is None
    assert status(result["packages"][0], "shock") == "pass"
