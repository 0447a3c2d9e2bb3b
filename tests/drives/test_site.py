"""Clutches and gearboxes through the API, and in Chromium from the form to the approved report."""

import pypdfium2
import pytest
from playwright.sync_api import expect

from tests.drives.selecting import CLUTCH, GEARBOX
from worksheets.api.result_schema import Result
from worksheets.models import Worksheet

TYPED = {
    "clutch": {
        "speed": "1200",
        "start_time": "1",
        "starts_per_hour": "60",
        "air_pressure": "80 psi",
        "shaft_diameter": "5/8 in",
        "parts-0-inertia": "2 lb-ft2",
        "with_brake": "yes",
        "stop_time": "1",
    },
    "gearbox": {
        "ratio": "3:2",
        "speed": "50",
        "input_torque": "500 in-lb",
        "efficiency": "62",
        "input_bore": "1 in",
        "output_bore": "1-1/4 in",
        "hand": "left",
    },
}


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("application", "status", "series", "part_number"),
    [
        (CLUTCH, "recommended", "1307D", "1307-0308"),
        (GEARBOX, "needs_review", "Float-A-Shaft Compact Journal 1:1", "0106-0000"),
    ],
)
def test_the_api_answers_in_the_shape_of_every_result(client, application, status, series, part_number):
    result = Result.model_validate(client.post("/api/v1/size", application, "application/json").json())
    assert (result.status, result.packages[0].series, result.packages[0].part_number) == (
        status,
        series,
        part_number,
    )
    refusal = client.post(
        "/api/v1/size", application | {"speed": "fast", "colour": "red"}, "application/json"
    )
    assert (refusal.status_code, set(refusal.json()["errors"])) == (422, {"speed", "colour"})


def report_text(page, url):
    document = pypdfium2.PdfDocument(page.request.get(url).body())
    return " ".join(" ".join(sheet.get_textpage().get_text_range().split()) for sheet in document)


def fill(page, duty):
    page.goto(f"/worksheet/{duty}/")
    for name, text in TYPED[duty].items():
        control = page.locator(f'[name="{name}"]')
        is_list = control.evaluate("control => control.tagName") == "SELECT"
        (control.select_option if is_list else control.fill)(text)
    page.get_by_role("button", name=f"Select the {duty}").first.click()
    page.wait_for_url("**/w/**")


@pytest.mark.browser
@pytest.mark.parametrize(
    ("duty", "part_number", "figure", "other"),
    [("clutch", "1607-0610", "176 lb·in", "1507-0610"), ("gearbox", "0264-0000", "465 lb·in", "0329-0460")],
)
def test_from_the_form_through_the_desk_to_the_approved_report(
    new_page, engineer, duty, part_number, figure, other
):
    customer = new_page(locale="en-US")
    fill(customer, duty)
    expect(customer.locator("main")).to_contain_text(part_number)
    worksheet = Worksheet.objects.get()
    link = worksheet.get_absolute_url()
    preliminary = report_text(customer, f"{link}1/report.pdf")
    assert part_number in preliminary and figure in preliminary and "PRELIMINARY" in preliminary
    customer.get_by_role("link", name="Send to an engineer").first.click()
    customer.fill("[name=name]", "Sample Customer")
    customer.fill("[name=email]", "customer@example.com")
    customer.get_by_role("button", name="Send to an engineer").click()

    desk = new_page(locale="en-US")
    desk.goto(f"/desk/{worksheet.reference}/package/?part_number={other}")
    desk.fill("[name=username]", "engineer")
    desk.fill("[name=password]", "sample-password")
    desk.get_by_role("button", name="Sign in").click()
    desk.get_by_role("button", name="Use this package").click()
    expect(desk.locator(".open-item").first).to_contain_text("Capacity")
    for box in desk.locator("[name=acknowledged]").all():
        box.check()
    desk.get_by_role("button", name="Approve and issue the report").click()
    desk.wait_for_load_state()

    approval = Worksheet.objects.get().latest_approval
    approved = report_text(customer, f"{link}{approval.revision.number}/report.pdf")
    assert other in approved and "Sample Engineer" in approved and "PRELIMINARY" not in approved


@pytest.mark.django_db
def test_a_catalog_page_leads_to_the_worksheet_for_its_series(client):
    link = "/worksheet/clutch/?series=1208"
    assert f'href="{link}"' in client.get("/catalog/clutches/1208/").text
    assert 'name="only" id="id_only" value="1208"' in client.get(link).text
