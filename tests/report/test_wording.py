"""A result says each thing once, names a disc as its maker does, and has no falsely precise figure."""

import pytest

from sizing.prose import q, render
from sizing.units import BAR, PSI, System
from tests.applications import SPINDLE, WINCH
from tests.report.reading import html_text, page_text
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
        assert f"on a {name} disc" in text and f": {name} ×" in text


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


def test_a_power_cut_points_to_the_shock_that_it_causes(read):
    _, report = read(FAR_TOO_STRONG)
    assert "see the “Shock” check" in report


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
