"""What an answer leads with, the pressure that advice gives a spring brake, and the nearest misses."""

import math
from dataclasses import replace
from itertools import product

import pytest

from sizing.brakes.candidates.fitting import fittings
from sizing.brakes.catalog import Supply
from sizing.brakes.checks import all_checks
from sizing.brakes.engine import size
from sizing.brakes.explanation import proposals
from sizing.brakes.explanation.lead import lead
from sizing.brakes.job import Job
from sizing.brakes.ranking.leaders import check_named
from sizing.brakes.ranking.search import candidates
from sizing.brakes.reading import read
from sizing.brakes.trial import Trial
from tests.applications import CART, SMALL_WINCH, SPINDLE, TOO_SMALL_A_DISC, WINCH
from tests.engine.asking import PSI
from worksheets import answers

WINCH_HOLDING_TORQUE = 2 * 1000 * 9.80665 * 0.1 / 30
TINY_LOAD = {"duty": "holding", "load_torque": "4 N-m", "actuation": "any", "hydraulic_pressure": "140 bar"}
"""The smallest spring brake, an FS20 on 6-5/16 in, has 1,060 lb·in (120 N·m), and 8 N·m is needed."""


def sized(application, **changes):
    return answers.answer(answers.edited(application, changes), brief=True).as_json()


def job_of(application, shipped):
    return Job(read(application, shipped.catalog, shipped.policy)[0], shipped.catalog, shipped.policy)


def test_a_small_winch_is_first_told_to_stop_on_its_motor():
    result = sized(SMALL_WINCH)
    text = result["lead"]["text"]
    assert result["packages"][0]["operating_torque_Nm"] > 50 * WINCH_HOLDING_TORQUE
    assert (
        "4,650 N·m" in text
        and "65.4 N·m that the machine itself needs" in text
        and "make the everyday stops" in text
    )
    assert result["lead"]["set"] == {
        "stops_per_hour": None,
        "stops_per_minute": None,
        "stops_per_day": None,
        "cyclic": False,
    }
    assert (result["advice"][0], result["changes"][0]) == (text, result["lead"])
    assert result["summary"] == result["packages"][0]["summary"]
    assert len({str(change["set"]) for change in result["changes"]}) == len(result["changes"])


@pytest.mark.parametrize(
    ("changes", "keys"),
    [
        ({}, {"cyclic"}),
        ({"stops_per_hour": None, "stops_per_day": 200}, {"cyclic"}),
        ({"actuation": "hydraulic"}, {"actuation", "cyclic"}),
        ({"hydraulic_pressure": "35 bar"}, {"actuation", "cyclic", "hydraulic_pressure"}),
        (
            {"hydraulic_pressure": None, "air_pressure": "6 bar"},
            {"actuation", "cyclic", "hydraulic_pressure"},
        ),
        ({"makers": ["Twiflex"]}, {"cyclic", "makers"}),
        ({"stops_per_hour": None, "cyclic": False, "only": "VCS30"}, {"only"}),
        (
            {
                "stops_per_hour": None,
                "cyclic": False,
                "own_disc": {"diameter": "600 mm", "thickness": "25 mm"},
            },
            {"own_disc"},
        ),
    ],
)
def test_the_lead_makes_the_fewest_changes_that_give_a_sensible_spring_brake(changes, keys):
    winch = answers.edited(SMALL_WINCH, changes)
    leading = sized(winch)["lead"]
    assert {key for key, typed in leading["set"].items() if typed != winch.get(key)} - {
        "stops_per_hour",
        "stops_per_day",
    } == keys
    after = sized(winch, **leading["set"])
    best = after["packages"][0]
    assert (after["lead"], best["fail_safe"]) == (None, True)
    assert WINCH_HOLDING_TORQUE <= best["static_torque_Nm"] <= 5 * WINCH_HOLDING_TORQUE
    assert f" {best['model']} on " in leading["text"]


def test_an_edit_gives_the_application_that_typing_it_gives(shipped):
    edit = proposals.POWER_CUTS_ONLY
    typed = job_of(answers.edited(SMALL_WINCH, edit.set), shipped).application
    assert proposals.edited(job_of(SMALL_WINCH, shipped), [edit]).application == typed


def test_with_no_sensible_brake_it_says_what_the_range_lacks():
    result = sized(SMALL_WINCH, loads=[SMALL_WINCH["loads"][0] | {"mass": "100 kg"}], stop_time="2 s")
    assert result["lead"]["set"] is None
    assert "The range has no small spring-applied brake for everyday stops." in result["advice"][0]
    assert "make the everyday stops" in result["changes"][0]["text"]
    assert "times the torque needed" in result["changes"][0]["text"]


def test_springs_are_given_up_only_with_a_warning_and_where_nothing_is_known_to_fall():
    leading = sized(TINY_LOAD)["lead"]
    assert leading["set"]["fail_safe"] is False and "Only if nothing can fall" in leading["text"]
    assert sized(TINY_LOAD, **leading["set"])["lead"] is None
    hanging = {"load_torque": None, "loads": [{"mass": "4 kg", "radius": "100 mm"}]}
    for changes in ({"fail_safe": True}, hanging, hanging | {"fail_safe": False}):
        result = sized(TINY_LOAD, **changes)
        assert (result["lead"]["set"], result["changes"]) == (None, [])
        assert "no spring-applied brake that small" in result["lead"]["text"]


def test_a_hanging_load_with_no_spring_brake_at_all_is_told_so():
    result = sized(WINCH, actuation="hydraulic", loads=[{"mass": "5 kg", "radius": "100 mm"}])
    assert result["lead"]["text"].startswith("The best match lets go of the load if its pressure fails.")
    assert "no spring-applied brake small enough" in result["lead"]["text"]
    assert result["changes"][0]["set"] == {"actuation": "spring_applied"}


def test_a_smaller_package_that_ranks_lower_is_offered_as_a_choice_with_its_open_checks(shipped):
    """As if a VCS30 ranked first for a winch that needs 2 × 1,000 lb × 4 in, or 904 N·m."""
    winch = answers.edited(WINCH, {"makers": None})
    large = job_of(winch | {"package": {"caliper": "VCS30", "disc_diameter": "600 mm"}}, shipped).application
    job = job_of(winch, shipped)
    leading, _ = lead(job, check_named(job, large.package).trial)
    chosen = sized(winch, **leading.set)["packages"][0]
    assert leading.set == {"choice": chosen["spec"]} and chosen["status"] != "no_match"
    assert chosen["fail_safe"] and 904 <= chosen["operating_torque_Nm"] <= 5 * 904
    doubts = [check["label"].lower() for check in chosen["checks"] if check["status"] != "pass"]
    assert doubts and leading.text.endswith(f"It leaves open: {', '.join(doubts)}.")


def test_a_brake_that_is_set_for_a_blank_says_so_and_blames_no_gap_in_the_range():
    """The load's resistance does nearly all of the stop. With no load, the rotor takes 1.5 × 10 × 10 / 2."""
    car = {
        "duty": "stopping",
        "speed": "10 rad/s",
        "stop_time": "2 s",
        "parts": [{"inertia": "10 kg-m2"}],
        "loads": [{"mass": "1000 kg", "radius": "100 mm", "incline": "0 deg", "resistance": "10 %"}],
        "actuation": "pneumatic",
        "air_pressure": "6 bar",
    }
    leading = sized(car)["lead"]
    assert "would need 75 N·m" in leading["text"] and "range" not in leading["text"]


def test_a_light_spindle_on_oil_is_told_that_air_can_be_set_lower():
    spindle = {
        "parts": [{"inertia": "0.01 kg-m2"}],
        "actuation": "hydraulic",
        "hydraulic_pressure": "2000 psi",
    }
    spindle = answers.edited(SPINDLE, spindle | {"air_pressure": None, "units": "us"})
    leading = sized(spindle)["lead"]
    assert leading["set"] == {"actuation": "pneumatic", "air_pressure": "80 psi"}
    assert sized(spindle, **leading["set"])["lead"] is None


def test_a_vehicle_is_told_to_make_room_only_within_its_tire():
    """The disc may be 0.75 of the 18 in tire, and one H20 needs 16 in on 350 psi, and over 18 on 250."""
    cart = CART | {"only": "H20", "max_calipers": 1, "max_discs": 1, "max_disc_diameter": None}
    rooms = [
        [
            change["set"].get("max_disc_diameter")
            for change in sized(cart, hydraulic_pressure=pressure)["changes"]
        ]
        for pressure in ("350 psi", "250 psi")
    ]
    assert any(rooms[0]) and not any(rooms[1])


@pytest.mark.parametrize("key", ["package", "choice"])
def test_a_package_that_the_customer_names_gets_no_lead(key):
    assert sized(SMALL_WINCH, **{key: sized(SMALL_WINCH)["packages"][0]["spec"]})["lead"] is None


def test_a_sensible_answer_has_no_lead_and_searches_for_none(monkeypatch):
    monkeypatch.delattr(proposals, "prove")
    assert sized(SPINDLE)["lead"] is None


@pytest.mark.parametrize(("factor", "due"), [(14.5, True), (15.5, False)])
def test_the_policy_says_how_strong_is_too_strong(shipped, factor, due):
    policy = replace(shipped.policy, oversize_factor=factor)
    application = read(TINY_LOAD, shipped.catalog, policy)[0]
    assert bool(size(application, shipped.catalog, policy, brief=True).lead) == due


@pytest.mark.parametrize(
    "changes",
    [
        {"hydraulic_pressure": "500 psi"},
        {"hydraulic_pressure": "500 psi", "package": {"caliper": "FS20A", "disc_diameter": "8 in"}},
        {"hydraulic_pressure": None, "air_pressure": "90 psi"},
    ],
)
def test_advice_gives_a_spring_brake_a_tenth_over_its_release_pressure(changes):
    """The FS20 is released by 750 psi."""
    result = sized(WINCH | {"loads": [{"mass": "100 lb", "radius": "4 in"}]}, **changes)
    advised = [
        change["set"]["hydraulic_pressure"]
        for change in result["changes"]
        if "hydraulic_pressure" in change["set"]
    ]
    assert advised == ["825 psi"]


@pytest.mark.parametrize(("most", "typed"), [(800, "800 psi"), (750, "750 psi"), (790.6, "790 psi")])
def test_the_advised_pressure_stays_within_the_calipers_maximum(shipped, most, typed):
    rating = next(caliper.rating for caliper in shipped.catalog.calipers if caliper.model == "FS20A")
    limited = replace(rating, max_effort=most * PSI)
    assert proposals.release_supply(job_of(WINCH, shipped), limited, Supply.HYDRAULIC)[0] == typed


def worst_margin(checks):
    return max((used or math.inf for status, used in checks if status == "fail"), default=0.0)


ONE_CALIPER = {"max_calipers": 1, "max_discs": 1, "max_disc_diameter": "8 in", "makers": ["Tolomatic"]}


@pytest.mark.parametrize(
    "application",
    [
        TOO_SMALL_A_DISC | ONE_CALIPER,
        SPINDLE | ONE_CALIPER | {"stops_per_hour": 400},
        SPINDLE | ONE_CALIPER | {"max_torque": "40 Nm", "max_calipers": 2},
        WINCH | ONE_CALIPER | {"hydraulic_pressure": "600 psi", "max_calipers": 2},
    ],
    ids=["torque", "heat", "drive", "release"],
)
def test_the_nearest_miss_is_the_nearest_of_all_packages(shipped, application):
    job = job_of(application, shipped)

    def discs(caliper):
        shelf = job.shelf(caliper)
        return [shelved for shelved in shelf if shelved.disc.diameter < 8.01 * 0.0254] or shelf

    every = (
        all_checks(Trial(job, fitting, shelved.disc, calipers, 1))
        for series in candidates(job).values()
        for caliper in series
        for fitting in fittings(job, caliper)
        if fitting.actuation == application["actuation"]
        for shelved, calipers in product(discs(caliper), range(1, application["max_calipers"] + 1))
    )
    nearest = min(worst_margin((check.status, check.used) for check in checks) for checks in every)
    margins = [
        worst_margin((check["status"], check["used"]) for check in package["checks"])
        for package in sized(application)["nearest"]
    ]
    assert 1 < nearest < 2
    assert margins[0] == pytest.approx(nearest, abs=1e-3)
    assert margins == sorted(margins, key=lambda margin: round(margin, 3))


def test_an_unrated_caliper_is_never_a_nearest_miss():
    """The FS20P is the one spring brake that air releases, and its force is not published."""
    on_air = {"hydraulic_pressure": None, "air_pressure": "90 psi"}
    nearest = sized(WINCH, **on_air)["nearest"]
    assert len(nearest) == 3 and all(package["static_torque_Nm"] for package in nearest)
    assert sized(WINCH, **on_air, only="FS20PA")["nearest"] == []
