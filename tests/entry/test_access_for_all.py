"""Without JavaScript, and without a mouse."""

import re

import pytest

from tests.entry.forms import STOPPING
from worksheets.entry.layouts import LAYOUTS
from worksheets.models import Worksheet

pytestmark = pytest.mark.browser

KEYS = {
    "stopping": {"speed": "1200", "stop_time": "2", "parts-0-inertia": "12", "air_pressure": "80"},
    "lift": {
        "loads-0-mass": "1000",
        "loads-0-counterweight": "700",
        "loads-0-empty_mass": "400",
        "loads-0-diameter": "8",
        "loads-0-load_speed": "60",
        "stop_time": "2",
        "hydraulic_pressure": "1600",
    },
    "screw": {"loads-0-mass": "3000", "loads-0-lead": "1", "hydraulic_pressure": "1600"},
    "slipping": {"speed": "900", "power": "2", "run_time": "10", "air_pressure": "80"},
    "tensioning": {
        "roll_diameter": "30",
        "web_speed": "400",
        "web_width": "24",
        "tension_per_width": "0.75",
        "air_pressure": "80",
    },
    "vehicle": {
        "vehicle_mass": "1500",
        "vehicle_speed": "12",
        "tire_radius": "9",
        "stop_distance": "20",
        "hydraulic_pressure": "800",
    },
    "clutch": {
        "speed": "900",
        "start_time": "1",
        "starts_per_hour": "60",
        "air_pressure": "100",
        "parts-0-inertia": "2",
    },
    "gearbox": {"ratio": "1:1", "speed": "400", "input_torque": "90"},
}


def tab_to(page, name):
    for _ in range(40):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.name") == name:
            return
    raise AssertionError(f"The keyboard does not reach {name}.")


def test_every_duty_is_completed_by_keyboard_without_javascript(new_page):
    page = new_page(java_script_enabled=False)
    for slug, keys in KEYS.items():
        page.goto(f"/worksheet/{slug}/")
        for name, text in keys.items():
            tab_to(page, name)
            page.keyboard.type(text)
        page.keyboard.press("Enter")
        page.wait_for_url(re.compile("/w/"), wait_until="commit")
    matched = Worksheet.objects.exclude(verdict="no_match")
    assert len(matched) == len(KEYS)
    assert {worksheet.duty for worksheet in matched} == {layout.duty for layout in LAYOUTS.values()}
    page.go_back()
    assert page.input_value("#id_input_torque") == "90"


def test_rows_shapes_and_units_work_without_javascript(new_page):
    page = new_page(java_script_enabled=False)
    page.goto(f"{STOPPING}?example=1")
    page.get_by_role("button", name="Add another rotating part").click()
    row = page.get_by_role("group", name="Rotating part 2")
    row.get_by_label("Radius of gyration").first.check()
    page.fill("#id_parts-1-mass", "16")
    page.fill("#id_parts-1-gyration_radius", "6")
    page.get_by_role("button", name="Remove rotating part 1").click()
    page.get_by_role("button", name="Metric").click()
    assert page.input_value("#id_parts-0-gyration_radius") == "152.4"
    page.get_by_role("button", name="Size the brake").click()
    page.wait_for_url(re.compile("/w/"))
    assert Worksheet.objects.get().latest.application["parts"] == [
        {"mass": "16 lb", "gyration_radius": "6 in"}
    ]
