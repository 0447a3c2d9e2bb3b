from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from tests.entry.forms import SPINDLE, STOPPING, Page, pdf
from worksheets.models import Attachment, Worksheet

pytestmark = pytest.mark.django_db


def names(worksheet):
    return [file.name for file in worksheet.attachments.all()]


@pytest.fixture
def worksheet(client):
    client.post(STOPPING, {**SPINDLE, "files": [pdf("Zeichnung Ø.pdf")]})
    return Worksheet.objects.get()


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("photo.PNG", b"\x89PNG\r\n\x1a\n"),
        ("photo.jpeg", b"\xff\xd8\xff\xe0"),
        ("plan.dxf", b"  0\r\nSECTION\r\n"),
        ("plan.dwg", b"AC1032"),
        ("model.stp", b"ISO-10303-21;"),
    ],
)
def test_each_kind_of_file_is_taken(client, name, content):
    client.post(STOPPING, {**SPINDLE, "files": SimpleUploadedFile(name, content)})
    assert names(Worksheet.objects.get()) == [name]


def test_a_file_is_only_ever_a_download(client, worksheet):
    response = client.get(worksheet.attachments.get().get_absolute_url())
    assert response.getvalue() == "%PDF-1.4 Zeichnung Ø.pdf".encode()
    assert response["Content-Disposition"].startswith("attachment;")
    assert response["Content-Type"] == "application/octet-stream"
    assert response["X-Content-Type-Options"] == "nosniff"


def test_another_link_does_not_open_it(client, worksheet, make_worksheet):
    pk = worksheet.attachments.get().pk
    for token, number in ((make_worksheet().token, pk), ("x" * 32, pk), (worksheet.token, 10**30)):
        assert client.get(reverse("attachment", args=[token, number])).status_code == 404


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("page.html", b"<script>", "must be PDF"),
        ("page.png", b"<script>", "does not hold"),
        ("empty.pdf", b"", "empty"),
    ],
)
def test_a_wrong_file_is_refused_and_the_others_kept(client, name, content, words):
    page = Page(client.post(STOPPING, {**SPINDLE, "files": [SimpleUploadedFile(name, content), pdf()]}))
    assert words in page.errors["files"]
    client.post(STOPPING, page.sent())
    assert names(Worksheet.objects.get()) == ["drawing.pdf"]


def test_twenty_megabytes_is_the_most(client):
    files = [pdf("a.pdf", 20 * 2**20 - 14), pdf("b.pdf", 20 * 2**20 - 13)]
    page = Page(client.post(STOPPING, {**SPINDLE, "files": files}))
    assert page.errors["files"] == "“b.pdf” was left out: it is over 20 MB."


def test_five_files_is_the_most_over_all_revisions(client, worksheet):
    url = reverse("revise", args=[worksheet.token])
    page = Page(client.post(url, Page(client.get(url)).sent(files=[pdf(f"{n}.pdf") for n in range(5)])))
    assert page.errors["files"].startswith("“4.pdf” was left out")
    client.post(url, page.sent())
    assert len(names(worksheet)) == 5


def test_files_survive_errors_and_buttons(client):
    page = Page(client.post(STOPPING, {**SPINDLE, "speed": "fast", "files": pdf("a.pdf")}))
    page = Page(client.post(STOPPING, page.sent(action="add:parts", files=pdf("b.pdf"))))
    client.post(STOPPING, page.sent(speed="1200"))
    assert names(Worksheet.objects.get()) == ["a.pdf", "b.pdf"]


def test_a_double_click_stores_each_file_once(client):
    form = Page(client.get(STOPPING)).sent(**SPINDLE)
    for _ in range(2):
        client.post(STOPPING, {**form, "files": pdf()})
    assert Attachment.objects.get().worksheet == Worksheet.objects.get()


def test_a_file_that_is_unticked_is_deleted(client, worksheet, django_capture_on_commit_callbacks):
    url, stored = reverse("revise", args=[worksheet.token]), worksheet.attachments.get().file.name
    assert default_storage.exists(stored)
    with django_capture_on_commit_callbacks(execute=True):
        client.post(url, Page(client.get(url)).sent(kept_file=[]))
    assert (names(worksheet), default_storage.exists(stored)) == ([], False)


def test_a_copy_has_files_of_its_own(client, worksheet):
    url = reverse("copy", args=[worksheet.token])
    client.post(url, Page(client.get(url)).sent())
    first, second = Attachment.objects.all()
    assert (first.worksheet, first.name) == (worksheet, second.name)
    assert second.worksheet not in (None, worksheet)
    assert first.file.name != second.file.name


def test_abandoned_files_are_swept_and_their_form_says_so(client, worksheet):
    page = Page(client.post(STOPPING, {**SPINDLE, "speed": "", "files": pdf("old.pdf")}))
    Attachment.objects.update(created=timezone.now() - timedelta(days=2))
    client.post(STOPPING, {"files": pdf("new.pdf")})
    assert [file.name for file in Attachment.objects.all()] == ["Zeichnung Ø.pdf", "new.pdf"]
    assert "no longer kept" in Page(client.post(STOPPING, page.sent(speed="1200"))).errors["files"]
