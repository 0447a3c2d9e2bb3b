import base64
import errno
import io
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pypdfium2
import pytest
from django.core.files.storage import default_storage
from PIL import Image

from catalog import models
from sizing.units import System
from tests.applications import CART, SPINDLE, TOO_SMALL_A_DISC
from tests.report.reading import html_text, pdf_pages
from worksheets import answers, revisions
from worksheets.models import Approval
from worksheets.report import pdf_cache
from worksheets.report.pdf import print_html, render_pdf, report_html

TOO_WEAK = {**SPINDLE, "package": {"caliper": "P10DA", "disc_diameter": "8 in"}}
POINTS_PER_MM = 72 / 25.4


def download(client, worksheet, number=1, query=""):
    response = client.get(f"{worksheet.get_absolute_url()}{number}/report.pdf{query}")
    assert (response.status_code, response["Content-Type"]) == (200, "application/pdf")
    return response.content


def png():
    picture = io.BytesIO()
    Image.new("RGB", (900, 200), "navy").save(picture, "PNG")
    return picture.getvalue()


def images(pdf):
    kinds = [pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]
    return sum(len(list(page.get_objects(kinds))) for page in pypdfium2.PdfDocument(pdf))


def test_page_one_is_enough_to_order_from_and_every_page_is_marked(client, make_worksheet):
    logo = "data:image/png;base64," + base64.b64encode(png()).decode()
    models.Branding.objects.update(site_name="Sample Brakes", report_footer="Sample footer", logo=logo)
    worksheet = make_worksheet()
    pdf = download(client, worksheet)
    pages = pdf_pages(pdf)
    for words in ("Sample Brakes", "P20DA on a 10 in disc", "1 0720-0000", "1 0803-1200", "You must test"):
        assert words in pages[0]
    for number, page in enumerate(pages, 1):
        assert f"{worksheet.reference} · revision 1 · PRELIMINARY" in page
        assert f"Page {number} of {len(pages)}" in page and "Sample footer" in page
    for words in (
        "9% to spare",
        "Disc diameter (in)",
        "Alternatives",
        "Assumptions",
        "12 lb-ft2",
        "The working",
    ):
        assert words in " ".join(pages)
    assert "Ø 10 in" in pages[0] and "cost index" not in " ".join(pages).lower()
    sheet = pages[-1].split("Commissioning sheet")[1]
    for words in ("Setting 72.8 psi", "Stop time", "and never over 300 °F", "Measured", "Signature"):
        assert words in sheet
    assert len(pages) <= 5 and "The working" not in pages[-1] and "Sized on" not in pages[-1]
    assert "Why not" not in " ".join(pages)
    assert pypdfium2.PdfDocument(pdf)[0].get_size() == (612, 792) and images(pdf) == 1


def test_a_metric_report_is_on_a4_and_a_vehicle_needs_written_approval(client, make_worksheet):
    pdf = download(client, make_worksheet(CART), query="?units=metric")
    size = pypdfium2.PdfDocument(pdf)[0].get_size()
    assert size == pytest.approx((210 * POINTS_PER_MM, 297 * POINTS_PER_MM), abs=0.1)
    assert " bar" in pdf_pages(pdf)[0] and "written approval" in pdf_pages(pdf)[0]


@pytest.mark.parametrize(
    ("application", "words"), [(TOO_SMALL_A_DISC, "No match"), (TOO_WEAK, "Do not order")]
)
def test_what_fails_has_no_parts_list(make_worksheet, application, words):
    text = html_text(report_html(make_worksheet(application).latest))
    assert words in text and "% short" in text and "Parts list" not in text and "Commissioning" not in text


def test_an_approved_report_names_no_other_package_and_says_how_each_item_was_settled(make_worksheet):
    revision = make_worksheet(CART).latest
    first = revision.result["packages"][0]
    rivals = {package["model"] for package in revision.result["packages"]} - {first["model"]}
    texts = [check["message"] for check in first["checks"] if check["status"] == "review"][:1]
    texts += revision.result["assumptions"][:1]
    acknowledged = [{"text": text, "settled": f"Sample <reason> {n}."} for n, text in enumerate(texts)]
    before = html_text(report_html(revision))
    signed = html_text(report_html(revision, Approval(units="us", acknowledged=acknowledged)))
    assert rivals & set(before.split()) and not rivals & set(signed.split())
    assert "Alternatives" not in signed and "Why not" not in signed and "instead" not in signed
    assert "Settled: Sample <reason> 0." in signed and "Settled: Sample <reason> 1." in signed


def test_thousands_of_short_lines_run_on_and_none_is_lost(make_worksheet):
    worksheet = make_worksheet(details={"comments": "§\n" * 5000})
    pages = pdf_pages(render_pdf(worksheet.latest))
    assert len(pages) <= 8 and "".join(pages).count("§") == 5000


def test_an_approved_report_never_changes(client, make_worksheet, approve):
    worksheet = make_worksheet(TOO_WEAK)
    approval = approve(worksheet, override_reason="A sample reason.")
    issued = download(client, worksheet, 2)
    first = pdf_pages(issued)[0]
    assert "Approved by Sample Engineer" in first and "fails a check A sample reason." in first
    assert "0701-0000" in first and "preliminary" not in first.lower()
    assert "will not do" not in first and "Do not order" not in first
    models.Branding.objects.update(site_name="Renamed")
    revisions.revise(worksheet.latest, answers.answer(SPINDLE))
    pdf_cache.forget(worksheet)
    assert download(client, worksheet, 2, "?units=metric") == issued
    approval.pdf.delete()
    assert client.get(f"{worksheet.get_absolute_url()}2/report.pdf").status_code == 404


def test_long_names_other_scripts_20_parts_and_a_long_comment_stay_on_the_paper(make_worksheet):
    names = ["Łukasz Müller", "Привод", "主轴", "서울", '<img src="x"><b>&amp;']
    parts = [{"name": f"Roll {n} " + "W" * 5 * n, "mass": "3 lb", "diameter": "8 in"} for n in range(20)]
    worksheet = make_worksheet(
        {**SPINDLE, "parts": parts},
        contact={"name": " ".join(names), "company": "M" * 120, "city": "القاهرة"},
        details={"project": "x" * 120, "comments": "Some words. " * 370 + "y" * 550 + "\nThe end."},
    )
    worksheet.attachments.create(name="z" * 110 + " plan.pdf", size=1)
    pdf = render_pdf(worksheet.latest)
    pages = pdf_pages(pdf)
    assert "plan.pdf" in " ".join(pages)
    assert all(name in pages[0] for name in names) and "Parts list" in pages[0]
    assert "The end." in " ".join(pages) and "Rotating part 20" in " ".join(pages)
    assert len(pages) <= 10
    for page in pypdfium2.PdfDocument(pdf):
        text = page.get_textpage()
        boxes = [text.get_rect(index) for index in range(text.count_rects())]
        assert min(box[0] for box in boxes) > 15 * POINTS_PER_MM
        assert max(box[2] for box in boxes) < page.get_width() - 15 * POINTS_PER_MM


def test_the_renderer_fetches_no_url_and_reads_no_file(tmp_path):
    asked = []

    class Recorder(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    picture = tmp_path / "picture.png"
    picture.write_bytes(png())
    with HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        html = "".join(
            f'<link rel="stylesheet" href="{url}"><link rel="attachment" href="{url}"><img src="{url}">'
            for url in (f"http://127.0.0.1:{server.server_port}/a", picture.as_uri())
        )
        pdf = print_html(html, "A4")
        server.shutdown()
    assert (asked, images(pdf), pypdfium2.PdfDocument(pdf).count_attachments()) == ([], 0, 0)


@pytest.fixture
def drawn(monkeypatch):
    """Stands in for the renderer, and lists the units of each report that it is asked for."""
    calls = []

    def render(revision, approval=None, system=None, redrawn=False):
        calls.append("redrawn" if redrawn else system)
        return b"%%PDF %d %%%%EOF\n" % len(calls)

    monkeypatch.setattr(pdf_cache, "render_pdf", render)
    return calls


def test_a_report_is_drawn_again_only_when_something_in_it_changes(client, make_worksheet, drawn):
    worksheet = make_worksheet()
    edits = [
        lambda: None,
        lambda: type(worksheet).objects.update(company="Sample Ltd"),
        lambda: models.Branding.objects.update(report_footer="New"),
        lambda: models.Branding.objects.update(prices_shown_to="staff"),
        lambda: worksheet.attachments.create(name="plan.pdf", size=1),
        lambda: revisions.revise(worksheet.latest, answers.answer(SPINDLE)),
    ]
    for count, edit in enumerate(edits, 1):
        edit()
        assert download(client, worksheet) == download(client, worksheet)
        assert len(drawn) == count
    download(client, worksheet, query="?units=metric")
    assert drawn[-2:] == [System.US, System.METRIC]
    folder = f"reports/{worksheet.pk}"
    assert sum(name.startswith("cached-1-") for name in default_storage.listdir(folder)[1]) == 2


def test_a_cached_file_that_was_cut_short_is_never_served(client, make_worksheet, drawn):
    worksheet = make_worksheet()
    pdf_cache.forget(worksheet)
    download(client, worksheet)
    folder = f"reports/{worksheet.pk}"
    [name] = [name for name in default_storage.listdir(folder)[1] if name.startswith("cached-")]
    with default_storage.open(f"{folder}/{name}", "wb") as stored:
        stored.write(b"%PDF")
    assert download(client, worksheet) == b"%PDF 2 %%EOF\n"


def test_a_report_is_drawn_while_the_storage_is_down(client, make_worksheet, drawn, monkeypatch):
    tries = []

    def down(*arguments, **options):
        tries.append(arguments)
        raise OSError(errno.EIO, "Input/output error")

    for method in ("open", "save", "listdir"):
        monkeypatch.setattr(default_storage, method, down)
    assert download(client, make_worksheet()) == b"%PDF 1 %%EOF\n"
    assert len(tries) == 1


def test_an_approved_report_whose_file_is_missing_is_redrawn_and_not_stored(client, make_worksheet, drawn):
    worksheet = make_worksheet()
    Approval.objects.create(revision=worksheet.latest, units="us", pdf="reports/missing.pdf")
    assert download(client, worksheet) == b"%PDF 1 %%EOF\n"
    assert drawn == ["redrawn"] and not default_storage.exists("reports/missing.pdf")


@pytest.mark.parametrize(("option", "words"), [("preview", "NOT SIGNED"), ("redrawn", "a copy, redrawn")])
def test_what_is_not_the_original_says_so_in_its_heading(make_worksheet, monkeypatch, option, words):
    monkeypatch.setattr("worksheets.report.pdf.print_html", lambda html, paper: html)
    html = render_pdf(make_worksheet().latest, Approval(units="us"), **{option: True})
    assert words in html.split('data-reference="')[1].split('"')[0]


@pytest.mark.parametrize(
    "markup", ["<table>{}</table>|<tr><td>Row</td></tr>", '<div>{}</div>|<p class="row">Row</p>']
)
def test_no_row_of_a_table_is_left_alone_on_a_page(markup):
    """The same five rows start ever further down their page, so that it ends after each of them in turn."""
    whole, row = markup.split("|")
    html = "".join(
        f'<div style="break-before: page; height: {height}mm"></div><h2>Heading</h2>{whole.format(row * 5)}'
        for height in range(228, 264, 2)
    )
    pages = pdf_pages(print_html(html, "A4"))
    assert {page.count("Row") for page in pages} == {0, 2, 3, 5}
    assert all("Row" in page for page in pages if "Heading" in page)
