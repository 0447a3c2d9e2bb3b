"""The worksheet in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from tests.entry.forms import STOPPING
from worksheets.models import Revision, Worksheet

pytestmark = pytest.mark.browser

EXAMPLE = f"{STOPPING}?example=1"
RESULT = re.compile(r"/w/[-\w]+/$")


def field(page, name):
    return page.locator(f"#id_{name}")


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def test_the_live_answer_follows_the_typing_and_is_never_old(page):
    scripts, held = [], []
    page.on("request", lambda request: scripts.append(request.url))
    page.goto(STOPPING)
    live = page.locator("#live")
    expect(live).to_contain_text("Still needed")
    for name, text in {
        "speed": "1200",
        "stop_time": "2",
        "parts-0-inertia": "12",
        "air_pressure": "80",
    }.items():
        field(page, name).fill(text)
    expect(live).to_contain_text("One P20DA on a 10 in disc")
    expect(field(page, "air_pressure")).to_be_focused()

    page.route("**/live/", lambda route: held.append(route), times=1)
    with page.expect_request("**/live/"):
        field(page, "stop_time").fill("4")
        assert "P20DA" not in live.inner_text()
    with page.expect_event("requestfailed"):
        field(page, "speed").fill("1.8")
    expect(field(page, "speed_note")).to_contain_text("is 1.8 rpm right?")

    page.route("**/live/", lambda route: route.fulfill(status=429, body="Slow down"), times=1)
    field(page, "speed").fill("1200")
    expect(live).to_contain_text("Too many requests")
    page.route("**/live/", lambda route: route.abort(), times=1)
    field(page, "speed").fill("1300")
    expect(live).to_contain_text("cannot be reached")

    field(page, "speed").fill("1200")
    page.get_by_text("Room for the disc").click()
    field(page, "max_disc_diameter").fill("2")
    expect(live).to_contain_text("No match")
    live.get_by_role("button", name="Apply").first.click()
    expect(field(page, "max_disc_diameter")).to_be_focused()
    expect(live.locator(".tag")).not_to_have_text("No match")

    # What is sent must be in sight.
    page.get_by_label("Mechanical", exact=True).check()
    expect(field(page, "lever_force")).to_be_visible()
    expect(field(page, "air_pressure")).to_be_visible()
    expect(field(page, "hydraulic_pressure")).to_be_hidden()
    assert not any("plotly" in url for url in scripts)
    assert not Worksheet.objects.exists()


def test_parts_are_described_added_and_removed_with_their_shares(page):
    page.goto(EXAMPLE)
    button(page, "Add another rotating part").click()
    row = page.get_by_role("group", name="Rotating part 2")
    expect(row).to_be_focused()
    row.get_by_label("Weight and diameter").check()
    expect(row.get_by_role("img", name="A cylinder of weight W")).to_be_visible()
    expect(field(page, "parts-1-inertia")).to_be_hidden()
    # 32 lb × (1 ft)² ÷ 8 is 4 lb·ft², beside the spindle's 12.
    row.get_by_label("Weight", exact=True).fill("32")
    row.get_by_label("Outside diameter").fill("1 ft")
    expect(row).to_contain_text("25% of the inertia")
    expect(row).to_contain_text("Read as 12 in.")
    field(page, "parts-1-reduction").fill("2")
    expect(row).to_contain_text("The brake turns 2 times as fast as the part")
    button(page, "Remove rotating part 1").click()
    expect(field(page, "parts-0-mass")).to_have_value("32")
    field(page, "parts-0-mass").press("Enter")
    page.wait_for_url(RESULT)
    assert Revision.objects.get().application["parts"] == [
        {"mass": "32 lb", "diameter": "1 ft", "reduction": 2}
    ]


def test_units_switch_both_ways_and_a_typical_tension_is_offered(page):
    page.goto("/worksheet/tensioning/?example=1")
    field(page, "core_diameter").fill('6-5/16"')
    page.get_by_text("Not sure? Use a typical tension").click()
    expect(page.get_by_role("table")).to_contain_text("Rough guides")
    page.get_by_label("Web material").select_option("Polyester")
    page.get_by_label("Film or foil thickness").fill("2")
    button(page, "Use the typical tension").click()
    expect(field(page, "tension_per_width")).to_have_value("1.5")
    button(page, "Metric").click()
    expect(field(page, "core_diameter")).to_have_value("160.3")
    expect(button(page, "Metric")).to_be_focused()
    expect(page.locator("#live")).to_contain_text("N·m")
    button(page, "US").click()
    expect(field(page, "core_diameter")).to_have_value('6-5/16"')
    button(page, "Metric").click()
    button(page, "Size the brake").click()
    page.wait_for_url(RESULT)
    expect(page.locator("main")).to_contain_text("N·m")
    page.goto(STOPPING)
    expect(field(page, "air_pressure_unit")).to_have_value("bar")


def test_reload_and_back_lose_nothing(page):
    page.goto(EXAMPLE)
    field(page, "stop_time").fill("3")
    page.reload()
    expect(field(page, "stop_time")).to_have_value("3")

    button(page, "Add another rotating part").click()
    field(page, "parts-1-inertia").fill("4")
    button(page, "Metric").click()
    expect(field(page, "air_pressure")).to_have_value("5.516")
    page.get_by_text("Project and comments").click()
    page.get_by_label("Comments").fill("Sample note")

    def all_is_there():
        expect(field(page, "parts-1-inertia")).to_have_value("0.1686")
        expect(field(page, "stop_time")).to_have_value("3")
        expect(page.get_by_label("Comments")).to_have_value("Sample note")
        expect(page.locator("#live")).to_contain_text("N·m")

    page.reload()
    all_is_there()
    button(page, "Size the brake").dblclick()
    page.wait_for_url(RESULT)
    page.go_back()
    all_is_there()
    button(page, "Size the brake").click()
    page.wait_for_url(RESULT)
    assert Worksheet.objects.count() == 1


def test_files_outlast_an_error_and_an_expired_cookie_and_the_worksheet_is_found_again(page):
    page.goto(EXAMPLE)
    page.get_by_text("Drawings and photos").click()
    files = [{"name": f"{n}.pdf", "mimeType": "application/pdf", "buffer": b"%%PDF-%d" % n} for n in range(6)]
    page.get_by_label("Attach files").set_input_files(files)
    expect(field(page, "files_error")).to_contain_text("“5.pdf” was left out")
    button(page, "Add a moving load").click()
    field(page, "speed").fill("fast")
    button(page, "Size the brake").click()
    expect(page.locator("#problems")).to_be_focused()
    expect(page.locator("#live")).to_contain_text("To put right")
    page.reload()
    expect(field(page, "speed")).to_have_value("fast")
    expect(page.get_by_label("Keep 4.pdf")).to_be_checked()
    button(page, "Size the brake").click()
    page.locator("#problems").get_by_role("link", name="Shaft speed").click()
    expect(field(page, "speed")).to_be_focused()
    field(page, "speed").fill("1200")
    page.context.clear_cookies()
    button(page, "Size the brake").click()
    expect(page.get_by_role("alert")).to_contain_text("had expired")
    button(page, "Size the brake").click()
    page.wait_for_url(RESULT)
    page.get_by_text("Drawings and photos").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="4.pdf").click()
    assert download.value.path().read_bytes() == b"%PDF-4"

    page.get_by_role("link", name="Change and size again").click()
    field(page, "stop_time").fill("3")
    button(page, "Size again").click()
    page.wait_for_url(RESULT)
    page.get_by_role("link", name="My worksheets").click()
    expect(page.locator("main")).to_contain_text("Revision 2")


def test_a_reeved_hoist_is_entered_as_its_drawing_gives_it(page):
    page.goto("/")
    page.get_by_role("link", name="Hoist or winch").click()
    button(page, "Metric").click()
    expect(field(page, "loads-0-mass_unit")).to_have_value("kg")
    page.get_by_label("Hook load").first.fill("2.500")
    page.get_by_label("Hook speed").fill("2")
    expect(page.get_by_label("Rope ends")).to_be_hidden()
    page.get_by_label("Falls of rope").fill("8")
    page.get_by_label("Rope ends").fill("2")
    page.get_by_text("Drum radius, rope speed").click()
    page.get_by_label("Drum radius").fill("0.3 m")
    page.get_by_text("Or give the shaft speed, a distance").click()
    page.get_by_label("Stop distance").fill("1")
    page.get_by_label("Inertia (WK²)").fill("25.025")
    page.get_by_label("Hydraulic pressure").fill("2000 psi")
    expect(button(page, "It is right as read")).to_be_visible()
    page.get_by_label("Hook load").first.fill("2500")
    # A published solution gives 2,881.7 N·m. Dividing the load by the falls would give 2,337.
    expect(page.locator("#live")).to_contain_text("2,880 N·m")
    page.locator(".live-change", has_text="Brake delay").get_by_role("button").click()
    expect(page.get_by_label("Brake delay")).to_be_focused()
    page.keyboard.type("0")
    button(page, "Size the brake").click()
    page.wait_for_url(RESULT)
    assert Revision.objects.get().result["demand"]["torque_Nm"] == pytest.approx(2881.1, rel=0.001)


def test_an_answer_is_scrolled_to_past_the_folds_that_are_open(new_page):
    page = new_page(viewport={"width": 1280, "height": 500})
    page.goto("/worksheet/hoist/?example=1")
    page.get_by_text("Drum radius, rope speed").click()
    field(page, "delay").fill("")
    answer = page.locator(".live-change", has_text="Brake delay").get_by_role("button").first
    answer.wait_for()
    page.evaluate("scrollTo({top: 0, behavior: 'instant'})")
    answer.dispatch_event("click")
    expect(field(page, "delay")).to_be_focused()
    expect(field(page, "delay")).to_be_in_viewport()


def test_an_unwind_is_entered_with_its_emergency_stop_and_no_javascript(new_page):
    page = new_page(java_script_enabled=False)
    page.goto("/")
    page.get_by_role("link", name="Unwind", exact=True).click()
    page.get_by_label("Full roll diameter").fill("2 m")
    page.get_by_label("Web speed").fill("6.283 m/s")
    page.get_by_label("For the whole web").check()
    page.get_by_label("Web tension").fill("1000 N")
    expect(page.get_by_label("Weight of a full roll")).to_be_hidden()
    page.get_by_label("Emergency stop time").fill("5")
    expect(page.get_by_label("Weight of a full roll")).to_be_visible()
    button(page, "Add a rotating part").click()
    page.get_by_label("Inertia (WK²)").fill("1000 kg-m2")
    page.get_by_label("Hydraulic", exact=True).check()
    page.get_by_label("Hydraulic pressure").fill("1000")
    button(page, "Size the brake").click()
    page.wait_for_url(RESULT)
    # 1000 kg·m² × 6.283 rad/s ÷ 5 s, and 1000 N × 1 m.
    assert Revision.objects.get().result["demand"]["emergency_torque_Nm"] == pytest.approx(2256.6, rel=0.001)


def test_a_question_is_in_sight_only_where_it_matters_or_has_been_answered(new_page):
    page = new_page(java_script_enabled=False)
    # The first release showed these many text boxes.
    for slug, most in {"stopping": 6, "hoist": 14}.items():
        page.goto(f"/worksheet/{slug}/?example=1")
        assert 0 < page.locator("#inputs input[type=text]:visible").count() <= most
    page.goto("/worksheet/conveyor/")
    overspeed, reverse = field(page, "max_speed"), field(page, "reversible")
    for direction, shown in {
        "Level": (False, False),
        "Downhill": (True, False),
        "Uphill": (True, True),
    }.items():
        page.get_by_role("radio", name=direction).check()
        assert (overspeed.is_visible(), reverse.is_visible()) == shown
    reverse.select_option("no")
    page.get_by_role("radio", name="Level").check()
    assert (overspeed.is_visible(), reverse.is_visible()) == (False, True)
