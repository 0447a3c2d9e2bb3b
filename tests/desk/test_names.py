"""Only what the customer typed is left out of a mailed report, or erased, whatever it spells."""

import gzip
import json

import pytest

from sizing.prose import render
from sizing.units import System
from tests.desk.conftest import work
from tests.desk.released.make_named_parts import FILE, WINCH
from tests.report.reading import html_text, pdf_pages
from worksheets.models import Revision
from worksheets.privacy import erasure
from worksheets.report.pdf import report_html

RELEASED = json.loads(gzip.decompress(FILE.read_bytes()))
NAMES = {"Shaft": "Part 1", "1": "Part 2", "Disc": "Load 1", "2": "Load 2"}


def blanked(label):
    """A label of the working, as it should read without the names in WINCH."""
    for name in NAMES:
        if label in (name, f"Torque of {name}"):
            return label.removesuffix(name) + f"{NAMES[name]} (erased)"
    return label


@pytest.mark.parametrize("stored_as", ["1", "2", "today's"])
def test_erasure_takes_the_names_and_nothing_else(make_sent, engineer, stored_as):
    worksheet = make_sent(WINCH)
    if stored_as in RELEASED:
        worksheet.revisions.update(**RELEASED[stored_as])
    before = Revision.objects.get()
    erasure.erase(worksheet, engineer)
    after = Revision.objects.get()

    def rest(result):
        steps = [step | {"label": ""} for step in result["steps"]]
        return result | {"steps": steps, "shares": [share | {"name": ""} for share in result["shares"]]}

    assert rest(after.result) == rest(before.result) and after.format == before.format
    names = [share["name"] for share in after.result["shares"]]
    assert names == ["Part 1 (erased)", "Part 2 (erased)", "Part 3", "Load 1 (erased)", "Load 2 (erased)"]
    labels = [blanked(render(step["label"], System.METRIC)) for step in before.result["steps"]]
    assert [render(step["label"], System.METRIC) for step in after.result["steps"]] == labels
    assert "Torque of Load 1 (erased)" in html_text(report_html(after))


def test_the_mailed_report_lacks_the_names_and_keeps_its_own_words(desk, make_sent, mailoutbox, real_pdf):
    worksheet = make_sent(WINCH)
    desk.approve(worksheet)
    work()
    [(_, pdf, _)] = [file for mail in mailoutbox for file in mail.attachments]
    text = " ".join(pdf_pages(pdf))
    assert "Least shaft diameter" in text and "Disc temperature" in text and "Part 3" in text
    assert "Torque of Load 1 (name left out)" in text and "Torque of Disc" not in text
    steps = [render(step.label, System.METRIC) for step in worksheet.latest.loaded_result.steps]
    assert text.count("(name left out)") == len(NAMES) + sum(blanked(label) != label for label in steps)


def test_the_customers_own_report_has_the_names_as_typed(make_worksheet):
    text = html_text(report_html(make_worksheet(WINCH).latest))
    assert "Torque of Disc" in text and "Shares of the inertia at the shaft: Shaft " in text
