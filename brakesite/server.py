"""gunicorn, with the task worker as one more child. No child outlives the process that started it."""

import errno
import gc
import os
import select
import socket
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
from gunicorn.http.errors import ParseException
from gunicorn.workers.sync import SyncWorker

from brakesite import wsgi

HOST = "127.0.0.1"
MEMORY_CEILING = 230 * 2**20
RESTART_PAUSE = 3
CLIENT_PATIENCE = 3


def listen(port: int) -> socket.socket:
    """Raises OSError. Waits a little for a server that has just been stopped to let go of the port."""
    deadline = time.monotonic() + 3
    while True:
        try:
            listener = socket.create_server((HOST, port), backlog=2048)
            break
        except OSError as error:
            if error.errno != errno.EADDRINUSE or time.monotonic() > deadline:
                raise
            time.sleep(0.2)
    if hasattr(socket, "TCP_DEFER_ACCEPT"):
        # Browsers open spare connections and say nothing on them, which would each hold a worker.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_DEFER_ACCEPT, 60)
    return listener


def run(listener: socket.socket, workers: int, on_ready: Callable[[], None]) -> None:
    connections.close_all()  # a connection must not cross a fork
    application = _Application(
        {
            "bind": f"fd://{listener.detach()}",
            "workers": workers,
            "worker_class": f"{__name__}.Worker",
            "preload_app": True,
            "timeout": 120,
            "graceful_timeout": 10,
            "limit_request_line": 8190,
            "control_socket_disable": True,
            "logconfig_dict": _log_config(),
            "when_ready": lambda arbiter: on_ready(),
        }
    )
    _Supervisor(application).run()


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
        return wsgi.application


class Worker(SyncWorker):
    def run_for_one(self, timeout: float) -> None:
        super().run_for_one(0.5)

    def notify(self) -> None:
        """Called between requests, and twice a second when there are none."""
        super().notify()
        if self.ppid != os.getppid():
            sys.exit(0)

    def handle(self, listener: socket.socket, client: socket.socket, addr: Any) -> None:
        if not select.select([client], [], [], CLIENT_PATIENCE)[0]:
            client.close()
            return
        super().handle(listener, client, addr)
        if _resident_memory() > MEMORY_CEILING:
            self.log.warning("Replacing a worker that has outgrown %d MB.", MEMORY_CEILING // 2**20)
            self.alive = False

    def handle_request(self, listener: socket.socket, req: Any, client: socket.socket, addr: Any) -> None:
        super().handle_request(listener, req, client, addr)
        # A client that is still sending a refused body would see a broken pipe, and not the answer.
        deadline = time.monotonic() + CLIENT_PATIENCE
        with suppress(OSError, ParseException):
            client.settimeout(CLIENT_PATIENCE)
            while time.monotonic() < deadline and req.body.read(2**16):
                pass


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
        """gunicorn calls this once a second."""
        super().manage_workers()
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
