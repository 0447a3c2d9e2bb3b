"""No long write, queue of PDFs or greedy client holds up others. test_serve.py has the real server."""

import fcntl
import os
import sqlite3
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from unittest.mock import Mock

import pytest
from django.db import connection

from bench.site import FORM, WORKSHEET
from brakesite import rates
from brakesite.environment import Rate
from brakesite.models import RateCounter
from tests.applications import SPINDLE
from worksheets import sizing_turns, turns
from worksheets.models import Worksheet

only_sqlite = pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL has no lock on all writes")


def size(client):
    return client.post("/api/v1/size", {}, "application/json").status_code


@only_sqlite
def test_sizing_is_answered_and_counted_while_an_import_holds_the_database(
    client, settings, transactional_db
):
    settings.RATE_LIMITS = {"sizing": Rate(3, 3600)}
    assert size(client) == 422
    with closing(sqlite3.connect(connection.settings_dict["NAME"])) as importer:
        importer.execute("BEGIN IMMEDIATE")
        assert [size(client) for _ in range(3)] == [422, 422, 429]
        assert client.get("/health").status_code == 200
    assert size(client) == 429
    assert RateCounter.objects.get().hits == 5
    assert rates._unwritten == {}
    with connection.cursor() as cursor:  # Real writes still wait their turn.
        assert cursor.execute("PRAGMA busy_timeout").fetchone() == (30_000,)


def test_counting_uses_no_sql_that_sqlite_3_31_lacks(client, settings, db, django_assert_max_num_queries):
    settings.RATE_LIMITS = {"sizing": Rate(1, 60)}
    with django_assert_max_num_queries(30) as queries:
        assert [size(client), size(client)] == [422, 429]
    assert [query["sql"] for query in queries if "RETURNING" in query["sql"]] == []


def take_a_turn():
    with turns.to_draw():
        return "drawn"


def test_a_pdf_waits_for_the_one_that_another_thread_is_drawing():
    with ThreadPoolExecutor(1) as pool:
        with turns.to_draw():
            assert take_a_turn() == "drawn"  # The thread that has the turn does not wait for itself.
            waiting = pool.submit(take_a_turn)
            with pytest.raises(TimeoutError):
                waiting.result(0.1)
        assert waiting.result(30) == "drawn"


@pytest.mark.parametrize(("workers", "cores", "at_once"), [(1, 8, 1), (3, 8, 2), (8, 2, 1), (8, 4, 3)])
def test_pdfs_leave_a_process_and_a_core_free(settings, monkeypatch, workers, cores, at_once):
    settings.WORKERS = workers
    monkeypatch.setattr(turns.os, "cpu_count", lambda: cores)
    monkeypatch.setattr(turns, "PATIENCE", 0)
    others = []
    for place in range(at_once):
        assert take_a_turn() == "drawn"
        others.append((settings.DATA_DIR / f"drawing-{place}.lock").open("w"))
        fcntl.flock(others[-1], fcntl.LOCK_EX)
    with pytest.raises(turns.BusyError):
        take_a_turn()
    for lock in others:
        lock.close()


def test_one_pdf_too_many_is_told_to_come_back(client, make_worksheet, monkeypatch):
    monkeypatch.setattr(turns, "_line", threading.Semaphore(0))
    response = client.get(f"/w/{make_worksheet().token}/1/report.pdf")
    assert (response.status_code, response["Retry-After"]) == (503, "30")
    assert "Many reports are being drawn" in response.text


@contextmanager
def another_process_drawing(settings):
    with (settings.DATA_DIR / "drawing-0.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def test_a_request_has_one_allowance_for_all_of_its_turns(settings, monkeypatch):
    """Issuing a quotation draws two PDFs."""
    settings.WORKERS = 1
    now = [0]
    monkeypatch.setattr(turns, "time", clock := Mock(monotonic=lambda: now[0]))
    with turns.serving(turns.Caller("192.0.2.1", lambda: False)), ExitStack() as other:

        def a_second_passes(_):
            now[0] += 1
            if now[0] == 40:
                other.close()

        clock.sleep = a_second_passes
        other.enter_context(another_process_drawing(settings))
        assert (take_a_turn(), now[0]) == ("drawn", 40)
        other.enter_context(another_process_drawing(settings))
        with pytest.raises(turns.BusyError):
            take_a_turn()
    assert 45 <= now[0] <= 46


def test_health_fails_only_while_a_pdf_has_been_drawn_for_too_long(client, settings, db):
    settings.WORKERS = 1
    place, long_ago = settings.DATA_DIR / "drawing-0.lock", (time.time() - 50,) * 2
    with turns.to_draw():
        os.utime(place, long_ago)
        response = client.get("/health")
        assert (response.status_code, response.json()) == (503, {"status": "drawing a PDF hangs"})
    assert client.get("/health").status_code == 200
    with turns.to_draw():
        assert client.get("/health").status_code == 200


def test_every_way_to_size_refuses_a_busy_client_and_keeps_what_was_typed(
    client, settings, monkeypatch, make_worksheet, transactional_db
):
    settings.WORKERS = 1
    monkeypatch.setattr(turns, "PATIENCE", 0)
    link = make_worksheet().get_absolute_url()
    with turns.serving(turns.Caller("127.0.0.1", lambda: False)), sizing_turns.to_size():
        refused = api, _, form, other_form, _ = [
            client.post("/api/v1/size", SPINDLE, "application/json"),
            client.post(f"{WORKSHEET}live/", FORM),
            client.post(WORKSHEET, FORM | {"speed": "1234.5"}),
            client.post(f"{link}1/choose/", {"package": "1", "remark": "As we agreed"}),
            client.get(f"{link}1/package/1/"),
        ]
        assert [(reply.status_code, reply["Retry-After"]) for reply in refused] == [(429, "5")] * 5
        assert api.json()["errors"]["request"] == [
            "Too many sizings from your address are in progress. Please try again in a few seconds."
        ]
        assert 'value="1234.5"' in form.text and "nothing was saved" in form.text
        assert "As we agreed" in other_form.text
        assert [worksheet.latest_number for worksheet in Worksheet.objects.all()] == [1]
        assert client.post(f"{WORKSHEET}live/", FORM, REMOTE_ADDR="192.0.2.1").status_code == 200
    assert client.post(WORKSHEET, FORM).status_code == 302
