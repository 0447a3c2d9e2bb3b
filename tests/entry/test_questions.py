"""Questions that only some machines are asked, and likely slips that the customer confirms."""

import re

import pytest
from django.urls import reverse

from tests.entry.forms import SPINDLE, Page, press, stored

pytestmark = pytest.mark.django_db

HOLDING = "/worksheet/holding/"
WINCH = {
    "units": "metric",
    "loads-0-mass": "",
    "loads-1-mass": "3.000",
    "loads-1-diameter": "400",
    "actuation": "spring_applied",
    "hydraulic_pressure": "140",
}
"""Its first row is blank, so the slip in the form's second row is in the application's first."""


def buttons(client, form, slug):
    return re.findall(r'name="action" value="([^"]+)"', client.post(reverse("live", args=[slug]), form).text)


def open_checks(revision):
    return [check["name"] for check in revision.result["packages"][0]["checks"] if check["settled_by"]]


def test_a_likely_slip_is_confirmed_from_the_live_panel(client):
    assert "confirm:loads.0.mass" in buttons(client, WINCH, "holding")
    assert "inputs" in open_checks(stored(client, WINCH, HOLDING))
    form = press(client, WINCH, "confirm:loads.0.mass", HOLDING).sent()
    assert "confirm:loads.0.mass" not in buttons(client, form, "holding")
    revision = stored(client, form, HOLDING)
    assert revision.application["confirmed"] == ["loads.0.mass"]
    assert "inputs" not in open_checks(revision)


def test_a_confirmation_follows_its_row_and_outlasts_a_switch_of_units(client):
    form = press(client, WINCH, "confirm:loads.0.mass", HOLDING).sent()
    form = press(client, form, "units:us", HOLDING).sent(**{"loads-0-mass": "50", "loads-0-diameter": "8"})
    assert stored(client, form, HOLDING).application["confirmed"] == ["loads.1.mass"]


def test_a_confirmation_does_not_carry_over_to_another_value(client):
    form = press(client, WINCH, "confirm:loads.0.mass", HOLDING).sent(**{"loads-1-mass": "5.000"})
    assert "inputs" in open_checks(stored(client, form, HOLDING))


def test_a_stored_slip_can_be_confirmed_without_javascript(client):
    url = reverse("revise", args=[stored(client, WINCH, HOLDING).worksheet.token])
    response = client.get(url)
    assert "loads-0-mass_meant" not in Page(response).lists
    tick = re.search(r'name="(loads-0-mass_meant)" value="([^"]+)"', response.text)
    assert "inputs" not in open_checks(stored(client, Page(response).sent(**{tick[1]: tick[2]}), url))


def test_a_geared_load_is_asked_about_its_motor_until_one_is_listed_or_ruled_out(client):
    url = "/worksheet/hoist/"
    form = Page(client.get(url, {"example": 1})).sent(**{"parts-0-inertia": "", "parts-0-name": ""})
    assert "confirm:loads" in buttons(client, form, "hoist")
    asked = stored(client, form, url)
    assert "inputs" in open_checks(asked)
    assert 'name="loads_meant"' in client.get(reverse("revise", args=[asked.worksheet.token])).text
    ruled_out = stored(client, press(client, form, "confirm:loads", url).sent(), url)
    assert ruled_out.application["confirmed"] == ["loads"] and "inputs" not in open_checks(ruled_out)


@pytest.mark.parametrize(("answer", "sent"), [("yes", True), ("no", False), ("", None)])
@pytest.mark.parametrize("key", ["fail_safe", "reversible"])
def test_a_yes_or_no_question_can_also_be_left_unsaid(client, key, answer, sent):
    revision = stored(client, SPINDLE | {key: answer})
    assert revision.application.get(key) is sent
    assert Page(client.get(reverse("revise", args=[revision.worksheet.token])))[key] == answer


def test_the_live_panel_leads_to_the_input_that_settles_an_open_check(client):
    hoist = Page(client.get("/worksheet/hoist/?example=1")).sent(delay="")
    assert "show:delay" in buttons(client, hoist, "hoist")


@pytest.mark.parametrize(
    ("slug", "path", "name"),
    [
        ("stopping", "delay", "delay"),
        ("stopping", "stops_per_hour", "stops_per_hour"),
        ("mill", "stop_time", "stop_time"),
        ("mill", "max_speed", "max_speed"),
        ("conveyor", "loads.0.empty_mass", "loads-0-empty_mass"),
        ("tensioning", "core_diameter", "core_diameter"),
        ("slipping", "fail_safe", "fail_safe"),
    ],
)
def test_an_input_is_brought_into_sight_wherever_it_was_put_away(client, slug, path, name):
    form = {"stops_per_hour_as": "stops_per_day", "action": f"show:{path}"}
    text = client.post(reverse("redraw", args=[slug]), form).text
    assert re.search(f'name="{name}"[^>]* autofocus', text)


def test_a_request_for_rotating_parts_adds_a_row(client):
    assert "parts-0-inertia" in press(client, WINCH, "show:parts", HOLDING).lists
