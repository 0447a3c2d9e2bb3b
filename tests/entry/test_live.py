import html
import json
import re

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog.edits import editing
from catalog.models import Caliper
from tests.entry.forms import SPINDLE, UNWIND

pytestmark = pytest.mark.django_db


def panel(form, slug="stopping"):
    response = Client(enforce_csrf_checks=True).post(reverse("live", args=[slug]), form)
    assert response.status_code == 200
    return html.unescape(re.sub(r"<[^>]+>", " ", response.text))


def marks(client, form, slug="stopping"):
    response = client.post(reverse("live", args=[slug]), form)
    return json.loads(html.unescape(re.search(r'data-marks="([^"]*)"', response.text)[1]))


def test_it_shows_torque_heat_and_the_best_package_and_stores_nothing():
    with CaptureQueriesContext(connection) as queries:
        text = panel(SPINDLE)
    # 31.77 N·m and 33.27 W, by a separate calculation.
    assert all(words in text for words in ("One P20DA on a 10 in disc", "281 lb·in", "114 Btu/h"))
    assert all(query["sql"].startswith("SELECT") for query in queries)


def test_it_says_what_is_still_needed_in_the_terms_of_the_worksheet():
    text = panel({"actuation": "pneumatic"}, "hoist")
    assert all(words in text for words in ("Still needed", "Drum diameter", "Hook speed", "Air pressure"))
    assert "Torque" not in text


def test_a_package_that_fails_is_not_offered():
    choice = json.dumps({"caliper": "P10DA", "disc_diameter": "6-5/16 in"})
    text = panel({**SPINDLE, "choice": choice})
    assert "will not do" in text and "Others pass" in text and "No match" not in text
    assert "Passes" not in text


def test_it_shows_no_price(client):
    with editing():
        Caliper.objects.update(price=4321)
    assert "P20DA" in (text := panel(SPINDLE))
    assert "4321" not in text.replace(",", "")


def test_only_what_is_not_obvious_is_read_back(client):
    form = {
        **SPINDLE,
        "max_disc_diameter": '6-5/16"',
        "speed": "1,234",
        "stop_time": "2 s",
        "delay": "250 ms",
    }
    assert {name: text for name, (text, _) in marks(client, form)["notes"].items()} == {
        "max_disc_diameter": "Read as 6.31 in.",
        "speed": "Read as 1,234 rpm.",
        "delay": "Read as 0.25 s.",
    }


def test_shares_follow_their_rows_past_a_blank_one(client):
    shares = marks(client, {**SPINDLE, "parts-1-inertia": "", "parts-2-inertia": "4"})["shares"]
    assert {row: text[:3] for row, text in shares.items()} == {"parts-0-": "75%", "parts-2-": "25%"}


@pytest.mark.parametrize(
    ("slip", "tone"), [({"speed": "1.8"}, "doubt"), ({"service_factor": "6"}, "question")]
)
def test_a_likely_slip_gets_a_question_and_an_answer(client, slip, tone):
    assert marks(client, SPINDLE | slip)["notes"][next(iter(slip))][1] == tone
    assert "Torque needed" in panel(SPINDLE | slip)


def test_a_vehicle_that_would_skid_gets_a_question_before_its_brake_is_described():
    cart = {"vehicle_mass": "1500", "tire_radius": "9", "vehicle_speed": "30", "stop_distance": "5"}
    assert "Can the tires do this?" in panel(cart, "vehicle")


NAMES = [
    *SPINDLE,
    *(
        "speed_unit",
        "air_pressure_unit",
        "air_pressure_was",
        "stops_per_hour_as",
        "makers",
        "choice",
        "cyclic",
    ),
    *(
        "parts-0-shape",
        "parts-0-reduction",
        "loads-0-mass",
        "loads-0-direction",
        "loads-0-incline",
        "parts",
        "action",
        "confirmed",
        "speed_meant",
        "own_disc.diameter",
    ),
]


@settings(max_examples=30)
@given(st.dictionaries(st.sampled_from(NAMES), st.text(max_size=8) | st.just("units:metric"), max_size=6))
def test_no_text_breaks_the_panel_or_a_redraw(changes):
    for route in ("live", "redraw"):
        assert Client().post(reverse(route, args=["stopping"]), SPINDLE | changes).status_code == 200


@pytest.mark.parametrize(("text", "read"), [("1.500", "1.5 psi, not 1500"), ("2.250", "2.25 psi, not 2250")])
def test_a_point_that_may_be_meant_to_group_thousands_is_read_back(client, text, read):
    notes = marks(client, {**SPINDLE, "back_pressure": text})["notes"]
    assert notes["back_pressure"][0] == f"Read as {read}."


@pytest.mark.parametrize(
    ("ratio", "words"),
    [
        ("40 to 1", "brake turns 40 times as fast"),
        ("1:40", "either way round"),
        ("3 to 2", "either way round"),
    ],
)
def test_a_gear_ratio_is_taken_only_where_it_cannot_be_misread(client, ratio, words):
    assert words in marks(client, {**SPINDLE, "parts-0-reduction": ratio})["notes"]["parts-0-reduction"][0]


def test_too_steep_a_slope_is_refused_without_a_sign():
    text = panel({"loads-0-direction": "uphill", "loads-0-incline": "100"}, "conveyor")
    assert "too large: 90 deg at most" in text


def test_a_web_material_that_is_at_odds_with_the_tension_is_pointed_out(client):
    def note(**aid):
        return marks(client, UNWIND | aid, "tensioning")["notes"].get("tension_per_width")

    assert note() is None and note(web_material="paper_20") is None
    assert "would give 2.5 lbf/in" in note(web_material="paper_80")[0]
