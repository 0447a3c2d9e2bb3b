"""A result says each thing once, names a disc as its maker does, and has no falsely precise figure."""

import json
import re

import pytest

from sizing.prose import plainly_marked, q, render
from sizing.results import Check, Status
from sizing.units import BAR, PSI, System
from tests.applications import SPINDLE, SPRING_UNWIND, UNWIND, WINCH
from tests.drives.selecting import CLUTCH
from tests.report.reading import html_text, page_text
from worksheets import answers, rechecks
from worksheets.entry.layouts import LAYOUTS
from worksheets.models import Revision, Worksheet
from worksheets.report.findings import findings
from worksheets.report.highlights import tightest
from worksheets.report.pdf import report_html

pytestmark = pytest.mark.django_db

ON_A_METRIC_DISC = {**SPINDLE, "makers": None, "package": {"caliper": "T2", "disc_diameter": "457 mm"}}
ON_AN_INCH_DISC = {
    **SPINDLE,
    "package": {"caliper": "P20DA", "disc_diameter": "6-5/16 in"},
    "stop_time": "6 s",
}
FAR_TOO_STRONG = {
    **WINCH,
    "speed": "60 rpm",
    "delay": "0.05 s",
    "hydraulic_pressure": "2500 psi",
    "loads": [{"mass": "100 lb", "radius": "4 in", "incline": "90 deg"}],
    "package": {"caliper": "FS595DCIKQ", "disc_diameter": "16 in"},
}


@pytest.fixture
def read(client, make_worksheet):
    """The text of an application's result page and of its report."""

    def texts(application, units="us"):
        worksheet = make_worksheet(application)
        return (
            page_text(client.get(worksheet.get_absolute_url(), {"units": units})),
            html_text(report_html(worksheet.latest, system=System(units))),
        )

    return texts


@pytest.mark.parametrize(
    ("application", "units", "name", "converted"),
    [
        (ON_A_METRIC_DISC, "us", "457 mm (18 in)", "17.99"),
        (ON_A_METRIC_DISC, "metric", "457 mm", "18 in"),
        (ON_AN_INCH_DISC, "metric", "6-5/16 in (160 mm)", "160.3"),
    ],
)
def test_a_disc_is_named_as_its_maker_names_it(read, application, units, name, converted):
    for text in read(application, units):
        assert f"on a {name} disc" in text and f": {name} ×" in text and f"Ø {name}" in text
        assert converted not in text


def test_the_catalog_names_a_disc_as_its_maker_does(client):
    us, metric = (page_text(client.get("/catalog/parts/discs/", {"units": units})) for units in System)
    assert "457 mm (18 in) 12.7 mm (1/2 in)" in us and "1,524 mm (60 in)" in us and "17.99" not in us
    assert "6-5/16 in (160 mm) 5/32 in (3.97 mm)" in metric
    for address in ("/catalog/", "/catalog/series/p20/"):
        text = page_text(client.get(address, {"units": "metric"}))
        assert "6-5/16 in (160 mm) or more" in text and "160.3" not in text


def test_a_release_pressure_is_rounded_up_and_a_limit_down(read):
    """The FS595 releases at 1,400 psi, which is 96.53 bar, and takes 2,000 psi, which is 137.9 bar."""
    for text in read(FAR_TOO_STRONG, "metric"):
        assert "released by 96.6 bar" in text and "It needs 96.6 bar to release" in text
        assert "takes 137 bar at most" in text and "and 137 bar" in text
        assert "and gets 137 bar" in text and "138 bar" not in text
        assert "96.53" not in text and "137.9" not in text


def test_a_life_beyond_any_machine_is_only_said_to_be_long(read):
    for text in read(
        {**SPINDLE, "parts": [{"inertia": "0.1 lb-ft2"}], "stops_per_hour": 1, "life_hours": 9000}
    ):
        assert "last over 100,000 hours, and 9,000 hours are wanted" in text
        assert text.count(",000 hours") == text.count("9,000 hours") + text.lower().count(
            "over 100,000 hours"
        )


def test_the_marks_in_stored_revisions_read_as_they_did():
    stored = f"{q(0.457, 'size')}, {q(96.53 * BAR, 'release_pressure')}, {q(2000 * PSI, 'pressure')}"
    assert render(stored, System.METRIC) == "457 mm, 96.53 bar, 138 bar"
    assert render(f"{q(0.457, 'size')}, {q(820_000, 'hours')}", System.US) == "17.99 in, 820,000 hours"


def test_a_power_cut_is_one_point_with_the_shock_that_it_causes(read):
    _, report = read(FAR_TOO_STRONG)
    assert report.count("times the torque needed") == 1 and "Shock, Power cut" in report


@pytest.mark.parametrize(
    "application",
    [
        {**SPINDLE, "choice": {"caliper": "P220DA", "disc_diameter": "16 in"}},
        {**SPINDLE, "choice": {"caliper": "P10DA", "disc_diameter": "8 in"}},
    ],
    ids=["passes", "fails"],
)
def test_no_series_ranks_lower_than_a_package_that_was_chosen(read, application):
    page, report = read(application)
    assert "Not chosen One P20DA on a 10 in disc would do, but another package was chosen." in page
    assert "ranks lower" not in (page + report).lower()


def test_checks_that_lack_the_same_input_say_so_once(client, make_worksheet, engineer):
    application = {**SPINDLE, "speed": None, "stop_time": None, "parts": None, "required_torque": "200 lb-in"}
    worksheet, sentence = make_worksheet(application), "This needs the shaft speed."
    first_screen, _, checks = page_text(client.get(worksheet.get_absolute_url())).partition("All checks")
    Worksheet.objects.update(status="new", sent=worksheet.created)
    client.force_login(engineer)
    desk = page_text(client.get(f"/desk/{worksheet.reference}/")).partition("All checks")[0]
    texts = (first_screen, checks, desk, html_text(report_html(worksheet.latest)))
    assert [text.count(sentence) for text in texts] == [1, 1, 1, 1]
    assert all("Disc temperature, Surface temperature, Pad power" in text for text in texts[1:])


def test_a_likely_mistake_is_asked_about_once(read):
    _, report = read({**SPINDLE, "speed": "1.200 rpm"})
    assert report.count("1200 rpm meant?") == 1


def test_each_stop_time_says_which_stop_it_is(read):
    """A lift with a counterweight stops soonest when it is empty, and the chart is of the full load."""
    for text in read(LAYOUTS["lift"].example.application):
        assert re.search(r"Quickest: [a-z, ]*empty\. Slowest: as described", text)
        assert "The stop: as described" in text


def test_an_unwind_is_commissioned_on_its_tension(read):
    """24 in of web at 0.75 lbf/in pull with 18 lbf."""
    for text in read(UNWIND):
        assert "Web tension, on a full roll and at the core 18 lbf" in text


def test_the_report_leaves_out_a_temperature_that_hardly_rises(read):
    assert "Time from cold" in read(SPINDLE)[1]
    page, report = read({**SPINDLE, "parts": [{"inertia": "0.5 lb-ft2"}], "stops_per_hour": 1})
    assert "Time from cold" in page and "Time from cold" not in report and "The disc reaches" in report


def test_a_discs_new_name_is_no_difference_and_new_wording_earns_no_flag(make_worksheet):
    revision = make_worksheet({**SPINDLE, "stops_per_hour": None, "shaft_diameter": "1 in"}).latest
    today = json.dumps(revision.result, ensure_ascii=False)
    older = plainly_marked(today)
    assert "inch_size" in today and "inch_size" not in older
    stale = {"format": 2, "catalog_version": revision.catalog_version - 1}
    Revision.objects.update(result=json.loads(older), **stale)
    assert rechecks.compare(Revision.objects.get()) is None
    Revision.objects.update(result=json.loads(older.replace("It would pass at", "It passes at")))
    found = rechecks.compare(Revision.objects.get())
    assert not found.grave and [row.label for row in found.differences] == ["Stop rate check"]


def test_nearest_misses_give_the_same_reason_once():
    advice = " ".join(answers.answer(SPRING_UNWIND, brief=True).as_json()["advice"])
    assert advice.count("Nearest miss") == 3 and advice.count("A spring brake cannot be adjusted") == 1


@pytest.mark.parametrize(
    ("machine", "eased"), [("clutch", {"shaft_diameter": None, "start_time": "3 s"}), ("gearbox", {})]
)
def test_no_drive_ranks_lower_than_one_that_was_chosen(client, make_worksheet, machine, eased):
    address = make_worksheet(LAYOUTS[machine].example.application | eased).get_absolute_url()
    assert "Ranks lower" in page_text(client.get(address))
    text = page_text(client.post(address + "1/choose/", {"package": 1}, follow=True))
    assert "Not chosen It" in text and "ranks lower" not in text.lower()


def test_a_release_pressure_that_is_met_but_for_rounding_never_reads_as_short(client, make_worksheet):
    # 750 psi is 51.71 bar.
    lift = LAYOUTS["lift"].example.application | {"units": "metric"}
    assert "down to 51.8 bar" in page_text(client.get(make_worksheet(lift).get_absolute_url()))
    text = page_text(client.get(make_worksheet(lift | {"hydraulic_pressure": "51.7 bar"}).get_absolute_url()))
    assert "It needs 51.8 bar to release, and gets just that." in text and "% short" not in text


@pytest.mark.parametrize(("typed", "stock"), [("160 mm", True), ("6.31 in", True), ("161 mm", False)])
def test_a_stock_disc_can_be_named_by_the_figure_that_is_shown_for_it(typed, stock):
    named = SPINDLE | {"package": {"caliper": "P10DA", "disc_diameter": typed}}
    assert answers.answer(named, brief=True).result.package.figures.disc.stock is stock


def test_a_power_cut_that_only_repeats_the_shock_is_one_point_with_it():
    shock = Check("shock", Status.REVIEW, "It stops the load hard.", value=34.4, limit=9.81, case="power_cut")
    cut = shock._replace(name="power_cut", message="Power cut: see the “Shock” check.")
    assert findings([cut, shock]) == [("Shock, Power cut", shock)] and tightest([cut, shock]) == [shock]
    assert len(findings([shock, cut._replace(value=40.0)])) == 2


def test_a_clutch_brakes_sheet_has_the_brake_too(make_worksheet):
    application = CLUTCH | {"with_brake": True, "stop_time": "2 s", "units": "metric"}
    text = html_text(report_html(make_worksheet(application).latest))
    sheet = text.partition("Commissioning sheet")[2]
    assert "Air pressure at the clutch 6.89 bar" in sheet and "Brake: setting" in sheet
    assert " in (" in sheet.partition(" disc and ")[0] and "harder to start empty" not in text
