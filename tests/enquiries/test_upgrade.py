"""Worksheets that the released commit stored become enquiries, which can be quoted and backed up."""

import json
from zipfile import ZipFile

from bench.site import Site
from tests.site.conftest import RELEASED_BACKUP, new_database, restored_release  # noqa: F401

QUOTE = """
from worksheets.enquiries import changes, documents, quoting
documents.print_html = lambda html, paper: html.encode()
enquiry, engineer = Enquiry.objects.get(items__worksheet__project="Sample spindle"), User.objects.get()
draft = quoting.proposal(enquiry)
draft.lines, draft.tax_percent = [line | {"price": "10.05"} for line in draft.lines], "8.875"
quoting.save_draft(draft, enquiry.version)
quoting.order(quoting.issue(enquiry, enquiry.version, engineer), "1-0-0", "PO-4711")
changes.decide(enquiry, enquiry.version, engineer, "won", "price")
"""
RUN = """
from io import StringIO
from django.core.management import call_command
call_command({command!r}, {path!r}, stdout=StringIO())
"""
DESCRIBE = """
import json
models = (Enquiry, Item, Quotation, QuotationNumber)
seen = {model.__name__: list(model.objects.order_by("pk").values()) for model in models}
seen["worksheets"] = list(Worksheet.objects.order_by("pk").values("token", "reference", "status", "email"))
seen["pdfs"] = [file.read().decode() for one in Quotation.objects.all() for file in (one.pdf, one.mailed_pdf)]
print(json.dumps(seen, default=str))
"""


def test_released_worksheets_are_kept_quoted_and_restored(restored_release, new_database, tmp_path):  # noqa: F811
    upgraded, restored = restored_release, Site(tmp_path / "restored", **new_database())
    again = str(tmp_path / "again.zip")
    seen = json.loads(upgraded.python(QUOTE + RUN.format(command="backup", path=again) + DESCRIBE))

    with ZipFile(RELEASED_BACKUP) as archive:
        old = [json.loads(line) for line in archive.read("tables/worksheets_worksheet.jsonl").splitlines()]
    assert seen["worksheets"] == [{name: row[name] for name in seen["worksheets"][0]} for row in old]
    addresses = {enquiry["id"]: enquiry["email"] for enquiry in seen["Enquiry"]}
    assert [addresses.pop(item["enquiry_id"]) for item in seen["Item"]] == [row["email"] for row in old]
    assert len({enquiry["token"] for enquiry in seen["Enquiry"]} - {row["token"] for row in old}) == len(old)
    assert seen["Quotation"][0]["order_number"] == "PO-4711" and all("Q-00001" in pdf for pdf in seen["pdfs"])

    assert json.loads(restored.python(RUN.format(command="restore", path=again) + DESCRIBE)) == seen
