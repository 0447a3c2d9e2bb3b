"""Headroom and alternatives, proved by asking again as a customer would."""

import copy

import pytest

from sizing.prose import render
from sizing.units import System
from tests.applications import CART, SPINDLE, TOO_SMALL_A_DISC, UNWIND
from tests.engine.asking import PSI, sized
from tests.report.test_questions import HOIST
from worksheets import answers

pytestmark = pytest.mark.django_db

DYNAMOMETER = {
    "duty": "slipping",
    "speed": "600 rpm",
    "torque": "20 N-m",
    "run_time": "20 s",
    "runs_per_hour": 6,
    "actuation": "pneumatic",
    "air_pressure": "5 bar",
}
TURNING_HOIST = {
    **HOIST,
    "speed": "1146 rpm",
    "delay": "0.1 s",
    "loads": [{"mass": "2000 lb", "diameter": "12 in", "reduction": 40}],
}
CASES = {
    "spindle": (SPINDLE, ["parts.0.inertia", "speed", "stops_per_hour", "air_pressure"]),
    "hoist": (TURNING_HOIST, ["loads.0.mass", "speed", "stops_per_day", "hydraulic_pressure"]),
    "cart": (CART, ["vehicle_mass", "vehicle_speed", "stops_per_hour", "hydraulic_pressure"]),
    "unwind": (
        {**UNWIND, "web_width": None, "tension_per_width": None, "tension": "18 lbf"},
        ["tension", "web_speed", "air_pressure"],
    ),
    "dynamometer": (DYNAMOMETER, ["torque", "speed", "runs_per_hour", "air_pressure"]),
}


def failed_with(application, spec, path, typed):
    """The checks that the package fails with this one input changed."""
    changed = copy.deepcopy(answers.edited(application, {"package": spec}))
    *route, key = path.split(".")
    (changed[route[0]][0] if route else changed)[key] = typed
    checks = answers.answer(changed).as_json()["packages"][0]["checks"]
    return [check["name"] for check in checks if check["status"] == "fail"]


@pytest.mark.parametrize("name", CASES)
def test_the_package_passes_at_each_figure_as_shown_and_fails_the_named_check_past_it(name):
    application, paths = CASES[name]
    result = answers.answer(answers.edited(application, {})).result
    spec = result.packages[0].spec
    for path, row in zip(paths, result.headroom, strict=True):
        for shown in {render(row["limit"], system).replace(",", "") for system in System}:
            assert failed_with(application, spec, path, shown) == [], (path, shown)
        past = f"{row['value'] * (0.98 if row['lowered'] else 1.02):.6f} {row['unit']}"
        assert row["check"] in failed_with(application, spec, path, past.strip()), path


def test_the_spindles_headroom_is_its_spare_torque():
    """475.2 lb·in is on offer, and 432 is needed for 12.295 lb·ft² at 1,200 rpm."""
    inertia, speed, _, air = sized(SPINDLE)["headroom"]
    assert (inertia["limit"], speed["limit"]) == ("13.2 lb·ft²", "1,310 rpm")
    assert air["value"] / PSI == pytest.approx(80 * 432.2 / 475.2, abs=0.1)
    assert inertia["set_again"] and not air["set_again"]


def test_the_speed_is_not_pushed_past_the_safe_speed_that_was_given():
    speed = sized(SPINDLE, max_speed="1250 rpm")["headroom"][1]
    assert (speed["limit"], speed["check"], speed["ended_by"]) == (
        "1,250 rpm",
        None,
        "Your greatest safe speed",
    )


def test_a_check_that_would_open_on_the_way_is_named():
    speed = sized(SPINDLE, parts=[{"inertia": "0.2 lb-ft2"}], speed="2000 rpm")["headroom"][1]
    assert "Rubbing speed" in speed["opens"]


def test_what_fails_has_no_headroom():
    assert sized(TOO_SMALL_A_DISC)["headroom"] == []
    assert sized(SPINDLE, package={"caliper": "P10DA", "disc_diameter": "8 in"})["headroom"] == []


def test_each_alternative_is_what_its_reason_says():
    application = answers.edited(SPINDLE, {"makers": None, "actuation": "any", "stops_per_hour": 90})
    result = sized(application)
    first, seen = result["packages"][0], []
    for row in result["alternatives"]:
        [other] = answers.answer({**application, "package": row["spec"]}, brief=True).as_json()["packages"]
        true = {
            "Smaller disc": other["disc"]["diameter_m"] < first["disc"]["diameter_m"],
            "Cooler": other["disc_temperature_C"] < first["disc_temperature_C"] - 5,
            "Another maker": other["maker"] != first["maker"],
            "Longer life": (other["life_hours"] or 0) > first["life_hours"],
            "More torque": other["dynamic_torque_Nm"] > first["dynamic_torque_Nm"],
            "Fail-safe": other["fail_safe"] and not first["fail_safe"],
        }
        seen += [reason["label"] for reason in row["reasons"]]
        assert row["reasons"] and all(true[reason["label"]] for reason in row["reasons"])
        assert row["status"] == other["status"] != "no_match"
    assert len(seen) == len(set(seen)) and {"Smaller disc", "Cooler", "Another maker"} <= set(seen)


def test_a_hanging_load_is_offered_no_alternative_that_is_not_fail_safe():
    application = {**TURNING_HOIST, "actuation": "any", "air_pressure": "80 psi"}
    rows = sized(application)["alternatives"]
    assert rows
    for row in rows:
        assert answers.answer({**application, "package": row["spec"]}, brief=True).as_json()["packages"][0][
            "fail_safe"
        ]


def test_beside_a_choice_or_a_failure_stands_the_best_package():
    best = sized(SPINDLE)["packages"][0]["spec"]
    for diameter, caliper, reason in (
        ("12 in", "P220DA", "Ranks first"),
        ("8 in", "P10DA", "Best that passes"),
    ):
        row = sized(SPINDLE, choice={"caliper": caliper, "disc_diameter": diameter})["alternatives"][0]
        assert (row["spec"], row["reasons"][0]["label"]) == (best, reason)


def test_a_package_that_passes_every_check_stands_beside_one_that_waits_for_an_engineer():
    result = sized(
        SPINDLE, choice={"caliper": "P20DA", "disc_diameter": "18 in", "disc_thickness": "5/32 in"}
    )
    assert result["status"] == "needs_review"
    [row] = [row for row in result["alternatives"] if "Nothing left open" in str(row["reasons"])]
    assert row["status"] == "recommended" and "disc fit" in str(row["reasons"])
