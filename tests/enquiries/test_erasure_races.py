"""Work that is in hand while its customer is erased leaves nothing behind."""

import time
from concurrent.futures import ThreadPoolExecutor
from io import StringIO

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.db import connection, transaction

from tests.desk.conftest import work
from tests.desk.test_customer import drawing, reply
from tests.enquiries.test_records import all_that_is_stored
from tests.enquiries.visitors import CONTACT, enquiry_of
from worksheets import answers, rechecks, revisions
from worksheets.access import keys
from worksheets.customer import another
from worksheets.desk import approving
from worksheets.enquiries import changes, documents, sending
from worksheets.entry import outcome
from worksheets.mail import outbox
from worksheets.models import Attachment, Mail, Worksheet
from worksheets.privacy import erasure
from worksheets.report import anonymous, pdf_cache
from worksheets.workflow import attachments, progress
from worksheets.workflow.versions import StaleError, acting

FILES = "django.core.mail.backends.filebased.EmailBackend"


@pytest.fixture
def erase_during(monkeypatch, engineer, tmp_path):
    """Erases everybody just before the named function is first called. The test must then leave no trace."""
    erased = []

    def arrange(owner, name):
        function = getattr(owner, name)

        def overtaken(*args, **kwargs):
            if not erased:
                erased.extend(Worksheet.objects.all())
                for worksheet in erased:
                    erasure.erase(worksheet, engineer)
            return function(*args, **kwargs)

        monkeypatch.setattr(owner, name, overtaken)

    def traces():
        assert erased
        stored = all_that_is_stored(tmp_path)
        files = [path.name for path in tmp_path.rglob("*") if path.is_file()]
        rows = [*Mail.objects.all(), *Attachment.objects.all()]
        return [text for text in (*CONTACT.values(), "Private") if text in stored] + files + rows

    arrange.traces = traces
    return arrange


@pytest.fixture
def sent(make_worksheet):
    worksheet = make_worksheet(contact=CONTACT, details={"project": "Private"})
    progress.send(worksheet, CONTACT, 0)
    return worksheet


@pytest.fixture(autouse=True)
def _quick_report(monkeypatch):
    monkeypatch.setattr(pdf_cache, "render_pdf", lambda *_, **__: b"%PDF-1.7 Private %%EOF")


@pytest.mark.parametrize("step", [(pdf_cache, "render_pdf"), (default_storage, "save")])
def test_a_report_that_is_being_drawn_is_not_kept(sent, client, erase_during, step):
    erase_during(*step)
    client.get(f"{sent.get_absolute_url()}1/report.pdf")
    assert erase_during.traces() == []


def test_a_report_that_is_being_drawn_for_a_purged_worksheet_is_not_kept(
    make_worksheet, client, monkeypatch, tmp_path
):
    def draw(revision, **_):
        call_command("purge_worksheets", "--older-than=0", stdout=StringIO())
        return b"%PDF-1.7 Private %%EOF"

    monkeypatch.setattr(pdf_cache, "render_pdf", draw)
    client.get(f"{make_worksheet().get_absolute_url()}1/report.pdf")
    assert not Worksheet.objects.exists() and list(tmp_path.rglob("*.pdf")) == []


def test_a_report_that_is_stored_before_the_erasure_commits_is_not_kept(
    sent, engineer, tmp_path, django_capture_on_commit_callbacks, monkeypatch
):
    monkeypatch.setattr(erasure, "empty_log", erasure.task()(_nothing))
    with django_capture_on_commit_callbacks(execute=True):
        erasure.erase(sent, engineer)
        default_storage.save(f"reports/{sent.pk}/cached-1.pdf", ContentFile(b"Private"))
    assert list(tmp_path.rglob("*.pdf")) == []


def _nothing():
    """In place of the checkpoint, which cannot run inside a test's transaction."""


def test_purge_deletes_the_files_that_an_erasure_missed(sent, make_worksheet, engineer, tmp_path):
    erasure.erase(sent, engineer)
    other = make_worksheet()
    for worksheet in (sent, other):
        default_storage.save(f"reports/{worksheet.pk}/cached-1.pdf", ContentFile(b"Private"))
    call_command("purge_worksheets", stdout=StringIO())
    assert [path.parent.name for path in tmp_path.rglob("*.pdf")] == [str(other.pk)]


def test_an_approval_is_refused(sent, engineer, erase_during):
    erase_during(approving, "render_pdf")
    with pytest.raises(StaleError):
        approving.approve(sent.latest, sent.version, engineer, None, message="Private")
    assert erase_during.traces() == []


def test_a_quotation_is_refused(crane, desk, erase_during):
    desk.draft(crane.enquiry)
    erase_during(documents, "print_html")
    assert desk.act(crane.enquiry, "issue").status_code == 409
    assert erase_during.traces() == []


def test_mail_is_not_left_in_a_file(sent, settings, erase_during):
    settings.EMAIL_BACKEND = FILES
    erase_during(outbox, "_connection")
    work()
    assert erase_during.traces() == []


def test_mail_whose_report_is_being_drawn_is_not_sent(lone, erase_during, mailoutbox):
    Mail.objects.exclude(kind="approval").delete()
    erase_during(anonymous, "render_pdf")
    work()
    assert (mailoutbox, erase_during.traces()) == ([], [])


def test_a_lost_link_is_not_mailed(sent, client, erase_during):
    erase_during(another, "comparable")
    assert client.post(f"{sent.get_absolute_url()}together/").status_code == 404
    assert erase_during.traces() == []


def test_a_reply_and_its_file_are_refused(sent, client, erase_during, django_capture_on_commit_callbacks):
    erase_during(attachments, "_store")
    with django_capture_on_commit_callbacks() as later:
        assert reply(client, sent, "Private", files=drawing("Private.pdf")).status_code == 404
    later[-1]()
    assert erase_during.traces() == []


def test_a_change_and_its_file_are_refused(sent, customer, erase_during, django_capture_on_commit_callbacks):
    page = customer.get(f"{sent.get_absolute_url()}change/")
    erase_during(outcome, "size")
    typed = {"speed": "1300", "files": drawing("Private.pdf")}
    with django_capture_on_commit_callbacks() as later:
        assert customer.submit(page, "form_key", typed).status_code == 404
    later[-1]()
    assert erase_during.traces() == []


def test_a_recheck_flags_nothing(sent, erase_during, monkeypatch):
    monkeypatch.setattr(rechecks, "compare", lambda _: rechecks.Recheck("no_match", "", [], True, False))
    erase_during(rechecks, "compare")
    rechecks.refresh_all(sent)
    assert erase_during.traces() == [] and not Worksheet.objects.get().flagged


def test_a_worksheet_that_joins_the_enquiry_meanwhile_goes_with_it(sent, desk, make_worksheet, monkeypatch):
    erase, late = erasure.erase, [make_worksheet(details={"project": "Private"})]

    def joined_first(worksheet, engineer):
        while late:
            changes.add(enquiry_of(sent), late.pop())
        erase(worksheet, engineer)

    monkeypatch.setattr(erasure, "erase", joined_first)
    desk.submit(desk.get("/desk/erase/", {"customer": sent.reference}), "listed", {"confirm": "on"})
    assert list(Worksheet.objects.values_list("status", "project")) == [("erased", "")] * 2


@pytest.fixture
def beside(transactional_db):
    """Starts work on another connection, and returns once it waits for a row that this one holds."""
    if connection.vendor != "postgresql":
        pytest.skip("SQLite has one lock for all writers.")

    def run(function):
        try:
            function()
        finally:
            connection.close()

    def start(function):
        future = pool.submit(run, function)
        with connection.cursor() as cursor:
            while not (future.done() or cursor.execute("SELECT 1 FROM pg_locks WHERE NOT granted").rowcount):
                time.sleep(0.01)
        return future

    with ThreadPoolExecutor() as pool:
        yield start


@pytest.mark.parametrize(
    ("first", "second"), [("enquiry", "erase"), ("other worksheet", "assign"), ("enquiry", "revise")]
)
def test_two_people_in_one_enquiry_never_deadlock(beside, crane, engineer, colleague, first, second):
    bridge = Worksheet.objects.get(pk=crane.bridge.pk)
    answer = answers.answer(bridge.latest.application, brief=True)
    acts = {
        "erase": lambda: erasure.erase(bridge, engineer),
        "assign": lambda: progress.assign(bridge, None, engineer, colleague),
        "revise": lambda: revisions.revise(bridge.latest, answer),
    }
    with acting(crane.enquiry if first == "enquiry" else crane.trolley):
        other = beside(acts[second])
        progress.note(crane.bridge, engineer, "First")
    other.result()
    kinds = list(bridge.events.values_list("kind", flat=True))
    assert kinds[-2:] == ["note", {"erase": "erased", "assign": "assigned", "revise": "revised"}[second]]


def test_a_sending_does_not_put_the_contact_back_in_the_enquiry(beside, sent, engineer, rf, monkeypatch):
    token = enquiry_of(sent).token
    monkeypatch.setattr(keys, "tokens", lambda request: [token])
    with transaction.atomic():
        erasure.erase(Worksheet.objects.get(), engineer)
        other = beside(lambda: sending.follow_lone_sending(rf.get("/"), sent))
    other.result()
    assert enquiry_of(sent).email == ""
