"""The new records through erasure, backup and the demo."""

import json
from io import StringIO

import pytest
from django.apps import apps
from django.core.files.storage import default_storage
from django.core.management import call_command

from brakesite.backups import tables
from tests.desk.conftest import work
from tests.enquiries.visitors import CONTACT, enquiry_of
from worksheets import storage
from worksheets.models import Enquiry, Mail, Worksheet


def all_that_is_stored(folder):
    rows = [list(tables.dump(model)) for model in apps.get_app_config("worksheets").get_models()]
    files = [path.read_text(errors="replace") for path in folder.rglob("*") if path.is_file()]
    return json.dumps([rows, files], default=str)


def test_erasure_takes_the_whole_enquiry_and_keeps_its_figures(crane, desk, customer, tmp_path):
    enquiry, link = crane.enquiry, crane.enquiry.get_absolute_url()
    typed = {"free0-description": "Visit to Mill Lane", "free0-price": "5", "terms": "Deliver to Dock Road"}
    desk.quote(enquiry, typed)
    customer.order(link, "PO-PRIVATE", order_message="Ask for the foreman")
    desk.draft(enquiry)
    desk.act(enquiry, "decide", outcome="won", reason="other", note="Old school friend")
    Worksheet.objects.filter(pk=crane.bridge.pk).update(email="site@example.com")
    personal = (
        *CONTACT.values(),
        "site@example.com",
        "Trolley",
        "Bridge",
        "Gantry",
        "Mill Lane",
        "Dock Road",
    )
    personal += ("PO-PRIVATE", "foreman", "school friend")
    assert all(text in all_that_is_stored(tmp_path) for text in personal)

    desk.submit(desk.get("/desk/erase/", {"customer": CONTACT["email"]}), "listed", {"confirm": "on"})
    assert [text for text in personal if text in all_that_is_stored(tmp_path)] == []
    assert customer.get(link).status_code == 404
    enquiry.refresh_from_db()
    assert (enquiry.total, enquiry.outcome, enquiry.draft) == (95, "won", None)
    assert customer.get(enquiry.get_absolute_url()).status_code == 404
    page = desk.open(enquiry)
    assert "95.00" in page.text and "out of date" not in page.text


def test_the_demo_adds_marked_enquiries_once_and_mails_nobody(desk, mailoutbox):
    for _ in range(2):
        call_command("demo", stdout=StringIO())
    work()
    quoted = Enquiry.objects.exclude(quoted=None).order_by("pk")
    assert [(one.items.count(), one.outcome) for one in quoted] == [(3, ""), (1, "won"), (1, "lost")]
    assert not Worksheet.objects.filter(sample=False).exists()
    assert not Mail.objects.exists() and mailoutbox == []
    for enquiry in quoted:
        assert "Sample." in enquiry.quotation.pdf.read().decode()
        assert "out of date" not in desk.open(enquiry).text


@pytest.mark.parametrize("address", [CONTACT["email"], ""])
def test_an_enquirys_reference_finds_its_customer_for_erasure(crane, desk, make_worksheet, address):
    Enquiry.objects.update(email=address)
    same, other = make_worksheet(contact=CONTACT), make_worksheet(contact={"email": "other@example.com"})
    page = desk.submit("/desk/erase/", "Find", {"customer": crane.enquiry.reference.lower()})
    assert all(worksheet.reference in page.text for worksheet in (crane.trolley, crane.bridge, same))
    desk.submit(page, "listed", {"confirm": "on"})
    assert list(Worksheet.objects.exclude(status="erased")) == [other]


def test_an_enquiry_keeps_the_number_of_an_issue_that_failed(crane, lone, desk, monkeypatch):
    def fail(*_, **__):
        raise storage.StorageError

    desk.draft(crane.enquiry)
    with monkeypatch.context() as patch:
        patch.setattr(default_storage, "save", fail)
        assert desk.act(crane.enquiry, "issue").status_code == 503
    earlier, later = desk.quote(enquiry_of(lone)), desk.quote(crane.enquiry)
    assert int(later.number.removeprefix("Q-")) == int(earlier.number.removeprefix("Q-")) - 1
