import pytest
from django.test import Client
from django.urls import reverse

from catalog.edits import editing
from catalog.models import Policy
from tests.entry.forms import SPINDLE, STOPPING, UNWIND, Page, stored
from worksheets.entry.layouts import LAYOUTS
from worksheets.models import Worksheet
from worksheets.models.revision import DETAILS

pytestmark = pytest.mark.django_db

FOR_AN_ENGINEER = ("vehicle", "gearbox")
"""The makers want to approve every vehicle, and the gearboxes' capacity curves are not on record."""


def test_a_worksheet_is_stored_as_the_api_would_take_it(client):
    response = client.post(STOPPING, Page(client.get(STOPPING)).sent(**SPINDLE))
    worksheet = Worksheet.objects.get()
    assert response.url == f"/w/{worksheet.token}/"
    assert worksheet.part_number == "0720-0000"
    assert worksheet.latest.application == {
        "duty": "stopping",
        "speed": "1200 rpm",
        "stop_time": "2 s",
        "stops_per_hour": 30,
        "parts": [{"inertia": "12 lb·ft²"}],
        "actuation": "pneumatic",
        "air_pressure": "80 psi",
        "units": "us",
    }


@pytest.mark.parametrize("units", ["us", "metric"])
@pytest.mark.parametrize("slug", LAYOUTS)
def test_every_example_is_recommended_if_it_can_be_and_leaves_the_customer_no_question(client, slug, units):
    url = reverse("worksheet", args=[slug])
    assert f"{url}?example=1" in client.get("/").text
    revision = stored(client, Page(client.get(url, {"example": 1, "units": units})).sent(), url)
    assert (revision.form, revision.units) == (slug, units)
    assert revision.result["status"] == ("needs_review" if slug in FOR_AN_ENGINEER else "recommended")
    assert revision.result["questions"] == []
    assert [check["asks"] for check in revision.result["packages"][0]["checks"] if check["asks"]] == []


@pytest.mark.parametrize(
    ("text", "unit", "metres"),
    [
        ("12", "in", 0.3048),
        ("12", "ft", 3.6576),
        ("300MM", "in", 0.3),
        ('6-5/16"', "mm", 0.160337),
        ("6 5/16", "in", 0.160337),
        ("2' 6\"", "mm", 0.762),
        ("1,5", "m", 1.5),
        ("1,250", "in", 31.75),
    ],
)
def test_a_bare_number_takes_the_unit_beside_it(client, text, unit, metres):
    revision = stored(client, {**SPINDLE, "max_disc_diameter": text, "max_disc_diameter_unit": unit})
    assert revision.values["max_disc_diameter"] == pytest.approx(metres, rel=1e-5)
    assert revision.application["max_disc_diameter"].startswith(text)


CYLINDER = {"parts-0-shape": "weight", "parts-0-mass": "50", "parts-0-diameter": "10"}


@pytest.mark.parametrize(
    ("changes", "name", "words"),
    [
        ({"speed": ""}, "speed", "needed"),
        ({"stop_time": " "}, "stop_time", "needed"),
        ({"parts-0-inertia": ""}, "parts-0-inertia", "Give one of these"),
        ({"speed": "-1200"}, "speed", "above zero"),
        ({"speed": "12 psi"}, "speed", "is for a pressure"),
        ({"speed": "NaN"}, "speed", "number"),
        ({"speed": "1e999"}, "speed", "too large"),
        ({"speed": "99999999999"}, "speed", "too large"),
        ({"speed": "9**9**9"}, "speed", "not a unit"),
        ({"speed": "12\x00"}, "speed", "cannot be printed"),
        ({"speed": "1" * 5000}, "speed", "too long"),
        ({"speed": "1/0"}, "speed", "divides by zero"),
        ({"speed": "10-12"}, "speed", "range"),
        ({"stops_per_hour": "inf"}, "stops_per_hour", "number"),
        ({"delay": "3"}, "delay", "less than the stop time"),
        ({**CYLINDER, "parts-0-bore": "11"}, "parts-0-bore", "less than the outside diameter"),
        ({**CYLINDER, "parts-0-shape": "size"}, "parts-0-length", "needed"),
        ({**CYLINDER, "parts-0-shape": "gyration"}, "parts-0-gyration_radius", "needed"),
        ({"parts-0-inertia": "", "parts-1-inertia": "x"}, "parts-1-inertia", "number"),
        (
            {"max_disc_diameter": "1,250", "max_disc_diameter_unit": "m"},
            "max_disc_diameter",
            "1.25 m or 1250 m",
        ),
        ({"air_pressure_unit": "furlong"}, "air_pressure", "not a unit"),
        ({"fluid": "beer"}, "fluid", "Choose one of"),
        ({"makers": "Acme"}, "makers", "Choose from"),
        ({"only": "P99"}, "only", "no series or caliper"),
        ({"choice": "[" * 500}, "choice", "object"),
        ({"email": "nobody"}, "email", "valid"),
        ({"name": "n" * 121}, "name", "120 characters"),
        ({"comments": "c" * 10_001}, "comments", "10000 characters"),
    ],
)
def test_bad_input_gets_a_message_by_its_field_and_stays_as_typed(client, changes, name, words):
    form = {**SPINDLE, "project": "<b>Line 4</b> {{ 7 }}", **changes}
    response = client.post(STOPPING, form)
    page = Page(response)
    assert words in page.errors[name]
    assert f'href="#id_{name}"' in response.text
    assert {key: page[key] for key in form} == form
    assert "<b>Line" not in response.text
    assert not Worksheet.objects.exists()


def test_a_core_larger_than_its_roll_is_refused(client):
    page = Page(client.post("/worksheet/tensioning/", {**UNWIND, "core_diameter": "31"}))
    assert "more than the full roll diameter" in page.errors["core_diameter"]


def test_a_fold_opens_to_show_its_error(client):
    assert Page(client.get(STOPPING)).open_folds == set()
    assert Page(client.post(STOPPING, {**SPINDLE, "max_discs": "1.5"})).open_folds == {
        "fold-room-for-the-disc-or-my-own-disc"
    }


@pytest.mark.parametrize("slug", LAYOUTS)
def test_every_error_of_a_blank_worksheet_stands_by_an_input(client, slug):
    url = reverse("worksheet", args=[slug])
    blank = Page(client.get(url))
    response = client.post(url, blank.sent())
    errors = Page(response).errors
    assert errors
    assert errors.keys() <= blank.lists.keys()
    assert response.text.count('class="alert-link"') == len(errors)


def test_a_lone_surrogate_is_no_server_error(client):
    body = "speed=%2B2AA-&comments=%2B2AA-&units=us"
    response = client.generic("POST", STOPPING, body, "application/x-www-form-urlencoded; charset=utf-7")
    assert response.status_code in (200, 400)


def test_a_double_click_stores_one_worksheet_and_an_edit_another(client):
    form = Page(client.get(STOPPING)).sent(**SPINDLE)
    first, second = (client.post(STOPPING, form).url for _ in range(2))
    edited = client.post(STOPPING, {**form, "stop_time": "3"}).url
    assert first == second != edited
    assert Worksheet.objects.count() == 2


@pytest.mark.parametrize("key", [{}, {"form_key": ""}, {"form_key": "1"}])
def test_the_same_inputs_never_lead_to_another_customers_worksheet(key):
    assert Client().post(STOPPING, SPINDLE | key).url != Client().post(STOPPING, SPINDLE | key).url


def test_every_field_of_the_paper_forms_is_kept(client):
    contact = {key: f"Sample {key}" for key in Worksheet.CONTACT_FIELDS} | {"email": "sample@example.com"}
    details = {key: f"Sample {key}" for key in DETAILS}
    blank = Page(client.get(STOPPING))
    assert {*contact, *details} <= blank.lists.keys()
    revision = stored(client, blank.sent(**SPINDLE | contact | details | {"comments": "é\x00\r\n" * 5000}))
    assert revision.details == details | {"comments": "é\n" * 4999 + "é"}
    assert {key: getattr(revision.worksheet, key) for key in contact} == contact


@pytest.mark.parametrize(
    ("key", "heat"), [("stops_per_minute", 3993 * 2 / 60), ("stops_per_day", 3993 / 4 / 3600)]
)
def test_stops_may_be_given_by_the_minute_or_the_day(client, key, heat):
    revision = stored(client, {**SPINDLE, "stops_per_hour": "2", "stops_per_hour_as": key})
    assert revision.result["demand"]["heat_W"] == pytest.approx(heat, rel=0.001)


@pytest.mark.parametrize(("meaning", "factor"), [("reduction", 1 / 16), ("ratio", 16)])
def test_a_gear_ratio_counts_the_way_its_words_say(client, meaning, factor):
    revision = stored(client, {**SPINDLE, "parts-0-reduction": "4:1", "parts-0-reduction_as": meaning})
    assert revision.result["demand"]["inertia_kgm2"] == pytest.approx(0.50568 * factor, rel=1e-4)


def test_what_another_shape_hides_is_not_sized(client):
    assert stored(client, SPINDLE | CYLINDER).application["parts"] == [{"mass": "50 lb", "diameter": "10 in"}]


@pytest.fixture
def conveyor(client):
    return Page(client.get("/worksheet/conveyor/?example=1"))


@pytest.mark.parametrize(
    ("direction", "incline"),
    [("level", "0 deg"), ("downhill", "12 deg"), ("uphill", "-12 deg"), ("hanging", "90 deg")],
)
def test_a_conveyor_always_sends_its_incline(client, conveyor, direction, incline):
    revision = stored(client, conveyor.sent(**{"loads-0-direction": direction}), "/worksheet/conveyor/")
    assert revision.application["loads"][0]["incline"] == incline


@pytest.mark.parametrize(("angle", "words"), [("", "needed"), ("-12", "without a sign"), ("95", "too large")])
def test_a_slope_is_never_guessed(client, conveyor, angle, words):
    page = Page(client.post("/worksheet/conveyor/", conveyor.sent(**{"loads-0-incline": angle})))
    assert words in page.errors["loads-0-incline"]


def test_a_series_in_the_address_narrows_the_search_until_it_is_unticked(client):
    form = Page(client.get(STOPPING, {"series": "P220"})).sent(**SPINDLE)
    assert stored(client, form).worksheet.series == "P220"
    del form["only"]
    assert stored(client, form).worksheet.series == "P20"


def test_an_engineer_enters_a_phoned_worksheet_and_returns_to_the_desk(client, engineer):
    client.force_login(engineer)
    response = client.post(STOPPING, SPINDLE)
    worksheet = Worksheet.objects.get()
    assert response.url == reverse("desk:review", args=[worksheet.reference])
    assert worksheet.latest.author == engineer
    assert "worksheets" not in response.cookies


def test_an_unknown_worksheet_is_not_found(client):
    assert client.get("/worksheet/flying/").status_code == 404


def test_a_blank_worksheet_is_drawn_once_and_again_after_a_catalog_edit(client):
    def drawn():
        response = client.get(STOPPING)
        return "entry/_field.html" in [template.name for template in response.templates], response.text

    drawn()
    assert not drawn()[0]
    with editing():
        policy = Policy.objects.get()
        policy.stopping_factor = 1.875
        policy.save()
    again, text = drawn()
    assert again and "If empty: 1.88." in text


def test_nothing_that_one_visitor_typed_reaches_the_blank_worksheet_of_the_next(client):
    client.post(STOPPING, {"speed": "4321", "comments": "A sample note", "name": "Sample Name"})
    client.get(STOPPING, {"series": "P220"})
    first, second = (Page(Client().get(STOPPING)) for _ in range(2))
    assert (first["speed"], first["comments"], first["name"], first.lists.get("only")) == ("", "", "", None)
    assert first["form_key"] != second["form_key"]
