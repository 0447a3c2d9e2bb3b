"""What passes between engineer and customer besides words: questions in fields, files and new details."""

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.applications import SPINDLE
from tests.desk.conftest import work
from tests.desk.test_customer import drawing, reply
from tests.entry.forms import Page
from worksheets.models import Attachment
from worksheets.workflow import progress
from worksheets.workflow.message_files import MessageFiles

DRIVEN = SPINDLE | {
    "load_torque": "2 lb-ft",
    "fail_safe": False,
    "parts": [{"name": "BAIT", "inertia": "12 lb-ft2"}],
}
"""Its load drives the shaft and no delay is given, which only the customer can settle."""


def test_one_press_asks_all_and_the_answers_come_back_to_the_same_engineer(
    client, desk, engineer, colleague, make_sent, mailoutbox
):
    worksheet = make_sent(DRIVEN)
    desk.act(worksheet, "questions")
    work()
    assert worksheet.status == "waiting"
    assert "delay" in mailoutbox[-1].body.lower()
    assert f"/w/{worksheet.token}/#questions" in mailoutbox[-1].body
    assert "BAIT" not in mailoutbox[-1].body
    page = client.get(worksheet.get_absolute_url()).text
    assert "Answer the questions" in page
    assert 'name="delay"' in page

    client.post(reverse("answer_questions", args=[worksheet.token, 1]), {"delay": "0.1", "delay_unit": "s"})
    worksheet.refresh_from_db()
    assert (worksheet.status, worksheet.engineer, worksheet.latest.values["delay"]) == (
        "in_review",
        engineer,
        0.1,
    )
    assert [mail.recipient for mail in worksheet.mails.filter(kind="change")] == [engineer.email]
    assert [change.new for change in desk.open(worksheet).context["changed_inputs"]] == ["0.1 s"]


def test_with_nothing_for_the_customer_to_settle_there_is_no_such_button(desk, sent):
    assert desk.act(sent, "questions").status_code == 409


def test_both_sides_can_attach_files_and_both_can_fetch_them(client, desk, sent):
    desk.act(sent, "ask", text="Is this your shaft?", files=drawing("ours.pdf"))
    reply(client, sent, "", files=[drawing("theirs.pdf"), drawing("more.pdf")])
    files = {event.kind: [file.name for file in event.attachments.all()] for event in sent.conversation}
    assert files == {"sent": [], "question": ["ours.pdf"], "reply": ["theirs.pdf", "more.pdf"]}
    pages = client.get(sent.get_absolute_url()).text, desk.open(sent).text
    for file in sent.attachments.all():
        assert all(file.get_absolute_url() in page for page in pages)
        assert client.get(file.get_absolute_url()).getvalue() == b"%PDF-1.7 " + file.name.encode()


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        (lambda: [drawing(), SimpleUploadedFile("run.exe", b"MZ")], "a file must be PDF"),
        (lambda: [SimpleUploadedFile("photo.png", b"text")], "does not hold what a .png file should"),
        (lambda: [drawing(f"{number}.pdf") for number in range(5)], "5 files at most"),
    ],
)
def test_a_message_never_goes_without_its_files(client, desk, sent, files, cause):
    reply(client, sent, "First", files=drawing("first.pdf"))
    events = sent.events.count()
    for page in (
        reply(client, sent, "Keep this", files=files()),
        desk.act(sent, "ask", text="Keep this", files=files()),
    ):
        assert cause in page.text
        assert "Keep this" in page.text
    assert (sent.events.count(), Attachment.objects.count()) == (events, 1)


def test_files_that_no_longer_fit_when_the_message_is_stored_stop_it(client, sent):
    with pytest.raises(ValidationError, match="no longer fit"), MessageFiles(sent, [drawing()]) as files:
        reply(client, sent, "", files=[drawing(f"{number}.pdf") for number in range(5)])
        progress.reply(sent, "Too late", files)
    assert (sent.events.filter(kind="reply").count(), Attachment.objects.count()) == (1, 5)


def test_an_empty_message_is_refused(client, desk, sent):
    assert "Write a message" in reply(client, sent, " ").text
    assert "Write a message" in desk.act(sent, "ask", text="").text
    reply(client, sent, "", files=drawing())
    assert "already has this file" in desk.act(sent, "ask", text="", files=drawing()).text


def test_a_new_phone_number_or_file_alone_is_on_the_timeline(client, desk, make_sent):
    worksheet = make_sent(phone="555 0100")
    url = reverse("revise", args=[worksheet.token])
    client.post(url, Page(client.get(url)).sent())  # the form puts the inputs into its own words
    seen, revisions = desk.open(worksheet), worksheet.revisions.count()
    client.post(url, Page(client.get(url)).sent(phone="555 0199"))
    client.post(url, Page(client.get(url)).sent(files=drawing()))
    changes = worksheet.events.filter(kind="paperwork")
    assert [event.text for event in changes] == ["Phone: 555 0100 → 555 0199", "File added: drawing.pdf"]
    assert worksheet.revisions.count() == revisions
    assert desk.approve(worksheet, seen).status_code == 409
