"""The torque that the commissioning sheet gives for a periodic test."""

import pytest

from catalog.models import Policy
from sizing.units import System
from tests.applications import WINCH
from tests.report.reading import html_text
from worksheets.report.commissioning import measurements
from worksheets.report.pdf import report_html


def periodic_tests(demand, holds=500.0):
    package = {"facts": [], "checks": [{"name": "holding_torque", "value": holds, "limit": 240.0}]}
    return [row.expected for row in measurements(package, System.METRIC, demand) if "periodic" in row.label]


def test_the_torque_is_the_stored_factor_times_the_load_and_is_rounded_up():
    # 1.5 × 196.1 N·m = 294.15 N·m
    assert periodic_tests({"held_torque_Nm": 196.1, "least_holding_factor": 1.5}) == [
        "No slip at 295 N·m on the brake shaft: 1.5 × the load, by our sizing policy"
    ]


def test_a_brake_that_was_sized_for_less_is_said_to_be():
    [expected] = periodic_tests({"held_torque_Nm": 200.0, "least_holding_factor": 1.5}, holds=250.0)
    assert expected.endswith("As sized, it holds only 250 N·m")


def test_a_brake_that_is_set_for_less_has_to_be_set_higher_for_the_test(make_worksheet):
    held = {"duty": "holding", "load_torque": "100 N-m", "service_factor": 1.2, "fail_safe": False}
    revision = make_worksheet(held | {"actuation": "hydraulic", "hydraulic_pressure": "100 bar"}).latest
    assert "Its setting is for only 120 N·m, so raise it" in html_text(report_html(revision))


@pytest.mark.parametrize(
    "demand", [None, {"holding_torque_Nm": 400.0}, {"held_torque_Nm": 0.0, "least_holding_factor": 1.5}]
)
def test_an_old_result_or_a_brake_with_no_load_to_hold_has_no_periodic_test(demand):
    assert periodic_tests(demand) == []


def test_the_sheet_keeps_the_factor_that_its_revision_was_sized_with(make_worksheet):
    # The winch's load is 1,000 lb on a radius of 4 in.
    before = make_worksheet(WINCH).latest
    Policy.objects.update(least_holding_factor=1.75)
    after = make_worksheet(WINCH).latest
    assert "No slip at 6,000 lb·in on the brake shaft: 1.5 ×" in html_text(report_html(before))
    assert "No slip at 7,000 lb·in on the brake shaft: 1.75 ×" in html_text(report_html(after))
