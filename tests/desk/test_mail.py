import email
import socket
from datetime import timedelta

import pytest
from aiosmtpd.controller import Controller
from django.core.mail import EmailMessage

from tests.desk.conftest import work
from worksheets.desk import outbox
from worksheets.models import Mail


class Inbox:
    def __init__(self):
        self.messages = []
        self.answer = "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):
        envelope.rcpt_tos.append(address)
        return self.answer

    async def handle_DATA(self, server, session, envelope):
        self.messages.append(email.message_from_bytes(envelope.content))
        return "250 OK"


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
