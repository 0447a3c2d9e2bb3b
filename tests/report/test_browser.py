import re

import pytest
from playwright.sync_api import expect

from catalog import models
from tests.applications import SPINDLE, TOO_SMALL_A_DISC
from tests.report.reading import pdf_pages

pytestmark = pytest.mark.browser


def test_from_the_start_page_to_a_drawn_chart_and_a_pdf_with_the_part_number(page):
    page.goto("/")
    page.locator("a[href='/worksheet/stopping/?example=1']").click()
    page.get_by_role("button", name=re.compile("^Size")).last.click()
    part_number = page.locator("#parts tbody strong").first.inner_text()
    assert models.Caliper.objects.filter(part_number=part_number).exists()
    chart = page.locator("#chart-torque")
    assert chart.locator(".js-line").last.get_attribute("d").startswith("M")
    expect(chart.locator(".xtitle")).to_have_text("Disc diameter (in)")
    chart.get_by_text("This chart as a table").click()
    expect(chart.get_by_role("columnheader", name="Disc diameter (in)")).to_be_visible()

    page.get_by_role("link", name="Metric").click()
    expect(chart.locator(".xtitle")).to_have_text("Disc diameter (mm)")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the PDF report").click()
    first = pdf_pages(download.value.path().read_bytes())[0]
    assert part_number in first and " mm disc" in first


def test_advice_comparison_and_choice_work_without_javascript(new_page, make_worksheet):
    worksheet = make_worksheet(TOO_SMALL_A_DISC)
    page = new_page(java_script_enabled=False)
    page.goto(worksheet.get_absolute_url())
    expect(page.locator("#chart-torque .chart-svg")).to_be_visible()
    page.get_by_role("listitem").filter(has_text="every series").get_by_role("button", name="Apply").click()
    page.locator("#alternatives").get_by_role("checkbox").first.check()
    page.get_by_role("button", name="Compare side by side").click()
    expect(page.get_by_role("columnheader")).to_have_count(2)
    title = page.get_by_role("columnheader").last.inner_text().splitlines()[0]
    page.get_by_role("button", name="Choose").click()
    expect(page.locator(".answer-sentence")).to_contain_text(title)
    expect(page.locator("#differences")).to_contain_text("since revision 2")


def test_markup_in_a_chart_label_is_drawn_as_text(page, make_worksheet):
    name = "<b>%{x}</b>"
    models.Caliper.objects.filter(part_number="0720-0000").update(model=name)
    package = {"caliper": "0720-0000", "disc_diameter": "10 in"}
    page.goto(make_worksheet({**SPINDLE, "package": package}).get_absolute_url())
    page.locator("#chart-torque .point").last.hover(force=True)
    expect(page.locator("#chart-torque .hovertext")).to_contain_text(name)
