"""Files as people save them give the same result as a clean one, or a message that names the cause."""

import datetime
import io
import zipfile

import openpyxl
import pytest
from django.core.management import CommandError

from catalog.models import Caliper, Rating
from tests.catalog.actions import caliper, workbook

CLEAN = 'part_number,price,max_thickness,description\n0720-0000,1250.5,0.17 in,"Größe, 2 in³"\n'
SEMICOLONS = "part_number;price;max_thickness;description\n0720-0000;1250.5;0.17 in;Größe, 2 in³\n"
HEADER = ["part_number", "price", "max_thickness", "description"]
ROW = ["0720-0000", 1250.5, "0.17 in", "Größe, 2 in³"]


def repacked(data, old, new):
    out = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as source,
        zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        assert old in source.read("xl/worksheets/sheet1.xml")
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return out.getvalue()


FORMULA = workbook(HEADER, ["0720-0000", "=2501/2", *ROW[2:]])
FORMS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "semicolons": SEMICOLONS,
    "separator line": f"sep=;\n{SEMICOLONS}",
    "tabs": SEMICOLONS.replace(";", "\t"),
    "decimal commas": SEMICOLONS.replace(".", ","),
    "thousands points": SEMICOLONS.replace("1250.5", "1.250,50"),
    "currency format": CLEAN.replace("1250.5", '"$1,250.50"'),
    "fraction": CLEAN.replace("0.17 in", "17/100 in"),
    "unit in the heading": CLEAN.replace("max_thickness", "Max thickness (in)").replace("0.17 in", "17/100"),
    "header case and spacing": CLEAN.replace("part_number,price", " Part Number , PRICE "),
    "column order": 'description,max_thickness,price,part_number\n"Größe, 2 in³",0.17 in,1250.5,0720-0000',
    "title rows": f"Price list, spring\n\nDescription\n{CLEAN}",
    "empty rows and columns": CLEAN.replace("\n", ",\n\n,,,,\n  \n"),
    "unknown column": CLEAN.replace("tion\n", "tion,colour\n").replace('³"', '³",red'),
    "split accents": CLEAN.replace("ö", "o\u0308"),
    "workbook": workbook(HEADER, ROW),
    "workbook with a title": workbook(["Prices"], [], [None, *HEADER], [], [None, *ROW]),
    "formula with its value": repacked(FORMULA, b"<f>2501/2</f><v />", b"<f>2501/2</f><v>1250.5</v>"),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_of_a_file_gives_the_same_result(run_import, form):
    assert "0 added, 1 changed, 0 unchanged" in run_import(FORMS[form])
    row = Caliper.objects.get(part_number="0720-0000")
    assert (row.price, row.description, row.model) == (1250.5, "Größe, 2 in³", "P20DA")
    assert row.si("max_thickness") == pytest.approx(0.004318)


MAY = datetime.date(1932, 5, 1)
REFUSED = {
    "part number as a date": (workbook(HEADER[:2], [MAY, 5]), r"cell A2.*into a date"),
    "fraction as a date": (workbook(["part_number", "min_thickness"], ["T2", MAY]), r"cell B2.*into a date"),
    "part number as a date in CSV": ("part_number,price\n1/8/0801,5\n", r"cell A2.*into a date"),
    "fraction as a date in CSV": ("part_number,min_thickness\n\nT2,May-32\n", r"cell B3.*into a date"),
    "part number rounded": ("part_number,price\n1.47E+05,5\n", r"cell A2.*rounded"),
    "spreadsheet error": ("part_number,description\nT2,#N/A\n", r"cell B2.*spreadsheet's error"),
    "formula without a value": (FORMULA, r"cell B2.*no saved result"),
    "comma of either kind": ("part_number;weight\nT2;1,250 lb\n", r"cell B2.*1\.250 lb or 1250 lb"),
    "point of either kind": ("part_number;price\nT2;1.250\nT20;9,5\n", r"cell B2.*1\.250 or 1250"),
    "no unit": ("part_number,min_thickness\nT2,5/32\n", r"cell B2.*has no unit"),
    "unquoted comma": ("part_number,price\nT2,12,50\n", r"row 2.*no heading"),
    "short row": ("part_number,price,retired\nT2,12\n", r"row 2.*2 of the header's 3"),
    "open quotation mark": ('part_number,notes\nT2,"a\nT20,b\n', r"Row 2 has a quotation mark"),
    "misspelt heading": ("part_number,min_thicknes\nT2,6 mm\n", r"Do you mean “min_thickness”"),
    "another currency": ("part_number,price (EUR)\nT2,6\n", r"Prices on this site are in USD"),
    "column twice": ("part_number,price,Price\nT2,6,7\n", r"cell C1.*twice"),
    "row twice": ("part_number,price\nT2,6\nt2,7\n", r"row 3.*also in row 2"),
    "mixed encodings": ("part_number,notes\nT2,é\nT20,".encode() + b"\xe9", r"Line 3 is not text"),
    "garbled text": ("part_number,notes\nT2,2 inÂ³\n", r"cell B2.*wrong encoding"),
    "NUL": ("part_number,notes\nT2,a\0\n", r"cell B2.*control character"),
    "no key column": ("model,price\nT2,6\n", r"No header row with a “part_number”"),
    "unknown part": ("part_number,price\nTotal,6\n", r"“Total” is not in the catalog"),
    "empty": ("", r"is empty"),
    "old workbook": (b"\xd0\xcf\x11\xe0 and so on", r"Save it as plain \.xlsx"),
    "cut workbook": (FORMULA[:900], r"not a readable \.xlsx"),
    "over 10 MB": (b"x" * (10 * 2**20 + 1), r"over 10 MB"),
    "over 50,000 rows": ("part_number\n" + "T2\n" * 50_001, r"more than 50,000 rows"),
    "workbook of too many rows": (
        repacked(FORMULA, b"</sheetData>", b'<row r="900000"><c><v>1</v></c></row></sheetData>'),
        r"more than 50,000 rows",
    ),
    "workbook that swells": (
        repacked(FORMULA, b"<sheetData>", b" " * 9_000_000 + b"<sheetData>"),
        r"unpacks to 9 MB",
    ),
}


@pytest.mark.parametrize("fault", REFUSED)
def test_a_damaged_or_ambiguous_file_is_refused_with_its_cause(run_import, fault):
    content, message = REFUSED[fault]
    with pytest.raises(CommandError, match=message):
        run_import(content)


def test_three_decimals_after_a_comma_are_decimals_where_the_file_shows_it(run_import):
    run_import("name;dynamic_force;static_force\nME20 short lever;2,7 lbf;1,355 lbf\n", name="ratings.csv")
    assert Rating.objects.get(name="ME20 short lever").static_force == "1.355 lbf"


def test_a_thousands_comma_stands_beside_a_us_unit(run_import):
    run_import('name,max_effort\nH220,"1,400 psi"\n', name="ratings.csv")
    assert Rating.objects.get(name="H220").max_effort == "1400 psi"


def test_the_same_figure_written_another_way_is_no_change(run_import):
    assert "0 changed, 1 unchanged" in run_import("part_number,min_thickness\n0720-0000,3.96875 mm\n")


def test_a_sheet_of_remarks_is_left_out_with_a_note(run_import):
    book, data = openpyxl.load_workbook(io.BytesIO(workbook(HEADER, ROW))), io.BytesIO()
    book.create_sheet("Read me", 0).append(["Notes", "Prices hold until spring."])
    book.save(data)
    printed = run_import(data.getvalue(), name="calipers.xlsx")
    assert "[Read me]: This sheet has no catalog columns" in printed
    assert "[Sheet1]: 0 added, 1 changed" in printed


def test_a_file_of_any_name_is_known_by_its_part_numbers(run_import):
    run_import("Part number,Price\n0720-0000,80\n", name="list (2).CSV")
    assert caliper("0720-0000").price == 80
