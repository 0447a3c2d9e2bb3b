"""The aids that fill in a stop, a conveyor's load or a motor's inertia."""

import pytest

from tests.entry.forms import SPINDLE, STOPPING, Page, press, stored

pytestmark = pytest.mark.django_db

MILL, TRAVEL, CONVEYOR = (f"/worksheet/{slug}/" for slug in ("mill", "travel", "conveyor"))
# A roll of 12/π ft across runs at 100 ft/min when it turns at 25/3 rpm.
ROLL = {"parts-0-shape": "weight", "parts-0-mass": "2000", "parts-0-diameter": "3.81972 ft"}
CRANE = {"units": "us", "loads-0-load_speed": "240"}


@pytest.mark.parametrize(
    "drive",
    [
        {"speed": "1000", "parts-0-reduction": "120"},
        {"speed": "4.16667", "parts-0-reduction": "2", "parts-0-reduction_as": "ratio"},
        {"parts-0-speed": "8.33333"},
    ],
)
@pytest.mark.parametrize(("machine", "inches"), [("mill", "18"), ("calender", "21")])
def test_a_mill_at_100_feet_a_minute_gets_the_distance_of_oshas_own_example(client, drive, machine, inches):
    page = press(client, ROLL | drive | {"mill_kind": machine}, "aid:mill_rule", MILL)
    assert (page["stop_distance"], page["stop_distance_unit"]) == (inches, "in")


# 240 ft/min is 4 ft/s. At 1 ft/s² that takes 4 s at a mean of 2 ft/s, and half a second's delay adds 2 ft.
@pytest.mark.parametrize(
    ("kind", "delay", "feet"),
    [("bridge", "", "8"), ("bridge", "0.5", "10"), ("trolley", "", "24"), ("trolley", "0.5", "24")],
)
def test_a_bridge_and_a_trolley_each_get_the_distance_of_their_own_rule(client, kind, delay, feet):
    page = press(client, CRANE | {"crane_kind": kind, "delay": delay}, "aid:crane_rule", TRAVEL)
    assert (page["stop_distance"], page["stop_distance_unit"]) == (feet, "ft")


def test_a_bridge_is_sized_for_a_foot_a_second_each_second(client):
    bridge = {"loads-0-mass": "20000 kg", "speed": "100 rad/s", "delay": "0.5", "hydraulic_pressure": "1600"}
    page = press(client, CRANE | bridge | {"crane_kind": "bridge"}, "aid:crane_rule", TRAVEL)
    demand = stored(client, page.sent(actuation="any"), TRAVEL).result["demand"]
    # T = m·a·v/ω = 20,000 kg × 0.3048 m/s² × 1.2192 m/s ÷ 100 rad/s.
    assert demand["torque_Nm"] == pytest.approx(74.32, rel=0.001)


def test_a_crane_gets_no_distance_until_it_is_said_to_be_a_bridge_or_a_trolley(client):
    page = press(client, Page(client.get(TRAVEL)).sent(**CRANE), "aid:crane_rule", TRAVEL)
    assert (list(page.errors), page["stop_distance"]) == (["crane_kind"], "")


def test_a_woodworking_tool_gets_ten_seconds(client):
    assert press(client, SPINDLE, "aid:woodworking_rule")["stop_time"] == "10"


BELT = {
    "units": "metric",
    "loads-0-diameter": "800",
    "loads-0-speed": "2.5",
    "loads-0-reduction": "25",
    "loads-0-capacity": "900",
    "loads-0-belt_length": "200",
    "loads-0-lift": "20",
    "loads-0-belt_way": "downhill",
    "loads-0-belt_weight": "60",
    "stop_time": "8",
    "actuation": "spring_applied",
    "hydraulic_pressure": "140",
}


def test_a_conveyors_load_and_slope_follow_from_its_capacity_and_the_belt_goes_in_level(client):
    page = press(client, BELT, "aid:loads-0-belt_load", CONVEYOR)
    page = press(client, page.sent(), "aid:loads-0-belt_load", CONVEYOR)  # a second press adds no second belt
    drive = {"diameter": "800 mm", "speed": "2.5 m/s", "reduction": 25}
    # 900 t/h is 250 kg/s, and so 100 kg on each metre. The sine of 5.739° is 0.1.
    assert stored(client, page.sent(), CONVEYOR).application["loads"] == [
        {"mass": "20000 kg", "empty_mass": "0 kg", "incline": "5.739 deg", **drive},
        {
            "mass": "12000 kg",
            "empty_mass": "12000 kg",
            "incline": "0 deg",
            "name": "Belt and idlers",
            **drive,
        },
    ]


@pytest.mark.parametrize(
    ("url", "form", "aid", "name"),
    [
        (MILL, {"mill_kind": "mill"}, "mill_rule", "mill_kind"),
        (MILL, {**ROLL, "mill_kind": "mill"}, "mill_rule", "speed"),
        (
            MILL,
            {**ROLL, "mill_kind": "mill", "speed": "9", "parts-0-reduction": "x"},
            "mill_rule",
            "parts-0-reduction",
        ),
        (TRAVEL, {"loads-0-mass": "9000", "crane_kind": "bridge"}, "crane_rule", "loads-0-load_speed"),
        (TRAVEL, CRANE | {"crane_kind": "bridge", "delay": "soon"}, "crane_rule", "delay"),
        (CONVEYOR, BELT | {"loads-0-speed": ""}, "loads-0-belt_load", "loads-0-speed"),
        (CONVEYOR, BELT | {"loads-0-lift": "300"}, "loads-0-belt_load", "loads-0-lift"),
        (CONVEYOR, BELT | {"loads-0-belt_way": ""}, "loads-0-belt_load", "loads-0-belt_way"),
    ],
)
def test_an_aid_says_what_it_lacks_at_the_input_that_lacks_it(client, url, form, aid, name):
    assert list(press(client, form, f"aid:{aid}", url).errors) == [name]


def test_a_motors_inertia_is_estimated_from_its_plate(client):
    motor = {"parts-0-shape": "motor", "parts-0-motor_power": "10", "parts-0-poles": "4"}
    result = stored(client, SPINDLE | motor).result
    # 0.02 × 2² × 10^1.25 is 1.4226 lb·ft².
    assert result["demand"]["inertia_kgm2"] == pytest.approx(0.05995, rel=0.001)


@pytest.mark.parametrize(
    ("url", "source"),
    [(MILL, "OSHA 1910.216"), (TRAVEL, "section 4901"), (STOPPING, "WIS38"), (STOPPING, "NEMA MG 1")],
)
def test_each_rule_names_its_source_and_claims_no_compliance(client, url, source):
    response = client.get(url)
    assert source in response.text and "does not show that your machine meets any rule" in response.text
    assert Page(response).open_folds == set()
