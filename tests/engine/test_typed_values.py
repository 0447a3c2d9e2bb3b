"""Values as makers' notes, forums and courses write them, each read through the field that it is for."""

import csv
import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sizing.brakes.fields import FIELDS
from sizing.fields import Type
from sizing.prose import show
from sizing.reading import Reader
from sizing.units import KINDS, System
from sizing.units.quantities import UnreadableError, parse
from tests.engine.asking import CASES

with (CASES / "typed-values-by-key.tsv").open(encoding="utf-8") as file:
    ROWS = list(csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE))[1:]


def read(path, typed):
    """What reading one value turns up, in the first duty that has its key."""
    key, *inner = path.split(".")
    fields = next(fields for fields in FIELDS.values() if any(spec.key == key for spec in fields))
    return Reader({key: [{inner[1]: typed}] if inner else typed}, fields).findings


def unconfirmed(findings):
    return [question.field for question in findings.questions if question.unconfirmed]


@pytest.mark.parametrize(("path", "typed", "expected"), ROWS)
def test_a_value_is_read_questioned_or_refused_as_the_table_says(path, typed, expected):
    findings = read(path, typed)
    if expected.startswith("refuse"):
        words = expected.partition("“")[2].removesuffix("”")
        assert path not in findings.values
        assert words in findings.errors[path][0]
    else:
        number = float(expected.replace(":", ",").split(",")[0])
        assert findings.values[path] == pytest.approx(number, rel=1e-4)
        assert unconfirmed(findings) == ([path] if "`inputs`" in expected else [])


@pytest.mark.parametrize(
    ("path", "typed", "words"),
    [
        ("loads.0.mass", "3.000 kg", "read as 3 kg. Is 3000 kg meant?"),
        ("speed", "1.450 U/min", "Is 1450 rpm meant?"),
        ("loads.0.reduction", "1/97", "Is 97 meant?"),
        ("max_disc_diameter", "1.250 mm", "Is 1250 mm meant?"),
    ],
)
def test_a_likely_mistake_gets_one_question_that_names_the_other_reading(path, typed, words):
    (question,) = read(path, typed).questions
    assert words in question.text


@pytest.mark.parametrize(
    ("kind", "typed"),
    [
        ("acceleration", "5 feet/seconds"),
        ("acceleration", "5 ft/mins"),
        ("length", "5 meters/min"),
        ("length", "5 ins/sec"),
        ("power", "5 kilometres/hour"),
        ("inertia", "5 Newtonmeters2"),
    ],
)
def test_a_word_is_not_cut_up_to_make_it_fit_the_field(kind, typed):
    with pytest.raises(UnreadableError):
        parse(typed, kind)


def test_gd2_and_inertia_are_told_apart_in_either_field():
    assert parse("4 kgf·m²", "gd2").value == pytest.approx(4)
    assert parse("39.2266 N·m²", "gd2").value == pytest.approx(4)
    assert parse("WK2 = 1 kg·m²", "gd2").value == pytest.approx(4)
    with pytest.raises(UnreadableError, match="for an inertia"):
        parse("1 kgf·m·s²", "gd2")


@pytest.mark.parametrize(
    ("kind", "typed"),
    [("inertia", "GD2 = 4,5 kgm2"), ("torque", "1,5 kgf-cm"), ("tension_per_width", "1,5 N/25mm")],
)
def test_a_unit_is_named_so_that_it_can_be_read_again(kind, typed):
    first = parse(typed, kind)
    assert parse(f"{first.number} {first.unit.symbol}", kind).value == pytest.approx(first.value)


@pytest.mark.parametrize(
    ("torque", "metric", "us"),
    [
        (0.1, "0.1 N·m", "0.885 lb·in"),
        (2881, "2,880 N·m", "25,500 lb·in"),
        (12.2e6, "12.2 MN·m", "9,000,000 lb·ft"),
    ],
)
def test_a_torque_of_any_size_is_shown_in_a_few_digits(torque, metric, us):
    assert (show(torque, "torque", System.METRIC), show(torque, "torque", System.US)) == (metric, us)


REGISTRY = pint.UnitRegistry()
LENGTHS = {name: name for name in ("mm", "cm", "dm", "m", "km", "in", "ft", "yd")} | {"metres": "m"}
MASSES = {"g": "g", "kg": "kg", "Mg": "Mg", "t": "tonne", "lb": "lb", "oz": "oz"}
FORCES = {name: name for name in ("mN", "cN", "N", "daN", "kN", "MN", "gf", "kgf", "lbf", "kip")}
WEIGHTS = FORCES | {"kg": "kgf", "g": "gf", "lbs": "lbf", "oz": "force_ounce", "t": "force_metric_ton"}
TIMES = {"s": "s", "sec": "s", "min": "min", "h": "hour"}
ANGLES = {"rad": "rad", "deg": "degree", "rev": "turn"}
SHAPES = [
    ("torque", [(WEIGHTS, 1), (LENGTHS, 1)]),
    ("torque", [(LENGTHS, 1), (WEIGHTS, 1)]),
    ("inertia", [(MASSES, 1), (LENGTHS, 2)]),
    ("inertia", [(WEIGHTS, 1), (LENGTHS, 1), ({"s": "s", "sec": "s"}, 2)]),
    ("pressure", [(WEIGHTS, 1), (LENGTHS, -2)]),
    ("density", [(MASSES, 1), (LENGTHS, -3)]),
    ("tension_per_width", [(WEIGHTS, 1), (LENGTHS, -1)]),
    ("power", [(FORCES, 1), (LENGTHS, 1), (TIMES, -1)]),
    ("linear_speed", [(LENGTHS, 1), (TIMES, -1)]),
    ("acceleration", [(LENGTHS, 1), (TIMES, -2)]),
    ("shaft_speed", [(ANGLES, 1), (TIMES, -1)]),
    ("angular_acceleration", [(ANGLES, 1), (TIMES, -2)]),
]


@st.composite
def composed_units(draw):
    """A kind, one of its units as a person might write it, and the same unit as Pint takes it."""
    kind, shape = draw(st.sampled_from(SHAPES))
    typed, exact = "", []
    for names, power in shape:
        name = draw(st.sampled_from(sorted(names)))
        exact.append(f"{names[name]}**{power}")
        divides = power < 0 and draw(st.booleans())
        joint = draw(st.sampled_from(["/", " / ", " per "] if divides else list("·*-. ⋅・")))
        shown = str(-power if divides else power)
        forms = [shown, f"^{shown}", f"**{shown}", shown.translate(str.maketrans("-123", "⁻¹²³"))]
        typed += (joint if typed else "") + name + ("" if shown == "1" else draw(st.sampled_from(forms)))
    return kind, typed, "*".join(exact)


@settings(max_examples=300, derandomize=True)
@given(composed_units())
def test_a_composed_unit_agrees_with_pint(unit):
    kind, typed, exact = unit
    expected = REGISTRY.Quantity(7.0, exact).to(KINDS[kind].si).magnitude
    assert parse(f"7 {typed}", kind).value == pytest.approx(expected, rel=1e-9)


PIECES = [
    *"0123456789 .,/-+:=()×^²⁻%°Ø'\"xe",
    "10",
    "kg",
    "m",
    "mm",
    "N",
    "s",
    "in",
    "GD2",
    " per ",
    "max",
    "h",
]
SPECS = {
    spec.key: spec
    for fields in FIELDS.values()
    for outer in fields
    for spec in (outer, *outer.fields)
    if spec.type in (Type.QUANTITY, Type.NUMBER, Type.COUNT)
}


@settings(max_examples=100, derandomize=True)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=12).map("".join))
def test_any_text_in_any_field_gives_a_finite_value_or_a_message(text):
    findings = Reader(dict.fromkeys(SPECS, f"1{text}"), tuple(SPECS.values())).findings
    assert findings.values.keys() | findings.errors.keys() == SPECS.keys()
    assert all(map(math.isfinite, findings.values.values()))
