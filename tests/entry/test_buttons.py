"""Rows, units and typical tensions, as they work without JavaScript."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sizing.units import System
from tests.entry.forms import SPINDLE, STOPPING, UNWIND, Page, press
from worksheets.entry.layouts import LAYOUTS
from worksheets.entry.sheet import Sheet
from worksheets.entry.translation import translate
from worksheets.models import Worksheet

pytestmark = pytest.mark.django_db


def test_rows_are_added_and_removed_without_sizing_or_errors(client):
    page = press(client, {**SPINDLE, "speed": ""}, "add:parts")
    assert (page["parts-0-inertia"], page["parts-1-inertia"], page.errors) == ("12", "", {})
    page = press(client, page.sent(**{"parts-1-inertia": "7"}), "remove:parts-0-")
    assert page["parts-0-inertia"] == "7"
    assert "parts-1-inertia" not in page.lists
    assert not Worksheet.objects.exists()


@pytest.mark.parametrize(
    "action",
    [
        "add:speed",
        "remove:parts-9-",
        "remove:",
        "units:cubits",
        "aid:x",
        "change:0",
        "change:-1",
        "\x00",
        "show:x",
        "confirm:",
    ],
)
def test_an_unknown_button_changes_nothing(client, action):
    page = press(client, SPINDLE, action)
    assert {key: page[key] for key in SPINDLE} == SPINDLE


def test_the_most_rows_can_be_sent_and_no_more(client):
    rows = {f"parts-{n}-inertia": "0.2" for n in range(51)}
    page = Page(client.post(STOPPING, SPINDLE | rows))
    assert "50 at most" in page.errors["parts"]
    assert client.post(STOPPING, page.sent()).status_code == 302
    assert len(Worksheet.objects.get().latest.application["parts"]) == 50


def test_switching_units_converts_what_is_typed_and_is_remembered(client):
    page = press(client, {**SPINDLE, "max_disc_diameter": '6-5/16"', "ambient": "104"}, "units:metric")
    shown = {
        key: (page[key], page[f"{key}_unit"]) for key in ("air_pressure", "max_disc_diameter", "ambient")
    }
    assert shown == {
        "air_pressure": ("5.516", "bar"),
        "max_disc_diameter": ("160.3", "mm"),
        "ambient": ("40", "°C"),
    }
    assert page["speed"] == "1200"
    assert Page(client.get("/worksheet/vehicle/"))["vehicle_mass_unit"] == "kg"


def test_switching_back_gives_what_was_typed_unless_it_has_been_edited(client):
    metric = press(client, {**SPINDLE, "max_disc_diameter": '6-5/16"'}, "units:metric")
    back = press(client, metric.sent(air_pressure="7"), "units:us")
    assert (back["max_disc_diameter"], back["parts-0-inertia"], back["air_pressure"]) == (
        '6-5/16"',
        "12",
        "101.5",
    )


def test_rounding_in_a_conversion_cannot_change_the_answer(client):
    """1,500 psi releases the FS220C, and the 103.4 bar that it is shown as would not."""
    winch = {"loads-0-mass": "1000", "loads-0-diameter": "8", "actuation": "spring_applied"}
    url = "/worksheet/holding/"
    metric = press(client, {**winch, "units": "us", "hydraulic_pressure": "1500"}, "units:metric", url)
    assert metric["hydraulic_pressure"] == "103.4"
    client.post(url, metric.sent())
    worksheet = Worksheet.objects.get()
    assert (worksheet.series, worksheet.latest.units) == ("FS220C", "metric")


@settings(max_examples=80)
@given(
    text=st.one_of(
        st.text(max_size=12), st.from_regex(r" ?-?\d{1,5}([.,/]\d{1,3})? ?(mm|in|\"|ft|e99)?", fullmatch=True)
    ),
    unit=st.sampled_from(["in", "ft", "mm", "m"]),
    systems=st.permutations(list(System)),
)
def test_any_text_survives_a_switch_and_keeps_its_meaning(text, unit, systems):
    sheet = Sheet(LAYOUTS["tensioning"], systems[0], {"roll_diameter": text, "roll_diameter_unit": unit})
    before = translate(sheet).application.get("roll_diameter")
    sheet.switch(systems[1])
    assert translate(sheet).application.get("roll_diameter") == before
    sheet.switch(systems[0])
    assert sheet.box("roll_diameter").entry == (text, unit)


@pytest.mark.parametrize(
    ("material", "thickness", "tension"),
    [
        ("aluminium_foil", "2", "2"),
        ("polystyrene", "1", "1"),
        ("polyester", "2", "1.5"),
        ("acetate", "3", "1.5"),
        ("polyethylene", "50.8 µm", "0.6"),
        ("vinyl", "4", "0.6"),
        ("paper_15", "", "0.5"),
        ("paper_80", "", "2.5"),
    ],
)
def test_a_typical_tension_is_filled_in(client, material, thickness, tension):
    form = {**UNWIND, "web_material": material, "web_thickness": thickness}
    page = press(client, form, "aid:typical_tension", "/worksheet/tensioning/")
    assert (page["tension_per_width"], page["tension_per_width_unit"]) == (tension, "lbf/in")


@pytest.mark.parametrize(
    ("form", "name"), [({}, "web_material"), ({"web_material": "nylon"}, "web_thickness")]
)
def test_a_typical_tension_says_what_it_lacks(client, form, name):
    page = press(client, UNWIND | form, "aid:typical_tension", "/worksheet/tensioning/")
    assert (list(page.errors), page["tension_per_width"]) == ([name], "0.75")


def test_a_suggested_change_goes_into_the_form_and_the_rest_stays(client):
    form = {**SPINDLE, "max_disc_diameter": "2", "parts-1-inertia": "3", "comments": "A sample note"}
    page = press(client, form, "change:0")
    assert page["max_disc_diameter"] != "2" and not Worksheet.objects.exists()
    kept = form.keys() - {"max_disc_diameter"}
    assert {key: page[key] for key in kept} == {key: form[key] for key in kept}
    client.post(STOPPING, page.sent())
    assert Worksheet.objects.get().verdict != "no_match"


@pytest.mark.parametrize(
    ("slug", "name", "keypad"),
    [
        ("vehicle", "grade", "text"),
        ("vehicle", "ambient", "text"),
        ("hoist", "load_torque", "text"),
        ("hoist", "loads-0-diameter", "text"),
        ("hoist", "loads-0-mass", "decimal"),
    ],
)
def test_a_phone_gets_a_whole_keyboard_where_a_sign_or_a_fraction_may_be_needed(client, slug, name, keypad):
    assert re.search(f'inputmode="{keypad}" name="{name}"', client.get(f"/worksheet/{slug}/").text)
