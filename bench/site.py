"""A throwaway site in processes of its own, and a visitor to it. The tests use these too."""

import http.client
import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Mapping
from email.message import Message
from http.cookies import SimpleCookie
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlencode

MANAGE = Path(__file__).resolve().parent.parent / "manage.py"
PATIENCE = 120

WORKSHEET = "/worksheet/stopping/"
FORM = {
    "units": "us",
    "speed": "1200",
    "stop_time": "2",
    "stops_per_hour": "30",
    "parts-0-inertia": "12",
    "actuation": "any",
    "air_pressure": "80",
}


class Site:
    def __init__(self, folder: Path, **variables: str) -> None:
        self.folder = folder
        ours = ("BRAKESITE_", "DATABASE_URL", "DJANGO_")
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.variables = inherited | {"BRAKESITE_DATA_DIR": str(folder)} | variables
        self.host, self.port = "127.0.0.1", 0
        self.server: subprocess.Popen[bytes] | None = None

    def run(self, *arguments: str, stdin: str = "") -> subprocess.CompletedProcess[str]:
        command = [sys.executable, str(MANAGE), *arguments]
        return subprocess.run(command, env=self.variables, input=stdin, capture_output=True, text=True)

    def python(self, code: str) -> str:
        """What the code prints, run in the site's shell."""
        done = self.run("shell", "--verbosity=0", "--command", code)
        if done.returncode:
            raise RuntimeError(done.stderr)
        return done.stdout.strip()

    def start(self, *options: str) -> None:
        """On any free port at first, and on the same one after that."""
        self.folder.mkdir(parents=True, exist_ok=True)
        with (self.folder / "serve.log").open("w") as log:
            command = [sys.executable, str(MANAGE), "serve", "--port", str(self.port), *options]
            self.server = subprocess.Popen(command, env=self.variables, stdout=log, stderr=log)
        deadline = time.monotonic() + PATIENCE
        while not (announced := re.search(r"running at http://(127[\d.]+):(\d+)", self.log)):
            if self.server.poll() is not None or time.monotonic() > deadline:
                self.stop()
                raise RuntimeError(f"The server did not start:\n{self.log}")
            time.sleep(0.05)
        self.host, self.port = announced[1], int(announced[2])

    def stop(self) -> None:
        if self.server:
            self.server.terminate()
            self.server.wait(PATIENCE)

    @property
    def log(self) -> str:
        return (self.folder / "serve.log").read_text()

    def children(self) -> dict[int, str]:
        """The server's child processes, with their command lines."""
        assert self.server
        return {pid: command for pid, parent, command in processes() if parent == self.server.pid}


def processes() -> list[tuple[int, int, str]]:
    """(id, parent's id, command line) of every living process."""
    listing = subprocess.check_output(["ps", "-Aww", "-o", "pid=,ppid=,stat=,args="], text=True)
    rows = [line.split(maxsplit=3) for line in listing.splitlines()]
    return [(int(pid), int(parent), command) for pid, parent, state, command in rows if state[0] != "Z"]


class Reply(NamedTuple):
    status: int
    headers: Message
    body: bytes

    @property
    def text(self) -> str:
        return self.body.decode()

    def hidden_fields(self) -> dict[str, str]:
        tags = re.findall(r'<input[^>]*type="hidden"[^>]*>', self.text)
        attributes = [dict(re.findall(r'(\w+)="([^"]*)"', tag)) for tag in tags]
        return {found["name"]: found.get("value", "") for found in attributes if "name" in found}


class Visitor:
    """Keeps cookies, and follows no redirect."""

    def __init__(self, site: Site, headers: Mapping[str, str] | None = None) -> None:
        self.site = site
        self.headers = dict(headers or {})
        self.cookies = SimpleCookie()

    def get(self, path: str) -> Reply:
        return self.send("GET", path)

    def post(self, path: str, form: Mapping[str, str]) -> Reply:
        return self.send("POST", path, urlencode(form), "application/x-www-form-urlencoded")

    def blank_worksheet(self) -> dict[str, str]:
        """Its hidden fields, which a submission has to send back."""
        return self.get(WORKSHEET).hidden_fields()

    def size(self, application: Mapping[str, Any]) -> Reply:
        return self.send("POST", "/api/v1/size", json.dumps(application), "application/json")

    def send(self, method: str, path: str, body: Any = None, content_type: str = "") -> Reply:
        cookies = "; ".join(f"{name}={cookie.coded_value}" for name, cookie in self.cookies.items())
        headers = self.headers | {"Cookie": cookies, "Content-Type": content_type}
        connection = http.client.HTTPConnection(self.site.host, self.site.port, timeout=PATIENCE)
        try:
            connection.request(method, path, body, {name: value for name, value in headers.items() if value})
            response = connection.getresponse()
            reply = Reply(response.status, response.headers, response.read())
        finally:
            connection.close()
        for cookie in reply.headers.get_all("Set-Cookie", []):
            self.cookies.load(cookie)
        return reply
