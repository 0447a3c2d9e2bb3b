"""The page, the PDF and the live panel put the lead and the deciding state before the package."""

import re

from django.urls import reverse

from sizing.units import System
from tests.applications import SMALL_WINCH
from tests.entry.forms import Page, press, stored
from tests.report.reading import html_text, page_text, pdf_pages
from worksheets.models import Approval, Revision
from worksheets.report.contents import Report
from worksheets.report.pdf import report_html

FAULT = "The best match gives 4,650 N·m"
LIFT = {
    "duty": "stopping",
    "speed": "1000 rpm",
    "stop_time": "1 s",
    "delay": "0.1 s",
    "cyclic": False,
    "reversible": True,
    "parts": [{"inertia": "0.2 kg-m2"}],
    "loads": [
        {"mass": "1600 kg", "empty_mass": "1000 kg", "diameter": "600 mm", "reduction": 30},
        {
            "mass": "1500 kg",
            "empty_mass": "1500 kg",
            "diameter": "600 mm",
            "reduction": 30,
            "incline": "-90 deg",
        },
    ],
    "actuation": "spring_applied",
    "hydraulic_pressure": "140 bar",
}
"""The full car is 100 kg heavier than its counterweight, and the empty car is 500 kg lighter."""


def first_page(client, worksheet):
    return pdf_pages(client.get(f"{worksheet.get_absolute_url()}1/report.pdf").content)[0]


def test_the_lead_comes_first_and_once_and_is_applied_in_one_click(client, make_worksheet):
    worksheet = make_worksheet(SMALL_WINCH)
    response = client.get(worksheet.get_absolute_url())
    for text in (page_text(response), first_page(client, worksheet)):
        assert text.index(FAULT) < text.index("One VCS30")
        assert text.count(FAULT) == text.count("make the everyday stops") == 1
    (place,) = re.findall(r'value="(\d+)" aria-describedby="lead"', response.text)
    after = page_text(client.post(f"{worksheet.get_absolute_url()}1/apply/", {"change": place}, follow=True))
    assert "One FS20" in after and "A better choice" not in after
    assert "Apply this change" not in page_text(client.get(f"{worksheet.get_absolute_url()}1/"))


def test_what_the_range_lacks_has_no_button_and_leaves_the_other_changes_theirs(client, make_worksheet):
    light = SMALL_WINCH | {"loads": [SMALL_WINCH["loads"][0] | {"mass": "100 kg"}], "stop_time": "2 s"}
    response = client.get(make_worksheet(light).get_absolute_url())
    assert page_text(response).count("The range has no small spring-applied brake") == 1
    assert "Apply this change" not in response.text
    assert 'value="0" aria-describedby="change-0"' in response.text


def test_an_approved_report_has_no_lead(client, make_worksheet, engineer):
    worksheet = make_worksheet(SMALL_WINCH)
    Approval.objects.create(revision=worksheet.latest, engineer=engineer, units="metric")
    page = page_text(client.get(worksheet.get_absolute_url()))
    printed = html_text(report_html(worksheet.latest, Approval(units="metric")))
    assert "Approved by" in page and "One VCS30" in printed
    assert FAULT not in page + printed


def test_a_lift_is_led_by_its_empty_car_and_shows_that_torque_beside_the_rating(client, make_worksheet):
    worksheet = make_worksheet(LIFT)
    demand = worksheet.latest.result["demand"]
    assert demand["worst_torque_Nm"] > max(500 * 9.80665 * 0.3 / 30, 1.25 * demand["torque_Nm"])
    beside = r"Design torque, worst state:? (\d+) N·m Dynamic rating"
    for text in (page_text(client.get(worksheet.get_absolute_url())), first_page(client, worksheet)):
        assert text.count("hardest on its brake") == 1
        assert text.index("hardest on its brake") < text.index("applied by springs")
        assert 1 <= float(re.search(beside, text)[1]) / (1.5 * demand["worst_torque_Nm"]) < 1.05  # its disc
        assert "Torque needed, as described" in text or "Design torque, as described" in text
    compared = page_text(client.get(f"{worksheet.get_absolute_url()}1/compare/"))
    assert "Design torque, worst state" in compared and "Design torque, as described" in compared


def test_the_chart_of_torque_marks_the_worst_state_first(make_worksheet):
    report = Report(make_worksheet(LIFT).latest, System.METRIC)
    (levels,) = [chart["levels"] for chart in report._charts if chart["star"]]
    assert "empty" in levels[0]["name"] and levels[-1]["name"] == "As described"


def live(client, worksheet):
    """The form of a stored worksheet, and the live panel's answer to it."""
    response = client.get(reverse("revise", args=[worksheet.token]))
    form = Page(response).sent()
    (url,) = set(re.findall(r'hx-post="([^"]*live[^"]*)"', response.text))
    return form, client.post(url, form)


def test_the_live_panel_leads_with_the_change_and_its_button_makes_it(client, make_worksheet):
    worksheet = make_worksheet(SMALL_WINCH)
    form, panel = live(client, worksheet)
    text, url = page_text(panel), reverse("revise", args=[worksheet.token])
    assert text.startswith(FAULT) and text.count(FAULT) == 1
    (action,) = re.findall(r'value="([^"]+)"[^>]*"live-lead"', panel.text)
    revision = stored(client, press(client, form, action, url).sent(), url)
    assert revision.application["cyclic"] is False and revision.result["lead"] is None


def test_the_live_panel_names_the_state_that_decides(client, make_worksheet):
    text = page_text(live(client, make_worksheet(LIFT))[1])
    assert text.index("hardest on its brake") < text.index("applied by springs")
    assert "Torque needed, as described" in text and "Design torque, worst state" in text


def test_a_result_that_was_stored_without_these_keys_opens(client, make_worksheet):
    worksheet = make_worksheet(SMALL_WINCH)
    result = {key: part for key, part in worksheet.latest.result.items() if key not in ("lead", "state_note")}
    Revision._base_manager.filter(pk=worksheet.latest.pk).update(result=result)
    text = page_text(client.get(worksheet.get_absolute_url()))
    assert "A better choice" not in text and FAULT in text.split("Worth considering instead")[1]
