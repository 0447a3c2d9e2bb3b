"""Expected values are from Tolomatic's 2008 catalog. The curves entered here are invented for the tests."""

import pytest

from catalog.drives.models import Gearbox, GearboxFamily
from tests.drives.selecting import GEARBOX, LB_IN, checks, errors, named, numbers, select

pytestmark = pytest.mark.django_db


def enter(family, **curves):
    assert GearboxFamily.objects.filter(name=family).update(**curves) == 1


@pytest.mark.parametrize(
    ("ratio", "speed", "torque", "efficiency", "printed"),
    [("1:1", "700 rpm", "90 in-lb", 0.88, 79), ("3:2", "50 rpm", "500 in-lb", 0.62, 465)],
)
def test_the_catalogs_two_examples(ratio, speed, torque, efficiency, printed):
    result = select(GEARBOX, ratio=ratio, speed=speed, input_torque=torque, efficiency=efficiency)
    assert round(result["demand"]["output_torque_Nm"] / LB_IN) == printed


def test_without_curves_capacity_is_unchecked_and_families_come_in_the_catalogs_order():
    result = select(GEARBOX)
    assert (result["status"], result["demand"]["output_torque_Nm"]) == ("needs_review", None)
    assert (checks(result)["capacity"]["status"], result["charts"]) == ("unchecked", [])
    assert [package["series"].removesuffix(" 1:1") for package in result["packages"]] == [
        "Float-A-Shaft Compact Journal",
        "Float-A-Shaft Compact Roller",
        "Slide-Rite CR Compact",
        "Float-A-Shaft Standard Journal",
        "Slide-Rite Compact",
        "Slide-Rite CR Standard",
        "Float-A-Shaft Standard Roller",
        "Slide-Rite Standard",
    ]


@pytest.mark.parametrize(
    ("ratio", "bores", "wanted", "offered"),
    [
        ("1:1", ("1/2 in", "5/8 in"), {"hand": "LH", "mount": "foot"}, ["0113-0000", "0114-0100"]),
        ("1:1", ("5/8 in", "1/2 in"), {"hand": "RH", "corrosion_resistant": True}, ["0122-0420"]),
        ("1:1", ("20 mm", "30 mm"), {"hand": "left"}, ["0313-0200", "0225-0410"]),
        ("1:1", ("1.5 in", "38.1 mm"), {"hand": "Right-hand", "mount": "Flat base"}, ["0273-0000"]),
        ("3:2", ("3/4 in", "1-1/4 in"), {"hand": "rh", "mount": "standard"}, ["0235-0200", "0324-0460"]),
        ("3:2", ("1-1/4 in", "3/4 in"), {}, []),
        ("2:3", ("1-1/4 in", "3/4 in"), {"hand": "any"}, ["0235-0200", "0324-0460"]),
        ("2:1", ("15 mm", "25 mm"), {"hand": "LH", "mount": "flat_base"}, ["0425-0200"]),
        ("2½:1", ("5/8 in", "1 in"), {"hand": "LH"}, ["0421-0000"]),
        ("1:1", ("25.4 mm", "25 mm"), {}, []),
        ("1:1", ("19 mm", "19 mm"), {}, []),
        ("2:1", (None, None), {"corrosion_resistant": True}, []),
        ("3:1", (None, None), {}, []),
    ],
)
def test_ratio_bores_hand_and_mount_give_the_printed_part_number(ratio, bores, wanted, offered):
    result = select(
        GEARBOX, ratio=ratio, speed="100 rpm", input_bore=bores[0], output_bore=bores[1], **wanted
    )
    assert numbers(result) == offered


def test_every_gearbox_can_be_reached_by_its_own_description():
    for box in Gearbox.all_rows():
        wanted = {"input_bore": box.bore_a, "output_bore": box.bore_b, "hand": box.hand, "mount": box.mount}
        assert numbers(select(GEARBOX, ratio=box.family.ratio, only=box.family.name, **wanted)) == [
            box.part_number
        ]


@pytest.mark.parametrize(
    ("ratio", "rpm", "lines"),
    [
        ("2:1", 500, {"Float-A-Shaft", "Slide-Rite"}),
        ("2:1", 501, {"Slide-Rite"}),
        ("1:2", 250, {"Float-A-Shaft", "Slide-Rite"}),
        ("1:2", 251, {"Slide-Rite"}),
        ("1:1", 1200, {"Slide-Rite"}),
        ("1:1", 1201, set()),
        ("2:3", 801, set()),
        ("0.67", 800, {"Slide-Rite"}),
        ("0.67", 801, set()),
    ],
)
def test_the_speed_limit_holds_on_either_shaft(ratio, rpm, lines):
    result = select(GEARBOX, ratio=ratio, speed=f"{rpm} rpm")
    assert {package["series"].split()[0] for package in result["packages"]} == lines


def test_with_curves_the_check_is_real_and_the_smallest_passing_family_wins():
    enter("Float-A-Shaft Compact Journal 1:1", capacity_curve="100 rpm = 200 lb·in; 500 rpm = 40 lb·in")
    enter("Slide-Rite Standard 1:1", capacity_curve="1200 rpm = 900 lb·in")
    enter(
        "Slide-Rite Compact 1:1",
        capacity_curve="200 rpm = 300 lb·in; 1000 rpm = 100 lb·in",
        efficiency_curve="200 rpm = 70 %; 600 rpm = 80 %",
    )
    result = select(GEARBOX)
    assert result["status"] == "recommended"
    assert numbers(result)[:3] == ["0120-0400", "0220-0400", "0105-0100"]
    assert checks(result)["capacity"]["value"] == pytest.approx(250 * LB_IN)
    assert result["demand"]["output_torque_Nm"] == pytest.approx(90 * 0.75 * LB_IN)
    assert [row["series"] for row in result["why_not"] if row["check"]] == [
        "Float-A-Shaft Compact Journal 1:1"
    ]
    assert len(result["charts"][0]["lines"]) == 3
    assert numbers(select(GEARBOX, input_torque="80 in-lb"))[0] == "0106-0000"
    assert checks(select(GEARBOX, efficiency=0.9))["efficiency"]["status"] == "review"


@pytest.mark.parametrize(
    ("ratio", "rpm", "torque", "status"),
    [
        ("2:1", 50, 300, "pass"),
        ("2:1", 50, 301, "fail"),
        ("2:1", 900, 50, "unchecked"),
        ("2:1", 900, 101, "fail"),
        ("1:2", 250, 400, "review"),
        ("1:2", 250, 401, "fail"),
    ],
)
def test_a_curve_is_not_stretched_beyond_what_it_shows(ratio, rpm, torque, status):
    enter("Slide-Rite Standard 2:1", capacity_curve="200 rpm = 300 lb·in; 800 rpm = 100 lb·in")
    result = named(GEARBOX, "0220-0460", ratio=ratio, speed=f"{rpm} rpm", input_torque=f"{torque} in-lb")
    assert checks(result)["capacity"]["status"] == status


@pytest.mark.parametrize("typed", [0.79, 79, "79", "0.79", "79 %", "0,79", "79 percent"])
def test_efficiency_is_read_as_people_write_it(typed):
    assert select(GEARBOX, efficiency=typed)["demand"]["efficiency"] == pytest.approx(0.79)


@pytest.mark.parametrize("typed", ["3:2", "1.5:1", 1.5, "3/2", "3 to 2", "30 : 20", "1-1/2:1"])
def test_a_ratio_is_read_as_people_write_it(typed):
    assert select(GEARBOX, ratio=typed)["demand"]["ratio"] == 1.5


@pytest.mark.parametrize(
    ("key", "typed"),
    [("efficiency", typed) for typed in (0, 1.2, 101, "0.79 %", -0.5, "good", True, float("nan"), [1])]
    + [("ratio", typed) for typed in (0, "1:0", "-2:1", "1:2:3", ":", "1e99:1e-99", "1:\x00", 10**400, {})]
    + [("hand", "up"), ("mount", 3), ("input_torque", "90")],
)
def test_what_cannot_be_read_is_refused(key, typed):
    assert set(errors(GEARBOX, **{key: typed})) == {key}


@pytest.mark.parametrize(
    ("wanted", "change"),
    [
        ({"ratio": "3:1"}, {"ratio": "2.5:1"}),
        ({"ratio": "1:2", "speed": "700 rpm"}, {"speed": "600 rpm"}),
        ({"input_bore": "1-3/16 in"}, {"input_bore": "30 mm"}),
        ({"ratio": "3:2", "mount": "foot"}, {"mount": "standard"}),
        ({"ratio": "3:2", "corrosion_resistant": True}, {"corrosion_resistant": None}),
    ],
)
def test_with_no_match_the_advice_is_the_nearest_thing_that_is_made(wanted, change):
    result = select(GEARBOX, **wanted)
    assert (result["status"], len(result["nearest"])) == ("no_match", 3)
    assert [offered["set"] for offered in result["changes"]] == [change]


def test_too_much_torque_is_advised_down_to_the_curve():
    enter("Float-A-Shaft Standard Journal 2.5:1", capacity_curve="500 rpm = 60 lb·in")
    [change] = select(GEARBOX, ratio="2.5:1")["changes"]
    assert change["set"] == {"input_torque": "59.7 lb·in"}


def test_a_likely_slip_is_the_customers_to_settle_and_a_missing_curve_the_engineers():
    found = checks(select(GEARBOX, input_torque="1.250 N-m"))
    assert (found["inputs"]["settled_by"], found["capacity"]["settled_by"]) == ("customer", "engineer")
    confirmed = checks(select(GEARBOX, input_torque="1.250 N-m", confirmed=["input_torque"]))
    assert confirmed["inputs"]["status"] == "pass"
