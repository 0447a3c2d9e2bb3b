"""The figures in a brake's charts, against hand calculations."""

import math
from itertools import combinations

import pytest

from sizing.curves import interpolate
from tests.applications import SPINDLE, TOO_SMALL_A_DISC, UNWIND
from tests.engine.asking import LB_IN, PSI, sized

pytestmark = pytest.mark.django_db

COOLING = 3 * 5.678263
"""The policy's 3 Btu/(h·ft²·°F), in W/(m²·K)."""
HOIST = {
    "duty": "stopping",
    "speed": "10 rad/s",
    "stop_time": "2 s",
    "delay": "0.5 s",
    "parts": [{"inertia": "9 kg-m2"}],
    "loads": [{"mass": "100 kg", "radius": "100 mm", "incline": "90 deg"}],
    "actuation": "spring_applied",
    "hydraulic_pressure": "1500 psi",
    "package": {"caliper": "FS220BA", "disc_diameter": "10 in"},
}
"""10 kg·m², and 0.0124 more for the disc, driven by 98.07 N·m."""


def chart(result, name):
    return next((chart for chart in result["charts"] if chart["name"] == name), None)


def test_the_torque_line_is_the_makers_equation_and_a_dot_says_whether_its_package_passes():
    line = chart(sized(SPINDLE), "torque")["lines"][0]
    dots = {
        round(x / 0.0254, 2): (y / LB_IN, p)
        for (x, y), p in zip(line["markers"], line["packages"], strict=True)
    }
    for inches in (8, 10, 12):
        torque, package = dots[inches]
        assert torque == pytest.approx(1.44 * 80 * (inches / 2 - 0.875), rel=1e-4)
        assert package["spec"]["disc_diameter"] == f"{inches} in" and package["passes"] == (torque > 432)


@pytest.mark.parametrize("application", [SPINDLE, UNWIND, {**SPINDLE, "makers": None}])
def test_rivals_are_drawn_and_none_lies_on_another_line(application):
    lines = chart(sized(application), "torque")["lines"]
    assert [line["strong"] for line in lines][:2] == [True, False]
    for pair in combinations(lines, 2):
        low, high = sorted(interpolate(tuple(map(tuple, line["points"])), 0.28) for line in pair)
        assert high > 1.2 * low


def test_the_discs_that_are_too_hot_or_too_large_are_shaded():
    least = math.sqrt(162.7 / (COOLING * 220 / 1.8) * 2 / math.pi)
    hot, large = chart(sized(UNWIND, max_disc_diameter="12 in"), "torque")["regions"]
    assert (hot["high"], large["low"]) == pytest.approx((least, 0.3048), rel=0.005)


def test_discs_that_are_too_weak_as_well_as_too_hot_are_shaded():
    [hot] = chart(sized(SPINDLE, stops_per_hour=170, only="P20DA"), "torque")["regions"]
    assert hot["name"] == "Too hot" and 0.23 < hot["high"] < 0.254


def test_the_stop_runs_from_the_signal_through_the_delay_to_rest():
    result = sized(HOIST)
    torque, stop = result["packages"][0]["operating_torque_Nm"], chart(result, "stop")
    bite = 10 + 98.07 / 10.0124 * 0.5
    for line, factor in zip(stop["lines"], (1, 0.8, 2), strict=True):
        time = 10.0124 * bite / (factor * torque - 98.07)
        expected = [0, 10, 0.5, bite, 0.5 + time, 0]
        assert [number for point in line["points"] for number in point] == pytest.approx(expected, rel=1e-3)
        metres = float(line["note"].split(", ")[1].removesuffix(" m"))
        assert metres == pytest.approx(0.1 * ((10 + bite) / 2 * 0.5 + bite * time / 2), rel=5e-3)
    assert (stop["regions"][0]["low"], stop["regions"][0]["high"]) == (0, 0.5)


def test_a_load_that_falls_back_in_the_delay_goes_below_zero():
    rising = [{**HOIST["loads"][0], "incline": "-90 deg"}]
    points = chart(sized(HOIST, loads=rising, speed="2 rad/s", reversible=False), "stop")["lines"][0][
        "points"
    ]
    slowing = 98.07 / 10.0124
    assert [*points[1], *points[2]] == pytest.approx([2 / slowing, 0, 0.5, 2 - slowing * 0.5], rel=1e-3)


def test_a_brake_that_only_holds_shows_its_power_cut():
    result = sized(HOIST, duty="holding", stop_time=None)
    assert [chart["title"] for chart in result["charts"][1:]] == [
        "The stop: power cut",
        "Disc temperature: power cut",
    ]


@pytest.mark.parametrize(("changes", "celsius"), [({}, 49), ({"stops_per_hour": None}, 26.7 + 5.3)])
def test_the_temperature_peaks_at_the_checked_one(changes, celsius):
    """One stop puts 3.88 Btu into 0.408 Btu/°F, which is 5.3 K."""
    line = chart(sized(SPINDLE, **changes), "temperature")["lines"][0]
    assert max(kelvin for _, kelvin in line["points"]) - 273.15 == pytest.approx(celsius, abs=0.5)


def test_a_no_match_draws_only_the_torque_chart_and_stars_nothing():
    [only] = sized(TOO_SMALL_A_DISC)["charts"]
    assert (only["name"], only["star"]) == ("torque", None)


def test_the_tension_chart_follows_the_roll_down():
    points = chart(sized(UNWIND), "tension")["lines"][0]["points"]
    psi = [18 * radius / (1.44 * 4.125) for radius in (3, 15)]
    assert [points[0][1] / PSI, points[-1][1] / PSI] == pytest.approx(psi)
