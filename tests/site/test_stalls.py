"""Neither a long write nor a queue of PDFs holds up other requests. test_serve.py has the slow clients."""

import fcntl
import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from django.db import connection

from brakesite import rates
from brakesite.environment import Rate
from brakesite.models import RateCounter
from worksheets import turns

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
