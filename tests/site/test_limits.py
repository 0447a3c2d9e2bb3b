import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import RequestFactory
from django.urls import get_resolver

from bench.site import FORM
from brakesite import clients, rates, wsgi
from brakesite.environment import Rate
from brakesite.middleware import limits
from brakesite.models import RateCounter
from worksheets.models import Worksheet

pytestmark = pytest.mark.django_db


def size(client, **extra):
    return client.post("/api/v1/size", {}, "application/json", **extra)


def test_a_client_past_its_rate_waits_out_the_period_while_others_carry_on(client, settings, monkeypatch):
    settings.RATE_LIMITS = {"sizing": Rate(2, 60)}
    monkeypatch.setattr(rates, "time", lambda: 1000)
    assert [size(client).status_code for _ in range(3)] == [422, 422, 429]
    assert size(client, REMOTE_ADDR="192.0.2.7").status_code == 422
    assert client.get("/").status_code == 200

    monkeypatch.setattr(rates, "time", lambda: 1059)
    refused = size(client)
    assert (refused.status_code, refused["Retry-After"]) == (429, "1")
    assert "Too many requests" in refused.json()["errors"]["request"][0]

    monkeypatch.setattr(rates, "time", lambda: 1060)
    assert size(client).status_code == 422
    assert RateCounter.objects.count() == 1  # the other client's has run out, and is gone


def test_a_worksheet_past_the_rate_comes_back_with_what_was_typed(client, settings):
    settings.RATE_LIMITS = {"submit": Rate(1, 60)}
    assert client.post("/worksheet/stopping/", FORM).status_code == 302
    refused = client.post("/worksheet/stopping/", FORM | {"speed": "1357"})
    assert refused.status_code == 429
    assert 'value="1357"' in refused.text
    assert Worksheet.objects.count() == 1


def test_only_a_form_with_a_file_counts_as_an_upload(client, settings):
    settings.RATE_LIMITS = {"upload": Rate(1, 60)}

    def send(**files):
        return client.post("/worksheet/stopping/", files | {"units": "us"}).status_code

    assert 429 not in (send(), send(), send(files=SimpleUploadedFile("a.pdf", b"%PDF-1.4")))
    assert send(files=SimpleUploadedFile("b.pdf", b"%PDF-1.4")) == 429


def test_only_a_pdf_that_has_to_be_drawn_counts(client, settings, make_worksheet):
    settings.RATE_LIMITS = {"pdf": Rate(1, 60)}
    first, second = (f"/w/{make_worksheet().token}/1/report.pdf" for _ in range(2))
    assert [client.get(path).status_code for path in (first, first, second)] == [200, 200, 429]


def test_every_limited_route_exists():
    for route in (*limits.POST_KINDS, *limits.ATTACHMENT_ROUTES):
        namespace, _, name = route.rpartition(":")
        resolver = get_resolver().namespace_dict[namespace][1] if namespace else get_resolver()
        assert name in resolver.reverse_dict, route


@pytest.mark.parametrize(
    ("path", "megabytes"),
    [
        ("/worksheet/stopping/", 128),
        ("/worksheet/stopping/live/", 1),
        ("/admin/login/", 1),
        ("/admin/", 16),
        ("/admin/catalog/import/", 16),
    ],
)
def test_a_body_past_its_routes_limit_is_refused_unread(client, path, megabytes):
    response = client.post(path, {"a": "b"}, CONTENT_LENGTH=str(megabytes * 2**20 + 1))
    assert response.status_code == 413
    assert f"{megabytes} MB at most" in response.text


@pytest.mark.parametrize(
    ("header", "proxies", "sent", "taken"),
    [
        ("", 1, "192.0.2.1", "127.0.0.1"),
        ("X-Forwarded-For", 1, "198.51.100.9, 192.0.2.1", "192.0.2.1"),
        ("X-Forwarded-For", 2, "198.51.100.9, 192.0.2.1, 203.0.113.5", "192.0.2.1"),
        ("X-Forwarded-For", 1, "192.0.2.1:4711", "192.0.2.1"),
        ("X-Forwarded-For", 1, "::ffff:192.0.2.1", "192.0.2.1"),
        ("X-Forwarded-For", 1, "[2001:db8:1:2:3:4:5:6]:443", "2001:db8:1:2::"),
        ("X-Forwarded-For", 1, "unknown", "127.0.0.1"),
    ],
)
def test_the_address_is_what_the_configured_proxy_saw(settings, header, proxies, sent, taken):
    settings.CLIENT_IP_HEADER, settings.PROXY_COUNT = header, proxies
    assert clients.address(RequestFactory().get("/", headers={"X-Forwarded-For": sent})) == taken


@pytest.mark.parametrize("login", ["/desk/login/", "/admin/login/"])
def test_five_wrong_passwords_lock_that_name_out_at_that_address(client, settings, admin_user, login):
    settings.AXES_ENABLED = True
    settings.CLIENT_IP_HEADER = "X-Forwarded-For"

    def sign_in(password, address="192.0.2.1"):
        form = {"username": "admin", "password": password}
        return client.post(login, form, headers={"X-Forwarded-For": address})

    assert [sign_in("wrong").status_code for _ in range(5)] == [200, 200, 200, 200, 429]
    locked = sign_in("password")
    assert locked.status_code == 429
    assert "15 minutes" in locked.text
    assert sign_in("password", "192.0.2.2").status_code == 302


@pytest.mark.parametrize(
    ("sent", "read"),
    [
        ("multipart/form-data; boundary=b; charset=UTF-8", "multipart/form-data; boundary=b; charset=UTF-8"),
        ("multipart/form-data; boundary=b; charset=utf-7", 'multipart/form-data; boundary="b"'),
        ("application/json; charset=hex", "application/json"),
        ("text/plain; charset*=unknown''%41", ""),
    ],
)
def test_an_odd_charset_is_dropped(sent, read):
    assert wsgi.without_odd_charset(sent) == read
