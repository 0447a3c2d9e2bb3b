import csv
import io
import re
from pathlib import Path

import openpyxl
import pytest
from django.core.management import CommandError, call_command
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog import version
from catalog.importing import files
from catalog.importing.proposal import trial
from catalog.models import Caliper, Edit, Rating
from catalog.tables import all_tables, file_columns
from tests.applications import SPINDLE
from tests.catalog.actions import caliper, everything, workbook
from worksheets import answers

pytestmark = pytest.mark.django_db
FORMULAS = ["=1+1", "+A1", "-2", "@SUM(A1)", "'=quoted", "#N/A", "two\nlines"]


def run(*arguments):
    printed = io.StringIO()
    call_command(*map(str, arguments), stdout=printed)
    return printed.getvalue()


def set_notes(texts):
    for row, text in zip(Caliper.objects.all(), texts, strict=False):
        Caliper.objects.filter(pk=row.pk).update(notes=text, price="19.99")


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_export_then_import_changes_nothing(tmp_path, form):
    set_notes(FORMULAS)
    before, number = everything(), version.current()
    run("export_catalog", tmp_path, "--format", form)
    lines = run("import_catalog", tmp_path).splitlines()
    assert sorted(line.split(": ")[1] for line in lines) == sorted(
        f"0 added, 0 changed, {len(rows)} unchanged" for rows in before.values()
    )
    assert version.current() == number
    set_notes([""] * len(FORMULAS))
    run("import_catalog", tmp_path)
    assert everything() == before


def test_no_exported_cell_can_run_as_a_formula(tmp_path):
    set_notes(FORMULAS)
    run("export_catalog", tmp_path)
    run("export_catalog", tmp_path, "--format", "xlsx")
    with (tmp_path / "calipers.csv").open(encoding="utf-8", newline="") as file:
        texts = [cell for row in csv.reader(file) for cell in row]
    assert "'=1+1" in texts
    assert not [text for text in texts if text.startswith(tuple("=+-@"))]
    sheet = openpyxl.load_workbook(tmp_path / "catalog.xlsx")["calipers"]
    assert {cell.data_type for row in sheet for cell in row} == {"s", "n"}


def test_a_dry_run_shows_old_beside_new_and_saves_nothing(run_import):
    printed = run_import("part_number,price\n0720-0000,80\n0721-0000,\n", "--dry-run")
    assert "price: (empty) -> 80.00" in printed
    assert "calipers.csv: 0 added, 1 changed, 1 unchanged" in printed
    assert caliper("0720-0000").price is None


def test_a_failed_import_names_every_error_and_leaves_the_catalog_as_it_was(tmp_path):
    before, number = everything(), version.current()
    (tmp_path / "makers.csv").write_text("name,plate_material\nSample,Steel\n")
    (tmp_path / "calipers.csv").write_text("part_number,price,rating\nT2,5,T2\nT20,-1,T99\nT40,#REF!,P20\n")
    with pytest.raises(CommandError) as refusal:
        run("import_catalog", tmp_path)
    places = [line.split(":")[0] for line in str(refusal.value).splitlines()[1:]]
    assert sorted(places) == [
        "calipers.csv, row 3, column price (cell B3)",
        "calipers.csv, row 3, column rating (cell C3)",
        "calipers.csv, row 4, column price (cell B4)",
        "calipers.csv, row 4, column rating (cell C4)",
    ]
    assert (everything(), version.current()) == (before, number)


@pytest.mark.parametrize(
    ("table", "column", "cell", "message"),
    [
        ("series", "radius_offset", "P20,3.2 in", "zero or less on a 6-5/16 in disc"),
        ("series", "radius_table", "P220,10 in = 4 in; 8 in = 3 in", "Out of order"),
        ("series", "radius_table", "P220,8 in = 3.5 in; 10 in = 3 in", "Out of order"),
        ("series", "radius_table", "P220,8 in = 31.5 in", "less than half"),
        ("series", "radius_offset", "P220,1 in", "either a radius offset or a radius table"),
        ("ratings", "release_pressure", "FS20,1600 psi", "more than the maximum effort, 1500 psi"),
        ("ratings", "max_effort", "P20,100 lbf", "the effort is a pressure"),
        ("ratings", "static_force", "P20,0 lbf", "more than zero"),
        ("ratings", "static_force", "P20,1e30 lbf", "too large"),
        ("ratings", "series", "P20,P10", "has this rating"),
        ("ratings", "basis", "M38,", "cannot be blank"),
        ("discs", "offered", "0803-1210,yes", "0803-1200 is already offered"),
        ("calipers", "min_thickness", "0720-0000,1 in", "more than the greatest disc thickness"),
        ("intensifiers", "series", "1770-0002,H10; H99", "no series named “H99”"),
        ("policy", "holding_factor", "default,0.2", "greater than or equal to 1"),
    ],
)
def test_an_impossible_value_is_refused(run_import, table, column, cell, message):
    with pytest.raises(CommandError, match=message):
        run_import(f"{all_tables()[table].key_column},{column}\n{cell}\n", "--confirm", name=f"{table}.csv")


@pytest.mark.parametrize(
    ("table", "text"),
    [
        ("ratings", "name,dynamic_force\nP20,14.4 lbf"),
        ("ratings", "name,dynamic_force,per_effort\nP20,1.65 lbf,0.85 psi"),
        ("ratings", "name,max_continuous_effort\nH960,"),
        ("series", "name,radius_table\nP220,8 in = 2 in; 16 in = 7.21 in"),
        ("linings", "name,disc_temperature_limit\nTolomatic organic,400 °F"),
        ("calipers", "part_number,rating\nVKSD28,VKSD119"),
    ],
)
def test_a_large_change_needs_the_confirm_flag(run_import, table, text):
    with pytest.raises(CommandError, match="--confirm"):
        run_import(text, name=f"{table}.csv")
    assert "1 changed" in run_import(text, "--confirm", name=f"{table}.csv")


def test_a_change_of_a_fifth_needs_no_flag_and_is_in_the_history(run_import):
    run_import("name,dynamic_force\nT20,24 kN", name="ratings.csv")
    assert Rating.objects.get(name="T20").dynamic_force == "24 kN"
    assert (Edit.objects.first().via, Edit.objects.first().note) == ("command", "ratings.csv")


def test_one_disc_replaces_another_whatever_the_order_of_the_rows(run_import):
    assert "2 changed" in run_import("part_number,offered\n0803-1210,yes\n0803-1200,no", name="discs.csv")


def test_the_guide_to_adding_a_maker_gets_its_brake_recommended(tmp_path):
    guide = (Path(__file__).parents[2] / "docs" / "admin.md").read_text("utf-8")
    for name, text in re.findall(r"`(\w+\.csv)`\n\n```csv\n(.*?)```", guide, re.DOTALL):
        (tmp_path / name).write_text(text, "utf-8")
    assert run("import_catalog", tmp_path).count("1 added") == 5
    result = answers.answer(SPINDLE | {"makers": ["Sample Brakes"]}).as_json()
    assert (result["status"], result["packages"][0]["part_number"]) == ("recommended", "SB-100")


def test_a_missing_path_is_named(tmp_path):
    with pytest.raises(CommandError, match=r"Cannot read .*absent\.csv"):
        run("import_catalog", tmp_path / "absent.csv")


SOUND = workbook(["part_number", "price"], ["T2", 5])
CELLS = st.text(max_size=12) | st.from_regex(
    r"-?[0-9.,/e]{1,7} ?(in|psi|lbf|°F|in³|W/K|J/\(kg·K\))?( = [0-9] in;?)?|yes|no|T2|lever|", fullmatch=True
)


def outcome_of(name, data):
    before = version.current()
    outcome = trial(files.read([(name, data)]))
    assert version.current() == before
    assert outcome.problems or outcome.summary
    assert all("\0" not in str(problem) for problem in outcome.problems)
    assert all(change.differences for change in outcome.changes)


@settings(max_examples=50)
@given(st.sampled_from([b"", b"\xff\xfe", b"PK\x03\x04", b"part_number,price\n"]), st.binary(max_size=60))
def test_any_bytes_get_an_answer(start, data):
    outcome_of("upload.csv", start + data)


@settings(max_examples=25)
@given(st.integers(0, len(SOUND)), st.binary(min_size=1, max_size=4))
def test_a_workbook_damaged_anywhere_gets_an_answer(at, damage):
    outcome_of("calipers.xlsx", SOUND[:at] + damage + SOUND[at + len(damage) :])


@settings(max_examples=60)
@given(st.data())
def test_any_text_in_any_column_gets_an_answer(data):
    table = data.draw(st.sampled_from(list(all_tables().values())))
    names = data.draw(st.lists(st.sampled_from(list(file_columns(table))[1:]), max_size=3, unique=True))
    key = data.draw(st.just(table.objects.first().key) | CELLS)
    text = io.StringIO()
    csv.writer(text).writerows([[table.key_column, *names], [key, *(data.draw(CELLS) for _ in names)]])
    outcome_of(f"{table.table}.csv", text.getvalue().encode())
