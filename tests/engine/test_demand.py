import math

import pytest

from tests.applications import CART, SPINDLE, WINCH
from tests.engine.asking import check, named, sized, status

G = 9.80665
STOP = {
    "duty": "stopping",
    "actuation": "any",
    "hydraulic_pressure": "100 bar",
    "speed": "10 rad/s",
    "stop_time": "2 s",
}
FLYWHEEL = {**STOP, "parts": [{"inertia": "20 kgm2"}]}


def demand(application, **changes):
    return sized(application, **changes)["demand"]


@pytest.mark.parametrize(
    ("part", "inertia"),
    [
        ({"mass": "10 kg", "gyration_radius": "0.3 m"}, 0.9),
        ({"mass": "10 kg", "diameter": "0.4 m"}, 0.2),
        ({"mass": "10 kg", "diameter": "0.4 m", "bore": "0.2 m"}, 0.25),
        (
            {"diameter": "0.4 m", "bore": "0.2 m", "length": "1 m", "material": "Steel"},
            math.pi * 7840 * 0.024 / 32,
        ),
        ({"inertia": "2 kgm2", "ratio": 3}, 18),
        ({"inertia": "2 kgm2", "reduction": 4}, 0.125),
        ({"inertia": "2 kgm2", "speed": "30 rad/s"}, 18),
    ],
)
def test_a_parts_inertia_is_referred_to_the_brake(part, inertia):
    assert demand(STOP, parts=[part])["inertia_kgm2"] == pytest.approx(inertia)


def test_each_parts_share_of_the_inertia_is_given():
    result = sized(FLYWHEEL, loads=[{"mass": "60 kg", "radius": "1 m", "incline": "0 deg"}])
    assert [(row["path"], row["share"]) for row in result["shares"]] == [("parts.0", 0.25), ("loads.0", 0.75)]


def test_a_load_runs_away_during_the_delay():
    load = 100 * G * 0.5 * math.sin(math.radians(30))
    speed = 10 + (load - 20) / 45 * 0.5
    torque = 45 * speed / 1.5 + load - 20
    loads = [{"mass": "100 kg", "radius": "0.5 m", "incline": "30 deg"}]
    found = demand(FLYWHEEL, loads=loads, delay="500 ms", friction_torque="20 Nm")
    assert found["torque_Nm"] == pytest.approx(torque)
    assert found["energy_J"] == pytest.approx(torque * speed * 1.5 / 2)
    assert found["holding_torque_Nm"] == pytest.approx(2 * load)


def test_a_deceleration_may_stand_for_the_stop_time():
    assert demand(FLYWHEEL, stop_time=None, angular_deceleration="4 rad/s2")["torque_Nm"] == pytest.approx(80)


def test_a_load_without_an_incline_hangs_and_the_answer_says_so():
    result = sized(WINCH, loads=[{"mass": "100 kg", "radius": "1 m"}])
    assert result["demand"]["torque_Nm"] == pytest.approx(100 * G)
    assert any("hang" in line for line in result["assumptions"])


def test_a_machine_that_stops_by_itself_is_sized_for_holding():
    result = sized(FLYWHEEL, loads=[{"mass": "400 kg", "radius": "0.1 m", "incline": "-30 deg"}])
    best = result["packages"][0]
    assert result["demand"]["torque_Nm"] == 0
    assert "by itself" in result["advice"][0]
    assert check(best, "reverse")["status"] == "pass"
    assert check(best, "holding_torque")["limit"] == pytest.approx(2 * 200 * G * 0.1)


def test_a_motor_is_a_floor_under_the_torque_but_adds_no_energy():
    found = demand(FLYWHEEL, motor_power="5 kW")
    assert (found["torque_Nm"], found["energy_J"]) == pytest.approx((500, 20 * 10**2 / 2))


def test_a_required_torque_gives_the_energy_where_no_parts_do():
    result = sized(STOP, required_torque="300 Nm")
    assert result["demand"]["energy_J"] == pytest.approx(300 * 10 * 2 / 2)
    assert result["packages"][0]["design_torque_Nm"] == pytest.approx(450)


def test_a_required_torque_alone_leaves_heat_unchecked():
    result = sized(STOP, required_torque="300 Nm", speed=None, stop_time=None)
    assert (result["status"], result["demand"]["energy_J"]) == ("needs_review", None)
    assert status(result["packages"][0], "disc_temperature") == "unchecked"


def test_a_service_factor_does_not_lower_the_holding_factor_of_a_stop():
    found = demand(FLYWHEEL, load_torque="50 Nm", service_factor=1)
    assert (found["design_torque_Nm"], found["holding_torque_Nm"]) == pytest.approx((150, 100))


def test_a_reduction_lowers_a_vehicles_torque_and_not_its_energy():
    direct, geared = demand(CART), demand(CART, reduction=5)
    assert geared["torque_Nm"] == pytest.approx(direct["torque_Nm"] / 5)
    assert geared["energy_J"] == pytest.approx(direct["energy_J"])


def test_a_spring_brake_stops_in_the_time_that_its_full_torque_gives():
    package = named(
        SPINDLE, "FS20A", "10 in", actuation="any", hydraulic_pressure="800 psi", stops_per_hour=None
    )
    inertia = 12 * 0.04214011 + 3.4 * 0.45359237 * 0.254**2 / 8
    assert package["stop_time_s"] == pytest.approx(inertia * 40 * math.pi / (465 * 4.125 * 0.112984829))


def test_a_strong_brake_takes_the_energy_that_friction_would_have():
    """Beside 90 N·m of friction, a spring brake of 217 N·m takes 71% of the energy, not 10%."""
    package = named(FLYWHEEL, "FS20A", "10 in", friction_torque="90 Nm")
    assert package["energy_J"] == pytest.approx(1000 * 216.7 / (216.7 + 90), rel=0.002)


def test_with_nothing_to_stop_or_hold_nothing_is_recommended():
    assert sized(FLYWHEEL, friction_torque="500 Nm")["status"] == "needs_review"


def test_a_required_torque_far_above_what_the_parts_need_gets_a_question():
    assert [question["field"] for question in sized(FLYWHEEL, required_torque="400 Nm")["questions"]] == [
        "parts"
    ]
    assert sized(FLYWHEEL, required_torque="200 Nm")["questions"] == []
