import asyncio
import email
import smtplib
import socket
from datetime import timedelta
from importlib import import_module
from pathlib import Path

import pytest
from aiosmtpd.controller import Controller
from django.apps import apps
from django.core.mail import EmailMessage, get_connection

from tests.applications import SPINDLE
from tests.desk.conftest import CONTACT, work
from tests.desk.test_customer import drawing, reply
from tests.report.reading import pdf_pages
from worksheets.mail import outbox, smtp
from worksheets.models import Mail
from worksheets.workflow import progress


class Inbox:
    def __init__(self):
        self.messages = []
        self.recipients = []
        self.answer = self.answer_to_data = "250 OK"
        self.pause = 0

    async def handle_RCPT(self, server, session, envelope, address, options):
        envelope.rcpt_tos.append(address)
        return self.answer

    async def handle_DATA(self, server, session, envelope):
        self.messages.append(email.message_from_bytes(envelope.content))
        self.recipients += envelope.rcpt_tos
        await asyncio.sleep(self.pause)
        return self.answer_to_data


@pytest.fixture
def start_smtp(settings):
    """The site is pointed at a mail server on loopback that is down until this is called."""
    held = socket.socket()
    held.bind(("127.0.0.1", 0))
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = held.getsockname()
    settings.EMAIL_USE_TLS = settings.EMAIL_USE_SSL = False
    running = []

    def start():
        held.close()
        running.append(Controller(Inbox(), hostname="127.0.0.1", port=settings.EMAIL_PORT))
        running[0].start()
        return running[0].handler

    yield start
    held.close()
    for server in running:
        server.stop()


def test_an_outage_shows_on_the_desk_and_loses_nothing(start_smtp, desk, make_sent):
    worksheet = make_sent()
    work()
    work(after=timedelta(seconds=10))
    assert [(mail.state, mail.attempts) for mail in Mail.objects.all()] == [("queued", 2)] * 2
    assert "Mail that has not gone out: 2" in desk.get("/desk/").text
    assert "ConnectionRefusedError" in desk.get("/desk/mail/").text
    assert "has not gone out" in desk.open(worksheet).text

    inbox = start_smtp()
    work(after=timedelta(minutes=1))
    work(after=timedelta(days=1))
    assert sorted(message["To"] for message in inbox.messages) == [
        "customer@example.com",
        "engineer@example.com",
    ]
    assert all(worksheet.reference in message["Subject"] for message in inbox.messages)
    assert "not gone out" not in desk.get("/desk/").text


def test_the_smtp_backend_sends_under_its_released_path(start_smtp, settings):
    settings.EMAIL_BACKEND = "worksheets.desk.smtp.Backend"
    inbox = start_smtp()
    connection = get_connection(on_handover=lambda: None)
    EmailMessage("Subject", "Body", to=["customer@example.com"], connection=connection).send()
    assert inbox.recipients == ["customer@example.com"]


def test_a_refused_address_fails_at_once_and_can_be_sent_again(start_smtp, sent, desk):
    inbox = start_smtp()
    inbox.answer = "550 No such user"
    work()
    assert Mail.objects.get().state == "failed"
    assert "No such user" in desk.get("/desk/mail/").text
    inbox.answer = "250 OK"
    desk.post("/desk/mail/", {"retry": "all"})
    work()
    assert len(inbox.messages) == 1


def test_mail_survives_a_worker_that_dies_while_sending(sent, mailoutbox, monkeypatch):
    def die(message):
        raise SystemExit

    with monkeypatch.context() as patch:
        patch.setattr(EmailMessage, "send", die)
        work()
    work(after=outbox.LEASE / 2)
    assert mailoutbox == []
    work(after=outbox.LEASE)
    assert len(mailoutbox) == 1


def test_mail_that_no_worker_picks_up_shows_on_the_desk(sent, desk):
    assert "not gone out" not in desk.get("/desk/").text
    Mail.objects.update(due=sent.created - timedelta(minutes=10))
    assert "not gone out" in desk.get("/desk/").text
    assert "background worker" in desk.get("/desk/mail/").text
    desk.post("/desk/mail/", {"discard": Mail.objects.get().pk})
    assert not Mail.objects.exists()


def test_without_a_server_mail_goes_to_files_and_the_desk_says_so(settings, sent, desk):
    settings.EMAIL_BACKEND = "django.core.mail.backends.filebased.EmailBackend"
    work()
    (written,) = settings.EMAIL_FILE_PATH.rglob("*.log")
    assert f"/w/{sent.token}/" in written.read_text()
    assert "written to files" in desk.get("/desk/").text
    settings.EMAIL_BACKEND = "django.core.mail.backends.locmem.EmailBackend"
    page = desk.get("/desk/mail/").text
    assert "Written to a file" in page and ">Sent<" not in page


def test_an_upgrade_tells_mail_that_was_written_from_mail_that_was_sent(settings, make_sent):
    make_sent()
    work()
    settings.EMAIL_BACKEND = "django.core.mail.backends.filebased.EmailBackend"
    written = make_sent()
    work()
    Mail.objects.update(state="sent")
    import_module("worksheets.migrations.0008_written_mail").mark_written(apps, None)
    assert list(Mail.objects.filter(state="written")) == list(written.mails.all())


@pytest.mark.parametrize("step", ["answer", "answer_to_data"])
def test_a_refusal_that_the_operator_can_mend_is_retried(start_smtp, sent, step):
    inbox = start_smtp()
    setattr(inbox, step, "554 5.7.1 Relay access denied")
    work()
    assert Mail.objects.get().state == "queued"
    setattr(inbox, step, "250 OK")
    work(after=timedelta(seconds=6))
    assert Mail.objects.get().state == "sent"


@pytest.mark.parametrize(
    ("reply", "for_good"),
    [
        ("550 5.7.60 SMTP; Client does not have permissions to send as this sender", False),
        ("554 5.2.0 STOREDRV.Submission.Exception:SendAsDeniedException.MapiExceptionSendAsDenied", False),
        ("550 5.4.5 Daily user sending limit exceeded.", False),
        ("550 5.1.0 <desk@example.com>: Sender address rejected: User unknown", False),
        ("501 5.1.7 Invalid address", False),
        ("550 relay not permitted", False),
        ("553 sorry, that domain isn't in my list of allowed rcpthosts", False),
        ("554 Message rejected: Email address is not verified.", False),
        ("552 Daily quota exceeded", False),
        ("530 Must issue a STARTTLS command first", False),
        (
            "550 5.1.1 <a@example.com>: Recipient address rejected: User unknown in relay recipient table",
            True,
        ),
        ("550 <sender@relay.example>: no such user", True),
        ("552 5.3.4 Message size exceeds fixed limit", True),
        ("552 Message size exceeds fixed limit", True),
    ],
)
def test_only_the_address_or_the_message_is_refused_for_good(reply, for_good):
    code, words = int(reply[:3]), reply[4:].encode()
    assert smtp.refused_for_good(smtplib.SMTPRecipientsRefused({"a@example.com": (code, words)})) == for_good
    assert smtp.refused_for_good(smtplib.SMTPDataError(code, words)) == for_good
    assert smtp.refused_for_good(smtplib.SMTPSenderRefused(code, words, "")) == (for_good and code == 552)


def test_a_server_that_is_slow_to_accept_gets_the_mail_once(start_smtp, sent, settings):
    inbox = start_smtp()
    settings.EMAIL_TIMEOUT, inbox.pause = 1, 1.2
    work()
    work(after=timedelta(days=1))
    assert (len(inbox.messages), Mail.objects.get().state) == (1, "sent")


def test_a_mail_that_is_never_confirmed_is_left_to_an_engineer(start_smtp, desk, monkeypatch):
    outbox.post(Mail.Kind.RECEIPT, "customer@example.com", "Subject\nBody")
    inbox = start_smtp()
    monkeypatch.setattr(smtp, "CONFIRMATION_SECONDS", 0.2)
    inbox.pause = 5
    work()
    desk.post("/desk/mail/", {"retry": "all"})
    work(after=timedelta(days=1))
    assert Mail.objects.get().attempts == 1
    assert "probably arrived" in desk.get("/desk/mail/").text
    monkeypatch.undo()
    inbox.pause = 0
    desk.post("/desk/mail/", {"retry": Mail.objects.get().pk})
    work()
    assert Mail.objects.get().state == "sent"


@pytest.mark.parametrize(
    ("answer", "after"), [("554 Looks like spam", ("failed", 1)), ("451 Later", ("queued", 2))]
)
def test_only_a_passing_refusal_of_the_message_is_retried(start_smtp, sent, answer, after):
    start_smtp().answer_to_data = answer
    work()
    work(after=timedelta(seconds=6))
    assert Mail.objects.values_list("state", "attempts").get() == after


def test_a_domain_with_a_sharp_s_is_not_taken_for_another(start_smtp, make_sent, settings):
    """UTS #46, table 1, gives xn--fa-hia for faß by IDNA 2008."""
    settings.DEFAULT_FROM_EMAIL = "Bremsen <desk@faß.example>"
    make_sent(email="buyer@faß.example")
    inbox = start_smtp()
    work()
    (message,) = inbox.messages
    assert inbox.recipients == [message["To"]] == ["buyer@xn--fa-hia.example"]
    assert message["From"] == "Bremsen <desk@xn--fa-hia.example>"


def test_an_engineers_mail_says_who_asks_and_what_for_as_text(make_worksheet, engineer, mailoutbox):
    worksheet = make_worksheet(details={"project": "Line 7"})
    typed = {"name": "Sample\u202e name", "company": "=?utf-8?q?Other?=\u2028Bcc: x@example.com"}
    progress.send(worksheet, CONTACT | typed, 0, "Is <b>this</b> right?\n\nhttps://example.com/sign-in")
    work()
    (mail,) = (mail for mail in mailoutbox if mail.to == [engineer.email])
    assert mail.subject.endswith("from = ?utf-8?q?Other?= Bcc: x@example.com")
    assert (mail.message().get_content_type(), mail.message()["Bcc"]) == ("text/plain", None)
    lines = mail.body.splitlines()
    assert {"> Line 7", "> Is <b>this</b> right?", "> https://example.com/sign-in"} <= set(lines)
    assert "> Sample name, " in mail.body
    assert "stopping duty" in mail.body
    assert "P20DA" in mail.body


def test_the_approval_mail_has_the_parts_and_the_report_but_no_strangers_words(
    client, desk, make_sent, mailoutbox, real_pdf
):
    application = SPINDLE | {
        "parts": [{"name": "BAIT", "inertia": "12 lb-ft2"}, {"inertia": "BAIT: 1 lb-ft2"}]
    }
    worksheet = make_sent(application, details={"project": "BAIT", "comments": "BAIT"}, name="BAIT")
    reply(client, worksheet, "BAIT", files=drawing("BAIT.pdf"))
    desk.approve(worksheet)
    work()
    mail = mailoutbox[-1]
    for part in worksheet.latest.result["packages"][0]["parts"]:
        assert f"{part['quantity']} × {part['part_number'] or ''}" in mail.body
    ((name, pdf, kind),) = mail.attachments
    assert (name, kind) == (f"{worksheet.reference}-rev2.pdf", "application/pdf")
    attached = " ".join(pdf_pages(pdf))
    assert "Approved by Sample Engineer" in attached
    assert "BAIT" not in attached + mail.body + mail.subject
    assert "BAIT" in pdf_pages(worksheet.latest_approval.pdf.read())[0]


@pytest.mark.parametrize("missing", [False, True])
def test_a_worksheet_that_an_engineer_typed_is_mailed_the_issued_report(
    desk, engineer, make_worksheet, mailoutbox, missing
):
    worksheet = make_worksheet(author=engineer, contact=CONTACT)
    desk.approve(worksheet)
    stored = Path(worksheet.latest_approval.pdf.path)
    stored.unlink() if missing else stored.write_bytes(b"as issued")
    work()
    assert [file[1] for file in mailoutbox[-1].attachments] == ([] if missing else [b"as issued"])
    assert ("could not be attached" in mailoutbox[-1].body) == missing
