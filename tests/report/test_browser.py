import re

import pytest
from playwright.sync_api import expect

from catalog import models
from tests.accessibility import violations
from tests.applications import SPINDLE, TOO_SMALL_A_DISC
from tests.report.reading import pdf_pages
from tests.report.test_questions import HOIST
from worksheets.entry.layouts import LAYOUTS

pytestmark = pytest.mark.browser


def test_from_the_start_page_to_a_drawn_chart_and_a_pdf_with_the_part_number(page):
    page.goto("/")
    page.locator("a[href='/worksheet/stopping/?example=1']").click()
    page.get_by_role("button", name=re.compile("^Size")).last.click()
    part_number = page.locator("#parts tbody strong").first.inner_text()
    assert models.Caliper.objects.filter(part_number=part_number).exists()
    chart = page.locator("#chart-torque")
    expect(chart).to_have_class("chart chart-live")
    assert chart.locator(".js-line").last.get_attribute("d").startswith("M")
    expect(chart.locator(".xtitle")).to_have_text("Disc diameter (in)")
    chart.get_by_text("This chart as a table").click()
    expect(chart.get_by_role("columnheader", name="Disc diameter (in)")).to_be_visible()

    page.get_by_role("link", name="Metric").click()
    expect(chart.locator(".xtitle")).to_have_text("Disc diameter (mm)")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the PDF report").click()
    first = pdf_pages(download.value.path().read_bytes())[0]
    assert part_number in first and re.search(r" mm\)? disc", first)


def test_advice_comparison_and_choice_work_without_javascript(new_page, make_worksheet):
    worksheet = make_worksheet(TOO_SMALL_A_DISC)
    page = new_page(java_script_enabled=False)
    page.goto(worksheet.get_absolute_url())
    expect(page.locator("#chart-torque .chart-svg")).to_be_visible()
    page.get_by_role("listitem").filter(has_text="every series").get_by_role("button", name="Apply").click()
    page.locator("#chart-torque .chart-svg a").last.click()
    expect(page.get_by_role("heading", name="Another package")).to_be_visible()
    page.get_by_role("link", name="Back to the result").click()
    page.get_by_text("Compare with the next best").click()
    page.locator("#alternatives").get_by_role("checkbox").first.check()
    page.get_by_role("button", name="Compare side by side").click()
    expect(page.get_by_role("columnheader")).to_have_count(2)
    title = page.get_by_role("columnheader").last.inner_text().splitlines()[0]
    page.get_by_role("button", name="Choose").click()
    expect(page.locator(".answer-sentence")).to_contain_text(title)
    expect(page.locator("#differences")).to_contain_text("since revision 2")


def test_a_dot_names_its_package_as_text_and_a_click_shows_it(page, make_worksheet):
    name = "<b>%{x}</b>"
    models.Caliper.objects.filter(part_number="0720-0000").update(model=name)
    package = {"caliper": "0720-0000", "disc_diameter": "10 in"}
    page.goto(make_worksheet({**SPINDLE, "package": package}).get_absolute_url())
    page.locator("#chart-torque .point").last.hover(force=True)
    expect(page.locator("#chart-torque .hovertext")).to_contain_text(name)
    diameter = re.search(r"at ([\d.]+ in)", page.locator("#chart-torque .hovertext").text_content())[1]
    page.locator("#chart-torque .point").last.click(force=True)
    expect(page.locator(".answer-sentence")).to_contain_text(f"{name} on a {diameter} disc")


FAULTS = """() => {
  const faults = document.documentElement.scrollWidth > innerWidth ? ["sideways scroll"] : [];
  for (const picture of document.querySelectorAll(".chart-canvas, .package-drawing svg")) {
    const frame = picture.getBoundingClientRect();
    const texts = [...picture.querySelectorAll("text")]
      .filter((text) => text.textContent && text.checkVisibility({ visibilityProperty: true }))
      .map((text) => [text.textContent, text.getBoundingClientRect()]);
    texts.forEach(([words, a], index) => {
      const over = [frame.left - a.left, a.right - frame.right, frame.top - a.top, a.bottom - frame.bottom];
      if (Math.max(...over) > 1)
        faults.push(`${words} is clipped`);
      for (const [other, b] of texts.slice(index + 1))
        if (a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 2 && b.top < a.bottom - 2)
          faults.push(`${words} meets ${other}`);
    });
  }
  return faults;
}"""
SMALLEST = {**SPINDLE, "speed": "300 rpm", "stop_time": "1 s", "parts": [{"inertia": "0.003 kg-m2"}]}
MINE_WINDER = {
    "duty": "holding",
    "required_torque": "12.2 MN·m",
    "service_factor": 1,
    "max_disc_diameter": "6.8 m",
    "max_discs": 2,
    "max_calipers": 12,
    "actuation": "spring_applied",
    "hydraulic_pressure": "210 bar",
}


def test_the_page_is_short_and_no_label_is_clipped_or_meets_another(new_page, make_worksheet):
    page = new_page(java_script_enabled=False)
    examples = [LAYOUTS[name].example.application for name in ("stopping", "hoist", "tensioning")]
    for application in (*examples, SMALLEST, MINE_WINDER):
        page.set_viewport_size({"width": 1366, "height": 850})
        page.goto(make_worksheet(application).get_absolute_url())
        drawing = page.locator(".package-drawing").bounding_box()
        assert drawing["y"] + drawing["height"] <= 850
        assert page.locator("#chart-torque").bounding_box()["y"] <= 1060
        assert page.evaluate("document.documentElement.scrollHeight") <= 3200
        assert page.evaluate(FAULTS) == []
        page.set_viewport_size({"width": 390, "height": 850})
        assert page.evaluate("document.documentElement.scrollHeight") <= 6000
        assert page.evaluate(FAULTS) == []
    expect(page.locator("#working")).to_be_hidden()
    page.emulate_media(media="print")
    assert page.evaluate("document.querySelector('#working').checkVisibility()")


def test_a_question_is_answered_in_place_on_a_page_that_passes_axe(page, make_worksheet):
    page.set_viewport_size({"width": 390, "height": 850})
    page.goto(make_worksheet(HOIST).get_absolute_url())
    expect(page.locator(".chart:not(.chart-live)")).to_have_count(0)
    assert page.evaluate(FAULTS) == []
    page.evaluate("document.querySelectorAll('details').forEach((fold) => (fold.open = true))")
    assert violations(page) == []
    page.get_by_role("textbox", name="Delay before the brake bites").fill("0.1")
    page.keyboard.press("Enter")
    expect(page.locator("#differences")).to_contain_text("0.1 s")
