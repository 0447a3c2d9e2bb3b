"""Figures that others have printed. docs/verification.md sums them up."""

import csv
import json
import math

import pytest

from sizing.units.quantities import parse
from tests.engine.asking import BTU, CASES, LB_IN, PSI, check, named, sized


def cases(name):
    return pytest.mark.parametrize(
        "case", json.loads((CASES / name).read_text(encoding="utf-8"))["cases"], ids=lambda case: case["name"]
    )


@cases("published-examples.json")
def test_the_demand_agrees_with_a_published_example(case):
    demand = sized(case["application"])["demand"]
    assert {key: demand[key] for key in case["demand"]} == pytest.approx(case["demand"], rel=0.01)


@cases("selections.json")
def test_the_selection_agrees_with_a_separate_calculation(case):
    result = sized(case["application"])
    assert {key: result["demand"][key] for key in case["demand"]} == pytest.approx(case["demand"], rel=0.01)
    assert result["status"] == case["status"]
    if case["best"] is None:
        assert result["packages"] == []
        return
    best, expected = result["packages"][0], dict(case["best"])
    assert best["disc"]["diameter_m"] == pytest.approx(parse(expected.pop("disc_diameter"), "length").value)
    if pressure := expected.pop("set_pressure", None):
        assert best["set_pressure_Pa"] == pytest.approx(parse(pressure, "pressure").value, rel=0.01)
    if temperature := expected.pop("disc_temperature_C", None):
        assert best["disc_temperature_C"] == pytest.approx(temperature, rel=0.01)
    assert {key: best[key] for key in expected} == expected


with (CASES / "tolomatic-selection-tables.csv").open(encoding="utf-8") as file:
    TABLES = list(csv.DictReader(file))
CORRECTED = [row for row in TABLES if row["series"] in ("MB3", "ME220")]
MODELS = {
    "P10": "P10DA", "P20": "P20DA", "P220": "P220DA", "H10": "H10DAC", "H20": "H20DAC", "H220": "H220DAC",
    "H441": "H441D", "H960": "H960DECI", "ME10": "ME10SA", "ME20": "ME20SA", "ME220": "ME220A", "MB3": "MB3",
    "FS20": "FS20A", "FS220B": "FS220BA", "FS220C": "FS220CA", "FS595": "0781-0011",
    "FS595 Dual": "0782-0007",
}  # fmt: skip
HOLD = {"duty": "holding", "required_torque": "1 Nm", "actuation": "any"}


def table_torque(row, model=None, effort=None):
    key, unit = {"P": ("air_pressure", "psi"), "M": ("lever_force", "lbf")}.get(
        row["series"][0], ("hydraulic_pressure", "psi")
    )
    supply = {key: f"{effort or row['effort']} {unit}"}
    return (
        named(HOLD, model or MODELS[row["series"]], f"{row['disc_in']} in", **supply)[
            f"{row['rating']}_torque_Nm"
        ]
        / LB_IN
    )


def test_the_144_sound_values_of_tolomatics_tables_are_reproduced():
    sound = [row for row in TABLES if row not in CORRECTED]
    assert len(sound) == 144
    for row in sound:
        assert table_torque(row) == pytest.approx(float(row["printed_lb_in"]), rel=0.001, abs=1), row


def test_the_17_unsafe_values_of_tolomatics_tables_are_corrected():
    assert len(CORRECTED) == 17
    for row in CORRECTED:
        printed = float(row["printed_lb_in"])
        if row["series"] == "MB3":
            expected = 3.49 * 660 * (float(row["disc_in"]) / 2 - 0.91)
        else:
            expected = printed * 580 / 660
            assert table_torque(row, effort=660) == pytest.approx(expected, rel=0.001)
            assert table_torque(row, "ME220MAI", 660) == pytest.approx(printed, rel=0.001)
        assert table_torque(row) == pytest.approx(expected, rel=0.001), row


@pytest.mark.parametrize(("calipers", "diameter"), [(1, 58), (2, 30.5), (3, 21.5), (4, 17)])
def test_airflex_5000_lb_in_on_80_psi(calipers, diameter):
    package = named(HOLD, "142862J", f"{diameter} in", calipers=calipers, air_pressure="80 psi")
    assert package["dynamic_torque_Nm"] == pytest.approx(5000 * LB_IN, rel=0.02)


def test_airflex_hc3_takes_127_kw_on_a_disc_of_one_and_a_half_metres():
    stop = {
        **HOLD,
        "duty": "stopping",
        "speed": "100 rpm",
        "stop_time": "5 s",
        "hydraulic_pressure": "1000 psi",
    }
    assert check(named(stop, "HC3", "1.5 m"), "peak_power")["limit"] == pytest.approx(127_000, rel=0.02)


@pytest.mark.parametrize(
    ("diameter", "btu_an_hour"), [(6.313, 283.8), (8, 462.0), (10, 719.4), (12, 1036.0), (16, 1841.4)]
)
def test_table_1s_heat_brings_each_disc_to_300_f(diameter, btu_an_hour):
    """The table rounds its areas to 0.01 ft², which is 1.1% of the smallest."""
    slip = {
        "duty": "tensioning",
        "tension": f"{btu_an_hour * BTU / 3600} N",
        "web_speed": "1 m/s",
        "roll_diameter": "10 in",
        "actuation": "pneumatic",
        "air_pressure": "80 psi",
    }
    fahrenheit = named(slip, "P220DB", f"{diameter} in")["disc_temperature_C"] * 1.8 + 32
    assert fahrenheit - 80 == pytest.approx(220, rel=0.012)


@pytest.mark.parametrize(
    ("model", "bar", "kilonewtons", "diameter", "offset"),
    [
        ("T2", 20, 2, 0.25, 0.019),
        ("T20", 110, 20, 0.61, 0.032),
        ("T20", 55, 10, 0.61, 0.032),
        ("T40", 100, 45, 0.914, 0.045),
        ("VKHD", 100, 118, 1.0, 0.095),
        ("VH", 140, 285, 2.0, 0.110),
        ("VMH2", 110, 433, 3.0, 0.155),
        ("VCS70", 160, 62, 0.762, 0.064),
        ("VKSD119", 138, 119, 1.524, 0.095),
        ("VS230", 180, 185, 2.0, 0.110),
        ("vms3-sps 276", 158, 276, 3.0, 0.155),
        ("VMS356", 197, 356, 4.0, 0.155),
    ],
)
def test_twiflex_torque_is_force_times_effective_radius(model, bar, kilonewtons, diameter, offset):
    package = named(HOLD, model, f"{diameter} m", hydraulic_pressure=f"{bar} bar")
    expected = kilonewtons * 1000 * (diameter / 2 - offset)
    assert (package["dynamic_torque_Nm"], package["static_torque_Nm"]) == pytest.approx((expected, expected))
    assert package["status"] != "no_match"


@pytest.mark.parametrize(
    ("model", "supply", "dynamic", "static"),
    [
        ("H47", {"hydraulic_pressure": "500 psi"}, 720 * 4.125, 360 * 4.125),
        ("P38", {"air_pressure": "120 psi"}, 70 * 4.325, 35 * 4.325),
        ("M47", {"lever_force": "100 lbf"}, 269 * 4.125, 134.5 * 4.125),
        ("M200", {"lever_force": "100 lbf"}, 745 * 4.11, 373 * 4.11),
    ],
)
def test_branham_torque_rests_on_a_borrowed_radius(model, supply, dynamic, static):
    package = named(HOLD, model, "10 in", **supply)
    assert (package["dynamic_torque_Nm"], package["static_torque_Nm"]) == pytest.approx(
        (dynamic * LB_IN, static * LB_IN)
    )
    assert check(package, "rating_basis")["status"] == "review"


def test_airflex_200dpa_loses_its_parasitic_pressure():
    package = named(HOLD, "200DPA", "20 in", hydraulic_pressure=f"{2000 * PSI} Pa")
    assert package["dynamic_torque_Nm"] == pytest.approx((2000 - 76) / 2000 * 5700 * (20 - 2.76) / 2 * LB_IN)


def test_the_stop_formula_agrees_with_the_catalogs_rounded_constant():
    stop = {**HOLD, "duty": "stopping", "required_torque": None, "air_pressure": "80 psi"}
    demand = sized(stop, speed="900 rpm", stop_time="3 s", parts=[{"inertia": "40 lb-ft2"}])["demand"]
    assert math.isclose(demand["torque_Nm"], 40 * 900 / (308 * 3) * 12 * LB_IN, rel_tol=0.003)
    assert math.isclose(demand["energy_J"], 40 * 900**2 / 4_570_000 * BTU, rel_tol=0.003)
