import pytest

from catalog import models
from catalog.pages import listing
from tests.report.reading import page_text

pytestmark = pytest.mark.django_db


def listed(client, **filters):
    return {entry.listing.series.name for entry in client.get("/catalog/", filters).context["entries"]}


def test_every_series_has_a_page(client):
    listings = listing.by_slug().values()
    assert listed(client) == set(models.Series.objects.values_list("name", flat=True))
    for item in listings:
        text = page_text(client.get(item.url))
        assert all(caliper.part_number in text for caliper in item.calipers) and "\ufdd0" not in text


def test_series_are_filtered_by_maker_actuation_and_torque(client):
    assert listed(client, maker="Airflex") == {"225DP100", "200DPA", "HC3", "HD3"}
    air = {"maker": "Tolomatic", "actuation": "pneumatic"}
    assert listed(client, **air) == {"P10", "P20", "P220"}
    # At 100 psi on a 10 in disc they give 303, 594 and 1,184 lb·in.
    assert listed(client, **air, torque="500", disc="10") == {"P20", "P220"}
    assert listed(client, **air, torque="100 N m", disc="254 mm") == {"P220"}
    assert listed(client, **air, disc="5") == set()


def test_the_torque_table_is_worked_at_the_readers_pressure(client):
    # 1.44 lbf/psi × 80 psi × (D/2 − 0.875 in), on 6-5/16, 8 and 10 in discs.
    row = "P20, dynamic at 80 psi 263 lb·in 360 lb·in 475 lb·in"
    assert row in page_text(client.get("/catalog/series/p20/", {"pressure": "80"}))
    assert row in page_text(client.get("/catalog/series/p20/", {"pressure": "5.516 bar"}))
    capped = page_text(client.get("/catalog/series/p20/?pressure=900"))
    assert "at 100 psi, its maximum" in capped and "450 lb·in 594 lb·in" in capped


def test_a_lever_brake_is_worked_at_a_lever_force(client):
    # 6.99 and 3.49 × 100 lbf × (5 − 0.91) in.
    text = page_text(client.get("/catalog/series/mb3/", {"lever_force": "100"}))
    assert "dynamic at 100 lbf 2,860 lb·in" in text and "static at 100 lbf 1,430 lb·in" in text


def test_a_bare_number_keeps_its_meaning_when_the_units_are_switched(client):
    response = client.get("/catalog/series/p20/?pressure=80&typed_in=us&units=metric")
    assert "at 5.52 bar" in page_text(response) and b'value="80 psi"' in response.content


def test_what_is_missing_or_assumed_is_said_to_be(client):
    unrated = client.get("/catalog/series/fs20p/")
    assert "by its springs not published" in page_text(unrated) and b"plotly" not in unrated.content
    assert "FS20, dynamic by its springs not published" in page_text(client.get("/catalog/series/fs20/"))
    assert "Lining area not published" in page_text(client.get("/catalog/series/vksd/"))
    assert "rest on an assumed figure" in page_text(client.get("/catalog/series/h47/"))


def test_a_series_can_be_checked_against_an_application(client):
    link = "/worksheet/holding/?series=H%2FME20"
    assert link.encode() in client.get("/catalog/series/h-me20/").content
    assert b"H/ME20" in client.get(link).content


@pytest.mark.parametrize(
    "typed", ["x", "-5", "0", "nan", "1e999", "9" * 5000, "5 kg s", "\x00", "\ufdd0a 1\ufdd1"]
)
def test_a_bad_figure_gets_a_message(client, typed):
    assert "was left out" in page_text(client.get("/catalog/series/p20/", {"pressure": typed}))
    assert "was left out" in page_text(client.get("/catalog/", {"torque": typed, "maker": typed}))
    assert client.get("/catalog/search/", {"q": typed}).status_code == 200


@pytest.mark.parametrize(
    ("query", "code"),
    [
        ("07200000", "0720-0000"),
        ("p20da", "0720-0000"),
        ("vksd 119", "VKSD119"),
        ("0803-1200", "0803-1200"),
        ("0801-0008", "0801-0008"),
        ("0801-1122", "0801-1122"),
        ("1770-0002", "1770-0002"),
    ],
)
def test_search_leads_to_the_row_of_a_part_number_or_model(client, query, code):
    hit = client.get("/catalog/search/", {"q": query}).context["hits"][0]
    assert hit.code.startswith(code)
    page, row = hit.url.split("#")
    assert f'id="{row}"'.encode() in client.get(page).content


def test_what_is_retired_is_not_listed(client):
    models.Series.objects.filter(name="P20").update(retired=True)
    models.Disc.objects.filter(part_number="0803-1200").update(retired=True)
    assert "P20" not in listed(client) and client.get("/catalog/series/p20/").status_code == 404
    for code in ("0720-0000", "0803-1200"):
        assert "Nothing has" in page_text(client.get("/catalog/search/", {"q": code}))


@pytest.mark.parametrize(
    ("table", "old", "new", "page"),
    [
        (models.Caliper, "0720-0000", "0701-0000", "series/p20/"),
        (models.Hub, "0801-0008", "0801-0010", "parts/hubs/"),
        (models.drives.Clutch, "1207-0008", "1208-0010", "clutches/1207/"),
    ],
)
def test_a_retired_part_leads_to_its_replacement(client, table, old, new, page):
    table.objects.filter(part_number=old).update(retired=True, replaced_by=new)
    assert f"{old} is retired. {new} replaces it." in page_text(client.get(f"/catalog/{page}"))
    [hit] = client.get("/catalog/search/", {"q": old}).context["hits"]
    assert hit.code.startswith(old) and hit.description.startswith(f"Retired. {new}")
    path, row = hit.url.split("#")
    assert row == f"part-{new}" and f'id="{row}"' in client.get(path).text


def test_mounting_dimensions_spares_and_conditions_are_shown(client):
    discs = page_text(client.get("/catalog/parts/discs/"))
    assert "8 holes of 0.343 in on a 3.125 in circle, pilot hole 2.375 in" in discs
    assert "hat 128 mm across, 36 mm deep, bore from 30 mm" in discs
    assert "200DPA seal kit. Fits 146505." in page_text(client.get("/catalog/series/200dpa/"))
    assert "does not adjust itself" in page_text(client.get("/catalog/series/hc3/"))
