"""An import or a form names every error that can be known, and none that only follows from another."""

import pytest
from django.core.management import CommandError, call_command

from catalog import models
from catalog.drives.models import ClutchSeries
from catalog.importing.proposal import Line, Proposal, trial
from catalog.tables import all_tables, file_columns
from tests.catalog.actions import edit, form_data, workbook


def errors(run_import, *arguments, **options):
    with pytest.raises(CommandError) as refusal:
        run_import(*arguments, **options)
    return str(refusal.value).splitlines()[1:]


def test_a_bad_cell_does_not_hide_an_impossible_pair(run_import):
    found = errors(
        run_import, "name,min_diameter,radius_offset,lining_area\nP20,6 in,4 in,four", name="series.csv"
    )
    assert sorted(line.split()[4] for line in found) == ["lining_area", "radius_offset"]


def test_the_form_shows_both_too(admin_client):
    page = edit(admin_client, models.Rating.objects.get(name="P20"), dynamic_force="x", threshold="200 psi")
    assert page.context["adminform"].form.errors.keys() == {"dynamic_force", "threshold"}


def test_a_cell_is_not_held_against_the_old_value_of_a_damaged_one(run_import):
    (found,) = errors(run_import, "part_number,min_thickness,max_thickness\n0720-0000,1/2 in,2-Jan")
    assert "into a date" in found


@pytest.mark.parametrize("table", all_tables().values(), ids=all_tables())
def test_one_bad_cell_gives_one_error_in_any_column(db, table):
    cells = table.all_rows().last().cells()
    key = cells.pop(table.key_column)
    names = [name for name in file_columns(table) if name in cells]
    lines = [Line(table, key, {name: "\x01"}) for name in names]
    assert [problem.column for problem in trial(Proposal(lines)).problems] == names
    new = [Line(table, "Sample", cells | {name: "\x01"}, row=row) for row, name in enumerate(names)]
    assert set(enumerate(names)) <= {(each.row, each.column) for each in trial(Proposal(new)).problems}


def test_rows_that_name_a_refused_row_show_only_their_own_errors(db, tmp_path):
    (tmp_path / "series.csv").write_text("name,maker,min_diameter,radius_offset\nSB,Tolomatic,8 in,22")
    (tmp_path / "ratings.csv").write_text(
        "name,series,supply,per_effort,max_effort,source\nSB,SB,air,1 bar,8 N,x"
    )
    with pytest.raises(CommandError) as refusal:
        call_command("import_catalog", str(tmp_path))
    assert [line.split()[4] for line in str(refusal.value).splitlines()[1:]] == [
        "max_effort",
        "radius_offset",
    ]


def test_a_new_clutch_series_is_added_with_its_ratings(admin_client):
    url = "/admin/catalog/clutchseries/add/"
    series = {"name": "S", "maker": models.Maker.objects.first().pk, "weight": "5 lb", "source": "Sample"}
    rating = {"TOTAL_FORMS": 1, "0-name": "S 100", "0-speed": "100 rpm", "0-torques": "1 = 9 lb·in"}
    typed = series | {"max_pressure": "9 bar", "rated_pressure": "6 bar"}
    typed |= {f"clutchrating_set-{name}": value for name, value in rating.items()}
    admin_client.post(url, form_data(admin_client.get(url)) | typed)
    assert ClutchSeries.objects.get(name="S").clutchrating_set.count() == 1


@pytest.mark.parametrize(
    ("row", "why"),
    [
        ("FS20P,FS20,air,,900 lbf,80 psi,x", "a first rating"),
        ("Sample,FS20,air,9000 lbf,900 lbf,80 psi,x", "10 times the static force"),
    ],
)
def test_a_force_with_no_old_value_is_confirmed_if_nothing_vouches_for_it(run_import, row, why):
    series = models.Rating.objects.get(name="FS20P").series.name
    content = "name,series,supply,dynamic_force,static_force,release_pressure,source\n"
    printed = run_import(content + row.replace(",FS20,", f",{series},"), "--dry-run", name="ratings.csv")
    assert why in printed
    assert "will need --confirm" in printed


def test_a_price_list_may_mix_parts_and_have_any_name(run_import):
    content = workbook(["Part No.", "Price"], ["0720-0000", 119.305], ["0803-1200", 30])
    assert "0 added, 2 changed, 0 unchanged" in run_import(content, name="P20 series prices.xlsx")
    assert str(models.Caliper.objects.get(part_number="0720-0000").price) == "119.31"
    assert models.Disc.objects.get(part_number="0803-1200").price == 30


def test_a_file_with_no_column_but_the_key_is_not_called_unchanged(run_import):
    (found,) = errors(run_import, "part_number,Dealer net\n0720-0000,12")
    assert "nothing to import" in found
