"""Every page that a customer can reach meets WCAG 2.2 AA, by axe, and fits a phone."""

from urllib.parse import urlsplit

import pytest
from django.urls import URLResolver, resolve

import catalog.urls
import worksheets.customer.urls
import worksheets.entry.urls
from tests.accessibility import WCAG_22_AA, violations
from tests.applications import CART, SPINDLE, TOO_SMALL_A_DISC
from tests.enquiries.routes import ELSEWHERE as ENQUIRY_ROUTES
from worksheets import answers, revisions

pytestmark = pytest.mark.browser

WIDTH = 360
NOT_PAGES = {"live", "redraw", "attachment", "report", "choose", "apply_change", "answer_questions", "parts"}
AFTER_SENDING = {"send", "reply", "another_brake", *ENQUIRY_ROUTES}
"""The browser tests of the desk and of enquiries come to these."""
CATALOG = (
    "?maker=Airflex&torque=x",
    "series/hc3/",
    "parts/intensifiers/",
    "search/?q=hc3",
    "clutches/",
    "clutches/1208/",
    "gearboxes/",
    "gearboxes/slide-rite-standard-3-2/",
)
CLOSE_FOLDS_SEEN = """(seen) => [...document.querySelectorAll('details')].map((fold) => {
  const title = fold.querySelector('summary').textContent.replace(/\\d/g, '').trim();
  fold.open = !seen.includes(title);
  return title;
})"""


def route_names(patterns):
    for pattern in patterns:
        yield from route_names(pattern.url_patterns) if isinstance(pattern, URLResolver) else [pattern.name]


def stressed_result(make_worksheet):
    """A second revision with the longest texts, whose chosen package fails."""
    worksheet = make_worksheet(contact={"name": "W" * 120})
    parts = [{"name": "W" * 120, "inertia": "6 lb-ft2"}] * 2
    application = {**SPINDLE, "parts": parts, "choice": {"caliper": "P10DA", "disc_diameter": "8 in"}}
    details = {"project": "W" * 120, "comments": "W" * 5000}
    revisions.revise(worksheet.latest, answers.answer(application), details=details)
    return worksheet.get_absolute_url()


def test_every_public_page_passes_axe_and_fits_a_phone(new_page, make_worksheet):
    page = new_page(viewport={"width": WIDTH, "height": 740})
    visited, folds_seen = set(), set()

    def check():
        page.wait_for_selector("#live[aria-busy]", state="detached")
        page.evaluate("document.querySelectorAll('details').forEach((fold) => { fold.open = true; })")
        assert page.evaluate("document.documentElement.scrollWidth") <= WIDTH, page.url
        assert page.locator(".chart:has(.main-svg)").count() == page.locator(".chart:has(table)").count()
        # Open folds hold most of a page's text and of axe's time, so axe sees each of them once.
        folds_seen.update(page.evaluate(CLOSE_FOLDS_SEEN, list(folds_seen)))
        assert violations(page, WCAG_22_AA) == [], page.url

    def visit(*urls):
        for url in urls:
            assert page.goto(url).ok, url
            visited.add(resolve(urlsplit(url).path).url_name)
            check()

    def press_enter(selector):
        with page.expect_navigation():
            page.press(selector, "Enter")

    cart, stressed = make_worksheet(CART).get_absolute_url(), stressed_result(make_worksheet)
    no_match = make_worksheet(TOO_SMALL_A_DISC).get_absolute_url()
    visit(f"{cart}1/", f"{cart}1/compare/", stressed, no_match, *(f"/catalog/{path}" for path in CATALOG))
    visit(f"{cart}1/package/1/")
    # Changing and copying show the stopping and the vehicle worksheets.
    visit(f"{stressed}change/", f"{cart}copy/")
    # The other machines' worksheets are made of the same kinds of control as these.
    visit(*(f"/worksheet/{slug}/?example=1" for slug in ("hoist", "tensioning", "clutch")))

    page.goto(f"/worksheet/stopping/?example=1&series={'x' * 100}")
    page.fill("#id_speed", "1.8")
    page.fill("#id_stop_time", "y" * 60)
    press_enter("#id_stop_time")
    check()
    page.goto("/worksheet/gearbox/?example=1")
    press_enter("#id_speed")
    check()
    visit("/desk/login/", "/", "/recent/")
    page.context.clear_cookies()
    press_enter("text=Forget this list")
    assert "expired" in page.title()
    check()
    assert page.goto("/w/lost/").status == 404
    check()

    modules = (catalog.urls, worksheets.entry.urls, worksheets.customer.urls)
    names = {name for urls in modules for name in route_names(urls.urlpatterns)}
    assert names - visited - AFTER_SENDING == NOT_PAGES
