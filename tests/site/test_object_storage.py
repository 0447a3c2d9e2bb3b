"""Files in S3, against moto's stand-in on loopback."""

import json
import logging
import os
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from bench.site import FORM, WORKSHEET
from brakesite import environment
from brakesite.backups import restoring
from worksheets import storage
from worksheets.models import Attachment
from worksheets.report import pdf_cache

DRAWING = b"%PDF-1.4 a drawing"


@pytest.fixture
def use_s3(settings, monkeypatch):
    """Points the site at a port on loopback, with made-up keys, so that boto3 looks for no others."""
    for name in [name for name in os.environ if name.startswith("AWS_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    monkeypatch.setenv("AWS_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("AWS_SHARED_CREDENTIALS_FILE", os.devnull)
    monkeypatch.setenv("no_proxy", "127.0.0.1")

    def use(port):
        options = {
            "endpoint_url": f"http://127.0.0.1:{port}",
            "access_key": "made-up",
            "secret_key": "made-up",
            "region_name": "us-east-1",
            "addressing_style": "path",
            "bucket_name": "brakesite-test",
        }
        monkeypatch.setenv("BRAKESITE_STORAGE", "storages.backends.s3.S3Storage")
        monkeypatch.setenv("BRAKESITE_STORAGE_OPTIONS", json.dumps(options))
        configured = environment.file_storage("BRAKESITE_STORAGE", "BRAKESITE_STORAGE_OPTIONS")
        settings.STORAGES = settings.STORAGES | {"default": configured}
        return configured["OPTIONS"]["client_config"]

    return use


@pytest.fixture
def s3(use_s3, caplog):
    """The running stand-in."""
    from moto.server import ThreadedMotoServer

    caplog.set_level(logging.ERROR, "werkzeug")
    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    use_s3(server.get_host_and_port()[1]).retries["total_max_attempts"] = 1  # A retry would only add sleep.
    default_storage.bucket.create()
    yield server
    server.stop()


def test_a_download_that_stalls_is_tried_twice(use_s3, monkeypatch):
    downloads, over = [], threading.Event()

    class Stalling(BaseHTTPRequestHandler):
        def do_HEAD(self):
            self.send_response_only(200)
            self.send_header("Content-Length", "10")
            self.end_headers()

        def do_GET(self):
            downloads.append(self.path)
            over.wait()

    monkeypatch.setattr("botocore.retries.standard.ExponentialBackoff.delay_amount", lambda *_: 0)
    with ThreadingHTTPServer(("127.0.0.1", 0), Stalling) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            use_s3(server.server_port).read_timeout = 0.3
            with pytest.raises(storage.StorageError):
                storage.read("drawing")
        finally:
            over.set()
            server.shutdown()
    assert downloads == ["/brakesite-test/drawing"] * 2


def test_files_live_in_a_bucket_and_the_site_goes_on_when_it_is_down(
    s3, client, transactional_db, monkeypatch, tmp_path
):
    def submit(speed):
        upload = SimpleUploadedFile("drawing.pdf", DRAWING)
        return client.post(WORKSHEET, FORM | {"speed": speed, "files": upload})

    monkeypatch.setattr(pdf_cache, "render_pdf", lambda *_, **__: b"%PDF-1.7 stand-in %%EOF")
    link = submit("1200")["Location"]
    attachment = Attachment.objects.get()
    assert client.get(attachment.get_absolute_url()).getvalue() == DRAWING
    assert client.get(f"{link}1/report.pdf").status_code == 200
    assert {file.key.split("/")[0] for file in default_storage.bucket.objects.all()} == {
        "attachments",
        "reports",
    }
    call_command("backup", tmp_path / "backup.zip")
    assert zipfile.ZipFile(tmp_path / "backup.zip").read(f"files/{attachment.file.name}") == DRAWING
    with pytest.raises(CommandError, match="storage is not empty"):
        restoring._require_empty_storage()

    default_storage.delete(attachment.file.name)
    assert client.get(attachment.get_absolute_url()).status_code == 404
    with pytest.raises(storage.MissingFileError):
        storage.read(attachment.file.name)

    s3.stop()
    default_storage.connection.meta.client.close()  # The stand-in would go on serving open connections.
    assert client.get(f"{link}1/report.pdf").content.startswith(b"%PDF")
    assert client.get(attachment.get_absolute_url()).status_code == 503
    refused = submit("1357")
    assert 'value="1357"' in refused.text and "cannot be reached" in refused.text
    with pytest.raises(storage.StorageError), storage.guarded():
        default_storage.save("another", ContentFile(DRAWING))
    with pytest.raises(CommandError, match="Storage failed"):
        call_command("backup", tmp_path / "second.zip")
    assert [path.name for path in tmp_path.iterdir()] == ["backup.zip"]
