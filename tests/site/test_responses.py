import gzip
import logging

import pytest
from django.db import OperationalError, connection
from django.templatetags.static import static
from django.test import Client

from brakesite.logs import RedactingFormatter

pytestmark = pytest.mark.django_db


@pytest.fixture
def database_down():
    def refuse(*_):
        raise OperationalError("the server has gone")

    with connection.execute_wrapper(refuse):
        yield


@pytest.mark.parametrize("path", ["/", "/admin/login/", "/api/v1/docs", "/nowhere"])
def test_pages_allow_no_inline_script_and_send_no_referrer_away(client, path):
    response = client.get(path)
    policy = response["Content-Security-Policy"].split("; ")
    assert {"script-src 'self'", "default-src 'self'", "frame-ancestors 'none'"} <= set(policy)
    assert response["Referrer-Policy"] == "same-origin"
    assert response["X-Content-Type-Options"] == "nosniff"


def test_what_holds_a_link_token_is_neither_cached_nor_indexed(client, make_worksheet):
    link = make_worksheet().get_absolute_url()
    for path in (link, link.rstrip("/"), f"{link}change/", f"{link}9/report.pdf", "/recent/", "/desk/"):
        response = client.get(path)
        assert "no-store" in response["Cache-Control"], path
        assert "noindex" in response["X-Robots-Tag"], path
    assert "X-Robots-Tag" not in client.get("/")
    assert "Disallow: /w/" in client.get("/robots.txt").text


def test_static_files_are_served_with_debug_off_compressed_and_by_version(client, settings):
    address = static("css/site.css")
    response = client.get(address, headers={"Accept-Encoding": "gzip"})
    assert "?v=" in address
    assert gzip.decompress(response.getvalue()) == (settings.BASE_DIR / "static/css/site.css").read_bytes()


@pytest.mark.parametrize("encoding", ["gzip", "identity"])
def test_a_static_file_that_the_browser_has_is_not_sent_again(client, encoding):
    address, accept = static("css/site.css"), {"Accept-Encoding": encoding}
    tag = client.get(address, headers=accept)["ETag"]
    assert client.get(address, headers=accept | {"If-None-Match": tag}).status_code == 304
    assert client.get(address, headers=accept | {"If-None-Match": 'W/"older"'}).status_code == 200


@pytest.mark.parametrize("host", ["192.0.2.7:8000", "[2001:db8::7]", "brakesite"])
def test_a_probe_may_name_the_host_as_it_likes_but_only_for_health(client, host):
    assert client.get("/health", headers={"Host": host}).status_code == 200
    assert client.get("/", headers={"Host": host}).status_code == 400


def test_error_pages_are_the_sites_own(client, django_user_model):
    client.force_login(django_user_model.objects.create_user("no-role"))
    pages = {
        "Page not found": client.get("/nowhere"),
        "the whole link": client.get("/w/%00/"),
        "does not have access": client.get("/desk/"),
        "cookies": Client(enforce_csrf_checks=True).post("/desk/login/"),
        "BRAKESITE_PUBLIC_URL": client.get("/", headers={"Host": "other.example.com"}),
    }
    assert [response.status_code for response in pages.values()] == [404, 404, 403, 403, 400]
    for words, response in pages.items():
        assert words in response.text
        assert "site-header" in response.text


def test_the_500_page_and_the_health_route_need_no_database(database_down):
    client = Client(raise_request_exception=False)
    page, health = client.get("/"), client.get("/health")
    assert (page.status_code, health.status_code) == (500, 503)
    assert "Something went wrong" in page.text
    assert "the server has gone" not in page.text + health.text


def test_a_healthy_site_says_so(client):
    assert client.get("/health").json()["status"] == client.get("/health/").json()["status"] == "ok"


@pytest.mark.parametrize(
    ("message", "logged"),
    [
        (
            "Internal Server Error: /w/abc-DEF_1/1/report.pdf",
            "Internal Server Error: /w/[token]/1/report.pdf",
        ),
        ("Forbidden: /desk/reset/MQ/cs1a2b-0123abcd/", "Forbidden: /desk/reset/MQ/[token]/"),
        ("no row 'Zm9vYmFyZm9vYmFyZm9vYmFyZm9vYmF_'", "no row '[token]'"),
        ("refused <a.person+x@example.com>", "refused <[e-mail]>"),
        ("Error handling request GET /desk/?q=A+Name", "Error handling request GET /desk/?[query]"),
        ("null value\nDETAIL:  Failing row contains (1, A Name).", "null value\nDETAIL: [values]"),
    ],
)
def test_logs_and_their_tracebacks_are_redacted(message, logged):
    record = logging.makeLogRecord({"msg": message, "exc_info": (ValueError, ValueError(message), None)})
    assert RedactingFormatter().format(record) == f"{logged}\nValueError: {logged}"
