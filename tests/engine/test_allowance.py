"""Advice is bounded by a count, and says so when that has cut it short."""

import pytest

from bench.inputs import COSTLY
from sizing.brakes import allowance
from tests.applications import SMALL_WINCH, SPINDLE, TOO_SMALL_A_DISC
from tests.engine.asking import sized

CUT_SHORT = "The search for advice was cut short"


def cut_short(result):
    return any(CUT_SHORT in line for line in result["remarks"])


def test_a_costly_application_gets_bounded_advice_that_is_true_and_the_same_each_time(monkeypatch):
    spent, allows = [], allowance.Allowance.allows
    monkeypatch.setattr(
        allowance.Allowance, "allows", lambda it, before: spent.append(it.spent) or allows(it, before)
    )
    result = sized(COSTLY)
    assert 0 < max(spent) < 1.05 * allowance.MOST_STEPS
    assert cut_short(result) and result["changes"] and result == sized(COSTLY)
    for change in result["changes"]:
        assert sized(COSTLY, **change["set"])["packages"], change["text"]


@pytest.mark.parametrize("application", [TOO_SMALL_A_DISC, SMALL_WINCH], ids=["no match", "a lead"])
def test_with_no_allowance_the_verdict_stands_and_nothing_is_said_to_be_impossible(monkeypatch, application):
    whole = sized(application)
    monkeypatch.setattr(allowance, "MOST_STEPS", 0)
    cut = sized(application)
    assert whole["changes"] and not cut_short(whole)
    assert cut_short(cut) and not cut["changes"] and cut["packages"] == whole["packages"]
    assert not any(words in " ".join(cut["advice"]) for words in ("range has no", "No single change gives"))


def test_a_series_that_is_far_too_dear_is_not_said_to_fail_or_to_pass():
    result = sized(SPINDLE, makers=None, actuation="any", hydraulic_pressure="210 bar")
    [row, *_] = [row for row in result["why_not"] if row["series"].startswith("VMS3")]
    assert row["check"] is None and "would rank far lower" in row["reason"]
    reasons = {reason["key"] for other in result["alternatives"] for reason in other["reasons"]}
    assert {"fail_safe", "another_maker"} <= reasons


def test_a_dear_series_that_cannot_be_worked_as_asked_is_still_said_to_fail():
    reasons = {row["series"]: row["check"] for row in sized(SPINDLE, makers=None)["why_not"]}
    assert reasons["H960"] == "actuation"  # It is hydraulic, and the spindle has only air.


def test_a_change_that_takes_one_search_is_not_crowded_out():
    limited = {
        "duty": "stopping",
        "stops_per_hour": 11.37,
        "required_torque": "403.2 N-m",
        "speed": "215.2 rpm",
    }
    limited |= {"stop_time": "1.003 s", "actuation": "spring_applied", "hydraulic_pressure": "158 bar"}
    assert {"actuation": "any"} in [
        change["set"] for change in sized(limited, max_torque="800 N-m")["changes"]
    ]
