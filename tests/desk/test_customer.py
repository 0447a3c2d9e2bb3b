import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.applications import CART
from tests.desk.conftest import CONTACT, work
from tests.report.reading import page_text
from worksheets import answers, revisions
from worksheets.customer import conversation
from worksheets.mail import notices
from worksheets.models import Mail


def send(client, worksheet, **typed):
    response = client.post(
        reverse("send", args=[worksheet.token]), {**CONTACT, "urgency": 2, **typed}, follow=True
    )
    worksheet.refresh_from_db()
    return response


def drawing(name="drawing.pdf"):
    return SimpleUploadedFile(name, b"%PDF-1.7 " + name.encode())


def reply(client, worksheet, text, **more):
    response = client.post(reverse("reply", args=[worksheet.token]), {"text": text, **more}, follow=True)
    worksheet.refresh_from_db()
    return response


def change(worksheet, **changes):
    base = worksheet.latest
    revisions.revise(base, answers.answer(answers.edited(base.application, changes)))
    worksheet.refresh_from_db()


def test_sending_confirms_the_reference_and_mails_the_link(client, make_worksheet, engineer, mailoutbox):
    worksheet = make_worksheet()
    page = send(client, worksheet)
    assert f"Your reference is {worksheet.reference}" in page.text
    assert (worksheet.status, worksheet.urgency, worksheet.email) == ("new", 2, "customer@example.com")
    assert mailoutbox == []
    work()
    bodies = {mail.to[0]: mail.body for mail in mailoutbox}
    assert f"https://brakes.example.com/w/{worksheet.token}/" in bodies["customer@example.com"]
    assert f"https://brakes.example.com/desk/{worksheet.reference}/" in bodies["engineer@example.com"]


def test_no_mail_to_the_customer_holds_what_the_sender_typed(client, make_worksheet, desk, mailoutbox):
    worksheet = make_worksheet(details={"project": "BAIT", "comments": "BAIT"})
    send(client, worksheet, name="BAIT", company="BAIT", phone="BAIT", message="BAIT")
    desk.act(worksheet, "ask", text="Indoors?")
    reply(client, worksheet, "BAIT")
    desk.act(worksheet, "decline", text="Too hot.")
    desk.approve(worksheet)
    work()
    theirs = [mail for mail in mailoutbox if mail.to == [CONTACT["email"]]]
    assert len(theirs) == 4
    assert not any("BAIT" in mail.message().as_string() for mail in theirs)


def test_a_second_sending_neither_mails_nor_changes_the_address(client, sent):
    assert "already been sent" in send(client, sent, email="other@example.com").text
    assert sent.email == "customer@example.com"
    assert Mail.objects.filter(kind="receipt").count() == 1


def test_one_mailbox_gets_few_receipts_however_it_is_spelled(client, make_worksheet, mailoutbox):
    spellings = [
        "some.one@example.com",
        "SomeOne@example.com",
        "someone+1@example.com",
        "s.omeone@EXAMPLE.com",
    ]
    pages = [send(client, make_worksheet(), email=address) for address in spellings]
    work()
    assert len(mailoutbox) == notices.RECEIPTS_TO_AN_ADDRESS == 3
    assert "bookmark this page" in pages[-1].text
    assert pages[-1].context["worksheet"].status == "new"


@pytest.mark.parametrize(
    "typed",
    [
        {"email": "a@example.com\nBcc: b@example.com"},
        {"email": "a@example.com, b@example.com"},
        {"name": ""},
        {"name": "a\x00b"},
        {"company": "x" * 121},
        {"phone": "\ufdd0torque 1\ufdd1"},
        {"urgency": "9" * 30},
    ],
)
def test_bad_contact_details_are_refused_and_the_rest_is_kept(client, make_worksheet, typed):
    worksheet = make_worksheet()
    page = send(client, worksheet, message="Keep this", **typed)
    assert list(page.context["form"].errors) == list(typed)
    assert "Keep this" in page.text
    assert worksheet.status == "unsent"


def test_a_vehicle_says_that_it_needs_written_approval(client, make_sent):
    assert "needs an engineer's written approval" in page_text(client.get(make_sent(CART).get_absolute_url()))


def test_a_question_waits_for_a_reply_which_goes_to_its_engineer(client, sent, desk, colleague):
    desk.act(sent, "ask", text="Is it <b>outdoors</b>?")
    assert sent.status == "waiting"
    assert "Is it &lt;b&gt;outdoors&lt;/b&gt;?" in client.get(sent.get_absolute_url()).text
    reply(client, sent, "No, <i>indoors</i>.")
    reply(client, sent, "No, <i>indoors</i>.")
    assert sent.status == "in_review"
    assert "No, &lt;i&gt;indoors&lt;/i&gt;." in desk.open(sent).text
    assert [mail.recipient for mail in Mail.objects.filter(kind="reply")] == ["engineer@example.com"]


def test_a_reply_that_is_too_long_is_kept(client, sent):
    page = reply(client, sent, "x" * 4001)
    assert "at most 4000 characters" in page.text
    assert "x" * 4001 in page.text


def test_replies_and_their_mail_are_limited(client, sent, engineer, monkeypatch):
    monkeypatch.setattr(conversation, "REPLIES_A_DAY", 3)
    monkeypatch.setattr(notices, "TO_ONE_READER_ABOUT_A_WORKSHEET", 2)
    assert [reply(client, sent, f"Reply {n}").status_code for n in range(4)] == [200, 200, 200, 429]
    assert Mail.objects.filter(recipient=engineer.email).count() == 2


def test_a_message_after_approval_reaches_the_queue_and_the_approval_stands(client, sent, desk):
    desk.approve(sent)
    reply(client, sent, "Thank you.")
    assert sent.status == "approved"
    assert sent in desk.get("/desk/").context["page"].rows
    desk.act(sent, "settle")
    assert desk.get("/desk/").context["page"].rows == []


def test_a_change_after_approval_is_preliminary_and_supersedes_it(client, sent, desk):
    desk.approve(sent)
    change(sent, stop_time="1 s")
    page = client.get(sent.get_absolute_url())
    assert (sent.status, sent.latest_number, sent.latest_approval.superseded) == ("in_review", 3, True)
    assert "Preliminary" in page.text
    assert "Superseded report" in page.text
    assert Mail.objects.filter(kind="change", recipient="engineer@example.com").count() == 1


def test_a_declined_worksheet_shows_why_and_reopens_on_a_change(client, sent, desk):
    desk.act(sent, "decline", text="No room for the disc.")
    assert (sent.status, sent.open_since) == ("declined", None)
    assert "No room for the disc." in client.get(sent.get_absolute_url()).text
    change(sent, stop_time="4 s")
    assert sent.status == "in_review"
