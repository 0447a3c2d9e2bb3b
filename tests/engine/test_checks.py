import pytest

from tests.applications import CART, SPINDLE, UNWIND, WINCH
from tests.engine.asking import LB_IN, PSI, check, named, sized, status

OIL = {**SPINDLE, "makers": None, "actuation": "any", "air_pressure": None, "hydraulic_pressure": "1500 psi"}
RARE = {**OIL, "stops_per_hour": 1}
SLOW = {**RARE, "speed": "100 rpm", "parts": [{"inertia": "2000 kgm2"}], "hydraulic_pressure": "160 bar"}
AIR_WINCH = {**WINCH, "actuation": "any", "hydraulic_pressure": None, "air_pressure": "90 psi"}
LONG_STOP = {**RARE, "parts": [{"inertia": "200 kgm2"}], "speed": "1000 rpm"}

# fmt: off
RULES = [
    ("dynamic_torque", "fail", SPINDLE, ("P20DA", "8 in"), {}),
    ("dynamic_torque", "pass", RARE, ("FS20A", "10 in"), {}),
    ("dynamic_torque", "review", SPINDLE, ("P20DA", "10 in"), {"service_factor": 1.2}),
    ("dynamic_torque", "pass", SLOW, ("VKSD119", "1 m"), {}),
    ("holding_torque", "fail", WINCH, ("FS220CA", "10 in"), {}),
    ("holding_torque", "fail", SPINDLE, ("P20DA", "16 in"), {"load_torque": "250 lb-in"}),
    ("max_torque", "pass", SPINDLE, ("P220DB", "16 in"), {"max_torque": "78 Nm"}),
    ("max_torque", "review", SPINDLE, ("P220DB", "16 in"), {"max_torque": "70 Nm"}),
    ("max_torque", "fail", RARE, ("FS20A", "10 in"), {"max_torque": "200 Nm"}),
    ("max_torque", "fail", RARE, ("FS20A", "10 in"), {"max_torque": "200 Nm", "back_pressure": "200 psi"}),
    ("actuation", "fail", SPINDLE, ("ME20SA", "10 in"), {"lever_force": "100 lbf"}),
    ("actuation", "fail", WINCH, ("FS220CA", "12 in"), {"hydraulic_pressure": "1499 psi"}),
    ("actuation", "pass", WINCH, ("FS220CA", "12 in"), {"hydraulic_pressure": "103.4 bar"}),
    ("actuation", "fail", WINCH, ("FS220BIA", "12 in"), {"hydraulic_pressure": "900 psi"}),
    ("actuation", "fail", AIR_WINCH, ("FS20PA", "12 in"), {}),
    ("actuation", "fail", AIR_WINCH, ("142862C", "30 in"), {}),
    ("actuation", "fail", WINCH, ("H/ME20LAC", "16 in"), {"actuation": "any"}),
    ("actuation", "fail", SPINDLE, ("H20DARC", "10 in"), {}),
    ("actuation", "review", OIL, ("H20DAC", "10 in"), {"back_pressure": "10 psi"}),
    ("duty", "fail", OIL, ("FS20A", "10 in"), {}),
    ("duty", "fail", RARE, ("FS20A", "10 in"), {"cyclic": True}),
    ("duty", "pass", RARE, ("FS20A", "10 in"), {}),
    ("duty", "review", SLOW, ("VKSD119", "1 m"), {"stops_per_hour": 2}),
    ("duty", "fail", CART, ("H20DARCG", "10 in"), {}),
    ("duty", "review", CART, ("H20DACG", "10 in"), {}),
    ("duty", "review", WINCH, ("H220DAC", "12 in"), {"actuation": "hydraulic"}),
    ("duty", "fail", UNWIND, ("142862J", "15 in"), {}),
    ("duty", "pass", UNWIND, ("142862C", "15 in"), {}),
    ("duty", "fail", SPINDLE, ("142862H", "15 in"), {"actuation": "hydraulic"}),
    ("seals", "fail", OIL, ("H20DACG", "10 in"), {}),
    ("seals", "pass", OIL, ("H960DEVI", "16 in"), {"fluid": "phosphate_ester"}),
    ("seals", "fail", OIL, ("T20", "305 mm"), {"fluid": "brake_fluid"}),
    ("seals", "pass", OIL, ("142862H", "15 in"), {"fluid": "vegetable"}),
    ("seals", "unchecked", OIL, ("H47", "10 in"), {}),
    ("displacement", "fail", OIL, ("H20DAC", "10 in", None, 2), {"displacement": "0.12 in3"}),
    ("displacement", "pass", SPINDLE, ("H220DAC", "12 in", None, 3), {}),
    ("displacement", "fail", SPINDLE, ("H220DAC", "12 in", None, 4), {}),
    ("displacement", "unchecked", OIL, ("H20DARC", "10 in"), {"displacement": "1 in3"}),
    ("disc_fit", "fail", SPINDLE, ("P220DA", "17 in"), {}),
    ("disc_fit", "fail", OIL, ("H441D", "8 in"), {}),
    ("disc_fit", "fail", SPINDLE, ("P20DA", "10 in", "1/4 in"), {}),
    ("disc_fit", "pass", SPINDLE, ("P20DA", "10 in", "0.156 in"), {"max_disc_diameter": "254 mm"}),
    ("disc_fit", "fail", SPINDLE, ("P20DB", "10 in"), {"max_disc_thickness": "0.2 in"}),
    ("disc_fit", "fail", SPINDLE, ("P20DA", "10 in"), {"shaft_diameter": "7 in"}),
    ("disc_fit", "fail", SPINDLE, ("0735-0304", "12 in"), {}),
    ("disc_fit", "fail", SPINDLE, ("P20DA", "1 in"), {}),
    ("mounting", "review", SPINDLE, ("P20SA", "10 in"), {}),
    ("mounting", "pass", SPINDLE, ("P20SA", "10 in"), {"floating_disc": True}),
    ("mounting", "pass", SPINDLE, ("P20SAF", "10 in"), {}),
    ("caliper_count", "fail", SPINDLE, ("P20DA", "11 in", None, 3), {}),
    ("caliper_count", "pass", SPINDLE, ("P20DA", "12 in", None, 4), {}),
    ("caliper_count", "fail", SPINDLE, ("P20DA", "12 in", None, 5), {}),
    ("caliper_count", "fail", SPINDLE, ("P20DA", "12 in", None, 1, 2), {"max_discs": 1}),
    ("disc_temperature", "fail", UNWIND, ("P20DA", "8 in"), {}),
    ("disc_temperature", "fail", UNWIND, ("P20DA", "10 in"), {"ambient": "60 C"}),
    ("surface_temperature", "fail", LONG_STOP, ("H220DBC", "16 in"), {"stop_time": "30 s"}),
    ("rubbing_speed", "review", SPINDLE, ("P220DB", "16 in"), {"speed": "1800 rpm"}),
    ("rubbing_speed", "fail", OIL, ("T20", "610 mm"), {}),
    ("disc_speed", "fail", SPINDLE, ("P220DB", "16 in"), {"speed": "4100 rpm"}),
    ("disc_speed", "pass", OIL, ("T20", "610 mm", "12.7 mm"), {"speed": "2800 rpm"}),
    ("pad_power", "fail", UNWIND, ("P10DA", "30 in"), {"web_speed": "2000 fpm"}),
    ("pad_power", "review", LONG_STOP, ("H220DEC", "16 in"), {"stop_time": "14 s"}),
    ("pad_power", "fail", LONG_STOP, ("H220DEC", "16 in"), {"stop_time": "16 s"}),
    ("pad_power", "pass", SLOW, ("VKSD119", "1 m"), {}),
    ("pad_power", "unchecked", LONG_STOP, ("T2", "500 mm"), {}),
    ("peak_power", "fail", LONG_STOP, ("142862J", "40 in"), {"stop_time": "40 s"}),
    ("peak_power", "unchecked", OIL, ("200DPA", "15 in"), {}),
    ("tension_range", "review", UNWIND, ("P220DA", "12 in"), {}),
    ("tension_range", "pass", UNWIND, ("P20DA", "10 in"), {}),
    ("lining_life", "unchecked", SLOW, ("VKSD119", "1 m"), {"life_stops": 10}),
    ("hub", "pass", SPINDLE, ("P20DA", "10 in"), {"shaft_diameter": "1-1/4 in"}),
    ("hub", "pass", SPINDLE, ("P20DA", "10 in"), {"shaft_diameter": "19 mm"}),
    ("hub", "pass", OIL, ("T20", "305 mm"), {"shaft_diameter": "50 mm"}),
    ("hub", "review", SLOW, ("T20", "305 mm", None, 2), {"shaft_diameter": "50 mm"}),
    ("rating_basis", "review", SLOW, ("VKHD", "1 m"), {}),
    ("rating_basis", "pass", SLOW, ("VKHD", "1 m"), {"stop_time": "1 s"}),
]
# fmt: on


@pytest.mark.parametrize(("name", "expected", "application", "package", "changes"), RULES)
def test_a_check_gives_the_methods_verdict(name, expected, application, package, changes):
    assert status(named(application, *package, **changes), name) == expected


def test_a_named_package_that_fails_comes_back_as_no_match():
    result = sized(SPINDLE, package={"caliper": "p20-da", "disc_diameter": "8 in"})
    assert (result["status"], len(result["packages"])) == ("no_match", 1)
    assert "will not do" in result["summary"]


def test_a_holding_duty_with_no_speed_has_no_checks_of_a_stop():
    names = {entry["name"] for entry in sized(WINCH)["packages"][0]["checks"]}
    assert names == {
        "holding_torque",
        "actuation",
        "duty",
        "seals",
        "mounting",
        "disc_fit",
        "caliper_count",
        "rating_basis",
        "disc_temperature",
        "shaft",
        "power_cut",
    }


def test_a_supply_over_the_maximum_is_not_counted_and_needs_a_regulator():
    package = named(SPINDLE, "P20DA", "10 in", air_pressure="150 psi")
    assert package["dynamic_torque_Nm"] == pytest.approx(594 * LB_IN)
    assert any("regulator" in note for note in package["notes"])
    assert not any("regulator" in note for note in named(SPINDLE, "P20DA", "10 in")["notes"])


def test_tensioning_holds_a_caliper_to_its_continuous_pressure():
    package = named(UNWIND, "H960DECI", "16 in", actuation="hydraulic", hydraulic_pressure="1500 psi")
    assert package["dynamic_torque_Nm"] == pytest.approx(6.92 * 6.4 * 1000 * LB_IN)


def test_back_pressure_cuts_a_spring_brakes_force():
    package = named(WINCH, "FS220CA", "16 in", back_pressure="150 psi")
    assert package["static_torque_Nm"] == pytest.approx(0.9 * 1900 * 7.21 * LB_IN)
    assert status(package, "actuation") == "review"


def test_a_combined_caliper_stops_on_pressure_and_parks_on_its_lever():
    package = named(CART, "H/ME20LACG", "10 in", actuation="hydraulic_mechanical", lever_force="300 lbf")
    assert package["dynamic_torque_Nm"] == pytest.approx(1.44 * 800 * 4.125 * LB_IN)
    assert package["static_torque_Nm"] == pytest.approx(2.69 * 225 * 4.125 * LB_IN)
    assert package["set_lever_force_N"] == pytest.approx(152.5 / (2.69 * 4.125 * 0.0254), rel=1e-3)


def test_the_setting_meets_the_holding_torque_too():
    package = named(SPINDLE, "P220DB", "16 in", load_torque="400 lb-in")
    assert package["set_pressure_Pa"] == pytest.approx(800 / (1.44 * 7.21) * PSI)


def test_an_intensifier_multiplies_the_air_and_is_listed_with_the_right_seals():
    package = named(SPINDLE, "H20DACG", "10 in", fluid="brake_fluid")
    assert package["dynamic_torque_Nm"] == pytest.approx(1.44 * 800 * 4.125 * LB_IN)
    assert [part["part_number"] for part in package["parts"]] == ["0720-0011", "0803-1200", "1770-0003", None]
    assert named(UNWIND, "H20DAC", "10 in")["intensifier"] is None


def test_a_hub_and_disc_assembly_replaces_the_blank_disc():
    package = named(SPINDLE, "P20DA", "10 in", calipers=2, discs=2, shaft_diameter="1.25 in")
    assert [(part["quantity"], part["part_number"]) for part in package["parts"]] == [
        (4, "0720-0000"),
        (2, "0803-0020"),
        (1, None),
    ]
    assert package["parts"][-1]["description"].startswith("Air pressure regulator")


def test_a_made_to_order_disc_is_given_by_size_and_material():
    disc = named(SPINDLE, "P20DB", "11 in")["parts"][1]
    assert (disc["part_number"], disc["description"]) == (None, "Disc, made to order: 11 in × 1/4 in, Steel")


def test_a_tolomatic_spring_brake_warns_that_wear_weakens_it():
    assert any("wear" in note for note in sized(WINCH)["packages"][0]["notes"])


def test_a_temperature_is_given_in_celsius():
    entry = check(named(SPINDLE, "P20DA", "10 in"), "disc_temperature")
    assert (entry["limit"], entry["unit"]) == (pytest.approx(148.9, abs=0.1), "°C")


def test_a_disc_that_is_wrong_in_two_ways_is_told_both():
    message = check(named(SPINDLE, "P20DA", "12 in", "1/4 in", max_disc_diameter="4 in"), "disc_fit")[
        "message"
    ]
    assert "5/32 in at most" in message
    assert "room for 4 in" in message
