import pytest

from catalog import models
from tests.applications import SPINDLE, TOO_SMALL_A_DISC, WINCH
from tests.report.reading import page_text
from worksheets import answers, revisions
from worksheets.entry.layouts import LAYOUTS


def post(client, worksheet, action, **data):
    response = client.post(f"{worksheet.get_absolute_url()}{action}/", data, follow=True)
    worksheet.refresh_from_db()
    return response


def test_every_proved_change_gives_a_match_in_one_click(client, make_worksheet):
    changes = make_worksheet(TOO_SMALL_A_DISC).latest.result["changes"]
    assert len(changes) >= 3
    for place in range(len(changes)):
        worksheet = make_worksheet(TOO_SMALL_A_DISC)
        text = page_text(post(client, worksheet, "1/apply", change=place))
        assert worksheet.latest_number == 2 and worksheet.verdict != "no_match"
        assert "What changed since revision 1" in text and "Parts list" in text


def test_a_suggestion_beside_a_match_is_taken_in_one_click(client, make_worksheet):
    worksheet = make_worksheet({**WINCH, "actuation": "hydraulic"})
    assert "Apply this change" in page_text(client.get(worksheet.get_absolute_url()))
    post(client, worksheet, "1/apply", change=0)
    assert worksheet.latest.result["packages"][0]["actuation"] == "spring_applied"


def test_a_choice_leads_the_next_revision_in_the_same_units(client, make_worksheet):
    worksheet = make_worksheet(details={"project": "Sample"})
    wanted = worksheet.latest.result["packages"][2]
    post(client, worksheet, "1/choose", package=2)
    latest = worksheet.latest
    assert latest.result["packages"][0]["spec"] == wanted["spec"] == latest.application["choice"]
    assert (latest.number, latest.units, latest.details, latest.author) == (
        2,
        "us",
        {"project": "Sample"},
        None,
    )


def test_an_engineers_choice_is_recorded_as_theirs(client, make_worksheet, engineer):
    client.force_login(engineer, "django.contrib.auth.backends.ModelBackend")
    worksheet = make_worksheet()
    post(client, worksheet, "1/choose", package=1)
    assert worksheet.latest.author == engineer


def test_a_double_click_makes_one_revision_and_no_fuss(client, make_worksheet):
    worksheet = make_worksheet()
    post(client, worksheet, "1/choose", package=1)
    assert "Nothing was changed" not in page_text(post(client, worksheet, "1/choose", package=1))
    assert worksheet.latest_number == 2


def test_a_click_on_an_old_revision_overwrites_nothing(client, make_worksheet):
    worksheet = make_worksheet()
    revisions.revise(worksheet.latest, answers.answer({**SPINDLE, "stop_time": "1 s"}))
    assert "has a newer revision" in page_text(post(client, worksheet, "1/choose", package=1))
    assert worksheet.latest_number == 2


def test_a_package_that_now_fails_cannot_be_chosen(client, make_worksheet):
    worksheet = make_worksheet()
    models.Rating.objects.filter(series__maker__name="Tolomatic", supply="air", release_pressure="").update(
        dynamic_force="0.01 lbf"
    )
    assert "does not pass on today's catalog" in page_text(post(client, worksheet, "1/choose", package=1))
    assert worksheet.latest_number == 1


def test_a_package_that_has_left_the_catalog_cannot_be_chosen(client, make_worksheet):
    worksheet = make_worksheet()
    gone = worksheet.latest.result["packages"][1]["part_number"]
    models.Caliper.objects.filter(part_number=gone).update(retired=True)
    assert "The catalog has changed" in page_text(post(client, worksheet, "1/choose", package=1))
    assert worksheet.latest_number == 1


@pytest.mark.parametrize("place", ["", "-1", "99", "1.0", "\x00", "²"])
def test_only_a_listed_package_or_change_can_be_posted(client, make_worksheet, place):
    worksheet = make_worksheet()
    assert post(client, worksheet, "1/choose", package=place).status_code == 404
    assert post(client, worksheet, "1/apply", change=place).status_code == 404


@pytest.mark.parametrize(
    ("query", "places"),
    [
        ("", [0, 1, 2]),
        ("package=0", [0, 1, 2]),
        ("package=4", [0, 4]),
        ("package=3&package=1&package=x&package=99", [1, 3]),
        ("package=0&package=1&package=2&package=3", [0, 1, 2]),
    ],
)
def test_up_to_three_packages_are_compared(client, make_worksheet, query, places):
    response = client.get(f"{make_worksheet().get_absolute_url()}1/compare/?{query}")
    assert response.context["places"] == places
    assert ("first three of those ticked" in page_text(response)) == (
        query.count("package=") == 4 and "x" not in query
    )


def test_with_nothing_to_compare_the_result_is_shown(client, make_worksheet):
    url = make_worksheet(TOO_SMALL_A_DISC).get_absolute_url()
    assert client.get(url + "1/compare/").url == url + "1/"


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_worksheets_example_is_shown_and_its_last_package_can_be_chosen(client, make_worksheet, name):
    worksheet = make_worksheet(LAYOUTS[name].example.application)
    packages = worksheet.latest.result["packages"]
    text = page_text(post(client, worksheet, "1/choose", package=len(packages) - 1))
    assert "Nothing was changed" not in text and "\ufdd0" not in text
    assert f"part number {packages[-1]['part_number']}" in text
