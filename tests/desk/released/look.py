"""Runs inside a site: upgrades it, does what its worker does on starting, and prints what users see."""

import json
from hashlib import sha256
from io import StringIO

from django.contrib.auth.models import User
from django.core.management import call_command
from django.test import Client

from sizing.prose import render
from sizing.units import System
from tests.desk.conftest import work
from tests.report.reading import page_text
from worksheets import search
from worksheets.models import ImpactRun, Revision, Worksheet
from worksheets.rechecks import impact


def look(size_again="Sample hoist"):
    call_command("setup", stdout=StringIO())
    impact.resume()
    work()
    worksheets = list(Worksheet.objects.order_by("pk"))  # before the desk opens, and so rechecks, any
    desk = Client(SERVER_NAME="localhost")
    desk.force_login(User.objects.get(username="sample-engineer"))
    seen = {
        "worksheets": {worksheet.project: _describe(worksheet, desk) for worksheet in worksheets},
        "revisions": list(
            Revision.objects.order_by("pk").values(
                "format", "method_version", "application", "values", "result", "details"
            )
        ),
        "impact": ImpactRun.objects.values(
            "upgrade", "checked", "changed_open", "changed_approved", "failed"
        ).get(),
    }
    seen |= {"queue": page_text(desk.get("/desk/?flagged=on")), "booked_again": impact.book_for_new_method()}
    sheet = Worksheet.objects.get(project=size_again)
    desk.post(f"/desk/{sheet.reference}/", {"action": "pick", "place": 0, "version": sheet.version})
    print(json.dumps(seen | {"sized_again": sheet.revisions.values("method_version", "reason").last()}))


def _describe(worksheet, desk):
    customer, revision, link = Client(SERVER_NAME="localhost"), worksheet.latest, worksheet.get_absolute_url()
    package = revision.result["packages"][0]
    numbers = [part["part_number"] for part in package["parts"] if part["part_number"]]
    queries = filter(None, (package["model"], *numbers, worksheet.phone, revision.details["comments"]))
    pdf = customer.get(f"{link}2/report.pdf").content if worksheet.standing_approval else b""
    answer = render(revision.result["summary"], System(revision.units))
    return {
        "status": worksheet.status,
        "flagged": worksheet.flagged,
        "last_event": worksheet.events.last().text,
        "shows_its_answer": answer in page_text(customer.get(link)),
        "found_by_search": all(
            worksheet in search.matching(Worksheet.objects.all(), query) for query in queries
        ),
        "pdf": sha256(pdf).hexdigest(),
        "review": page_text(desk.get(f"/desk/{worksheet.reference}/")),
    }
