import pytest
from playwright.sync_api import expect

from tests.accessibility import violations
from tests.applications import SPINDLE

pytestmark = pytest.mark.browser


def test_upload_preview_confirm_and_the_recommendation_changes(
    page, admin_client, make_worksheet, live_server
):
    page.context.add_cookies(
        [
            {"name": name, "value": cookie.value, "url": live_server.url}
            for name, cookie in admin_client.cookies.items()
        ]
    )
    page.goto(f"/w/{make_worksheet().token}/")
    expect(page.locator("main")).to_contain_text("One P20DA on a 10 in disc")

    page.goto("/admin/")
    page.get_by_role("link", name="Import and export").click()
    # At twice the force, a P10 gives 1.4 × 80 psi × 4.325 in = 484 lb·in, and the spindle needs 432.
    ratings = b"Name;Dynamic force\nP10;1,4 lbf\n"
    page.get_by_label("Files").set_input_files(
        {"name": "ratings.csv", "mimeType": "text/csv", "buffer": ratings}
    )
    page.get_by_role("button", name="Preview the changes").click()
    expect(page.get_by_role("row", name="dynamic_force")).to_contain_text(
        "0.70 lbf 1.4 lbf (up 100%)", use_inner_text=True
    )
    assert violations(page) == []
    page.get_by_label("I have checked the marked figures").check()
    page.get_by_role("button", name="Apply to 1 row").click()
    expect(page.get_by_text("Import ratings.csv: 1 row saved.")).to_be_visible()

    page.goto(f"/w/{make_worksheet(SPINDLE | {'stops_per_hour': 29}).token}/")
    expect(page.locator("main")).to_contain_text("One P10DA on a 10 in disc")

    page.goto("/admin/catalog/rating/?q=P10")
    page.get_by_role("link", name="P10", exact=True).click()
    expect(page.locator(".chart-plot .scatterlayer .trace").first).to_be_visible()
