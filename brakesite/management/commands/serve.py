import os
import tempfile
from argparse import ArgumentTypeError
from ipaddress import ip_address
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser, call_command

from brakesite import environment, server


class Command(BaseCommand):
    help = "Set up if needed, then serve the site and run the task worker."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="default 8000; 0 takes any free port")
        parser.add_argument(
            "--host",
            type=_host,
            default=server.HOST,
            help=f"the IP address to listen on: default {server.HOST}; in a container, 0.0.0.0",
        )

    def handle(self, *args: Any, port: int, host: str = server.HOST, **options: Any) -> None:
        if settings.DEBUG:
            raise CommandError("serve never runs with debug on. Unset BRAKESITE_DEBUG, or use runserver.")
        if not 0 <= port <= 65535:
            raise CommandError("--port must be from 0 to 65535.")
        try:
            listener = server.listen(port, host)
        except OSError as error:
            reason = os.strerror(error.errno or 0)
            raise CommandError(
                f"Port {port} cannot be used on {host}: {reason}. Choose another with --port or --host."
            ) from None
        address = _own_address(host, listener.getsockname()[1])
        settings.ALLOWED_HOSTS.append(environment.host_of(address))
        settings.PUBLIC_URL = os.environ["BRAKESITE_PUBLIC_URL"] = settings.PUBLIC_URL or address
        call_command("setup", stdout=self.stdout)
        _choose_temporary_folder()
        server.run(listener, settings.WORKERS, on_ready=lambda: self._announce(address, host))

    def _announce(self, address: str, host: str) -> None:
        public = f", for the public at {settings.PUBLIC_URL}/" if address != settings.PUBLIC_URL else ""
        self.stdout.write(f"Brakesite is running at {address}/{public}")
        if not ip_address(host).is_loopback:
            self.stdout.write(f"It listens on {host}, without TLS, so other machines may reach it.")
        self.stdout.write(f"Its data is in {settings.DATA_DIR}. Press Ctrl-C to stop.")
        self.stdout.flush()


def _choose_temporary_folder() -> None:
    """Python passes over a full folder, and fails if all are. gunicorn needs only an empty file there."""
    try:
        tempfile.gettempdir()
    except FileNotFoundError:
        tempfile.tempdir = os.environ.get("TMPDIR") or str(settings.DATA_DIR)


def _host(text: str) -> str:
    try:
        return server.HOST if text == "localhost" else str(ip_address(text.strip("[]")))
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not an IP address, like 127.0.0.1, 0.0.0.0 or ::1") from None


def _own_address(host: str, port: int) -> str:
    """Where a browser on this machine finds a server that listens on `host`."""
    name = server.HOST if ip_address(host).is_unspecified else host
    return f"http://[{name}]:{port}" if ":" in name else f"http://{name}:{port}"
