import pytest
from django.test import Client
from django.urls import reverse

from tests.entry.forms import SPINDLE, STOPPING, Page, pdf
from worksheets.models import Worksheet

pytestmark = pytest.mark.django_db


@pytest.fixture
def strict():
    return Client(enforce_csrf_checks=True)


def test_an_expired_cookie_gives_the_form_back_with_its_files(strict):
    form = Page(strict.get(STOPPING)).sent(**SPINDLE, comments="Sample note", files=pdf())
    strict.cookies.clear()
    response = strict.post(STOPPING, form)
    assert (response.status_code, Worksheet.objects.count()) == (403, 0)
    assert Page(response)["form_key"] not in form["form_key"]
    strict.post(STOPPING, Page(response).sent())
    worksheet = Worksheet.objects.get()
    assert (worksheet.latest.details, worksheet.attachments.count()) == ({"comments": "Sample note"}, 1)


def test_an_expired_token_gives_a_change_back(strict, make_worksheet):
    worksheet = make_worksheet()
    url = reverse("revise", args=[worksheet.token])
    response = strict.post(url, Page(strict.get(url)).sent(stop_time="5", csrfmiddlewaretoken="old"))
    strict.post(url, Page(response).sent())
    assert worksheet.revisions.get(number=2).application["stop_time"] == "5 s"


def test_any_other_form_keeps_its_text_and_can_be_sent_again(strict):
    response = strict.post(
        "/recent/", {"reply": "It is <b>40</b> kg"}, headers={"origin": "http://testserver"}
    )
    assert (response.status_code, Page(response)["reply"]) == (403, "It is <b>40</b> kg")
    assert strict.post("/recent/", Page(response).sent()).status_code == 302


def test_a_form_from_another_site_cannot_be_sent_at_a_click(strict):
    response = strict.post("/recent/", {"reply": "Sample reply"}, headers={"origin": "https://example.com"})
    assert "Sample reply" in response.text
    assert Page(response).lists == {}


def test_a_password_is_never_shown(strict):
    form = {"username": "engineer", "password": "sample-password"}
    response = strict.post(reverse("desk:login"), form, headers={"origin": "http://testserver"})
    assert response.status_code == 403
    assert "sample-password" not in response.text


def test_a_browser_finds_its_own_worksheets_until_it_forgets_them(client, make_worksheet):
    other = make_worksheet()
    url = client.post(STOPPING, {**SPINDLE, "project": "Line 4"}).url
    for listing in ("/", "/recent/"):
        text = client.get(listing).text
        assert url in text
        assert "Line 4" in text
        assert other.token not in text
    client.post("/recent/")
    assert url not in client.get("/recent/").text


def test_a_damaged_cookie_lists_nothing(client, make_worksheet):
    make_worksheet()
    client.cookies["worksheets"] = "..%00.' OR 1=1"
    assert "no worksheet yet" in client.get("/recent/").text
