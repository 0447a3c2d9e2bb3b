"""Work that an earlier method sized. `test_upgrade.py` has real examples; here the stored side is edited."""

import pytest
from django.urls import reverse

from sizing.version import METHOD_VERSION
from tests.applications import SPINDLE, TOO_SMALL_A_DISC
from tests.desk.conftest import work
from tests.entry.forms import Page
from tests.report.reading import page_text
from worksheets import rechecks
from worksheets.models import ImpactRun, Revision, Worksheet
from worksheets.rechecks import impact, package_changes

EARLIER = METHOD_VERSION - 1
HEAVY = SPINDLE | {"parts": [{"inertia": "120 lb-ft2"}]}


@pytest.fixture(autouse=True)
def _no_run_yet(db):
    """Loading the tests' catalog has left one."""
    ImpactRun.objects.all().delete()


def by_earlier_method(worksheet, application=SPINDLE):
    """As if that method had given the stored result for `application`."""
    worksheet.revisions.update(method_version=EARLIER, application=application)
    return worksheet


def start_worker():
    impact.resume()
    work()


def flagged():
    return set(Worksheet.objects.filter(flagged=True))


def test_a_site_with_no_earlier_work_books_no_run(make_sent, make_worksheet):
    assert not impact.book_for_new_method()
    make_sent(), by_earlier_method(make_worksheet())  # the second was never sent
    start_worker()
    assert not ImpactRun.objects.exists()


def test_a_new_method_is_rechecked_once_with_no_change_of_catalog(client, catalog_admin, make_sent):
    wrong, _ = by_earlier_method(make_sent(), HEAVY), by_earlier_method(make_sent())
    start_worker()
    assert flagged() == {wrong}
    assert str(wrong.events.last()) == "The method check flagged it"
    assert wrong.events.last().text.startswith(
        "The sizing method has changed since revision 1 was sized. See: "
    )
    run = ImpactRun.objects.values().get()
    start_worker()
    assert ImpactRun.objects.values().get() == run
    client.force_login(catalog_admin)
    assert "1 of 2 open or approved worksheets would now fail" in page_text(client.get("/admin/"))


def test_a_run_that_was_stopped_goes_on_where_it_was(make_sent, monkeypatch):
    first, second = (by_earlier_method(make_sent(), HEAVY) for _ in range(2))
    refresh, seen = rechecks.refresh_all, []

    def die_once_at_the_second(worksheet):
        seen.append(worksheet)
        if len(seen) == 2:
            raise SystemExit
        return refresh(worksheet)

    monkeypatch.setattr(impact, "BATCH", 1)
    monkeypatch.setattr(rechecks, "refresh_all", die_once_at_the_second)
    start_worker()
    assert flagged() == {first}
    start_worker()
    assert (seen, flagged()) == ([first, second, second], {first, second})
    assert str(ImpactRun.objects.exclude(finished=None).get()) == "2 of 2 worksheets changed"


def test_an_earlier_methods_unfinished_run_does_not_excuse_what_it_has_passed(sent):
    by_earlier_method(sent, HEAVY)
    ImpactRun.objects.create(method_version=EARLIER, last_worksheet_id=sent.pk, checked=1)
    start_worker()
    assert flagged() == {sent}


def test_a_catalog_change_that_comes_first_is_the_methods_run_too(sent):
    by_earlier_method(sent, HEAVY)
    impact.start()
    assert not impact.book_for_new_method()
    work()
    assert (flagged(), ImpactRun.objects.get().upgrade) == ({sent}, True)


def check(finding):
    status, _, settled_by = finding.partition(" ")
    found = {"name": "shock", "label": "Shock", "message": "", "status": status, "settled_by": settled_by}
    return {"checks": [found] if status else []}


@pytest.mark.parametrize(
    ("then", "now", "grave"),
    [
        ("pass", "fail", True),
        ("review engineer", "fail", True),
        ("", "review engineer", True),
        ("pass", "unchecked engineer", True),
        ("review customer", "review engineer", True),
        ("review customer", "unchecked engineer", True),
        ("unchecked engineer", "review engineer", True),
        ("pass", "review customer", False),
        ("", "unchecked customer", False),
        ("review engineer", "review engineer", False),
        ("review", "review engineer", False),  # format 1 does not say who settles a check
        ("fail", "fail", False),
        ("fail", "review engineer", False),
        ("review engineer", "", False),
    ],
)
def test_only_a_failure_or_new_work_for_an_engineer_is_grave(then, now, grave):
    rows = package_changes.changed_checks(check(then), check(now), new_method=True)
    assert any(row["grave"] for row in rows) == grave


def test_a_package_where_there_was_none_is_shown_but_not_flagged(desk, make_sent):
    worksheet = by_earlier_method(make_sent({**TOO_SMALL_A_DISC, "stops_per_hour": 1}))
    assert worksheet.verdict == "no_match"
    assert desk.open(worksheet).context["recheck"]["verdict"] == "recommended"
    assert flagged() == set()


def test_an_approval_keeps_the_method_that_sized_it_and_sizing_again_takes_the_new_one(client, desk, sent):
    desk.approve(by_earlier_method(sent))
    assert f"method version {EARLIER} and" in client.get(sent.get_absolute_url()).text
    desk.act(sent, "factor", service_factor="")
    assert f"method version {METHOD_VERSION} and" in client.get(sent.get_absolute_url()).text
    assert list(Revision.objects.values_list("method_version", "reason"))[1:] == [
        (EARLIER, "Approved"),
        (METHOD_VERSION, "Sized again by the current method"),
    ]


def test_the_same_inputs_saved_again_are_sized_by_the_new_method(client, make_worksheet):
    worksheet = by_earlier_method(make_worksheet(), SPINDLE | {"units": "us"})
    url = reverse("revise", args=[worksheet.token])
    form = Page(client.get(url)).sent()
    for _double_click in range(2):
        assert client.post(url, form).url == worksheet.get_absolute_url()
    assert [revision.method_version for revision in worksheet.revisions.all()] == [EARLIER, METHOD_VERSION]
