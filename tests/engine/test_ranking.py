from dataclasses import replace

import pytest

from sizing.brakes.engine import size
from sizing.brakes.reading import read
from tests.applications import CART, SPINDLE, SPRING_UNWIND, TOO_SMALL_A_DISC, UNWIND, WINCH
from tests.engine.asking import named, sized

EVERYTHING = {
    **SPINDLE,
    "makers": None,
    "actuation": "any",
    "hydraulic_pressure": "70 bar",
    "lever_force": "80 lbf",
}


def test_the_cost_index_counts_parts_extras_and_doubt():
    caliper, plate = 1.5 * 0.45359237, 3.14159265 * 5.5**2 * 5 / 32 * 0.28 * 0.45359237
    expected = (4 * (3 * caliper + 3) + 2 * (plate + 3) + 10 + 10 + 10) * 1.3 * 1.25
    package = named(SPINDLE, "H20SAC", "11 in", calipers=2, discs=2, max_torque="1 kN-m")
    assert [check["asks"] for check in package["checks"] if check["status"] != "pass"] == ["floating_disc"]
    assert package["cost_index"] == pytest.approx(expected)


def test_alternatives_are_in_order_and_differ_in_earnest():
    packages = sized(EVERYTHING)["packages"]
    layouts = {(p["series"], p["calipers"], p["discs"], p["disc"]["diameter_m"]) for p in packages}
    assert len(packages) == len(layouts) == 10
    assert [p["cost_index"] for p in packages] == sorted(p["cost_index"] for p in packages)
    assert {"hydraulic", "mechanical"} <= {p["actuation"] for p in packages}


def test_a_choice_comes_first_and_the_rest_stay():
    best, second, *_ = sized(SPINDLE)["packages"]
    result = sized(SPINDLE, choice=second["spec"])
    assert [package["spec"] for package in result["packages"][:2]] == [second["spec"], best["spec"]]
    assert result["chosen"]


def test_every_series_that_lost_has_a_reason(shipped):
    result = sized(SPINDLE, makers=None)
    reasons = {row["series"]: row for row in result["why_not"]}
    assert set(reasons) == {caliper.series.name for caliper in shipped.catalog.calipers} - {"P20"}
    assert reasons["P10"]["check"] is None
    assert "likely to cost more" in reasons["P10"]["reason"]
    assert reasons["ME10"]["check"] == "actuation"


def test_a_mine_hoist_gets_a_large_spring_brake():
    hoist = {
        "duty": "stopping",
        "stop_time": "5 s",
        "delay": "0.3 s",
        "parts": [{"inertia": "120000 kgm2"}],
        "loads": [{"mass": "20 t", "diameter": "4 m", "incline": "90 deg", "speed": "10 m/s"}],
        "actuation": "spring_applied",
        "hydraulic_pressure": "210 bar",
    }
    best = sized(hoist)["packages"][0]
    assert best["maker"] == "Twiflex"
    assert best["static_torque_Nm"] >= 2 * 20_000 * 9.80665 * 2


def best_when_priced(shipped, *, unpriced=None, plate_price=1000.0):
    """Every caliper costs 100 but the P220DB, at 1; every stock disc 10."""
    old = next(maker for maker in shipped.catalog.makers if maker.name == "Tolomatic")
    maker = replace(old, plate_price=plate_price)
    calipers = [caliper for caliper in shipped.catalog.calipers if caliper.series.name in ("P20", "P220")]
    series = {caliper.series: replace(caliper.series, maker=maker) for caliper in calipers}
    prices = {"P220DB": 1.0, unpriced: None}
    catalog = replace(
        shipped.catalog,
        makers=(maker,),
        calipers=tuple(
            replace(c, series=series[c.series], price=prices.get(c.model, 100.0)) for c in calipers
        ),
        discs=tuple(
            replace(disc, maker=maker, price=10.0) for disc in shipped.catalog.discs if disc.maker is old
        ),
        hubs=(),
    )
    best = size(read(SPINDLE, catalog, shipped.policy)[0], catalog, shipped.policy).packages[0]
    return best.model, best.figures["price"]


def test_price_ranks_only_when_every_passing_package_has_one(shipped):
    assert best_when_priced(shipped) == ("P220DB", 11)
    assert best_when_priced(shipped, unpriced="P220SEF") == ("P20DA", 110)
    assert best_when_priced(shipped, plate_price=None) == ("P20DA", 110)


def test_no_match_says_what_failed_and_by_how_much():
    result = sized(TOO_SMALL_A_DISC)
    (failure,) = [check for check in result["nearest"][0]["checks"] if check["status"] == "fail"]
    assert (result["status"], result["packages"], failure["name"]) == ("no_match", [], "dynamic_torque")
    assert failure["value"] == pytest.approx(1.44 * 80 * 3.125 * 0.112984829)


def test_the_advice_is_the_smallest_change_of_each_input():
    """One P20 on 8 in gives 4.5 lb·in a psi; the machine needs 426 lb·in in 2 s with that disc."""
    edits = [change["set"] for change in sized(TOO_SMALL_A_DISC)["changes"]]
    for edit in (
        {"max_disc_diameter": "10 in"},
        {"air_pressure": "95 psi"},
        {"stop_time": "2.4 s"},
        {"max_calipers": 2},
    ):
        assert edit in edits


TIGHT = {"max_calipers": 1, "max_discs": 1, "max_disc_diameter": "8 in"}


@pytest.mark.parametrize(
    ("application", "key"),
    [
        (TOO_SMALL_A_DISC | {"units": "metric"}, "air_pressure"),
        (SPINDLE | TIGHT | {"stops_per_hour": 400}, "stops_per_hour"),
        (SPINDLE | TIGHT | {"stops_per_hour": None, "stops_per_minute": 7}, "stops_per_hour"),
        (SPINDLE | TIGHT | {"stops_per_hour": None, "stops_per_day": 4000}, "stops_per_day"),
        (SPINDLE | {"max_torque": "40 Nm"}, "max_torque"),
        (SPINDLE | {"package": {"caliper": "P20DA", "disc_diameter": "8 in"}}, "stop_time"),
        (UNWIND | TIGHT | {"max_disc_thickness": "1/4 in"}, "web_speed"),
        (WINCH | {"hydraulic_pressure": "500 psi"}, "hydraulic_pressure"),
        (CART | TIGHT | {"hydraulic_pressure": "330 psi"}, "stop_distance"),
        (SPRING_UNWIND, "actuation"),
    ],
)
def test_every_piece_of_advice_gives_a_match(application, key):
    result = sized(application)
    assert result["status"] == "no_match"
    assert any(key in change["set"] for change in result["changes"])
    for change in result["changes"]:
        assert change["text"] in result["advice"]
        assert sized(application, **change["set"])["status"] != "no_match", change


def test_a_hoist_gets_a_spring_brake_first_whatever_it_costs():
    packages = sized(WINCH, actuation="any", makers=None, only=None, max_disc_diameter="8 in")["packages"]
    assert packages[0]["actuation"] == "spring_applied"
    assert [p["fail_safe"] for p in packages] == sorted((p["fail_safe"] for p in packages), reverse=True)
    sprung = sized(WINCH, actuation="any", makers=None, only="FS595")["packages"][0]
    assert named(WINCH, "H220DAC", "8 in", actuation="any")["cost_index"] < sprung["cost_index"]


def test_a_hoist_on_a_pressure_brake_is_offered_a_spring_brake():
    hoist = WINCH | {"actuation": "hydraulic", "shaft_diameter": "2 in"}
    change = sized(hoist)["changes"][0]
    assert sized(hoist, **change["set"])["packages"][0]["model"] in change["text"]
    assert sized(WINCH)["changes"] == []


@pytest.mark.parametrize("actuation", ["any", "pneumatic", "spring_applied"])
def test_a_hoist_with_air_alone_is_told_the_oil_pressure_that_a_spring_brake_needs(actuation):
    hoist = WINCH | {"actuation": actuation, "hydraulic_pressure": None, "air_pressure": "90 psi"}
    (change,) = [change for change in sized(hoist)["changes"] if "hydraulic_pressure" in change["set"]]
    best = sized(hoist, **change["set"])["packages"][0]
    assert (best["actuation"], change["set"]["hydraulic_pressure"]) == ("spring_applied", "1650 psi")


def test_the_nearest_misses_are_of_the_kind_that_was_asked_for():
    nearest = sized(WINCH, hydraulic_pressure=None, air_pressure="90 psi")["nearest"]
    assert {package["actuation"] for package in nearest} == {"spring_applied"}


def test_cyclic_stops_on_a_small_hoist_get_the_advice_to_size_for_power_cuts():
    hoist = {
        **WINCH,
        "duty": "stopping",
        "speed": "920 rpm",
        "stop_time": "0.5 s",
        "stops_per_hour": 150,
        "parts": [{"inertia": "0.04 kg-m2"}],
        "loads": [{"mass": "10 t", "diameter": "300 mm", "reduction": 700}],
        "makers": None,
    }
    (change,) = [change for change in sized(hoist)["changes"] if "power cuts" in change["text"]]
    assert sized(hoist)["packages"][0]["maker"] == "Twiflex"
    assert sized(hoist, **change["set"])["packages"][0]["series"] == "FS20"


def test_each_doubt_that_takes_an_engineer_doubles_the_cost():
    plain = named(CART, "H20DACG", "10 in")
    doubtful = named(CART, "H20DACG", "10 in", back_pressure="10 psi")
    assert doubtful["cost_index"] == pytest.approx(2 * plain["cost_index"])
    assert sized(CART)["packages"][0]["mounting"] != "single_acting"


def test_a_disc_with_a_stock_hub_ranks_above_a_smaller_one_without():
    result = sized(SPINDLE, parts=[{"inertia": "2 lb-ft2"}], shaft_diameter="1.5 in")
    best = result["packages"][0]
    assert (result["status"], best["model"], best["hub"]) == ("recommended", "P10DA", "0802-0024")


def test_a_limit_beyond_the_search_is_said_and_not_silently_cut():
    said = " ".join(sized(SPINDLE, max_calipers=20, max_discs=6)["assumptions"])
    assert "up to 12 calipers" in said
    assert "up to 4 discs" in said


def test_a_bolt_circle_that_the_shaft_fills_is_not_shown():
    package = named(SPINDLE, "P220DB", "16 in", shaft_diameter="7 in")
    assert package["disc"]["bolt_circle"] is None
    assert any("bolt circle" in note for note in package["notes"])
    assert named(SPINDLE, "P220DB", "16 in", shaft_diameter="2 in")["disc"]["bolt_circle"]["holes"]
