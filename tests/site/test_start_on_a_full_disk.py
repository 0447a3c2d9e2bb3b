"""A small disk in memory, which only the site under test sees, is filled to the last byte."""

import shutil
import subprocess
import sys

import pytest

from bench.site import MANAGE, Visitor
from tests.applications import SPINDLE
from tests.site.conftest import ON_POSTGRESQL

OWN_MOUNTS = ["unshare", "--map-root-user", "--mount"]
ON_A_FULL_DISK = """
    mount -t tmpfs -o size=8m none "$BRAKESITE_DATA_DIR" && cp -r "$1/." "$BRAKESITE_DATA_DIR" || exit
    cat /dev/zero > "$BRAKESITE_DATA_DIR/filler"
    exec "$2" "$3" serve --port 0
"""


@pytest.fixture
def serve_on_a_full_disk(site, tmp_path):
    """Starts a copy of the site there, and gives what it printed until it ran or gave up."""
    disk = tmp_path / "disk"
    disk.mkdir()
    trial = [*OWN_MOUNTS, "mount", "-t", "tmpfs", "none", disk]
    if ON_POSTGRESQL or not shutil.which("unshare") or subprocess.run(trial, capture_output=True).returncode:
        pytest.skip("This needs SQLite, and a system that lets a process mount a disk of its own.")

    def serve():
        command = [*OWN_MOUNTS, "sh", "-c", ON_A_FULL_DISK, "sh", site.folder, sys.executable, MANAGE]
        variables = site.variables | {"BRAKESITE_DATA_DIR": str(disk), "TMPDIR": str(disk)}
        site.server = subprocess.Popen(
            command, env=variables, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        )
        printed = ""
        for line in site.server.stdout:
            printed += line
            if "is running at" in line:
                site.port = int(line.rpartition(":")[2].strip("/\n"))
                break
        return printed

    return serve


def test_a_site_that_has_been_set_up_starts_and_sizes(site, serve_on_a_full_disk):
    assert "is running at" in serve_on_a_full_disk()
    visitor = Visitor(site)
    assert visitor.size(SPINDLE).status == visitor.get("/").status == 200
    assert visitor.get("/health").status == 503


def test_a_site_with_no_reserve_says_that_the_disk_is_full(site, serve_on_a_full_disk, tmp_path):
    (site.folder / "brakesite.sqlite3-reserve").unlink()
    assert f"The disk that holds {tmp_path / 'disk'} is full." in serve_on_a_full_disk()
