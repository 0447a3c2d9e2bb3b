"""A supplier's price list changes prices and lead times only, and is never misread. All are made up."""

import csv
import io
import os
import re
import zipfile
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError
from openpyxl.styles import PatternFill

from catalog import version
from catalog.models import Branding, Caliper, Disc, Edit, Hub, Intensifier, Maker
from tests.catalog.actions import agree, everything, upload, workbook

pytestmark = pytest.mark.django_db
LISTS = Path(__file__).parent / "price-lists"
P10, OTHER, HUB = "0701-0000", "0708-0000", "0802-0020"


def terms(part=P10):
    table = Hub if part == HUB else Caliper
    price, days = table.objects.values_list("price", "lead_days").get(part_number=part)
    return None if price is None else float(price), days


def descriptions():
    return [list(table.objects.values_list("description", "weight")) for table in (Caliper, Hub)]


def saved(book):
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def opened(*rows):
    return openpyxl.load_workbook(io.BytesIO(workbook(*rows)))


@pytest.fixture
def take(run_import):
    return lambda content, *options: run_import(content, *options, name="list.csv")


@pytest.mark.parametrize(
    ("name", "expected", "printed"),
    [
        ("list-price-and-weeks.csv", {P10: (112.5, 14)}, "Left out: “Description”"),
        ("descriptions.csv", {P10: (112.5, None), HUB: (50, None)}, "2 changed"),
        ("dollar-heading.csv", {P10: (112.5, None)}, "1 changed"),
        ("lead-time-days.csv", {P10: (112.5, 14)}, "1 changed"),
        ("whole-dollars.csv", {P10: (1234, 14), OTHER: (98, 7)}, "2 changed"),
        ("unknown-part.csv", {P10: (112.5, 14)}, "Skipped: unknown-part.csv, row 3: “9999-1234” is not in"),
        ("total-row.csv", {P10: (112.5, 14), OTHER: (98, 7)}, "2 changed, 0 unchanged, 1 skipped"),
        ("repeated-row.csv", {P10: (112.5, 14)}, "This repeats row 2"),
        (
            "on-application.csv",
            {P10: (None, 14), OTHER: (98, 7), "0702-0000": (None, 0), "0720-0000": (None, 3)},
            "“Call”: 0702-0000 will have no price",
        ),
    ],
)
def test_a_sample_list_gives_its_prices_and_nothing_else(run_import, name, expected, printed):
    Caliper.objects.filter(part_number="0720-0000").update(price=70)
    before = descriptions()
    assert printed in run_import((LISTS / name).read_bytes(), name=name)
    assert {part: terms(part) for part in expected} == expected
    assert descriptions() == before


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("thousands-point.tsv", r"cell B2.*1\.300 or 1300"),
        ("euros.csv", "in EUR.*in USD"),
        ("zero.csv", "--confirm"),
    ],
)
def test_a_sample_list_that_could_be_misread_is_not_taken(run_import, name, message):
    with pytest.raises(CommandError, match=message):
        run_import((LISTS / name).read_bytes(), name=name)
    assert terms() == (None, None)


@pytest.mark.parametrize(
    "content",
    [
        "Item #,Weight,2026 Unit Price (USD),Delivery\n0701-0000,9 lb,US$ 1250.50 ea,1-2 wks",
        "Part No.,Price,Lead time\n,USD,(weeks)\n0701-0000,1.2505E+03,2",
        "Artikel-Nr.;Listenpreis;Lieferzeit (Arbeitstage)\n0701-0000;1.250,50;10",
        "Item,P/N,Price EUR,Price USD,Lead time\n1,0701–0000,990.00,1250.50,14",
        "SKU|Name|Old price|New price|Currency|Lead time\n0701-0000|Caliper|9|1'250.50|USD|2 weeks ARO",
        "Euro Brakes\nSpring\n\nPart Number,Model,Price,Lead Time\nCalipers\n0701-0000,X,1250.5,14\nE&OE",
    ],
)
def test_the_usual_headings_and_ways_of_writing_are_read(take, content):
    before = descriptions()
    take(content)
    assert (terms(), descriptions()) == ((1250.5, 14), before)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Part No.,Price\n0701-0000,£98.00", "in GBP.*in USD"),
        ("Part No.,Price\n0701-0000,C$98.00", "in CAD"),
        ("All prices in euros\nPart No.,Price\n0701-0000,98.00", "row 1.*in EUR"),
        ("Part No.,Price\n0701-0000,98.00\nPrices in CHF,", "row 3.*in CHF"),
        ("Part No.,Price\n,EUR\n0701-0000,98.00", "in EUR"),
        ("Part No.,Price\n0708-0000,98.00\nPart No.,Price €\n0701-0000,98.00", "row 3.*in EUR"),
        ("Part No.\n0701-0000", "nothing to import"),
        ("Part No.,Price,Currency\n0701-0000,98.00,EUR", "cell B2.*in EUR"),
        ("Part No.,Price,Per\n0701-0000,98.00,100", "price of many"),
        ("Part No.,Price\n0701-0000,1.300\n0708-0000,98.00", "1.300 or 1300"),
        ('Part No.,Price\n0701-0000,"1,300"', "1.300 or 1300"),
        ("Part No.,Price\n0701-0000,90/100", "not a price"),
        ("Part No.,Price\n0701-0000,90\n0701-0000,95", "also in row 2"),
        ("Part No.,Price,Lead time\n0701-0000,90,3-Feb", "into a date"),
        ("Part No.,Price,Delivery\n0701-0000,90,2", "in days or in weeks"),
        ("Part No.,List price,Net price\n0701-0000,90,70", "“List price” or “Net price”"),
        ("Part No.,Description,Tarif\n0701-0000,CALIPER,90", "Pick the columns"),
        ("Part No.,Price\n7010000,90", "Every row is skipped.*If it is “0701-0000”"),
    ],
)
def test_what_could_be_misread_is_refused_with_its_cause(take, content, message):
    with pytest.raises(CommandError, match=message):
        take(content)


def test_a_site_that_sells_in_euros_takes_euros_and_refuses_dollars(take):
    Branding.objects.update(currency="EUR")
    take("Part No.;Price €\n0701-0000;1.300 €\n0708-0000;1.250,50 €")
    assert terms() == (1300, None)
    with pytest.raises(CommandError, match=r"in dollars \(\$\).*in EUR"):
        take("Part No.,Price\n0701-0000,$98")


@pytest.mark.parametrize(("price", "asks"), [(200, False), (200.01, True), (50, False), (49.99, True)])
def test_a_price_that_more_than_doubles_or_halves_has_to_be_confirmed(take, price, asks):
    Caliper.objects.filter(part_number=P10).update(price=100)
    assert ("will need --confirm" in take(f"Part No.,Price\n{P10},{price}", "--dry-run")) == asks


def test_an_empty_cell_clears_a_price_only_under_the_exports_own_heading(take):
    Caliper.objects.filter(part_number=P10).update(price=100)
    take(f"Part No.,Price,Lead time\n{P10},,7")
    assert terms() == (100, 7)
    take(f"part_number,price\n{P10},")
    assert terms() == (None, 7)


@pytest.mark.parametrize(
    ("name", "headings", "options"),
    [
        ("list.csv", "part_number,description,price", ()),
        ("calipers.csv", "Part No.,Description,List Price", ()),
        ("list.csv", "Part No.,Description,Price", ("--table", "calipers")),
    ],
)
def test_a_file_of_a_table_still_changes_every_column(run_import, name, headings, options):
    run_import(f"{headings}\n{P10},Sample,90", *options, name=name)
    assert Caliper.objects.values_list("description", "price").get(part_number=P10) == ("Sample", 90)


@pytest.mark.parametrize(
    ("number_format", "taken"),
    [
        ("#,##0.00 [$€-407]", False),
        ('#,##0.00\\ "€"', False),
        ("[$$-1009]#,##0.00", False),
        ("[$$-409]#,##0.00", True),
        ("#,##0.00\\ _€", True),
    ],
)
def test_a_workbooks_number_format_tells_its_currency(take, number_format, taken):
    book = opened(["Part No.", "Price"], [P10, 112.5])
    book.active["B2"].number_format = number_format
    if taken:
        assert "112.50" in take(saved(book))
    else:
        with pytest.raises(CommandError, match=r"This is in (EUR|CAD).*in USD"):
            take(saved(book))


def test_cells_that_hold_only_a_format_are_not_counted(take):
    book = opened(["Part No.", "Price"], [P10, 112.5])
    for cell in ("XFD1", "XFD2", "A60000", "B1048576"):
        book.active[cell].fill = PatternFill("solid", "FFFF00")
    assert "1 changed" in take(saved(book))


def test_a_hidden_sheet_is_left_out_and_a_hidden_row_has_to_be_confirmed(take):
    book = opened(["Part No.", "Price"], [P10, 112.5], [OTHER, 98])
    book.active.row_dimensions[3].hidden = True
    old = book.create_sheet("Last year")
    old.sheet_state = "hidden"
    old.append(["Part No.", "Price"])
    old.append([P10, 100])
    printed = take(saved(book), "--dry-run")
    assert "[Last year]: This sheet is hidden" in printed
    assert f"row 3: This row is hidden, and changes {OTHER}" in printed
    with pytest.raises(CommandError, match="--confirm"):
        take(saved(book))
    take(saved(book), "--confirm")
    assert (terms(), terms(OTHER)) == ((112.5, None), (98, None))


def test_an_escaped_carriage_return_is_a_line_break(take):
    take(workbook(["part_number", "notes"], [P10, "one_x000D_\ntwo_x000D_three"]))
    assert Caliper.objects.get(part_number=P10).notes == "one\ntwo\nthree"


def test_the_admin_takes_a_workbook_of_several_megabytes(admin_client):
    data = io.BytesIO(workbook(["Part No.", "Price"], [P10, 112.5]))
    with zipfile.ZipFile(data, "a") as archive:
        archive.writestr("xl/media/image1.png", os.urandom(3 * 2**20))
    file = SimpleUploadedFile("list.xlsx", data.getvalue())
    agree(admin_client, admin_client.post("/admin/catalog/import/", {"uploads": file}))
    assert terms() == (112.5, None)


def test_picked_columns_are_remembered_for_those_headings(admin_client, take):
    asked = upload(admin_client, f"Nº;Texte;Tarif;Dispo\n{P10};ÉTRIER;112,50;2", "list.csv")
    assert f"A: Nº ({P10})" in asked.text
    assert "Apply to" not in asked.text
    address = f"/admin/catalog/preview/{asked.context['token']}/columns/0/"
    assert "Say what a bare number" in admin_client.post(address, {"part": 0, "price": 2, "lead": 3}).text
    agree(admin_client, admin_client.post(address, {"part": 0, "price": 2, "lead": 3, "lead_unit": "weeks"}))
    assert terms() == (112.5, 14)
    take(f"Printemps\nNº,TEXTE,Tarif,Dispo\n{P10},ÉTRIER,120,3")
    assert terms() == (120, 21)


def test_a_long_list_is_paged_and_its_skipped_rows_can_be_downloaded(admin_client, client, staff_client):
    parts = list(Caliper.objects.values_list("part_number", flat=True)[:100])
    rows = [f"{part},{number + 1}" for number, part in enumerate(parts)]
    before = everything()
    first = upload(admin_client, "\n".join(["Part No.,Price", *rows, "=EVIL(),POA", "X-1,5"]), "list.csv")
    assert "100 changed, 0 unchanged, 2 skipped" in first.text
    assert first.text.count("<td>price</td>") == 30
    last = re.search(r'href="([^"#]+)#changes">Last', first.text)[1]
    assert admin_client.get(last).text.count("<td>price</td>") == 10
    download = f"/admin/catalog/preview/{first.context['token']}/skipped.csv"
    skipped = list(csv.reader(admin_client.get(download).content.decode("utf-8-sig").splitlines()))
    assert [(row[1], *row[3:]) for row in skipped[1:]] == [("102", "'=EVIL()", "POA"), ("103", "X-1", "5")]
    assert {
        visitor.get(url).status_code for visitor in (client, staff_client) for url in (last, download)
    } == {302}
    agree(admin_client, first)
    assert Caliper.objects.get(part_number=parts[-1]).price == 100
    agree(admin_client, admin_client.post(f"/admin/catalog/revert/version/{version.current().number}/"))
    assert everything() == before


@pytest.fixture
def staff_client(django_user_model, client):
    """Another admin, who may change nothing."""
    other = type(client)()
    other.force_login(django_user_model.objects.create_user("other", is_staff=True))
    return other


def test_a_makers_prices_change_by_a_percentage(admin_client, staff_client, take):
    booster, disc = "1770-0002", Disc.objects.filter(maker__name="Tolomatic").first()
    take(f"Part No.,Price\n{P10},100\n{HUB},10.10\n{booster},200\n{disc.part_number},20\nT2,100")
    Maker.objects.filter(name="Tolomatic").update(plate_price=40)
    typed = {"maker": Maker.objects.get(name="Tolomatic").pk, "percent": "5 %"}
    assert staff_client.post("/admin/catalog/prices/change/", typed).status_code == 403
    assert (
        "above -100" in admin_client.post("/admin/catalog/prices/change/", typed | {"percent": "-100"}).text
    )
    agree(admin_client, admin_client.post("/admin/catalog/prices/change/", typed))
    assert [terms(part)[0] for part in (P10, HUB, "T2", OTHER)] == [105, 10.61, 100, None]
    assert (Intensifier.objects.get(part_number=booster).price, Disc.objects.get(pk=disc.pk).price) == (
        210,
        21,
    )
    assert Maker.objects.get(name="Tolomatic").plate_price == Decimal(42)
    assert Edit.objects.first().note == "Raise the prices of Tolomatic by 5%"
