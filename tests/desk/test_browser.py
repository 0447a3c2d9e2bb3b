import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.accessibility import WCAG_22_AA, violations
from tests.desk.conftest import work
from tests.report.reading import pdf_pages

pytestmark = pytest.mark.browser


def assert_usable(page):
    assert violations(page, WCAG_22_AA) == []
    assert page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")


def test_from_submission_through_question_and_reply_to_the_approved_pdf(
    new_page, engineer, real_pdf, mailoutbox, settings, live_server
):
    settings.PUBLIC_URL = live_server.url
    phone = {"viewport": {"width": 360, "height": 740}}
    customer, desk = new_page(**phone), new_page(**phone)
    customer.goto("/worksheet/vehicle/?example=1")
    customer.locator("button.btn-lg[type=submit]").click()
    customer.get_by_role("link", name="Send to an engineer").click()
    assert_usable(customer)
    customer.get_by_label("Your name").fill("Sample customer")
    customer.get_by_label("E-mail").fill("customer@example.com")
    customer.get_by_label("Urgent").check()
    customer.get_by_role("button", name="Send to an engineer").click()
    reference = re.search(r"reference is (\S{9})", customer.locator(".alert-success").inner_text())[1]

    desk.goto("/desk/")
    desk.get_by_label("Username").fill("engineer")
    desk.get_by_label("Password").fill("sample-password")
    desk.get_by_role("button", name="Sign in").click()
    expect(desk.get_by_role("link", name=reference)).to_be_visible()
    assert_usable(desk)
    desk.get_by_role("link", name=reference).click()
    desk.get_by_label("Ask the customer").fill("Is it used on public roads?")
    desk.get_by_role("button", name="Claim it").click()
    expect(desk.get_by_text("It is yours.")).to_be_visible()
    expect(desk.get_by_label("Ask the customer")).to_have_value("Is it used on public roads?")
    desk.get_by_role("button", name="Send to the customer").click()
    expect(desk.get_by_text("Question sent.")).to_be_visible()
    expect(desk.get_by_label("Ask the customer")).to_be_empty()

    work()
    customer.goto(re.search(r"http\S+", mailoutbox[-1].body)[0])
    expect(customer.get_by_text("Is it used on public roads?")).to_be_visible()
    customer.get_by_role("textbox", name="Your reply").fill("No, only in the yard.")
    photo = {"name": "yard.png", "mimeType": "image/png", "buffer": b"\x89PNG"}
    customer.get_by_label("Attach files").set_input_files(photo)
    assert_usable(customer)
    customer.get_by_role("button", name="Send reply").click()
    expect(customer.get_by_text("An engineer is looking at it")).to_be_visible()

    desk.reload()
    expect(desk.get_by_role("blockquote")).to_contain_text("No, only in the yard.")
    expect(desk.get_by_role("link", name="yard.png").first).to_be_visible()
    assert_usable(desk)
    desk.get_by_role("button", name="Approve and issue the report").click()
    expect(desk.get_by_role("alert")).to_contain_text("Acknowledge each open item first")
    for box in desk.locator("input[name=acknowledged]").all():
        box.check()
    settled = desk.get_by_label("How it was settled", exact=True).first
    settled.fill("It stays in the yard.")
    settled.press("Enter")  # which must not sign it
    desk.set_viewport_size({"width": 1366, "height": 850})
    desk.goto(desk.url)
    expect(settled).to_have_value("It stays in the yard.")
    approve = desk.get_by_role("button", name="Approve and issue the report")
    assert approve.evaluate("button => button.getBoundingClientRect().bottom + scrollY") < 2 * 850
    approve.dblclick()
    expect(desk.get_by_text("Approved as revision 2.")).to_be_visible()

    customer.reload()
    with customer.expect_download() as download:
        customer.get_by_role("link", name=re.compile("PDF")).click()
    first_page = pdf_pages(Path(download.value.path()).read_bytes())[0]
    assert reference in first_page
    assert "It stays in the yard." in first_page
    assert "Approved by Sample Engineer" in first_page
    assert "preliminary" not in first_page.lower()


def test_an_erasure_leaves_nothing_in_the_engineers_tabs(page, engineer, make_sent):
    def kept(tab):
        return tab.evaluate("JSON.stringify(sessionStorage)")

    def write_note(tab, worksheet, text):
        tab.goto(f"/desk/{worksheet.reference}/")
        tab.get_by_label("Ask the customer").fill(text)

    erased, other = make_sent(name="Private", email="private@example.com"), make_sent()
    page.goto("/desk/login/")
    page.get_by_label("Username").fill("engineer")
    page.get_by_label("Password").fill("sample-password")
    page.get_by_role("button", name="Sign in").click()
    write_note(page, other, "Still wanted")
    second_tab = page.context.new_page()
    for tab in (page, second_tab):
        write_note(tab, erased, "Private note")
    page.goto("/worksheet/stopping/")
    page.locator("details:has(#id_email) > summary").click()
    page.locator("#id_email").fill("private@example.com")
    page.goto("/desk/erase/")
    page.get_by_label("e-mail address").fill("private@example.com")
    page.get_by_role("button", name="Find").click()
    page.get_by_label("I understand").check()
    page.get_by_role("button", name="Erase from 1 worksheet").click()
    expect(page.get_by_text("Personal data erased")).to_be_visible()
    assert "Still wanted" in kept(page) and "private" not in kept(page).lower()

    while erased.reference not in page.url:
        page.go_back()
        expect(page.locator("#controls:disabled")).to_have_count(0)  # while the form is loaded afresh
        for box in page.locator("#id_email, #id_customer").all():
            expect(box).to_be_empty()
        assert "private" not in (page.url + page.inner_text("main") + kept(page)).lower()
    second_tab.reload()
    assert "Private" not in kept(second_tab)
