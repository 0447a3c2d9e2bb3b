import os
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser, call_command

from brakesite import server


class Command(BaseCommand):
    help = "Set up if needed, then serve the site on 127.0.0.1 and run the task worker."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="default 8000; 0 takes any free port")

    def handle(self, *args: Any, port: int, **options: Any) -> None:
        if settings.DEBUG:
            raise CommandError("serve never runs with debug on. Unset BRAKESITE_DEBUG, or use runserver.")
        if not 0 <= port <= 65535:
            raise CommandError("--port must be from 0 to 65535.")
        try:
            listener = server.listen(port)
        except OSError as error:
            reason = os.strerror(error.errno or 0)
            raise CommandError(f"Port {port} cannot be used: {reason}. Choose another with --port.") from None
        address = f"http://{server.HOST}:{listener.getsockname()[1]}"
        settings.PUBLIC_URL = os.environ["BRAKESITE_PUBLIC_URL"] = settings.PUBLIC_URL or address
        call_command("setup", stdout=self.stdout)
        server.run(listener, settings.WORKERS, on_ready=lambda: self._announce(address))

    def _announce(self, address: str) -> None:
        public = f", for the public at {settings.PUBLIC_URL}/" if address != settings.PUBLIC_URL else ""
        self.stdout.write(f"Brakesite is running at {address}/{public}")
        self.stdout.write(f"Its data is in {settings.DATA_DIR}. Press Ctrl-C to stop.")
        self.stdout.flush()
