"""Expected values are from Tolomatic's 2008 catalog: its tables, and its formulas as printed."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog.drives.models import ClutchSeries
from catalog.models import Caliper
from sizing.clutches.fields import FIELDS
from tests.drives.selecting import CLUTCH, LB_IN, checks, errors, named, numbers, select

pytestmark = pytest.mark.django_db

FOOT_POUND, BTU_PER_HOUR, CUBIC_INCH = 1.3558179, 0.29307107, 1.6387064e-5
LIGHT = [{"inertia": "0.05 lb-ft2"}]
WITH_BRAKE = CLUTCH | {"with_brake": True, "stop_time": "1 s"}


def test_demand_follows_the_catalogs_formulas():
    demand = select(CLUTCH, starts_per_hour=300, start_time="0.8 s")["demand"]
    energy = 2 * 1200**2 / 5872
    assert demand["torque_Nm"] == pytest.approx(2 * 1200 / (308 * 0.8) * FOOT_POUND, rel=0.003)
    assert demand["design_torque_Nm"] == pytest.approx(1.5 * demand["torque_Nm"])
    assert demand["energy_J"] == pytest.approx(energy * FOOT_POUND, rel=0.003)
    assert demand["heat_W"] == pytest.approx(energy / 778 * 300 * BTU_PER_HOUR, rel=0.003)
    assert demand["thermal_hp"] == pytest.approx(energy / 778 * 300 / 2545, rel=0.003)


def test_a_second_shaft_counts_by_the_square_of_its_speed():
    parts = [{"inertia": "1 kg-m2"}, {"inertia": "8 kg-m2", "speed": "300 rpm"}]
    assert select(CLUTCH, parts=parts)["demand"]["inertia_kgm2"] == pytest.approx(1.5)


@pytest.mark.parametrize("incline", ["30 deg", "-30 deg"])
@pytest.mark.parametrize("load_torque", ["2 N-m", "-2 N-m"])
def test_loads_count_against_the_clutch_either_way(incline, load_torque):
    load = {"mass": "10 kg", "radius": "0.1 m", "incline": incline}
    result = select(
        CLUTCH, parts=None, loads=[load], speed="10 rad/s", load_torque=load_torque, friction_torque="1 N-m"
    )
    torque = 0.1 * 10 + 4.903 + 2 + 1
    assert result["demand"]["torque_Nm"] == pytest.approx(torque, rel=1e-3)
    assert result["demand"]["energy_J"] == pytest.approx(torque * 10 / 2, rel=1e-3)
    assert checks(result)["load_holding"]["status"] == "review"


@pytest.mark.parametrize(
    ("part_number", "rpm", "per_minute", "printed"),
    [
        ("1207-0008", 1200, 30, 203),
        ("1207-0008", 1745, 40, 105),
        ("1207-0008", 1201, 20.1, 160),
        ("1307-0308", 10, 0, 247),
        ("1307-0308", 601, 16, 65),
        ("1208-0010", 1745, 1, 430),
        ("1208-0010", 1745, 1.1, 370),
        ("1308-0310", 600, 40, 40),
        ("1209-0016", 1750, 20, 220),
        ("1309-0316", 301, 7, 700),
    ],
)
def test_capacity_is_the_cell_of_the_next_higher_speed_and_rate(part_number, rpm, per_minute, printed):
    result = named(CLUTCH, part_number, speed=f"{rpm} rpm", starts_per_hour=per_minute * 60, parts=LIGHT)
    assert checks(result)["capacity"]["value"] == pytest.approx(printed * LB_IN)
    assert result["status"] == "recommended"


@pytest.mark.parametrize(
    ("part_number", "rpm", "per_minute", "failed"),
    [
        ("1307-0308", 1200, 26, {"capacity"}),
        ("1309-0316", 1750, 3.5, {"capacity"}),
        ("1207-0008", 1750, 1, {"speed", "capacity"}),
        ("1209-0016", 1751, 1, {"speed", "capacity"}),
        ("1209-0016", 100, 40.5, {"cycle_rate", "capacity"}),
    ],
)
def test_an_empty_cell_or_a_point_beyond_the_table_fails(part_number, rpm, per_minute, failed):
    result = named(CLUTCH, part_number, speed=f"{rpm} rpm", starts_per_hour=per_minute * 60, parts=LIGHT)
    assert result["status"] == "no_match"
    assert {name for name, check in checks(result).items() if check["status"] == "fail"} == failed


def test_below_100_psi_capacity_is_scaled_and_needs_review():
    result = select(CLUTCH, air_pressure="80 psi")
    assert result["status"] == "needs_review"
    assert checks(result)["capacity"]["status"] == "review"
    assert checks(result)["capacity"]["value"] == pytest.approx(0.8 * 220 * LB_IN)


def test_more_than_100_psi_adds_a_regulator_and_no_capacity():
    result = select(CLUTCH, air_pressure="120 psi")
    assert checks(result)["capacity"]["value"] == pytest.approx(220 * LB_IN)
    assert "regulator for the clutch, set to 100 psi" in result["packages"][0]["parts"][1]["description"]


def test_the_lightest_passing_clutch_comes_first_with_its_air_use():
    result = select(CLUTCH)
    assert [p["series"] for p in result["packages"]] == ["1307D", "1207", "1208", "1308D", "1209", "1309C"]
    assert result["packages"][0]["air_per_start_new_m3"] == pytest.approx(0.24 * CUBIC_INCH)
    assert result["packages"][0]["air_per_hour_m3"] == pytest.approx(60 * 1.09 * CUBIC_INCH)
    assert numbers(select(CLUTCH, starts_per_hour=1200))[0] == "1207-0008"


def test_the_service_factor_can_decide_the_size():
    assert numbers(select(CLUTCH, service_factor=2.3))[0] == "1307-0308"
    assert numbers(select(CLUTCH, service_factor=2.4))[0] == "1208-0010"


@pytest.mark.parametrize(
    ("shaft", "offered"),
    [
        ("7/8 in", ["1208-0014", "1308-0314"]),
        ("31.8 mm", ["1209-0020", "1309-0320"]),
        ("19.1 mm", ["1208-0012", "1308-0312"]),
        ("19 mm", []),
        ("25 mm", []),
    ],
)
def test_the_bore_must_be_the_shafts(shaft, offered):
    assert numbers(select(CLUTCH, shaft_diameter=shaft)) == offered


def test_a_sprocket_gives_the_assembly():
    assert numbers(select(CLUTCH, sprocket=True, shaft_diameter="5/8 in"))[0] == "1607-0110"
    assert numbers(select(CLUTCH, sprocket="50a27", shaft_diameter="1 in")) == ["1509-0216", "1609-0216"]


def test_a_sprocket_that_is_not_made_or_not_wanted_is_refused():
    assert "35A25, 40A22, 40A28, 50A27" in errors(CLUTCH, sprocket="60A10")["sprocket"][-1]
    assert list(errors(CLUTCH, sprocket=False, sprocket_size="35A25")) == ["sprocket_size"]


def test_a_clutch_brake_has_its_caliper_checked_by_the_brake_engine():
    result = select(WITH_BRAKE, air_pressure="80 psi")
    assert numbers(result)[0] == "1607-0608"
    assert checks(result)["brake_dynamic_torque"]["value"] == pytest.approx(1.44 * 80 * 3.125 * LB_IN)
    with_disc = 2 + 2.2 * (8 / 12) ** 2 / 8
    assert checks(result)["capacity"]["limit"] == pytest.approx(
        1.5 * with_disc * 1200 / 308 * FOOT_POUND, rel=0.003
    )
    assert any(step["section"].startswith("Brake") for step in result["steps"])
    assert "brake_shaft" not in checks(result)
    assert "Least shaft diameter" not in [step["label"] for step in result["steps"]]


def test_a_brake_that_is_too_weak_rules_its_assembly_out():
    result = select(WITH_BRAKE, stop_time="0.2 s")
    assert numbers(result)[0] == "1508-0510"
    assert {(row["series"], row["check"]) for row in result["why_not"]} >= {("1307D", "brake_dynamic_torque")}


def test_the_brake_must_hold_a_load_that_is_said_to_go_uphill():
    load = {"mass": "10 kg", "radius": "0.05 m", "incline": "-90 deg"}
    result = select(WITH_BRAKE, speed="300 rpm", loads=[load], load_torque="1 N-m")
    assert checks(result)["brake_holding_torque"]["limit"] == pytest.approx(2 * (4.903 + 1), rel=1e-3)


def test_the_misprinted_assemblies_have_the_bores_of_their_numbers():
    assert numbers(select(WITH_BRAKE, shaft_diameter="3/4 in")) == ["1508-0512", "1608-0512"]
    assert numbers(select(WITH_BRAKE, shaft_diameter="7/8 in")) == ["1508-0514", "1608-0514"]


def test_a_brake_is_unchecked_without_a_stop_time_or_its_caliper():
    assert checks(named(CLUTCH, "1507-0608"))["brake"]["status"] == "unchecked"
    Caliper.objects.filter(part_number="0720-0000").update(retired=True)
    assert checks(named(WITH_BRAKE, "1507-0608"))["brake"]["status"] == "unchecked"


def test_a_long_slip_is_not_passed_on_the_tables_word():
    result = select(CLUTCH, parts=[{"inertia": "100 lb-ft2"}], start_time="40 s")
    assert result["status"] == "needs_review"
    assert checks(result)["slip_heat"]["status"] == "unchecked"


@pytest.mark.parametrize(
    ("curve", "status"),
    [
        ("600 rpm = 30 Btu/h; 1800 rpm = 50 Btu/h", "pass"),
        ("600 rpm = 30 Btu/h; 1800 rpm = 44 Btu/h", "fail"),
        ("1500 rpm = 9 Btu/h", "pass"),
    ],
)
def test_a_heat_curve_is_checked_once_entered(curve, status):
    """The starts make 37.8 Btu/h. Where a curve does not reach, so little passes on the floor."""
    ClutchSeries.objects.filter(name="1207").update(heat_curve=curve)
    assert checks(named(CLUTCH, "1207-0008"))["heat"]["status"] == status


@pytest.mark.parametrize(("starts", "status"), [(172, "pass"), (175, "unchecked")])
def test_with_no_curve_only_what_a_bare_lump_sheds_passes(starts, status):
    """A steel ball of 3.1 lb is 2.754 in across, with 0.1655 ft². At 660 Btu/(h·ft²) it sheds 109.2 Btu/h.

    A start makes 2 × 1200² / 5872 / 778 = 0.630 Btu, so that is 173 starts an hour.
    """
    result = named(CLUTCH, "1307-0308", starts_per_hour=starts)
    assert checks(result)["heat"]["status"] == status
    assert any(step["answer"] == "109 Btu/h" for step in result["steps"])


@pytest.mark.parametrize(
    ("curve", "status"),
    [
        ("", "unchecked"),
        ("1500 rpm = 9000 W", "unchecked"),
        ("1200 rpm = 730 W", "pass"),
        ("1 rpm = 710 W", "fail"),
    ],
)
def test_721_watts_in_a_small_clutch_pass_only_on_the_makers_curve(curve, status):
    ClutchSeries.objects.filter(name="1307D").update(heat_curve=curve)
    busy = {"start_time": "4.4 s", "starts_per_hour": 600, "parts": [{"inertia": "13 lb-ft2"}]}
    heat = checks(named(CLUTCH, "1307-0308", **busy))["heat"]
    assert (heat["status"], heat["value"]) == (status, pytest.approx(721, rel=0.002))
    assert heat["settled_by"] == ("engineer" if status == "unchecked" else None)


def test_with_no_temperature_limit_there_is_no_floor():
    ClutchSeries.objects.filter(name="1207").update(temperature_limit="")
    assert checks(named(CLUTCH, "1207-0008"))["heat"]["status"] == "unchecked"


def test_an_open_check_asks_only_for_what_a_clutch_worksheet_takes():
    assert checks(named(CLUTCH, "1507-0608"))["brake"]["asks"] == "stop_time"
    load = {"mass": "10 kg", "radius": "0.05 m", "incline": "90 deg"}
    found = checks(select(WITH_BRAKE, speed="300 rpm", loads=[load]))
    assert found["brake_duty"]["settled_by"] == "engineer"
    assert {check["asks"] for check in found.values()} <= {None, *(field.key for field in FIELDS)}


LIFT = {"mass": "30 kg", "radius": "0.1 m", "counterweight": "30 kg"}


def test_rolling_resistance_counts_against_the_start():
    belt = {"mass": "100 kg", "radius": "0.1 m", "incline": "0 deg", "resistance": 0.03}
    demand = select(CLUTCH, parts=None, loads=[belt], speed="10 rad/s")["demand"]
    assert demand["torque_Nm"] == pytest.approx(1 * 10 + 0.03 * 100 * 9.80665 * 0.1)


def test_a_balanced_lift_is_sized_empty_and_has_to_be_held_then():
    result = select(CLUTCH, parts=None, loads=[LIFT | {"empty_mass": "10 kg"}], speed="10 rad/s")
    assert result["demand"]["torque_Nm"] == pytest.approx(0.4 * 10 + 20 * 9.80665 * 0.1)
    assert checks(result)["load_holding"]["status"] == "review"


def test_a_counterweight_with_no_empty_weight_asks_for_it():
    result = select(CLUTCH, parts=None, loads=[LIFT], speed="10 rad/s")
    assert (result["status"], checks(result)["empty_load"]["asks"]) == ("needs_review", "loads.0.empty_mass")


def test_a_likely_slip_holds_the_result_until_it_is_confirmed():
    slip = CLUTCH | {"parts": [{"mass": "3.000 kg", "diameter": "200 mm"}]}
    assert (select(slip)["status"], checks(select(slip))["inputs"]["asks"]) == ("needs_review", "confirmed")
    confirmed = select(slip, confirmed=["parts.0.mass"])
    assert (confirmed["status"], confirmed["questions"]) == ("recommended", [])


def test_a_choice_comes_first_even_if_it_fails():
    result = select(CLUTCH, start_time="0.5 s", choice={"part_number": "1207 0008"})
    assert (result["status"], result["chosen"]) == ("no_match", True)
    assert numbers(result)[:2] == ["1207-0008", "1208-0010"]
    assert numbers(select(CLUTCH, only="1309c")) == ["1309-0316"]


def test_the_chart_steps_down_with_the_cycle_rate_and_shows_the_demand():
    result = select(CLUTCH)
    [chart] = result["charts"]
    line = chart["lines"][0]
    assert line["strong"]
    drawn = [(rate, round(torque / LB_IN)) for rate, torque in line["points"]]
    assert drawn[4:] == [(10, 220), (10, 190), (15, 190), (15, 65), (20, 65), (20, 37), (25, 37)]
    assert chart["star"] == [1, result["demand"]["design_torque_Nm"]]


def test_with_no_match_the_advice_gives_the_least_time_that_works():
    """2 lb·ft² × 1,200 rpm × 1.5 reaches the 1209's 900 lb·in in 0.156 s."""
    result = select(CLUTCH, start_time="0.1 s")
    assert result["nearest"][0]["series"] == "1209"
    assert result["changes"][0] == {"text": "Allow 0.16 s to start.", "set": {"start_time": "0.16 s"}}


def test_every_error_is_reported_at_once():
    found = errors(
        {"duty": "clutch"}, with_brake=True, sprocket_size="9Z", package={"part_number": "x"}, only="y"
    )
    assert set(found) == {
        *("speed", "start_time", "starts_per_hour", "air_pressure", "parts"),
        *("stop_time", "sprocket_size", "package.part_number", "only"),
    }


@settings(max_examples=60)
@given(
    rpm=st.integers(10, 1900),
    inertia=st.floats(0.01, 1),
    time=st.floats(0.1, 3),
    rate=st.integers(0, 2600),
    psi=st.integers(30, 130),
    options=st.sampled_from([{}, {"sprocket": True}, {"with_brake": True, "stop_time": "0.5 s"}]),
)
def test_what_is_offered_carries_the_torque_and_all_advice_works(rpm, inertia, time, rate, psi, options):
    application = CLUTCH | options
    application |= {"speed": f"{rpm} rpm", "start_time": f"{time} s", "starts_per_hour": rate}
    application |= {"air_pressure": f"{psi} psi", "parts": [{"inertia": f"{inertia} kg-m2"}]}
    result = select(application)
    needed = 1.5 * inertia * rpm * math.pi / 30 / time
    assert all(package["capacity_Nm"] >= needed * 0.999999 for package in result["packages"])
    masses = [package["mass_kg"] for package in result["packages"]]
    assert masses == sorted(masses)
    assert result["packages"] or result["advice"]
    for change in result["changes"]:
        assert select(application, **change["set"])["status"] != "no_match"
