import re

import pytest
from playwright.sync_api import expect

from tests.accessibility import violations
from worksheets.answers import fields_of
from worksheets.api.reference import keys
from worksheets.procedures import BY_DUTY


def test_the_openapi_description_has_every_duty_and_no_dangling_reference(client, db):
    response = client.get("/api/v1/openapi.json")
    schemas = response.json()["components"]["schemas"]
    assert set(re.findall(r"#/components/schemas/(\w+)", response.text)) <= schemas.keys()
    assert schemas["Application"]["discriminator"]["mapping"].keys() == BY_DUTY.keys()
    stopping = schemas["StoppingApplication"]["properties"]
    assert "rpm" in stopping["speed"]["description"]
    assert "gyration_radius" in stopping["parts"]["items"]["properties"]
    assert "web_speed" not in stopping


def test_the_manual_names_every_key(settings):
    manual = (settings.BASE_DIR / "docs/api.md").read_text()
    every_key = {spec.key for duty in BY_DUTY for _, spec in keys(fields_of(duty))}
    assert {key for key in every_key if f"`{key}`" not in manual} == set()


@pytest.mark.browser
def test_the_example_on_the_docs_page_can_be_sent_from_a_phone(new_page):
    page = new_page(viewport={"width": 360, "height": 740})
    page.goto("/api/v1/docs")
    page.get_by_role("button", name="Send").click()
    expect(page.get_by_role("status")).to_contain_text("HTTP 200", timeout=30_000)
    assert '"part_number"' in page.get_by_label("Answer").input_value()
    page.get_by_text('"duty": "stopping"', exact=True).click()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert violations(page) == []
