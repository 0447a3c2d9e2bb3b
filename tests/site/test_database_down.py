"""PostgreSQL refuses connections, as it does when it is down or has none left."""

import socket
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import psycopg
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import DatabaseError, connections
from django.db.backends.postgresql.base import DatabaseWrapper
from django.test import Client
from psycopg import errors

from bench.site import FORM, WORKSHEET, Reply, Visitor
from brakesite.environment import Rate
from tests.applications import SPINDLE
from tests.site.conftest import ON_POSTGRESQL
from worksheets import storage

TITLE = "storage is full or cannot be reached"


@contextmanager
def database_down():
    """The real driver, and a port of this test's on which nothing listens."""
    usual = connections["default"]
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        place = {"HOST": "127.0.0.1", "PORT": closed.getsockname()[1], "NAME": "brakesite", "OPTIONS": {}}
        connections["default"] = DatabaseWrapper(usual.settings_dict | place)
        try:
            yield
        finally:
            connections["default"] = usual


@pytest.fixture(params=[{}, {"submit": Rate(9, 60), "sizing": Rate(9, 60)}], ids=["view", "rate counter"])
def _first_to_need_the_database(request, settings):
    settings.RATE_LIMITS = request.param


def test_every_kind_of_page_says_that_storage_cannot_be_reached(make_worksheet, engineer):
    client = Client(raise_request_exception=False)
    client.force_login(engineer)
    link = make_worksheet().get_absolute_url()
    with database_down():
        for url in (
            "/",
            WORKSHEET,
            link,
            f"{link}1/report.pdf",
            "/catalog/",
            "/desk/",
            "/admin/",
            "/no/page/",
        ):
            response = client.get(url)
            assert (response.status_code, TITLE in response.text) == (503, True), url
            assert "Retry-After" in response
        health = client.get("/health")
    assert (health.status_code, health.json()) == (503, {"status": "database unavailable"})


@pytest.mark.usefixtures("db", "_first_to_need_the_database")
def test_the_api_says_so_in_json(client):
    with database_down():
        response = client.post("/api/v1/size", SPINDLE, "application/json")
    assert response.status_code == 503
    assert TITLE in response.json()["errors"]["request"][0]


@pytest.mark.usefixtures("db", "_first_to_need_the_database")
def test_what_was_typed_is_kept_and_can_be_sent_again():
    client = Client(enforce_csrf_checks=True, headers={"Origin": "http://testserver"})
    form = Reply(200, None, client.get(WORKSHEET).content).hidden_fields() | FORM | {"speed": "1357"}
    with database_down():
        refused = client.post(WORKSHEET, form | {"files": SimpleUploadedFile("shaft.pdf", b"%PDF-1.4")})
    assert (refused.status_code, TITLE in refused.text) == (503, True)
    assert "Choose again: shaft.pdf" in refused.text
    again = client.post(WORKSHEET, Reply(503, None, refused.content).hidden_fields(), follow=True)
    assert again.redirect_chain
    assert "1357 rpm" in again.text


@pytest.mark.parametrize(
    ("cause", "of_storage"),
    [
        (errors.AdminShutdown, True),
        (errors.TooManyConnections, True),
        (errors.ConnectionFailure, True),
        (errors.DeadlockDetected, False),
        (errors.ProgrammingError, False),
    ],
)
def test_a_connection_that_is_cut_is_a_fault_of_storage_and_a_bug_is_not(cause, of_storage):
    with pytest.raises(DatabaseError) as raised:
        raise DatabaseError from cause()
    assert storage.is_fault(raised.value) == of_storage


@pytest.mark.skipif(not ON_POSTGRESQL, reason="SQLite has no limit on connections")
def test_a_burst_leaves_no_connection_open(site):
    others = "SELECT count(*) - 1 FROM pg_stat_activity WHERE datname = current_database()"
    site.start()
    with ThreadPoolExecutor(12) as pool:
        assert set(pool.map(lambda _: Visitor(site).get("/").status, range(24))) == {200}
    deadline = time.monotonic() + 5
    with psycopg.connect(site.variables["DATABASE_URL"], autocommit=True) as watcher:
        while watcher.execute(others).fetchone()[0] > 1:  # The task worker may have one.
            assert time.monotonic() < deadline
            time.sleep(0.05)
