"""Slips that would be easy to make in the engine, and hard to see. Expected values are worked out here."""

import math

import pytest

from tests.applications import SPINDLE, WINCH
from tests.engine.arithmetic import worked_out
from tests.engine.asking import LB_IN, check, named, sized, status
from tests.engine.plain_machines import track_lead

INCH, POUND, G = 0.0254, 0.45359237, 9.80665
STEEL_C, STEEL_RHO, COOLING, AMBIENT = 502.416, 7750.37, 17.0348, (80 - 32) / 1.8
SPINDLE_INERTIA, SPINDLE_SPEED = 12 * POUND * 0.3048**2, 40 * math.pi
TEN_INCH_MASS = 3.4 * POUND
SPINDLE_ENERGY = (SPINDLE_INERTIA + TEN_INCH_MASS * (10 * INCH) ** 2 / 8) * SPINDLE_SPEED**2 / 2


def test_a_load_that_hangs_on_an_air_brake_would_fall_if_the_air_failed():
    on_air = WINCH | {"actuation": "pneumatic", "air_pressure": "80 psi", "hydraulic_pressure": None}
    light = {"mass": "50 lb", "radius": "4 in"}
    assert status(named(on_air, "P220DA", "12 in", loads=[light]), "duty") == "review"
    assert status(named(SPINDLE, "P220DA", "12 in", loads=[light | {"incline": "0 deg"}]), "duty") == "pass"


def test_a_load_on_its_way_uphill_has_to_be_held_all_the_same():
    uphill = [{"mass": "1000 kg", "radius": "100 mm", "incline": "-30 deg"}]
    package = named(WINCH, "FS20A", "10 in", loads=uphill)
    assert check(package, "holding_torque")["limit"] == pytest.approx(2 * 1000 * G * 0.1 / 2)
    assert status(package, "holding_torque") == "fail"


def test_the_track_starts_each_stop_from_the_hot_disc():
    """A stop every 30 s leaves the disc warm, and a slow stop then heats the whole swept ring."""
    capacity, cooling = TEN_INCH_MASS * STEEL_C, COOLING * math.pi * (10 * INCH) ** 2 / 2
    left_over = SPINDLE_ENERGY / capacity / math.expm1(30 * cooling / capacity)
    left_over += track_lead(SPINDLE_ENERGY / 30, 10 * INCH, 5 / 32 * INCH, 4.125 * INCH)
    ring = 2 * math.pi * 4.125 * 1.4 * 5 / 32 * INCH**3 * STEEL_RHO * STEEL_C
    package = named(SPINDLE, "P20DA", "10 in", stops_per_hour=120, stop_time="20 s")
    assert package["surface_temperature_C"] == pytest.approx(
        AMBIENT + left_over + SPINDLE_ENERGY / ring, 1e-3
    )


def test_the_stop_time_includes_the_delay():
    """Set to 1.5 times the torque that would stop it in the 1.5 s left, it brakes for 1 s."""
    assert named(SPINDLE, "P220DA", "12 in", delay="0.5 s")["stop_time_s"] == pytest.approx(1.5)


def test_a_hub_carries_the_holding_torque_where_that_is_more_than_the_stop_gives():
    """It stops gently on pressure while rising, and then its lever holds twice the load's 50 N·m."""
    rising = {
        "duty": "stopping",
        "speed": "100 rpm",
        "stop_time": "1 s",
        "reversible": False,
        "parts": [{"inertia": "6 kg-m2"}],
        "load_torque": "-50 N-m",
        "actuation": "hydraulic_mechanical",
        "hydraulic_pressure": "500 psi",
        "lever_force": "200 lbf",
        "shaft_diameter": "20 mm",
    }
    package = named(rising, "H/ME20LAC", "10 in")
    assert package["operating_torque_Nm"] < 100 / 1.3
    assert check(package, "shaft")["value"] == pytest.approx(100)
    assert any("Hub" in part["description"] and "100 N·m" in part["description"] for part in package["parts"])


def test_the_swept_ring_of_a_ventilated_disc_is_partly_air():
    """The ring has its share of the 15.4 lb that the disc weighs, where a solid disc would weigh 29 lb."""
    mass, radius = 15.4 * POUND, (4.11 + 5.08) / 2
    energy = (SPINDLE_INERTIA + mass * (11 * INCH) ** 2 / 8) * SPINDLE_SPEED**2 / 2
    ring = mass * 2 * radius * 1.6 * (5.5 - radius) / 5.5**2
    package = named(SPINDLE, "0735-0304", "11 in", stops_per_hour=None, stop_time="100 s")
    assert package["surface_temperature_C"] - AMBIENT == pytest.approx(energy / (ring * 461), rel=1e-3)


def test_a_calipers_own_limit_on_air_holds_for_air_alone(shipped, monkeypatch):
    """No shipped caliper has such a limit, so the T2 is given one. It has 100 N for each bar."""
    (caliper,) = (caliper for caliper in shipped.catalog.calipers if caliper.model == "T2")
    monkeypatch.setitem(vars(caliper.rating), "max_air_pressure", 7e5)
    disc, arm = ("T2", "250 mm", "12.7 mm"), 0.125 - 0.019
    on_air = named(SPINDLE, *disc, makers=None, air_pressure="10 bar")
    on_oil = named(SPINDLE, *disc, makers=None, actuation="hydraulic", hydraulic_pressure="10 bar")
    assert (on_air["dynamic_torque_Nm"], on_oil["dynamic_torque_Nm"]) == pytest.approx(
        (700 * arm, 1000 * arm)
    )


def test_an_intensifier_takes_no_more_air_than_it_is_rated_for():
    """It multiplies 100 psi by ten, although 140 psi is on offer and the caliper would take 1,500."""
    package = named(SPINDLE, "H220DAC", "12 in", air_pressure="140 psi")
    assert package["dynamic_torque_Nm"] == pytest.approx(2.88 * 1000 * 5.08 * LB_IN)


def test_back_pressure_cuts_the_force_that_stops_as_well_as_the_force_that_holds():
    springs = {"actuation": "spring_applied", "hydraulic_pressure": "1500 psi", "back_pressure": "150 psi"}
    package = named(SPINDLE, "FS220CA", "12 in", **springs)
    assert package["dynamic_torque_Nm"] == pytest.approx(0.9 * 1900 * 5.08 * LB_IN)


def test_the_search_adds_a_caliper_to_share_the_peak_power():
    """The stop starts at about 100 hp, and one 225DP100 may take 75 hp."""
    flywheel = {
        "duty": "stopping",
        "speed": "200 rpm",
        "stop_time": "2 s",
        "parts": [{"inertia": "200 kg-m2"}],
        "actuation": "hydraulic",
        "hydraulic_pressure": "1000 psi",
    }
    assert [
        package["calipers"] for package in sized(flywheel, only="142862J", max_discs=1)["packages"][:1]
    ] == [2]


def test_the_search_adds_a_caliper_to_reach_the_lining_life():
    """One P20 has 0.83 in³ to wear at 0.1 cm³/MJ, which is 33,000 of these 4.1 kJ stops."""
    packages = sized(SPINDLE, only="P20DA", max_discs=1, life_stops=50_000)["packages"]
    assert [package["calipers"] for package in packages[:1]] == [2]


def test_the_printed_formula_for_a_stops_energy_gives_its_kinetic_energy():
    (step,) = (step for step in sized(SPINDLE)["steps"] if step["label"] == "Energy of a stop")
    by_formula = step["formula"].replace("T", "31.8 N·m").replace("ω_m", "126 rad/s").replace("t_b", "2 s")
    kinetic = worked_out("12 lb·ft² × (1,200 rpm)² / 2")
    assert worked_out(by_formula.replace("·126", " × 126").replace("·2 s/", " × 2 s /")).meets(kinetic)
    assert worked_out(step["numbers"]).meets(kinetic)
