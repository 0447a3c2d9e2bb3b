import json

import pytest
from django.core.management import CommandError, call_command

from bench.site import Site
from tests.applications import SPINDLE, WINCH

pytestmark = pytest.mark.django_db


@pytest.fixture
def size(tmp_path, capsys):
    """What the command prints for this file, read as JSON, and its complaint if it fails."""

    def run(content, *options):
        path = tmp_path / "application.json"
        if content is not None:
            path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        complaint = None
        try:
            call_command("size", str(path), *options)
        except CommandError as error:
            assert error.returncode == 1
            complaint = str(error)
        return json.loads(capsys.readouterr().out), complaint

    return run


@pytest.mark.parametrize(("options", "query"), [((), ""), (("--detail",), "?detail=true")])
def test_the_command_and_the_api_give_the_same_result(size, client, options, query):
    over_http = client.post(f"/api/v1/size{query}", SPINDLE, "application/json").json()
    assert size(SPINDLE, *options) == (over_http, None)


def test_an_array_is_answered_in_order_and_an_invalid_entry_fails_the_command(size):
    (first, invalid, not_an_object, last), complaint = size([SPINDLE, {"duty": "flying"}, 7, WINCH])
    assert (first, last) == (size(SPINDLE)[0], size(WINCH)[0])
    assert invalid["errors"].keys() == {"duty"}
    assert not_an_object["errors"].keys() == {"application"}
    assert "2 of 4" in complaint


@pytest.mark.parametrize(("content", "cause"), [(None, "No such file"), (b"{", "line 1"), (b"", "empty")])
def test_a_file_that_cannot_be_read_gets_the_cause(size, content, cause):
    printed, complaint = size(content)
    assert cause in complaint
    assert cause in printed["errors"]["application"][0]


def test_it_works_before_setup_and_leaves_the_admins_password_for_setup_to_show(tmp_path):
    site = Site(tmp_path / "new")
    done = site.run("size", "-", stdin=json.dumps(SPINDLE))
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["status"] == "recommended"
    assert "Password:" in site.run("setup").stdout
