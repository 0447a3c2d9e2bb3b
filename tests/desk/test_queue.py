import csv
import io
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from bench import filler
from tests.applications import CART, SPINDLE, TOO_SMALL_A_DISC, WINCH
from tests.desk.conftest import Desk
from tests.desk.test_customer import reply
from worksheets import search
from worksheets.desk import listing
from worksheets.models import Worksheet


def rows(desk, **query):
    return desk.get("/desk/", query).context["page"].rows


def test_urgent_then_oldest_comes_first_and_unsent_is_a_filter_away(desk, make_sent, make_worksheet):
    old, new, urgent, unsent = make_sent(), make_sent(), make_sent(urgency=2), make_worksheet()
    page = desk.get("/desk/")
    assert page.context["page"].rows == [urgent, old, new]
    counts = {tab: count for tab, _, count in page.context["tabs"]}
    assert (counts["open"], counts["new"], counts["approved"], counts["unsent"]) == ("3", "3", "0", "1")
    assert rows(desk, status="unsent") == [unsent]


@pytest.mark.parametrize("rare", [search.RARE, 0])
def test_search_finds_the_beginnings_of_words(desk, make_sent, monkeypatch, rare):
    monkeypatch.setattr(search, "RARE", rare)
    wanted = make_sent(name="Sample Müller", company="Hoist-Works", details={"project": "Line 7"})
    make_sent(WINCH, name="Sample other")
    reference = wanted.reference
    for query in (reference, reference.lower().replace("-", ""), "muller", "MÜL", "works", "sample line 7"):
        assert rows(desk, q=query) == [wanted], query
    assert rows(desk, q=wanted.part_number) == [wanted]
    assert rows(desk, q="muller other") == rows(desk, q="%") == []


def test_search_finds_the_parts_the_phone_and_what_the_customer_wrote(client, desk, make_sent):
    details = {"comments": "Runs in a foundry.", "equipment_model": "TX-40"}
    wanted = make_sent(SPINDLE | {"shaft_diameter": "1 in"}, details=details, phone="+1 (555) 010-0199")
    make_sent(WINCH | {"makers": ["Twiflex"]})
    reply(client, wanted, "It is dusty.")
    numbers = [part["part_number"] for part in wanted.latest.result["packages"][0]["parts"]]
    assert len(list(filter(None, numbers))) >= 2
    phones = ("5550100199", "555 010 0199", "(555) 010-0199", "+15550100199", "0199")
    for query in ("P20DA", *filter(None, numbers), *phones, "foundry", "tx40", "dusty"):
        assert rows(desk, q=query) == [wanted], query


def test_an_approved_worksheet_no_longer_asks_for_a_review(desk, make_sent):
    worksheet = make_sent(CART)
    assert "Needs review" in desk.get("/desk/").text
    desk.approve(worksheet)
    page = desk.get("/desk/?status=approved").text
    assert ("Needs review" in page, "Reviewed" in page) == (False, True)


def test_news_is_what_others_did_since_this_engineer_opened_it(client, desk, colleague, sent):
    def news(engineer):
        return [event and event.kind for _, event in engineer.get("/desk/?status=all").context["rows"]]

    other = Desk(colleague)
    assert news(desk) == news(other) == ["sent"]
    desk.open(sent)
    assert (news(desk), news(other)) == ([None], ["sent"])
    desk.act(sent, "ask", text="Indoors?")
    assert news(desk) == news(other) == [None]
    reply(client, sent, "Yes.")
    assert "News:</strong> The customer wrote" in desk.get("/desk/").text
    assert [event.text for event in desk.open(sent).context["unseen"]] == ["Yes."]
    assert news(desk) == [None]
    other.act(sent, "note", text="Seen it before.")
    assert (news(desk), news(other)) == (["note"], [None])


@pytest.mark.parametrize("rare", [0, 900])
def test_filters(desk, engineer, make_sent, monkeypatch, rare):
    monkeypatch.setattr(search, "RARE", rare)
    spindle, winch = make_sent(), make_sent(WINCH)
    desk.act(winch, "claim")
    Worksheet.objects.filter(pk=spindle.pk).update(flagged=True, created=timezone.now() - timedelta(days=3))
    today, yesterday = timezone.localdate(), timezone.localdate() - timedelta(days=1)
    for query in ({"duty": "holding"}, {"engineer": engineer.pk}, {"since": today, "until": today}):
        assert rows(desk, **query) == [winch], query
    for query in ({"status": "new"}, {"engineer": "none"}, {"flagged": "on"}, {"until": yesterday}):
        assert rows(desk, **query) == [spindle], query


@pytest.mark.parametrize(
    "query",
    ["page=0", "page=" + "9" * 30, "since=2026-02-30", "until=9999-12-31", "engineer=x", "status=x", "q=%00"],
)
def test_a_bad_filter_is_refused(desk, query):
    assert desk.get(f"/desk/?{query}").status_code == desk.get(f"/desk/export.csv?{query}").status_code == 400


def test_pages_cover_every_row_once_and_counts_are_capped(desk, monkeypatch):
    monkeypatch.setattr(listing, "MOST_COUNTED", 50)
    filler.fill(60)
    pages = [desk.get("/desk/", {"status": "all", "page": number}).context for number in (1, 2, 3)]
    assert [page["page"].has_next for page in pages] == [True, True, False]
    assert [row for page in pages for row in page["page"].rows] == list(Worksheet.objects.order_by("-id"))
    assert pages[0]["tabs"][-1][2] == "50+"


@pytest.mark.parametrize("url", ["/desk/", "/desk/?q=sample", "/desk/export.csv", "/desk/dashboard/"])
def test_the_query_count_does_not_grow_with_the_rows(desk, colleague, sent, make_sent, url):
    def count():
        with CaptureQueriesContext(connection) as queries:
            desk.get(url).getvalue()
        return len(queries)

    desk.act(sent, "claim")
    make_sent(TOO_SMALL_A_DISC)
    few = count()
    filler.fill(150)
    make_sent(TOO_SMALL_A_DISC)
    assert count() == few


def test_no_exported_cell_can_run_as_a_formula(desk, make_sent):
    make_sent(name="=1+1", company="\t@SUM(A1)", phone="+1 555 0100", details={"project": "a;-2+3"})
    make_sent(WINCH)
    text = desk.get("/desk/export.csv?duty=stopping").getvalue().decode("utf-8-sig")
    (row,) = csv.DictReader(io.StringIO(text))
    typed = [row[column] for column in ("name", "company", "phone", "project")]
    assert typed == ["'=1+1", "'@SUM(A1)", "'+1 555 0100", "a;'-2+3"]


def test_the_dashboard(desk, make_sent):
    now = timezone.now()
    for hours in (1, 2, 60):
        worksheet = make_sent()
        then = now - timedelta(hours=hours)
        Worksheet.objects.filter(pk=worksheet.pk).update(sent=then, open_since=then)
        desk.act(worksheet, "ask", text="Indoors?")
    unfitted = make_sent(TOO_SMALL_A_DISC)
    shown = desk.get("/desk/dashboard/").context
    assert [count for _, count, _ in shown["ages"]] == [3, 1, 0, 0]
    assert shown["answers"] == {"count": 3, "median": "2.0 h", "nine_in_ten": "2.5 days"}
    assert shown["series"] == [("P20", 3, 100)]
    assert [worksheet for worksheet, _ in shown["unfitted"]] == [unfitted]
