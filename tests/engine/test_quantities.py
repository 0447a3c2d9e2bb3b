import contextlib
import csv
import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sizing.prose import show
from sizing.units import KINDS, System
from sizing.units.quantities import UnreadableError, parse, parse_number
from tests.applications import SPINDLE
from tests.engine.asking import CASES, errors

with (CASES / "typed-values.tsv").open(encoding="utf-8") as file:
    ROWS = list(csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE))[1:]


@pytest.mark.parametrize(("kind", "typed", "expected"), [row for row in ROWS if "refuse" not in row[2]])
def test_a_typed_value_is_read(kind, typed, expected):
    assert parse(typed, kind.replace(" ", "_")).value == pytest.approx(float(expected), rel=1e-5)


@pytest.mark.parametrize(("kind", "typed"), [row[:2] for row in ROWS if "refuse" in row[2]])
def test_an_ambiguous_or_impossible_value_is_refused(kind, typed):
    part = {"mass": "5 kg", "diameter": "1 m"} | {"diameter" if kind == "length" else "mass": typed}
    assert list(errors(SPINDLE, parts=[part])) == [f"parts.0.{'diameter' if kind == 'length' else 'mass'}"]


@pytest.mark.parametrize(
    ("kind", "typed", "expected"),
    [
        ("length", "1-½″", 0.0381),
        ("length", "¾ in.", 0.01905),
        ("length", "5 ft 3 1/2 in", 1.6129),
        ("length", "2'-6\"", 0.762),
        ("length", "12''", 0.3048),
        ("length", "12” ", 0.3048),
        ("length", "1,250 in", 31.75),
        ("length", "1\u202f250 mm", 1.25),
        ("length", "1.250 m", 1.25),
        ("length", "1,25 m", 1.25),
        ("length", "12-inch", 0.3048),
        ("length", "１２ in", 0.3048),
        ("length", "1.2e3 mm", 1.2),
        ("mass", "1'250.5 kg", 1250.5),
        ("mass", "1,250,000 kg", 1.25e6),
        ("mass", "1.250.000 kg", 1.25e6),
        ("mass", "1,234.5 kg", 1234.5),
        ("mass", "2 short tons", 1814.37),
        ("shaft_speed", "1450 min⁻¹", 151.844),
        ("shaft_speed", "1450 min-1", 151.844),
        ("shaft_speed", "1450/min", 151.844),
        ("shaft_speed", "1800 r.p.m.", 188.496),
        ("shaft_speed", "30 revs per second", 188.496),
        ("inertia", "5 lb*ft**2", 0.210701),
        ("inertia", "5 lb ft 2", 0.210701),
        ("inertia", "5 lbs. sq. ft.", 0.210701),
        ("inertia", "1 lb-in-sec^2", 0.112985),
        ("torque", "50 foot-pounds", 67.7909),
        ("torque", "100 newton metres", 100),
        ("temperature", "27 deg C", 300.15),
        ("temperature", "80ºF", 299.817),
        ("temperature", "20℃", 293.15),
        ("linear_speed", "400 feet per minute", 2.032),
        ("power", "1/3 hp", 248.567),
        ("length", "17/16 in", 0.0269875),
        ("angle", "-15°", -0.261799),
        ("volume", "0.44 cu. in.", 7.21031e-6),
    ],
)
def test_other_ways_of_typing_are_read_alike(kind, typed, expected):
    assert parse(typed, kind).value == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("kind", "typed", "cause"),
    [
        ("length", "1,250 m", "1.25 m or 1250 m"),
        ("time", "1,500 s", "1.5 s or 1500 s"),
        ("length", "10 to 12 in", "range"),
        ("length", "10 in - 12 in", "range"),
        ("length", "10–12 in", "range"),
        ("length", "12 psi", "a pressure"),
        ("length", "1,25,0 m", "grouped"),
        ("length", "10² mm", "power"),
        ("length", "1 5/4 in", "fraction"),
        ("length", "12 furlongs", "not a unit"),
        ("length", "1" * 61, "too long"),
        ("length", "12 ft²", "an area"),
        ("length", "1'200", "under 12"),
        ("shaft_speed", "1750/1450 rpm", "two values"),
        ("power", "15/20 hp", "two values"),
        ("percent", "1/10 %", "two values"),
        ("mass", "2 ton", "tonnes"),
        ("power", "5 mW", "megawatts"),
    ],
)
def test_a_refusal_names_its_cause(kind, typed, cause):
    with pytest.raises(UnreadableError, match=cause):
        parse(typed, kind)


def test_a_bare_number_takes_the_unit_beside_it():
    assert parse("1,250", "mass", "lb").value == pytest.approx(566.99, rel=1e-5)
    assert parse("30 cm", "length", "in").value == pytest.approx(0.3)
    with pytest.raises(UnreadableError, match=r"1\.25 kg or 1250 kg"):
        parse("1,250", "mass", "kg")


def test_a_plain_number_may_be_a_fraction_or_have_a_decimal_comma():
    assert [parse_number(text) for text in ("1/4", "1,5", "12")] == [0.25, 1.5, 12]


REGISTRY = pint.UnitRegistry()
PINT_NAMES = {
    "mil": "thou",
    "short ton": "short_ton",
    "short ton/h": "short_ton/h",
    "long ton": "long_ton",
    "ozf": "force_ounce",
    "lb·in": "lbf*in",
    "lb·ft": "lbf*ft",
    "oz·in": "force_ounce*in",
    "ozf·in·s²": "force_ounce*in*s**2",
    "rev": "turn",
    "rev/s": "turn/s",
    "rev/s²": "turn/s**2",
    "PS": "metric_horsepower",
    "fl oz": "fluid_ounce",
    "%": "percent",
    "stops": "",
}


@pytest.mark.parametrize("name", [name for name in KINDS if name != "gd2"])
def test_every_factor_agrees_with_pint(name):
    kind = KINDS[name]
    for unit in kind.units:
        symbol = PINT_NAMES.get(unit.symbol, unit.symbol).replace("Btu", "Btu_it")
        if name == "acceleration" and symbol == "g":
            symbol = "gravity"
        if name != "temperature":
            symbol = symbol.replace("°F", "delta_degF")
        si = "K" if name == "temperature" else PINT_NAMES.get(kind.si, kind.si)
        assert unit.to_si(7.0) == pytest.approx(REGISTRY.Quantity(7.0, symbol).to(si).magnitude, rel=1e-9), (
            unit
        )


@pytest.mark.parametrize("name", KINDS)
def test_no_spelling_stands_for_two_units_of_a_kind(name):
    kind = KINDS[name]
    for unit in kind.units:
        assert all(
            kind.find(text) is unit for text in (unit.symbol, *filter(None, unit.spellings.split(",")))
        )


@settings(max_examples=500)
@given(st.text() | st.text("0123456789 .,/-+e'\"½²inmft*^"), st.sampled_from(sorted(KINDS)))
def test_any_text_gives_a_finite_value_or_a_message(text, kind):
    with contextlib.suppress(UnreadableError):
        assert math.isfinite(parse(text, kind, KINDS[kind].us).value)


def test_a_setting_is_never_shown_lower_than_it_is():
    assert show(72.71 * 6894.757, "pressure", System.US, up=True) == "72.8 psi"
    assert show(72.71 * 6894.757, "pressure", System.US) == "72.7 psi"
