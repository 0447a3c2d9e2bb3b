import pytest

from catalog import models
from tests.applications import CART, SPINDLE, TOO_SMALL_A_DISC, UNWIND, WINCH
from tests.catalog.actions import upload
from tests.desk.conftest import work
from worksheets import answers, rechecks, revisions
from worksheets.entry.layouts import LAYOUTS
from worksheets.models import Approval, ImpactRun, Revision, Worksheet
from worksheets.rechecks import impact
from worksheets.workflow import progress


@pytest.fixture
def edit(django_capture_on_commit_callbacks):
    def change(model, key, **values):
        with django_capture_on_commit_callbacks(execute=True):
            assert model.objects.filter(**{model.key_column: key}).update(**values) == 1

    return change


@pytest.fixture
def slip(edit):
    """A decimal point slips in the P20's rating. Other brakes still suit the spindle."""
    return lambda force="0.144 lbf": edit(models.Rating, "P20", dynamic_force=force)


def flagged():
    return set(Worksheet.objects.filter(flagged=True))


@pytest.mark.parametrize(
    "application",
    [SPINDLE, UNWIND, WINCH, CART, *(layout.example.application for layout in LAYOUTS.values())],
)
def test_on_an_unchanged_catalog_no_package_differs(db, application):
    result = answers.answer(application, brief=True).result.as_json()
    for package in result["packages"]:
        shown = {**result, "packages": [package], "status": package["status"]}
        revision = Revision(application=application, result=shown, units="us", catalog_version=0)
        assert rechecks.compare(revision) is None, package["title"]


def test_a_change_flags_the_package_shown_and_alters_no_revision(
    client, desk, catalog_admin, make_sent, make_worksheet, slip, monkeypatch
):
    monkeypatch.setattr(impact, "BATCH", 2)
    waiting, approved, declined = make_sent(), make_sent(), make_sent()
    make_sent(WINCH), make_worksheet()
    desk.approve(approved)
    desk.act(declined, "decline", text="No.")
    stored = list(Revision.objects.order_by("pk").values())
    client.force_login(catalog_admin)

    slip()
    assert answers.answer(SPINDLE).result.packages
    assert flagged() == set()
    assert "still checking" in client.get("/admin/").text
    work()
    assert flagged() == {waiting, approved}
    admin = client.get("/admin/").text
    assert "2 of 3" in admin
    assert "1 open, 1 approved" in admin
    assert waiting.reference not in admin
    assert list(Revision.objects.order_by("pk").values()) == stored
    shown = desk.open(approved).context["recheck"]
    assert shown["verdict"] == "no_match"
    assert [(r["label"], r["then"], r["now"]) for r in shown["differences"]] == [
        ("Dynamic torque", "pass", "fail")
    ]
    assert "2 of 3" not in upload(client, "part_number,price\n0720-0000,1").text

    slip("1.44 lbf")
    work()
    assert flagged() == set()


def test_a_change_that_leaves_the_verdict_flags_nothing(sent, slip):
    slip("1.45 lbf")
    work()
    assert (flagged(), ImpactRun.objects.values_list("checked", "changed_open").get()) == (set(), (1, 0))


def test_an_approved_setting_that_has_become_too_low_is_flagged_each_time(desk, sent, slip):
    desk.approve(sent)
    for weaker in ("1.38 lbf", "1.33 lbf"):
        slip(weaker)
        work()
        recheck = desk.open(sent).context["recheck"]
        assert (flagged(), recheck["verdict"]) == ({sent}, "recommended")
        assert [row["label"] for row in recheck["differences"]] == ["Setting"]
        desk.act(sent, "settle")


def test_old_figures_are_sized_again_before_approval(desk, sent, slip, edit):
    edit(models.Rating, "P10", dynamic_force="0.71 lbf")
    seen, setting = desk.open(sent), sent.latest.result["packages"][0]["set_pressure_Pa"]
    assert "approve" in seen.context["forms"]
    slip("1.6 lbf")
    refused = desk.approve(sent, seen, message="Typed with care.")
    assert "the catalog has changed" in refused.text
    assert "Typed with care." in refused.text
    desk.act(sent, "pick", place=0)
    desk.approve(sent)
    signed = Approval.objects.get().revision.result["packages"][0]
    assert signed["set_pressure_Pa"] == pytest.approx(setting * 1.44 / 1.6)


@pytest.mark.parametrize(("model", "line"), [(models.Caliper, 0), (models.Disc, 1)])
def test_a_retired_part_is_a_change(sent, desk, edit, model, line):
    number = sent.latest.result["packages"][0]["parts"][line]["part_number"]
    edit(model, number, retired=True)
    work()
    assert flagged() == {sent}
    assert number in str(desk.open(sent).context["recheck"]["differences"])


def test_a_no_match_that_now_has_a_match_is_flagged(make_sent, slip):
    worksheet = make_sent({**TOO_SMALL_A_DISC, "stops_per_hour": 1})
    assert worksheet.verdict == "no_match"
    slip("2.88 lbf")
    work()
    assert flagged() == {worksheet}


def test_approval_does_not_wait_for_the_background_check(desk, sent, slip):
    seen = desk.open(sent)
    slip()
    assert desk.approve(sent, seen).status_code == 409
    assert desk.approve(sent, override_reason="Tested.").status_code == 409
    desk.act(sent, "pick", place=0)
    assert "needs a written reason" in desk.approve(sent).text
    assert not Approval.objects.exists()

    desk.approve(sent, override_reason="Tested.")
    assert Approval.objects.get().revision.result["packages"][0]["checks"][0]["status"] == "fail"


def test_sizing_again_clears_the_flag(desk, sent, slip):
    slip()
    desk.act(sent, "rank")
    assert sent.series != "P20"
    assert (sent.flagged, desk.open(sent).context["recheck"]) == (False, None)


def test_a_settled_flag_returns_only_for_a_new_difference(desk, sent, edit):
    desk.approve(sent)
    caliper, disc = (part["part_number"] for part in sent.latest.result["packages"][0]["parts"][:2])
    edit(models.Disc, disc, retired=True)
    desk.act(sent, "settle")
    work()
    assert flagged() == set()
    edit(models.Caliper, caliper, retired=True)
    work()
    assert flagged() == {sent}


def test_a_run_survives_a_worker_that_dies(sent, slip, monkeypatch):
    def die(worksheet):
        raise SystemExit

    slip()
    with monkeypatch.context() as patch:
        patch.setattr(rechecks, "refresh_all", die)
        work()
    assert flagged() == set()
    work(after=impact.LEASE)
    assert flagged() == {sent}


def issued_hub(worksheet):
    return worksheet.latest.result["packages"][0]["hub"]


def test_a_weakened_hub_is_judged_and_not_swapped(desk, make_sent, edit):
    worksheet = make_sent(SPINDLE | {"shaft_diameter": "1 in"})
    desk.approve(worksheet)
    hub = issued_hub(worksheet)
    edit(models.Hub, hub, max_torque="10 lb-in", source="Sample test")
    page = desk.open(worksheet)
    shown = page.context["recheck"]
    assert (shown["verdict"], [(row["label"], row["now"]) for row in shown["differences"]]) == (
        "no_match",
        [("Hub", "fail")],
    )
    assert f"{hub}, max torque:" in page.text
    assert "etired" not in page.text
    desk.act(worksheet, "pick", place=0)
    assert (issued_hub(worksheet), worksheet.verdict) == (hub, "no_match")


def test_a_retired_hub_is_named_as_retired_and_the_swap_is_not_a_pass(desk, make_sent, edit):
    worksheet = make_sent(SPINDLE | {"shaft_diameter": "1 in"})
    edit(models.Hub, issued_hub(worksheet), retired=True)
    page = desk.open(worksheet)
    assert f"{issued_hub(worksheet)} is retired. The catalog names no replacement." in page.text
    assert page.context["recheck"]["verdict"] == "needs_review"


def test_the_flag_names_a_retired_parts_replacement(desk, sent, edit):
    successor = models.Caliper.objects.filter(model="P220DA").first().part_number
    edit(models.Caliper, sent.part_number, retired=True, replaced_by=successor)
    assert f"{sent.part_number} is retired. {successor} replaces it." in desk.open(sent).text


def test_the_admins_line_counts_only_what_this_edit_did(
    client, catalog_admin, desk, sent, make_sent, slip, edit
):
    winch = make_sent(WINCH)
    client.force_login(catalog_admin)
    slip()
    work()
    assert "1 of 2" in client.get("/admin/").text
    edit(models.Rating, "P10", dynamic_force="0.71 lbf")
    work()
    assert "0 of 2" in client.get("/admin/").text

    edit(models.Caliper, winch.part_number, retired=True)
    desk.open(winch)  # which flags it before the worker does
    edit(models.Rating, "P10", dynamic_force="0.72 lbf")
    work()
    admin = client.get("/admin/").text
    assert "1 of 2" in admin
    assert "last 2 saved changes together" in admin
    assert flagged() == {sent, winch}


def test_sizing_again_says_so_first_and_leaves_the_approval_standing(client, desk, sent, slip):
    desk.approve(sent)
    slip("1.38 lbf")
    assert "stands until you approve another" in desk.open(sent).text
    mails = sent.mails.count()
    desk.act(sent, "pick", place=0)
    first = sent.standing_approval
    assert (first.revision.number, sent.latest_number, sent.mails.count()) == (2, 3, mails)
    assert "by Sample Engineer stands" in client.get(sent.get_absolute_url()).text
    for url in (sent.get_absolute_url(), f"{sent.get_absolute_url()}2/"):
        assert "uperseded" not in client.get(url).text
    desk.approve(sent)
    assert sent.standing_approval.revision.number == 4
    assert Approval.objects.get(pk=first.pk).superseded


def test_declining_withdraws_an_approval_that_stood(desk, sent):
    desk.approve(sent)
    desk.act(sent, "factor", service_factor="3")
    assert "withdraws the approval of revision 2" in desk.open(sent).text
    desk.act(sent, "decline", text="It runs too hot.")
    assert sent.standing_approval is None
    assert "no longer stands" in sent.mails.get(kind="decline").body


def test_sizing_again_with_nothing_changed_makes_no_revision(desk, sent):
    desk.approve(sent)
    desk.act(sent, "factor", service_factor="")
    assert (sent.status, sent.latest_number) == ("approved", 2)


@pytest.fixture
def corrected(desk, sent):
    """Revision 2, on the P20, is approved. An engineer's revision 3 has another caliper."""
    desk.approve(sent)
    others = [package["series"] != "P20" for package in sent.latest.result["packages"]]
    desk.act(sent, "pick", place=others.index(True))
    return sent


def flag_of(worksheet):
    worksheet.refresh_from_db()
    return worksheet.flagged, worksheet.flagged_approval


def test_an_approval_behind_a_later_revision_is_flagged_by_its_number(desk, corrected, slip):
    slip()
    work()
    assert corrected.events.last().text == (
        "The catalog has changed since revision 2 was sized. Its approval still stands. See: Dynamic torque."
    )
    assert ImpactRun.objects.values_list("changed_open", "changed_approved").get() == (0, 1)
    assert "Flagged: approved revision 2" in desk.get("/desk/").text
    page = desk.open(corrected)
    assert "catalog judges the approved revision 2 differently" in page.text
    assert (page.context["approval_recheck"]["verdict"], page.context["recheck"]) == ("no_match", None)
    slip("1.44 lbf")
    work()
    assert flag_of(corrected) == (False, None)


def test_an_approvals_flag_outlasts_sizing_again_until_another_is_approved(desk, sent, slip):
    desk.approve(sent)
    slip()
    desk.act(sent, "rank")
    assert flag_of(sent) == (True, 2)
    desk.act(sent, "factor", service_factor="1.6")
    desk.act(sent, "ask", text="Is it installed?")
    progress.reply(sent, "Not yet.")
    assert flag_of(sent) == (True, 2)
    desk.approve(sent)
    assert flag_of(sent) == (False, None)
    assert sent.events.filter(kind="flagged").count() == 1


@pytest.mark.parametrize("ended_by", ["engineer", "customer"])
def test_the_flag_ends_with_the_approval(desk, corrected, slip, ended_by):
    slip()
    work()
    if ended_by == "engineer":
        desk.act(corrected, "decline", text="Do not use it.")
    else:
        revisions.revise(corrected.latest, answers.answer(WINCH))
    assert (flag_of(corrected), corrected.standing_approval) == ((False, None), None)
    assert desk.open(corrected).context["approval_recheck"] is None


def test_an_approval_that_is_let_stand_leaves_the_later_revision_open_and_flagged(
    desk, corrected, slip, edit
):
    slip()
    desk.act(corrected, "settle")
    work()
    assert (flag_of(corrected), bool(corrected.open_since)) == ((False, None), True)
    edit(models.Caliper, corrected.part_number, retired=True)
    work()
    assert flag_of(corrected) == (True, None)
    edit(
        models.Caliper,
        corrected.standing_approval.revision.result["packages"][0]["part_number"],
        retired=True,
    )
    work()
    assert flag_of(corrected) == (True, 2)
    desk.act(corrected, "settle")
    assert flag_of(corrected) == (True, None)


def test_an_approval_that_was_let_stand_is_not_flagged_again_behind_a_later_revision(desk, sent, slip):
    desk.approve(sent)
    slip()
    desk.act(sent, "settle")
    desk.act(sent, "rank")
    work()
    assert flag_of(sent) == (False, None)
