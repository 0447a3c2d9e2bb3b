"""The real server, in processes of its own. It takes seconds to start, so a test checks several things."""

import http.client
import json
import os
import re
import signal
import socket
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack, suppress
from itertools import islice

import pytest
from django.core.management import CommandError, call_command

from bench.site import FORM, WORKSHEET, Site, Visitor, processes
from tests.applications import SPINDLE


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.05)
    return found


def task_workers(site):
    return {pid for pid, command in site.children().items() if "task_worker" in command}


def living(pids):
    return {pid for pid, _, _ in processes()} & set(pids)


def start_with_hanging_routes(site, *options):
    site.variables |= {"DJANGO_SETTINGS_MODULE": "tests.site.hanging_settings"}
    site.start(*options)


def ask_and_never_read(site, path):
    client = socket.create_connection((site.host, site.port), timeout=60)
    client.sendall(f"GET {path} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())
    return client


def test_a_site_behind_a_tls_proxy_from_sign_in_to_clean_stop(site, first_setup):
    password = re.search(r"Password: (\S+)", first_setup[1])[1]
    site.variables["BRAKESITE_PUBLIC_URL"] = "https://brakes.example.com"
    site.start()
    assert "Password" not in site.log

    plain = Visitor(site)
    assert plain.get("/health").status == 200
    assert plain.get("/catalog/").headers["Location"] == "https://brakes.example.com/catalog/"
    proxied = {"Host": "brakes.example.com", "Origin": "https://brakes.example.com"}
    visitor = Visitor(site, proxied | {"X-Forwarded-Proto": "https"})
    form = visitor.get("/admin/login/").hidden_fields() | {"username": "admin", "password": password}
    assert visitor.post("/admin/login/", form).status == 302
    assert visitor.cookies["sessionid"]["secure"] and visitor.cookies["csrftoken"]["secure"]

    del visitor.cookies["sessionid"]
    link = visitor.post(WORKSHEET, visitor.blank_worksheet() | FORM).headers["Location"]
    assert "max-age" in visitor.get(link).headers["Strict-Transport-Security"]
    assert visitor.get(f"{link.upper()}?q=someone").status == 404
    in_chunks = iter([json.dumps(SPINDLE).encode()])
    assert visitor.send("POST", "/api/v1/size", in_chunks, "application/json").status == 200
    assert visitor.send("POST", "/api/v1/size", b" " * 2**24, "application/json").status == 413
    assert visitor.send("POST", "/api/v1/size?a=b", b"{}", "text/plain; charset=hex").status == 422

    children = site.children()
    site.stop()
    assert (site.server.returncode, living(children)) == (0, set())
    assert "GET /w/[token]/ 200" in site.log
    assert link.split("/")[2].lower() not in site.log.lower()
    assert "someone" not in site.log


def test_acknowledged_worksheets_survive_a_kill_in_a_burst_from_16_clients(site):
    site.start()
    acknowledged, others = {}, []

    def submit(client):
        visitor = Visitor(site)
        with suppress(OSError, http.client.HTTPException):
            hidden = visitor.blank_worksheet()
            for speed in range(1000 + 20 * client, 1020 + 20 * client):
                reply = visitor.post(WORKSHEET, hidden | FORM | {"speed": str(speed)})
                if reply.status == 302:
                    acknowledged[reply.headers["Location"]] = speed
                else:
                    others.append(reply.status)

    with ThreadPoolExecutor(16) as pool:
        clients = [pool.submit(submit, client) for client in range(16)]
        wait_for(lambda: len(acknowledged) >= 20 or others)
        for pid in (*site.children(), site.server.pid):
            os.kill(pid, signal.SIGKILL)
    assert [client.result() for client in clients] and others == []
    assert 20 <= len(acknowledged) < 16 * 20
    assert "locked" not in site.log

    site.server.wait()
    site.start()
    for link, speed in acknowledged.items():
        page = Visitor(site).get(link)
        assert page.status == 200
        assert f"{speed} rpm" in page.text
    code = "print(Worksheet.objects.filter(revisions=None).count())"
    assert site.python(code) == "0"
    check_that_the_task_worker_is_kept_running_and_nothing_outlives_a_killed_server(site)


def check_that_the_task_worker_is_kept_running_and_nothing_outlives_a_killed_server(site):
    [first] = wait_for(lambda: task_workers(site))
    os.kill(first, signal.SIGKILL)
    wait_for(lambda: task_workers(site) - {first})

    children = site.children()
    assert len(children) == 3
    site.server.kill()
    wait_for(lambda: not living(children))


def test_one_client_has_16_sizings_in_progress_at_most_in_all_processes_together(site):
    site.variables["BRAKESITE_CLIENT_IP_HEADER"] = "X-Forwarded-For"
    start_with_hanging_routes(site)
    begun = site.folder / "sizing"
    with ThreadPoolExecutor(50) as pool, ask_and_never_read(site, "/size_until_told"):
        wait_for(begun.exists)
        try:
            for _ in range(20):  # The live panel abandons a request at each keystroke.
                ask_and_never_read(site, "/size_until_told").close()
            wait_for(lambda: site.log.count("/size_until_told 429") == 20)

            burst = [pool.submit(Visitor(site).size, SPINDLE) for _ in range(49)]
            refused = [sizing.result() for sizing in islice(as_completed(burst, 30), 50 - 16)]
            assert {(reply.status, reply.headers["Retry-After"]) for reply in refused} == {(429, "5")}
            assert Visitor(site).get("/health").status == 200
            assert Visitor(site, {"X-Forwarded-For": "192.0.2.1"}).size(SPINDLE).status == 200
            assert sum(not sizing.done() for sizing in burst) == 15
        finally:
            begun.unlink()
        assert [sizing.result().status for sizing in burst].count(200) == 15


SLOW_CLIENTS = {
    "idle": b"",
    "half a head": b"GET / HTTP/1.1\r\nHo",
    "half a body": b"POST /api/v1/size HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\n{",
    "never hanging up": b"GET /robots.txt HTTP/1.1\r\nHost: localhost\r\n\r\n",
}


def test_nothing_slow_or_hung_holds_up_even_one_process_on_a_chosen_address(site, monkeypatch):
    site.variables["BRAKESITE_WORKERS"] = "1"
    start_with_hanging_routes(site, "--host", "127.0.0.2")
    assert site.host == "127.0.0.2"
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection(("127.0.0.1", site.port))
    assert Visitor(site).get("/").status == 200

    monkeypatch.setattr("bench.site.PATIENCE", 15)
    check_that_a_dozen_slow_clients_hold_up_nobody(site)
    check_that_a_leaving_worker_has_a_successor_and_finishes_its_request(site)
    Visitor(site).get("/hurry")
    check_that_a_stalled_download_is_dropped_and_a_slow_upload_is_no_hang(site)
    check_that_a_hang_is_ended_and_frees_its_turn_to_draw(site)


def check_that_a_dozen_slow_clients_hold_up_nobody(site):
    for kind, sent in SLOW_CLIENTS.items():
        with ExitStack() as clients:
            for _ in range(12):
                client = clients.enter_context(socket.create_connection((site.host, site.port)))
                client.sendall(sent)
            assert Visitor(site).size(SPINDLE).status == 200, kind
    assert "Traceback" not in site.log


def check_that_a_leaving_worker_has_a_successor_and_finishes_its_request(site):
    visitor, begun = Visitor(site), site.folder / "sizing"
    with ask_and_never_read(site, "/size_until_told") as unfinished:
        wait_for(begun.exists)
        visitor.get("/outgrow")
        wait_for(lambda: "outgrown" in site.log)
        assert visitor.size({}).status == 422  # Only a successor can answer.
        begun.unlink()
        assert unfinished.recv(15) == b"HTTP/1.1 200 OK"


def check_that_a_stalled_download_is_dropped_and_a_slow_upload_is_no_hang(site):
    def slowly():
        for part in (b"{", *[b" "] * 8, b"}"):
            yield part
            time.sleep(0.25)

    with ask_and_never_read(site, "/download") as stalled:
        assert stalled.recv(15) == b"HTTP/1.1 200 OK"
        assert Visitor(site).send("POST", "/api/v1/size", slowly(), "application/json").status == 422
        wait_for(lambda: not (site.folder / "large").exists())
    assert "hangs" not in site.log


def check_that_a_hang_is_ended_and_frees_its_turn_to_draw(site):
    visitor = Visitor(site)
    with ask_and_never_read(site, "/hang_while_drawing") as hanging:
        assert hanging.recv(1) == b""
    assert "a request hangs" in site.log and "in hang_while_drawing" in site.log
    assert visitor.get("/draw").text == "drawn"
    assert visitor.get("/health").status == 200
    wait_for(lambda: len(site.children()) == 2)


@pytest.mark.parametrize("host", ["", "brakes.example.com", "127.0.0.1:8000"])
def test_a_host_that_is_no_ip_address_is_refused(host):
    with pytest.raises(CommandError, match="is not an IP address"):
        call_command("serve", "--host", host)


def test_two_instances_share_a_catalog_edit_a_rate_limit_and_their_files(site, tmp_path):
    """On PostgreSQL they share only the database, the key and the storage; on SQLite, the data folder too."""
    site.variables |= {
        "BRAKESITE_WORKERS": "1",
        "BRAKESITE_RATE_SIZING": "4/hour",
        "BRAKESITE_SECRET_KEY": "for the two instances of this test only, and long enough",
        "BRAKESITE_STORAGE_OPTIONS": json.dumps({"location": str(tmp_path / "shared")}),
    }
    folder = tmp_path / "other" if "DATABASE_URL" in site.variables else site.folder
    other = Site(tmp_path / "other", **site.variables | {"BRAKESITE_DATA_DIR": str(folder)})

    def best(instance):
        return json.loads(Visitor(instance).size(SPINDLE).body)["packages"][0]["part_number"]

    try:
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(Site.start, (site, other)))
        before = best(site)
        assert best(other) == before
        site.python(RETIRE.format(before))
        assert best(site) == best(other) != before
        assert Visitor(site).size(SPINDLE).status == Visitor(other).size(SPINDLE).status == 429

        visitor = Visitor(site)
        link = visitor.post(WORKSHEET, visitor.blank_worksheet() | FORM).headers["Location"]
        report = visitor.get(f"{link}1/report.pdf").body
        assert [path.read_bytes() for path in (tmp_path / "shared").rglob("*.pdf")] == [report]
        assert Visitor(other).get(f"{link}1/report.pdf").body == report
    finally:
        other.stop()


RETIRE = """
from catalog.edits import editing
with editing("admin"):
    caliper = Caliper.objects.get(part_number="{}")
    caliper.retired = True
    caliper.save()
"""
