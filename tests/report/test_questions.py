"""An open check that the customer can settle is asked on the result's page."""

import pytest

from tests.applications import SPINDLE, WINCH
from tests.report.reading import page_text
from worksheets import answers, revisions
from worksheets.customer.questions import QuestionsForm

HOIST = {
    "duty": "stopping",
    "loads": [{"mass": "2000 lb", "diameter": "12 in", "reduction": 40, "speed": "90 ft/min"}],
    "parts": [{"inertia": "2.5 lb-ft2"}],
    "stop_time": "1 s",
    "stops_per_day": 2,
    "actuation": "spring_applied",
    "hydraulic_pressure": "1600 psi",
}
"""A hanging load with no delay given, so that its overspeed cannot be checked."""
SLIP = {**WINCH, "loads": [{"mass": "1.250 kg", "radius": "100 mm", "incline": "90 deg"}]}


def send(client, worksheet, number=1, **typed):
    response = client.post(f"{worksheet.get_absolute_url()}{number}/answer/", typed, follow=True)
    worksheet.refresh_from_db()
    return response


def asked(worksheet):
    return [question.path for question in QuestionsForm(worksheet.latest, "us").asked]


def test_an_answer_makes_the_next_revision_and_settles_its_check(client, make_worksheet):
    worksheet = make_worksheet(HOIST, details={"project": "Sample"})
    assert b'name="delay"' in client.get(worksheet.get_absolute_url()).content
    text = page_text(send(client, worksheet, delay="0.1"))
    latest = worksheet.latest
    assert (latest.number, latest.application["delay"], latest.details) == (2, "0.1 s", {"project": "Sample"})
    assert "delay" not in asked(worksheet) and "Answered: delay before the brake bites" in text


def test_a_value_may_bring_its_own_unit(client, make_worksheet):
    worksheet = make_worksheet(HOIST)
    send(client, worksheet, delay="100 ms")
    assert worksheet.latest.values["delay"] == pytest.approx(0.1)


@pytest.mark.parametrize(
    ("typed", "words"), [("soon", "“soon”"), ("5 kg", "kg"), ("", "Answer at least one"), ('"><b>', "<b>")]
)
def test_a_bad_answer_is_given_back_with_its_cause(client, make_worksheet, typed, words):
    worksheet = make_worksheet(HOIST)
    response = send(client, worksheet, delay=typed)
    assert worksheet.latest_number == 1 and b"<b>" not in response.content
    assert words in page_text(response).split("Answer and size again")[0]
    assert response.context["questions"].questions[0].text == typed
    assert b"question-error" not in client.get(worksheet.get_absolute_url()).content


def test_only_what_was_asked_can_be_changed(client, make_worksheet):
    worksheet = make_worksheet(HOIST)
    send(client, worksheet, delay="0.1", service_factor="1", units="metric")
    assert worksheet.latest.application == {**HOIST, "delay": "0.1 s", "units": "us"}


def test_a_double_click_makes_one_revision_and_a_stale_page_none(client, make_worksheet):
    worksheet = make_worksheet(HOIST)
    send(client, worksheet, delay="0.1")
    assert "Nothing was changed" not in page_text(send(client, worksheet, delay="0.1"))
    revisions.revise(worksheet.latest, answers.answer(SPINDLE))
    assert "has a newer revision" in page_text(send(client, worksheet, delay="0.2"))
    assert worksheet.latest_number == 3
    assert b'name="delay"' not in client.get(worksheet.get_absolute_url() + "1/").content


def test_a_likely_slip_is_corrected_or_confirmed(client, make_worksheet):
    """The rest of the worksheet is in US units, and the corrected weight is still in kilograms."""
    corrected, confirmed = make_worksheet({**SLIP, "units": "us"}), make_worksheet(SLIP)
    send(client, corrected, **{"loads.0.mass": "1250"})
    send(client, confirmed, **{"loads.0.mass_confirmed": "on"})
    assert (corrected.latest.values["loads.0.mass"], confirmed.latest.values["loads.0.mass"]) == (1250, 1.25)
    assert "loads.0.mass" not in asked(corrected) + asked(confirmed)


def test_the_inertia_is_asked_for_as_one_new_part(client, make_worksheet):
    worksheet = make_worksheet({**WINCH, "speed": "30 rpm", "loads": None, "load_torque": "4000 lb-in"})
    assert "parts.0.inertia" in asked(worksheet)
    send(client, worksheet, **{"parts.0.inertia": "3", "parts.0.inertia_unit": "kg·m²"})
    assert worksheet.latest.application["parts"] == [{"inertia": "3 kg·m²"}]


def test_a_motor_that_may_have_been_left_out_is_added_or_denied(client, make_worksheet):
    added, denied = (make_worksheet({**HOIST, "parts": None}) for _ in range(2))
    assert "parts.0.inertia" in asked(added)
    send(client, added, **{"parts.0.inertia": "2.5"})
    send(client, denied, **{"parts.0.inertia_confirmed": "on"})
    assert added.latest.application["parts"] == [{"inertia": "2.5 lb·ft²"}]
    assert denied.latest.application["confirmed"] == ["loads"]
    assert not any(path.startswith("parts") for path in asked(added) + asked(denied))


def test_a_yes_or_no_is_stored_as_one(client, make_worksheet):
    """The brake stops this load on its way uphill, and would be too weak for it on its way down."""
    uphill = [{**HOIST["loads"][0], "incline": "-60 deg"}]
    package = {"caliper": "FS20A", "disc_diameter": "6-5/16 in", "calipers": 1}
    machine = {"parts": [{"inertia": "13 lb-ft2"}], "loads": uphill, "delay": "0.1 s", "package": package}
    worksheet = make_worksheet({**HOIST, **machine})
    assert "reversible" in asked(worksheet)
    send(client, worksheet, reversible="no")
    assert worksheet.latest.application["reversible"] is False and "reversible" not in asked(worksheet)
