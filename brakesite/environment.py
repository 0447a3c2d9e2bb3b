"""Reads settings from the environment. A bad one stops the start with a hint."""

import json
import os
import re
import secrets
import tempfile
from email.utils import parseaddr
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple, NoReturn
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo

import dj_database_url

SECRET_KEY_FILE = "secret-key"
PERIODS = {"minute": 60, "hour": 3600, "day": 86400}

known: set[str] = set()
"""Every variable that has been asked for, so that a misspelt one can be pointed out."""

only_reading = False
"""Set for a command that changes nothing in the data folder, which may then be read-only."""


class Rate(NamedTuple):
    requests: int
    seconds: int


def refuse(name: str, hint: str) -> NoReturn:
    # Not ImproperlyConfigured: Django would bury the hint under a traceback.
    raise SystemExit(f"Brakesite cannot start. {name} {hint}")


def text(name: str, default: str = "") -> str:
    known.add(name)
    return os.environ.get(name, "").strip() or default


def choice(name: str, default: str, *others: str) -> str:
    value = text(name, default).lower()
    if value not in (default, *others):
        refuse(name, f"is {value!r}. Use one of: {', '.join((default, *others))}.")
    return value


def flag(name: str) -> bool:
    return choice(name, "0", "1", "false", "true", "no", "yes") in ("1", "true", "yes")


def whole_number(name: str, default: int, low: int, high: int) -> int:
    value = text(name, str(default))
    if not re.fullmatch("[0-9]{1,10}", value) or not low <= int(value) <= high:
        refuse(name, f"is {value!r}. Use a whole number from {low} to {high}.")
    return int(value)


def rate(name: str, default: str) -> Rate | None:
    value = text(name, default).lower()
    if value == "off":
        return None
    match = re.fullmatch(rf"([1-9][0-9]{{0,8}}) */ *({'|'.join(PERIODS)})", value)
    if not match:
        refuse(name, f"is {value!r}. Write it like 600/minute, 30/hour or 500/day, or off.")
    return Rate(int(match[1]), PERIODS[match[2]])


def json_object(name: str) -> dict[str, Any]:
    try:
        value = json.loads(text(name, "{}"))
    except ValueError:
        value = None
    if not isinstance(value, dict):
        refuse(name, 'must be a JSON object, like {"location": "/srv/brakesite/files"}.')
    return value


def header(name: str) -> str:
    value = text(name)
    if not re.fullmatch("[A-Za-z0-9-]*", value):
        refuse(name, f"is {value!r}. Give a header's name, like X-Forwarded-For.")
    return value


def mail_address(name: str, default: str) -> str:
    value = text(name, default)
    if "\n" in value or not re.fullmatch(r"[^@\s]+@[^@\s]+", parseaddr(value)[1]):
        refuse(name, f"is {value!r}. Give an e-mail address, like brakes@example.com.")
    return value


def time_zone(name: str) -> str:
    value = text(name, "UTC")
    try:
        ZoneInfo(value)
    except (KeyError, ValueError, OSError):
        refuse(name, f"is {value!r}. Give a zone's name, like America/Chicago or Europe/London.")
    return value


def origin(name: str) -> str:
    """Scheme, host and port as a browser writes them in its Origin header; empty if not set."""
    value = text(name)
    if not value:
        return ""
    match = re.fullmatch(r"(https?)://([a-z0-9.-]+|\[[0-9a-f:]+\])(?::([0-9]{1,5}))?/?", value.lower())
    if not match or int(match[3] or 0) > 65535:
        refuse(name, f"is {value!r}. Give the site's address with no path, like https://brakes.example.com.")
    scheme, host, port = match.groups()
    usual_port = {"http": "80", "https": "443"}[scheme]
    return f"{scheme}://{host}" + ("" if port in (None, usual_port) else f":{port}")


def host_of(address: str) -> str:
    return re.sub(r":\d+$", "", urlsplit(address).netloc)


def folder(name: str, default: Path) -> Path:
    path = Path(text(name, str(default))).expanduser().resolve()
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        refuse(name, f"must be a folder that this user can write to. {path}: {error.strerror}.")
    if only_reading:
        if not os.access(path, os.R_OK | os.X_OK):
            refuse(name, f"must be a folder that this user can read, and {path} is not.")
    elif not os.access(path, os.W_OK | os.X_OK):
        refuse(name, f"must be a folder that this user can write to, and {path} is not.")
    return path


def secret_key(name: str, data_dir: Path) -> str:
    """The one given, or else one made on first use and kept in the data folder."""
    if given := text(name):
        if len(given) < 50 or len(set(given)) < 5:
            refuse(name, "is too weak. Use 50 random characters or more: `openssl rand -hex 32` makes some.")
        return given
    path = data_dir / SECRET_KEY_FILE
    if only_reading and not path.exists():
        return secrets.token_urlsafe(50)  # Django needs one, but nothing will be signed with it.
    try:
        if not path.exists():
            _write_once(path, secrets.token_urlsafe(50))
        kept = path.read_text().strip()
    except OSError as error:
        refuse(name, f"is not set, and {path} cannot be used: {error.strerror}.")
    return kept or refuse(name, f"is not set and {path} is empty. Delete that file.")


def _write_once(path: Path, content: str) -> None:
    """Of several processes that start together one wins, and none sees half a file."""
    with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
        draft.write(content)
        draft.flush()
        os.fsync(draft.fileno())
        try:
            os.link(draft.name, path)
        except FileExistsError:
            pass
        except OSError:  # a file system without hard links
            path.touch(0o600)
            path.write_text(content)


def file_storage(name: str, options_name: str) -> dict[str, Any]:
    """An entry for Django's `STORAGES`."""
    on_disk = "django.core.files.storage.FileSystemStorage"
    backend, options = text(name, on_disk), json_object(options_name)
    if backend == on_disk:
        backend = "brakesite.files.WholeFileStorage"
    elif backend.startswith("storages.backends.s3"):
        if not find_spec("storages") or not find_spec("boto3"):
            refuse(name, "names S3, whose library is not installed. Run: pip install 'django-storages[s3]'")
        options["client_config"] = _impatient_s3_client(options)
        options["transfer_config"] = _single_s3_transfer(options)
    return {"BACKEND": backend, "OPTIONS": options}


def _impatient_s3_client(options: dict[str, Any]) -> Any:
    """Left to itself, botocore waits five minutes for a server that has hung."""
    from botocore.config import Config

    return Config(
        connect_timeout=3,
        read_timeout=10,
        retries={"mode": "standard", "total_max_attempts": 2},
        # django-storages passes these on only to a client configuration of its own.
        s3={"addressing_style": options.get("addressing_style")},
        signature_version=options.get("signature_version"),
        proxies=options.get("proxies"),
    )


def _single_s3_transfer(options: dict[str, Any]) -> Any:
    """Left to itself, a download goes through all of the client's tries five times over."""
    from boto3.s3.transfer import TransferConfig

    return TransferConfig(num_download_attempts=1, use_threads=options.get("use_threads", True))


def database(name: str, sqlite_file: Path) -> dict[str, Any]:
    # The value is never echoed: it may hold a password.
    hint = "must look like postgres://user:password@host:5432/name. Leave it unset to use SQLite."
    config: dict[str, Any] = {"ENGINE": "django.db.backends.sqlite3", "NAME": sqlite_file}
    if url := text(name):
        try:
            config = dict(dj_database_url.parse(url))
        except ValueError:
            refuse(name, hint)
    vendor = config["ENGINE"].removeprefix("django.db.backends.")
    if vendor not in ("sqlite3", "postgresql") or config["NAME"] in ("", ":memory:"):
        refuse(name, hint)
    if vendor == "postgresql" and not find_spec("psycopg"):
        refuse(name, "names PostgreSQL, whose driver is not installed. Run: pip install 'psycopg[binary]'")
    options: dict[str, Any] = {"connect_timeout": 10}
    if vendor == "sqlite3":
        # Without WAL, immediate transactions and a timeout, writers meet "database is locked" at light load.
        # Without secure_delete, an erased customer's data could still be read from the file.
        pragmas = "PRAGMA journal_mode=WAL; PRAGMA secure_delete=ON"
        options = {"init_command": pragmas, "transaction_mode": "IMMEDIATE", "timeout": 30}
    options |= config.get("OPTIONS", {})
    # SQLite's stay open: the last to close deletes the log files, and a full disk has no room for new ones.
    # PostgreSQL's end with their request, or after a burst idle threads would hold all that it allows.
    age = None if vendor == "sqlite3" else 0
    return config | {"OPTIONS": options, "CONN_MAX_AGE": age, "CONN_HEALTH_CHECKS": True}
