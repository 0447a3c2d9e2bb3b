"""Whole sites in processes of their own, on the kind of database that the suite is running on."""

import fcntl
import os
import secrets
import shutil
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest

from bench.site import Site

RELEASED_BACKUP = Path(__file__).parent.parent / "desk/released/backup.zip"
SERVER = os.environ.get("DATABASE_URL", "")
ON_POSTGRESQL = SERVER.startswith("postgres")


def _sql(statement):
    with psycopg.connect(SERVER, autocommit=True) as connection:
        connection.execute(statement)


@pytest.fixture(scope="session")
def new_database():
    """The variables for an empty database, or for a copy of a site's. SQLite needs none."""
    names = []

    def create(copy_of=None):
        if not ON_POSTGRESQL:
            return {}
        names.append(f"brakesite_test_{secrets.token_hex(4)}")
        template = urlsplit(copy_of.variables["DATABASE_URL"]).path[1:] if copy_of else "template0"
        _sql(f"CREATE DATABASE {names[-1]} TEMPLATE {template}")
        return {"DATABASE_URL": urlsplit(SERVER)._replace(path=names[-1]).geturl()}

    yield create
    for name in names:
        _sql(f"DROP DATABASE {name} WITH (FORCE)")


_made = {}


def _made_once(tmp_path_factory, new_database, *command):
    """A site that this command has made, and what it printed. Tests use copies of it."""
    if command not in _made:
        folder = tmp_path_factory.getbasetemp()
        if "PYTEST_XDIST_WORKER" in os.environ and not ON_POSTGRESQL:
            folder = folder.parent  # The workers of one run share it, and the first to come makes the site.
        site = Site(folder / f"after {command[0]}", **new_database())
        printed = folder / f"{command[0]}.txt"
        with printed.with_suffix(".lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not printed.exists():
                done = site.run(*command)
                assert done.returncode == 0, done.stderr
                printed.write_text(done.stdout)
        _made[command] = site, printed.read_text()
    return _made[command]


@pytest.fixture(scope="session")
def first_setup(tmp_path_factory, new_database):
    """A site that has been set up once and not used, and what its setup printed."""
    return _made_once(tmp_path_factory, new_database, "setup")


@pytest.fixture
def restored_release(tmp_path_factory, new_database, tmp_path):
    """A site into which the released commit's backup has just been restored."""
    original, _ = _made_once(tmp_path_factory, new_database, "restore", str(RELEASED_BACKUP))
    shutil.copytree(original.folder, tmp_path / "restored release")
    return Site(tmp_path / "restored release", **new_database(copy_of=original))


@pytest.fixture
def site(first_setup, new_database, tmp_path):
    """Set up, and not yet started."""
    original, _ = first_setup
    shutil.copytree(original.folder, tmp_path / "data")
    site = Site(tmp_path / "data", BRAKESITE_WORKERS="2", **new_database(copy_of=original))
    yield site
    site.stop()
