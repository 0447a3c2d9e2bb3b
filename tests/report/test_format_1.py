"""Revisions of format 1 open in today's layout.

format-1.json.gz holds the columns of five revisions that the released commit, 365a4e6, stored: four of its
worksheets' examples, and a no-match. It cannot be made again with later code.
"""

import gzip
import json
from pathlib import Path

import pytest

from tests.report.reading import html_text, page_text
from worksheets.models import Revision
from worksheets.report.pdf import report_html

STORED = json.loads(gzip.decompress(Path(__file__).with_name("format-1.json.gz").read_bytes()))


@pytest.fixture
def released(make_worksheet):
    def store(name):
        worksheet = make_worksheet(STORED["clutch"]["application"])
        Revision.objects.filter(worksheet=worksheet).update(**STORED[name])
        return worksheet

    return store


@pytest.mark.parametrize("name", STORED)
def test_all_that_it_stored_is_shown_and_nothing_else(client, released, name):
    worksheet, result = released(name), STORED[name]["result"]
    page = page_text(client.get(worksheet.get_absolute_url()))
    assert all(chart["title"] in page for chart in result["charts"])
    for text in (page, html_text(report_html(worksheet.latest))):
        labels = [check["label"] for package in result["packages"][:1] for check in package["checks"]]
        labels += [step["label"] for step in result["steps"]] + [
            chart["title"] for chart in result["charts"][:1]
        ]
        assert labels and [label for label in labels if label not in text] == []
        assert (
            "Headroom" not in text
            and "None" not in text.replace("None of these", "")
            and "\ufdd0" not in text
        )


def test_its_drawing_has_the_disc_and_leaves_out_the_track(client, released):
    text = page_text(client.get(released("hoist").get_absolute_url()))
    assert "Ø 6-5/16 in" in text and "Braking radius R 2.28 in" in text and "Rubbing track" not in text


def test_its_unwind_is_commissioned_on_its_tension(released):
    """24 in of web at 0.75 lbf/in pull with 18 lbf."""
    assert "at the core 18 lbf" in html_text(report_html(released("tensioning").latest))


def test_its_cost_index_is_kept_from_the_customer(client, released):
    url = released("hoist").get_absolute_url()
    assert "cost index is 21.84 against 15.04" in json.dumps(STORED["hoist"])
    text = page_text(client.get(url))
    assert "would do, but it is likely to cost more, and an engineer must look at" in text
    assert "cost index" not in (text + page_text(client.get(url + "1/compare/"))).lower()


def test_one_of_its_alternatives_can_be_seen_and_chosen(client, released):
    worksheet = released("tensioning")
    wanted = STORED["tensioning"]["result"]["packages"][1]["part_number"]
    assert wanted in page_text(client.get(worksheet.get_absolute_url() + "1/package/1/"))
    client.post(worksheet.get_absolute_url() + "1/choose/", {"package": 1})
    worksheet.refresh_from_db()
    assert (worksheet.latest_number, worksheet.part_number) == (2, wanted)
