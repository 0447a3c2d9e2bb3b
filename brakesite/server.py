"""gunicorn, with the task worker as one more child. No child outlives the process that started it."""

import errno
import gc
import logging
import mmap
import os
import socket
import struct
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import connections
from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter
from gunicorn.workers.gthread import TConn, ThreadWorker

from brakesite import watchdog, wsgi
from worksheets import sizing_turns, turns

HOST = "127.0.0.1"
MEMORY_CEILING = 230 * 2**20
RESTART_PAUSE = 3
CLIENT_PATIENCE = 3
"""How many seconds a client that has its answer gets to close the connection."""
LONGEST_SILENCE = 30
"""A client that sends or takes nothing for this many seconds, half way through, is dropped."""
THREADS = 16
_HEAD_START = 0.01
"""How many seconds a process that is sizing gives the others to take a new client."""


def listen(port: int, host: str = HOST) -> socket.socket:
    """Raises OSError. Waits a little for a server that has just been stopped to let go of the port."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    deadline = time.monotonic() + 3
    while True:
        try:
            listener = socket.create_server(
                (host, port), family=family, backlog=2048, dualstack_ipv6=host == "::"
            )
            break
        except OSError as error:
            if error.errno != errno.EADDRINUSE or time.monotonic() > deadline:
                raise
            time.sleep(0.2)
    if hasattr(socket, "TCP_DEFER_ACCEPT"):
        # Browsers open spare connections and say nothing on them, which would each hold a thread.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_DEFER_ACCEPT, 60)
    return listener


def run(listener: socket.socket, workers: int, on_ready: Callable[[], None]) -> None:
    connections.close_all()  # a connection must not cross a fork
    application = _Application(
        {
            "bind": f"fd://{listener.detach()}",
            "workers": workers,
            "worker_class": f"{__name__}.Worker",
            "threads": THREADS,
            "worker_connections": THREADS,  # A process with no free thread leaves new clients to the others.
            "keepalive": 0,  # A kept connection would tie its client to a process that may be drawing a PDF.
            "sendfile": False,  # It would wait for ever for a client that takes nothing.
            "preload_app": True,
            "timeout": 120,  # This watches only a process's main thread. `watchdog` has the others.
            "graceful_timeout": 10,
            "limit_request_line": 8190,
            "control_socket_disable": True,
            "logconfig_dict": _log_config(),
            "when_ready": lambda arbiter: on_ready(),
        }
    )
    logging.getLogger("gunicorn.error").addFilter(_is_not_a_silent_client)
    _Supervisor(application).run()


def _is_not_a_silent_client(record: logging.LogRecord) -> bool:
    """gunicorn would log a traceback for each client that is dropped after `LONGEST_SILENCE`."""
    return not (record.exc_info and isinstance(record.exc_info[1], BlockingIOError))


def _log_config() -> dict[str, Any]:
    # gunicorn's own access log would show link tokens; the site writes one that does not.
    quiet = {"gunicorn.error": {"level": "WARNING"}, "gunicorn.access": {"level": "ERROR"}}
    config: dict[str, Any] = dict(settings.LOGGING)
    return config | {"loggers": config["loggers"] | quiet}


class _Application(BaseApplication):
    def __init__(self, options: dict[str, Any]) -> None:
        self.options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        gc.collect()
        gc.freeze()  # what is loaded by now lives for good; the collector need not walk it in every worker
        gc.set_threshold(10_000, 2, 2)  # At the usual 700, collecting takes about a tenth of a sizing.
        return watchdog.watched(wsgi.application)


class Worker(ThreadWorker):
    """gunicorn's threaded worker, in which a slow client holds only a thread and no request hangs."""

    alive: bool

    def __init__(
        self, age: int, ppid: int, sockets: list[Any], app: Any, timeout: float, cfg: Any, log: Any
    ) -> None:
        super().__init__(age, ppid, sockets, app, timeout, cfg, log)  # The base class leaves these unnamed.
        self._leaving = mmap.mmap(-1, 1)  # One byte, which the worker shares with the supervisor.

    @property
    def is_leaving(self) -> bool:
        """Whether it takes no more clients, and only finishes the requests that it has."""
        return bool(self._leaving[0])

    def notify(self) -> None:
        """gunicorn calls this at least once a second, also while the worker is leaving."""
        super().notify()
        hung = watchdog.hung()
        if hung and self.alive:
            self.log.error("Replacing a worker in which a request hangs, at:\n%s", hung[0])
            self.alive = False
        self._leaving[0] = not self.alive
        if hung and len(hung) == self.nr_conns:
            os._exit(0)  # Nothing else ends a thread, or frees its turn to draw and its transaction.

    def run(self) -> None:
        # One that is being replaced lets its PDFs finish. When the site stops, the supervisor waits less.
        self.cfg.set("graceful_timeout", self.cfg.timeout)
        super().run()
        if self.nr_conns:
            os._exit(0)  # Their threads would go on, and write to a pipe that gunicorn has closed.

    def accept(self, listener: socket.socket) -> None:
        if self._leaves_clients_to_others():
            self.set_accept_enabled(False)  # gunicorn's loop tries to enable it again at each event.
            return
        if self.cfg.workers > 1 and sizing_turns.is_sizing():
            time.sleep(_HEAD_START)  # Only a pause, because every process may be sizing.
        super().accept(listener)

    def set_accept_enabled(self, enabled: bool) -> None:
        super().set_accept_enabled(enabled and not self._leaves_clients_to_others())

    def _leaves_clients_to_others(self) -> bool:
        """A process runs one thread at a time, so a request would crawl beside a PDF that is being drawn."""
        return self.cfg.workers > 1 and turns.is_drawing()

    def handle(self, conn: TConn) -> Any:
        """Runs in a thread, for one connection."""
        silence = struct.pack("ll", LONGEST_SILENCE, 0)
        with suppress(OSError):  # gunicorn sets no time limit on a client.
            conn.sock.setsockopt(socket.SOL_SOCKET, socket.SO_RCVTIMEO, silence)
            conn.sock.setsockopt(socket.SOL_SOCKET, socket.SO_SNDTIMEO, silence)
        super().handle(conn)
        _hang_up(conn.sock)
        if self.alive and _resident_memory() > MEMORY_CEILING:
            self.log.warning("Replacing a worker that has outgrown %d MB.", MEMORY_CEILING // 2**20)
            self.alive = False
        return False  # The connection is not kept alive.


def _hang_up(client: socket.socket) -> None:
    """Lets the client close first: one that is still sending a refused body would miss the answer.

    gunicorn would wait for that in the thread that accepts connections, and so hold up other clients.
    """
    deadline = time.monotonic() + CLIENT_PATIENCE
    with suppress(OSError):
        client.shutdown(socket.SHUT_WR)
        client.settimeout(CLIENT_PATIENCE)
        while time.monotonic() < deadline and client.recv(2**16):
            pass
    with suppress(OSError):
        client.shutdown(socket.SHUT_RD)


def _resident_memory() -> int:
    """In bytes; 0 where the system does not tell."""
    try:
        return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        return 0


class _Supervisor(Arbiter):
    task_worker: subprocess.Popen[bytes] | None = None
    started = float("-inf")

    def manage_workers(self) -> None:
        """gunicorn calls this once a second. By itself, it would replace a worker only once that has gone."""
        self.num_workers = self.cfg.workers + sum(worker.is_leaving for worker in self.WORKERS.values())
        super().manage_workers()
        self._keep_task_worker_running()

    def _keep_task_worker_running(self) -> None:
        running = self.task_worker and self.task_worker.poll() is None
        if running or time.monotonic() < self.started + RESTART_PAUSE:
            return
        if self.task_worker:
            self.log.warning("The task worker has stopped. Starting another.")
        self.started = time.monotonic()
        self.task_worker = subprocess.Popen(
            [sys.executable, "-P", "-m", "brakesite.task_worker", str(os.getpid())],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            stdin=subprocess.DEVNULL,
            process_group=0,  # Ctrl-C would otherwise reach it twice, and the second cuts a task short
        )

    def stop(self, graceful: bool = True) -> None:
        task_worker, self.task_worker = self.task_worker, None
        if task_worker:
            task_worker.terminate()
        super().stop(graceful)
        if task_worker:
            try:
                task_worker.wait(self.cfg.graceful_timeout)
            except subprocess.TimeoutExpired:
                task_worker.kill()
