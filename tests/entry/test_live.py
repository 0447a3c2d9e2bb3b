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

from tests.entry.forms import SPINDLE

pytestmark = pytest.mark.django_db


def panel(form, slug="stopping"):
    response = Client(enforce_csrf_checks=True).post(reverse("live", args=[slug]), form)
    assert response.status_code == 200
    return html.unescape(re.sub(r"<[^>]+>", " ", response.text))


def marks(client, form):
    response = client.post(reverse("live", args=["stopping"]), form)
    return json.loads(html.unescape(re.search(r'data-marks="([^"]*)"', response.text)[1]))


def test_it_shows_torque_heat_and_the_best_package_and_stores_nothing():
    with CaptureQueriesContext(connection) as queries:
        text = panel(SPINDLE)
    # 31.77 N·m and 33.27 W, by a separate calculation.
    assert all(words in text for words in ("One P20DA on a 10 in disc", "281 lb·in", "114 Btu/h"))
    assert all(query["sql"].startswith("SELECT") for query in queries)


def test_it_says_what_is_still_needed_in_the_terms_of_the_worksheet():
    text = panel({"actuation": "pneumatic"}, "hoist")
    assert all(words in text for words in ("Still needed", "Drum diameter", "rope speed", "Air pressure"))
    assert "Torque" not in text


def test_a_package_that_fails_is_not_offered():
    choice = json.dumps({"caliper": "P10DA", "disc_diameter": "6-5/16 in"})
    text = panel({**SPINDLE, "choice": choice})
    assert "will not do" in text
    assert "Passes" not in text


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


@pytest.mark.parametrize("slip", [{"speed": "1.8"}, {"air_pressure": "1500"}])
def test_a_likely_slip_gets_a_question_and_an_answer(client, slip):
    assert marks(client, SPINDLE | slip)["notes"][next(iter(slip))][1] == "question"
    assert "Torque needed" in panel(SPINDLE | slip)


def test_a_vehicle_that_would_skid_gets_a_question_before_it_is_complete():
    assert "Can the tires do this?" in panel({"vehicle_speed": "30", "stop_distance": "5"}, "vehicle")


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
    ),
]


@settings(max_examples=30)
@given(st.dictionaries(st.sampled_from(NAMES), st.text(max_size=8) | st.just("units:metric"), max_size=6))
def test_no_text_breaks_the_panel_or_a_redraw(changes):
    for route in ("live", "redraw"):
        assert Client().post(reverse(route, args=["stopping"]), SPINDLE | changes).status_code == 200
