"""Won and lost, and where they are counted."""

import csv
import io
from datetime import timedelta
from decimal import Decimal

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from bench import filler
from catalog.models import Branding
from tests.enquiries.visitors import enquiry_of, words
from worksheets.models import Enquiry


def test_an_outcome_needs_a_reason_and_a_fresh_page_and_can_be_undone(lone, desk):
    enquiry = enquiry_of(lone)
    stale = desk.open(enquiry)
    assert "Choose the reason" in desk.act(enquiry, "decide", outcome="lost").text
    assert "Say what the other reason is" in desk.act(enquiry, "decide", outcome="lost", reason="other").text
    assert "a reason for losing" in desk.act(enquiry, "decide", outcome="won", reason="no_reply").text
    assert enquiry.outcome == ""
    desk.act(enquiry, "decide", outcome="lost", reason="price", note="Ten percent too dear")
    refused = desk.act(enquiry, "decide", stale, outcome="won", reason="fit", note="My words")
    assert (refused.status_code, enquiry.outcome) == (409, "lost") and "My words" in refused.text
    assert enquiry.reference in desk.get("/desk/quotations/?tab=lost").text
    desk.act(enquiry, "reopen")
    assert (enquiry.outcome, enquiry.reason, enquiry.decided) == ("", "", None)


def test_the_customer_never_reads_the_outcome(crane, desk, customer):
    desk.quote(crane.enquiry)
    desk.act(crane.enquiry, "decide", outcome="lost", reason="other", note="Slow payer")
    for page in (crane.enquiry, crane.trolley):
        text = words(customer.get(page.get_absolute_url()))
        assert "Slow payer" not in text and "Lost" not in text


def test_the_dashboard_counts_each_enquiry_once_at_its_latest_total(crane, lone, desk):
    desk.quote(crane.enquiry)  # nine parts at 10
    desk.quote(crane.enquiry, {"discount": "10"})
    desk.draft(crane.enquiry, {"discount": "50"})
    desk.act(crane.enquiry, "decide", outcome="won", reason="fit")
    Branding.objects.update(currency="EUR")
    desk.quote(enquiry_of(lone))
    desk.act(enquiry_of(lone), "decide", outcome="lost", reason="lead_time")
    long_ago = timezone.now() - timedelta(91)
    Enquiry.objects.create(quoted=long_ago, total_cents=1, decided=long_ago, outcome="lost", reason="price")

    page = desk.get("/desk/dashboard/")
    euros = Decimal(30)  # two calipers and a disc
    assert page.context["values"] == {
        "Quoted": (2, [(euros, "EUR"), (Decimal(81), "USD")]),
        "Won": (1, [(Decimal(81), "USD")]),
        "Lost": (1, [(euros, "EUR")]),
    }
    assert page.context["reasons"] == [("Lead time", 1, 100)]
    assert "Won: 1 enquiry 81.00 USD" in words(page)


def test_the_export_gains_four_columns(crane, make_worksheet, desk):
    plain = make_worksheet()
    quotation = desk.quote(crane.enquiry, {f"{crane.disc}/price": "1,000.10"})
    desk.act(crane.enquiry, "decide", outcome="won", reason="fit")
    heading, *rows = csv.reader(
        io.StringIO(desk.get("/desk/export.csv?status=all").getvalue().decode("utf-8-sig"))
    )
    assert (heading[0], *heading[-5:]) == (
        "reference",
        "sample",
        "Enquiry",
        "Quote",
        "Quote total",
        "Outcome",
    )
    won = [crane.enquiry.reference, str(quotation), "3060.30", "won"]
    assert {row[0]: row[-4:] for row in rows} == {
        crane.trolley.reference: won,
        crane.bridge.reference: won,
        plain.reference: [enquiry_of(plain).reference, "", "", ""],
    }


def test_more_rows_take_no_more_queries(desk):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            for page in ("dashboard/", "?status=all", "export.csv?status=all", "quotations/?tab=won"):
                desk.get(f"/desk/{page}").getvalue()
        return len(captured)

    filler.fill(20)
    queries()  # fills the caches
    few = queries()
    filler.fill(200)
    assert Enquiry.objects.filter(outcome="won").count() > 10
    assert queries() == few
