import html
import re

import pytest
from django.urls import reverse

from catalog.models import Branding
from tests.applications import CART, SPINDLE, SPRING_UNWIND, TOO_SMALL_A_DISC, UNWIND, WINCH
from tests.desk.conftest import CONTACT, Desk, work
from tests.desk.test_customer import change
from tests.report.reading import html_text, page_text, pdf_pages
from worksheets import storage
from worksheets.desk import approving
from worksheets.entry.layouts import LAYOUTS
from worksheets.models import Approval, Mail
from worksheets.report.pdf import report_html
from worksheets.workflow import progress

TOO_WEAK = {"caliper": "P10DA", "disc_diameter": "6-5/16 in"}


def use(desk, worksheet, package):
    worksheet.refresh_from_db()
    url = reverse("desk:package", args=[worksheet.reference])
    response = desk.post(url, {**package, "version": worksheet.version})
    worksheet.refresh_from_db()
    return response


def test_the_page_lists_every_open_check_assumption_and_likely_mistake(desk, make_sent):
    worksheet = make_sent({**CART, "grade": "50 %"})
    result = worksheet.latest.result
    kinds = [item.kind for item in desk.open(worksheet).context["items"]]
    statuses = [check["status"] for check in result["packages"][0]["checks"]]
    assert kinds.count("review") == statuses.count("review") > 0
    assert kinds.count("unchecked") == statuses.count("unchecked")
    assert kinds.count("assumption") == len(result["assumptions"]) - len(result["general_assumptions"]) > 0
    assert kinds.count("slip") == len(result["questions"]) > 0


def test_a_clean_hoist_asks_for_a_tick_only_on_what_was_assumed_about_it(desk, make_sent):
    page = desk.open(make_sent(LAYOUTS["hoist"].example.application))
    ticks = re.findall(r'(?s)<label class="tick">(.*?)</label>', page.text)
    assert [html_text(tick) for tick in ticks] == [
        "Assumed A load that hangs is both raised and lowered, so the brake is checked both ways.",
        "Assumed A day's stops come evenly within 8 working hours.",
        "Assumed The fluid is mineral oil: none is given.",
    ]
    assert "The service factor is 1.5, by the sizing policy." in page_text(page)


def test_a_service_factor_of_the_customers_own_needs_a_tick(desk, make_sent):
    page = desk.open(make_sent(SPINDLE | {"service_factor": 1.1}))
    assert "The service factor is 1.1, as given." in [item.text for item in page.context["items"]]


def test_approval_needs_each_item_and_keeps_the_ticks(desk, make_sent):
    worksheet = make_sent(CART)
    keys = [item.key for item in desk.open(worksheet).context["items"]]
    page = desk.approve(worksheet, acknowledged=[*keys[1:], keys[1], "other"], message="Keep this")
    assert "1 left" in page.text
    assert page.text.count('" checked>') == len(keys) - 1
    assert "Keep this" in page.text
    assert not Approval.objects.exists()


def test_approval_issues_a_numbered_copy(desk, sent):
    desk.approve(sent)
    first, second = sent.revisions.all()
    assert (sent.status, sent.open_since, second.number) == ("approved", None, 2)
    assert (second.result, second.application) == (first.result, first.application)
    assert second.approval.engineer_name == "Sample Engineer"
    assert [event.kind for event in sent.events.all()] == ["created", "sent", "approved"]
    assert desk.approve(sent).status_code == 409


def test_a_failing_package_needs_a_reason_and_its_report_never_changes(client, desk, sent, real_pdf):
    desk.act(sent, "note", text="CONFIDENTIAL margin")
    use(desk, sent, TOO_WEAK)
    assert "needs a written reason" in desk.approve(sent, override_reason=" ").text
    desk.approve(sent, override_reason="A second brake on the motor <takes> the rest.")
    url = reverse("report", args=[sent.token, 3])
    issued = client.get(url).content
    pages = pdf_pages(issued)
    assert "A second brake on the motor <takes> the rest." in pages[0]
    assert "Sample Engineer" in pages[0]
    assert not any(word in page.lower() for page in pages for word in ("confidential", "superseded"))

    change(sent, stop_time="3 s")
    branding = Branding.objects.get()
    branding.report_footer = "Another footer"
    branding.save()
    assert client.get(url + "?units=metric").content == issued


def test_a_report_that_cannot_be_drawn_leaves_no_approval(desk, sent, monkeypatch):
    monkeypatch.setattr(approving, "render_pdf", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        desk.approve(sent)
    sent.refresh_from_db()
    assert (sent.status, sent.latest_number) == ("new", 1)


def test_only_the_revision_that_was_seen_can_be_approved(desk, sent):
    seen = desk.open(sent)
    change(sent, speed="1250 rpm")
    page = desk.approve(sent, seen, message="Keep this")
    assert page.status_code == 409
    assert "The customer made a new revision" in page.text
    assert "Keep this" in page.text
    assert '" checked>' not in page.text
    assert not Approval.objects.exists()


def test_a_change_while_the_report_is_drawn_stops_the_approval(desk, sent, monkeypatch):
    monkeypatch.setattr(approving, "render_pdf", lambda *_: change(sent, speed="1250 rpm") or b"")
    assert desk.approve(sent).status_code == 409
    assert (sent.latest_number, Approval.objects.count()) == (2, 0)


@pytest.mark.parametrize(
    ("action", "typed"),
    [
        ("ask", {"text": "Keep this"}),
        ("decline", {"text": "Keep this"}),
        ("factor", {"service_factor": "2.75"}),
    ],
)
def test_the_second_of_two_engineers_is_told_and_keeps_their_text(desk, colleague, sent, action, typed):
    other = Desk(colleague)
    seen = other.open(sent)
    desk.approve(sent)
    page = other.act(sent, action, seen, **typed)
    assert page.status_code == 409
    assert "Sample Engineer approved it" in page.text
    assert next(iter(typed.values())) in page.text
    assert (sent.status, sent.latest_number) == ("approved", 2)


def test_two_cannot_both_claim_it(desk, engineer, colleague, sent):
    other = Desk(colleague)
    seen = other.open(sent)
    desk.act(sent, "claim")
    assert other.act(sent, "claim", seen).status_code == 409
    assert (sent.engineer, sent.status) == (engineer, "in_review")


def test_it_can_be_assigned_only_to_an_engineer(desk, colleague, catalog_admin, sent):
    assert "valid choice" in desk.act(sent, "assign", engineer=catalog_admin.pk).text
    Mail.objects.all().delete()
    desk.act(sent, "assign", engineer=colleague.pk)
    assert (sent.engineer, Mail.objects.get().recipient) == (colleague, colleague.email)
    desk.act(sent, "assign", engineer="")
    assert (sent.engineer, sent.status) == (None, "new")


def test_internal_notes_never_reach_the_customer(client, desk, sent, mailoutbox):
    desk.act(sent, "note", text="CONFIDENTIAL")
    desk.act(sent, "ask", text="Indoors?")
    desk.approve(sent)
    work()
    pages = [reverse(name, args=[sent.token]) for name in ("result", "reply", "revise", "copy")]
    pages += [reverse(name, args=[sent.token, 2]) for name in ("revision", "compare")]
    seen = [client.get(url, follow=True).text for url in pages] + [mail.body for mail in mailoutbox]
    assert not any("CONFIDENTIAL" in text for text in seen)
    assert "CONFIDENTIAL" in desk.open(sent).text


def test_the_service_factor_is_corrected_through_the_one_validation(desk, engineer, sent):
    assert "too small" in desk.act(sent, "factor", service_factor="0.5").text
    desk.act(sent, "factor", service_factor="3")
    demand = sent.latest.result["demand"]
    assert demand["design_torque_Nm"] == pytest.approx(3 * demand["torque_Nm"])
    assert (sent.latest.author, sent.latest_number) == (engineer, 2)


def test_an_alternative_can_be_picked_and_given_up(desk, sent):
    best, other = sent.latest.result["packages"][:2]
    desk.act(sent, "pick", place=1)
    assert sent.latest.result["packages"][0]["spec"] == other["spec"]
    desk.act(sent, "rank")
    assert sent.latest.result["packages"][0]["spec"] == best["spec"]


def test_any_package_can_be_checked_without_storing_it(desk, sent):
    url = reverse("desk:package", args=[sent.reference])
    checks = {
        check["name"]: check["status"] for check in desk.get(url, TOO_WEAK).context["package"]["checks"]
    }
    assert checks["dynamic_torque"] == "fail"
    assert "disc_temperature" in checks
    errors = desk.get(url, {"caliper": "NOPE", "disc_diameter": "10"}).context["form"].errors
    assert set(errors) == {"caliper", "disc_diameter"}
    assert sent.revisions.count() == 1


def test_a_package_is_not_used_from_a_stale_page(desk, sent):
    seen = sent.version
    change(sent, speed="900 rpm")
    page = desk.post(reverse("desk:package", args=[sent.reference]), {**TOO_WEAK, "version": seen})
    assert (page.status_code, sent.revisions.count()) == (409, 2)
    assert 'value="P10DA"' in page.text


@pytest.mark.parametrize("application", [TOO_SMALL_A_DISC, SPRING_UNWIND])
def test_no_match_cannot_be_approved(desk, make_sent, application):
    worksheet = make_sent(application)
    assert "no package to approve" in desk.open(worksheet).text
    desk.approve(worksheet, override_reason="Anyway")
    assert not Approval.objects.exists()


@pytest.mark.parametrize("duty", ["clutch", "gearbox"])
def test_clutches_and_gearboxes_take_the_same_way(desk, make_sent, duty):
    worksheet = make_sent(LAYOUTS[duty].example.application)
    last = worksheet.latest.result["packages"][-1]
    assert list(desk.get(reverse("desk:package", args=[worksheet.reference])).context["form"].fields) == [
        "part_number"
    ]
    use(desk, worksheet, last["spec"])
    desk.approve(worksheet)
    assert (worksheet.status, worksheet.part_number, worksheet.latest_number) == (
        "approved",
        last["part_number"],
        3,
    )


def test_a_worksheet_that_an_engineer_enters_is_theirs(make_worksheet, engineer):
    worksheet = make_worksheet(SPINDLE, author=engineer, contact=CONTACT)
    assert (worksheet.status, worksheet.engineer) == ("in_review", engineer)
    assert [mail.kind for mail in worksheet.mails.all()] == ["receipt"]
    assert not progress.can_be_sent(worksheet)


@pytest.mark.parametrize(
    "data",
    [
        {},
        {"action": "nothing"},
        {"action": "claim", "version": "9" * 5000},
        {"action": "claim", "version": "²"},
        {"action": "pick", "place": "99"},
        {"action": "assign", "engineer": "9" * 30},
        {"action": "assign", "engineer": "\x00"},
        {"action": "note", "text": "a\x00"},
        {"action": "factor", "service_factor": "1e999"},
    ],
)
def test_a_malformed_action_changes_nothing(desk, sent, data):
    version = sent.version
    response = desk.post(reverse("desk:review", args=[sent.reference]), {"version": version, **data})
    sent.refresh_from_db()
    assert response.status_code in (200, 400, 409)
    assert sent.version == version


def sentences_in(markup):
    body = re.sub(r"(?s)<(head|svg).*?</\1>", "", markup)
    runs = (" ".join(html.unescape(run).split()) for run in re.split(r"<[^>]*>", body))
    return {
        text[:-1] for run in runs for text in re.findall(r"[A-Z].*?\.(?= |$)", run) if len(text.split()) > 4
    }


@pytest.mark.parametrize("application", [CART, WINCH, UNWIND, LAYOUTS["clutch"].example.application])
def test_all_that_the_report_will_say_is_on_the_page_where_it_is_signed(desk, make_sent, application):
    worksheet = make_sent(application, details={"comments": "It runs in a foundry, beside the furnace door."})
    shown = page_text(desk.open(worksheet))
    desk.approve(worksheet)
    printed = sentences_in(report_html(worksheet.latest, worksheet.latest_approval))
    assert len(printed) > 10
    assert {text for text in printed if text not in shown and not text.startswith("Approved by")} == set()


def test_the_preview_is_the_report_that_is_then_issued_with_how_each_item_was_settled(
    desk, make_sent, real_pdf
):
    worksheet = make_sent(CART)
    first, *others = desk.open(worksheet).context["items"]
    typed = {f"settled_{first.key}": "Pad area <confirmed> by the maker."}
    preview = pdf_pages(desk.act(worksheet, "approve", preview="pdf", **typed).content)
    assert all("PREVIEW, NOT SIGNED" in page for page in preview)
    assert (worksheet.latest_number, Approval.objects.count()) == (1, 0)

    desk.approve(worksheet, acknowledged=[item.key for item in others], **typed)
    issued = pdf_pages(worksheet.latest_approval.pdf.read())
    assert "Pad area <confirmed> by the maker." in issued[0]
    assert [page.replace(" · PREVIEW, NOT SIGNED", "") for page in preview] == issued


def test_the_mail_says_so_when_a_package_is_approved_although_it_fails(desk, sent, mailoutbox):
    use(desk, sent, TOO_WEAK)
    desk.approve(sent, override_reason="A second brake takes the rest.")
    work()
    [mail] = [mail for mail in mailoutbox if "is approved" in mail.subject]
    assert re.search(r"although it fails these checks:\n\nDynamic torque. It gives \d+ lb·in", mail.body)


def test_a_reason_is_offered_again_for_the_same_check_and_series(desk, colleague, make_sent):
    def settle(engineer, text):
        worksheet = make_sent(CART)
        first = engineer.open(worksheet).context["items"][0]
        engineer.approve(worksheet, **{f"settled_{first.key}": text})

    def offered(application):
        return [earlier for _, _, earlier in desk.open(make_sent(application)).context["settling"]]

    settle(desk, "Mine")
    settle(Desk(colleague), "Theirs")
    first, *rest = offered(CART | {"vehicle_mass": "1490 lb"})
    assert (first, any(rest)) == (["Mine", "Theirs"], False)
    assert not any(offered(CART | {"only": "H220", "max_disc_diameter": "16 in"}))


def test_a_reason_outlasts_a_refusal(desk, sent):
    seen = desk.open(sent)
    name = f"settled_{seen.context['items'][0].key}"
    assert "at most 200" in desk.approve(sent, **{name: "x" * 201}).text
    change(sent, speed="1250 rpm")
    assert "Typed with care." in desk.approve(sent, seen, **{name: "Typed with care."}).text


def test_an_approval_that_cannot_be_stored_keeps_what_was_typed_and_leaves_no_file(
    desk, sent, monkeypatch, tmp_path
):
    def fail(*_):
        raise storage.StorageError

    monkeypatch.setattr(approving.notices, "tell_customer", fail)
    page = desk.approve(sent, message="Keep this")
    assert (page.status_code, sent.latest_number, list(tmp_path.rglob("*.pdf"))) == (503, 1, [])
    assert "Keep this" in page.text


def test_the_page_lists_this_customers_other_worksheets(desk, make_sent):
    first, second = make_sent(email="a.b@example.com"), make_sent(email="A.B@example.com")
    make_sent(email="ab@example.com")
    page = desk.open(first)
    assert page.context["others"] == [second]
    assert second.reference in page.text
