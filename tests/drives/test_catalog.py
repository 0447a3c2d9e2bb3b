"""The clutch and gearbox tables: what is shipped, their upkeep, and their public pages."""

import io
from collections import Counter

import pytest
from django.core.exceptions import ValidationError
from django.core.management import call_command

from catalog.admin.pages import edit_url
from catalog.drives import models
from tests.catalog.actions import edit
from tests.drives.selecting import CLUTCH, GEARBOX, LB_IN, checks, numbers, select

pytestmark = pytest.mark.django_db

ROWS = {
    "clutch_series": 6,
    "clutch_ratings": 24,
    "clutches": 18,
    "clutch_assemblies": 52,
    "gearbox_families": 15,
    "gearboxes": 336,
}


def run(command, *arguments):
    printed = io.StringIO()
    call_command(command, *map(str, arguments), stdout=printed)
    return printed.getvalue()


def test_all_336_gearboxes_are_there_in_pairs_of_hands():
    boxes = list(models.Gearbox.all_rows())
    lines = Counter(box.family.name.split(" Compact")[0].split(" Standard")[0] for box in boxes)
    assert lines == {"Float-A-Shaft": 252, "Slide-Rite": 66, "Slide-Rite CR": 18}
    builds = {(box.family, box.mount, box.bore_a, box.bore_b, box.hand) for box in boxes}
    assert len(builds) == 336
    assert set(Counter(build[:-1] for build in builds).values()) == {2}


def test_a_clutch_number_ends_in_its_bore_in_sixteenths():
    parts = [(row.part_number, row) for row in models.Clutch.all_rows()]
    parts += [(row.part_number, row.clutch) for row in models.ClutchAssembly.all_rows()]
    assert len(parts) == 70
    for number, clutch in parts:
        assert int(number[-2:]) / 16 * 0.0254 == pytest.approx(clutch.si("bore")), number


def test_export_and_import_change_nothing(tmp_path):
    run("export_catalog", tmp_path)
    for table, count in ROWS.items():
        assert f"0 added, 0 changed, {count} unchanged" in run("import_catalog", tmp_path / f"{table}.csv")


def test_an_imported_curve_turns_unchecked_into_a_real_check(tmp_path):
    assert checks(select(GEARBOX))["capacity"]["status"] == "unchecked"
    path = tmp_path / "gearbox_families.csv"
    path.write_text("name,capacity_curve\nSlide-Rite Compact 1:1,200 rpm = 300 in-lb; 600 rpm = 100 in-lb\n")
    run("import_catalog", path)
    assert checks(select(GEARBOX))["capacity"]["value"] == pytest.approx(200 * LB_IN)


def test_the_gaps_page_leads_to_the_form_where_a_curve_is_entered(admin_client):
    family = models.GearboxFamily.objects.get(name="Slide-Rite Standard 1:1")
    assert edit_url(family) in admin_client.get("/admin/catalog/gaps/").text
    curves = {"capacity_curve": "1200 rpm = 100 lb·in", "efficiency_curve": "100 rpm = 88 %; 1200 rpm = 88 %"}
    assert edit(admin_client, family, **curves).status_code == 302
    assert not list(models.GearboxFamily.objects.get(pk=family.pk).gaps())
    result = select(GEARBOX)
    assert (result["status"], round(result["demand"]["output_torque_Nm"] / LB_IN)) == ("recommended", 79)
    assert "Efficiency against speed" in admin_client.get("/catalog/gearboxes/slide-rite-standard-1-1/").text


def test_a_series_is_edited_with_its_ratings(admin_client):
    series = models.ClutchSeries.objects.get(name="1307D")
    row = {"clutchrating_set-2-torques": series.clutchrating_set.all()[2].torques.replace("220", "200")}
    assert edit(admin_client, series, **row).status_code == 302
    assert checks(select(CLUTCH))["capacity"]["value"] == pytest.approx(200 * LB_IN)


@pytest.mark.parametrize(
    ("model", "key", "column", "value"),
    [
        (models.GearboxFamily, "Slide-Rite Compact 1:1", "efficiency_curve", "100 rpm = 880 %"),
        (models.GearboxFamily, "Slide-Rite Compact 1:1", "capacity_curve", "1 rpm = 9 N·m; 9 rpm = 90 N·m"),
        (models.GearboxFamily, "Slide-Rite Compact 1:1", "ratio", 0.5),
        (models.ClutchRating, "1207 at 600 rpm", "torques", "1 = 240 lb·in; 3 = 2400 lb·in"),
        (models.ClutchRating, "1207 at 600 rpm", "speed", "300 rpm"),
        (models.ClutchSeries, "1207", "rated_pressure", "120 psi"),
        (models.ClutchAssembly, "1507-0608", "disc_diameter", ""),
        (models.ClutchAssembly, "1507-0608", "part_number", "1207-0008"),
    ],
)
def test_impossible_values_are_refused(model, key, column, value):
    row = model.objects.get(**{model.key_column: key})
    setattr(row, column, value)
    with pytest.raises(ValidationError) as refusal:
        row.full_clean()
    assert set(refusal.value.message_dict) == {column}


def test_a_retired_clutch_takes_its_assemblies_with_it(client):
    models.Clutch.objects.filter(part_number="1307-0308").update(retired=True)
    assert numbers(select(CLUTCH, sprocket=True))[0] == "1607-0110"
    assert "1607-0108" not in client.get("/catalog/clutches/1307d/").text


def test_a_series_without_ratings_is_never_offered(client):
    models.ClutchRating.objects.update(retired=True)
    assert select(CLUTCH)["status"] == "no_match"
    assert "never offered" in client.get("/catalog/clutches/1207/").text


def test_the_pages_list_every_part(client):
    clutches = [listing for listing, _ in client.get("/catalog/clutches/").context["rows"]]
    families = [row["listing"] for row in client.get("/catalog/gearboxes/").context["rows"]]
    assert sum(client.get(listing.url).text.count('id="part-') for listing in clutches) == 70
    assert sum(client.get(listing.url).text.count('id="part-') for listing in families) == 336
    assert client.get("/catalog/clutches/none/").status_code == 404
    assert client.get("/catalog/gearboxes/none/").status_code == 404


@pytest.mark.parametrize(
    ("query", "link"),
    [
        ("1508 0512", "/catalog/clutches/1208/#part-1508-0512"),
        ("1309c-22", "/catalog/clutches/1309c/#part-1309-0322"),
        ("0426-0000", "/catalog/gearboxes/float-a-shaft-standard-journal-2-5-1/#part-0426-0000"),
        ("slide-rite cr", "/catalog/gearboxes/slide-rite-cr-compact-1-1/"),
    ],
)
def test_search_finds_a_number_or_a_name(client, query, link):
    assert f'href="{link}"' in client.get("/catalog/search/", {"q": query}).text
