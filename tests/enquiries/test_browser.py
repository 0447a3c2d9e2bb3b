import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.desk.conftest import work
from tests.desk.test_browser import assert_usable
from tests.enquiries.visitors import pdf_words

pytestmark = pytest.mark.browser


def press(page, name):
    page.get_by_role("button", name=name).or_(page.get_by_role("link", name=name)).first.click()


def test_from_the_first_worksheet_of_two_to_a_won_quotation(
    new_page, engineer, real_quotation, mailoutbox, settings, live_server
):
    settings.PUBLIC_URL = live_server.url
    customer, desk = new_page(viewport={"width": 360, "height": 740}), new_page()
    customer.goto("/worksheet/stopping/?example=1")
    customer.locator("button.btn-lg[type=submit]").click()
    press(customer, "Add another brake")
    customer.get_by_label("Tag", exact=True).fill("Bridge")
    customer.get_by_label("Quantity").first.fill("2")
    for name, text in {
        "speed": "900",
        "stop_time": "2",
        "stops_per_hour": "30",
        "parts-0-inertia": "6",
    }.items():
        customer.locator(f"[name={name}]").fill(text)
    customer.locator("button.btn-lg[type=submit]").click()
    press(customer, "See them all")
    customer.get_by_label("Tag of").first.fill("Trolley")
    press(customer, "Send 2 worksheets to an engineer")
    expect(customer.get_by_text("Trolley × 1")).to_be_visible()
    customer.get_by_label("Your name").fill("Sample customer")
    customer.get_by_label("E-mail").fill("customer@example.com")
    press(customer, "Send to an engineer")
    reference = re.search(r"reference is (\S{11})", customer.locator(".alert-success").inner_text())[1]

    desk.goto("/desk/")
    desk.get_by_label("Username").fill("engineer")
    desk.get_by_label("Password").fill("sample-password")
    press(desk, "Sign in")
    for place in range(2):
        press(desk, reference)
        desk.locator(".brakes th a").nth(place).click()
        for box in desk.locator("input[name=acknowledged]").all():
            box.check()
        press(desk, "Approve and issue the report")
        expect(desk.get_by_text("Approved as revision 2.")).to_be_visible()
    press(desk, "Make a quotation")
    assert_usable(desk)
    parts = desk.locator(".editor").first
    count = sum(map(int, parts.locator("[data-label=Qty]").all_inner_texts()))
    for box in parts.get_by_label("Price of").all():
        box.fill("100.10")
    press(desk, "Save and see the total")
    total = f"{count * 100 + count // 10:,}.{count % 10}0"
    expect(desk.locator(".offer-total")).to_have_text(f"{total} USD")
    desk.get_by_role("button", name="Issue the quotation").click()
    expect(desk.get_by_text("is being mailed to the customer")).to_be_visible()

    work()
    customer.goto(re.search(r"http\S+", mailoutbox[-1].body)[0])
    assert_usable(customer)
    with customer.expect_download() as download:
        press(customer, "Quotation (PDF)")
    assert f"Total, USD {total}" in pdf_words(Path(download.value.path()).read_bytes())
    customer.get_by_label("Your order number").fill("PO-4711")
    press(customer, "Please send this order to an engineer")
    expect(customer.get_by_text("Order sent")).to_be_visible()

    desk.reload()
    expect(desk.get_by_text("PO-4711")).to_be_visible()
    assert_usable(desk)
    desk.get_by_label("Main reason").select_option("Lead time")
    press(desk, "Mark as won")
    press(desk, "Dashboard")
    expect(desk.locator("dt:has-text('Won: 1 enquiry') + dd")).to_have_text(f"{total} USD")
