"""Every route of the site, against each kind of visitor. tests/desk/routes.py says how to list one."""

import re
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.core.files.base import ContentFile
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from tests.applications import WINCH
from worksheets.models import Event, Revision, Worksheet

SECRET = "Hushhush"

LISTS = [
    import_module(f"tests.{path.parent.name}.routes")
    for path in sorted(Path(__file__).parents[1].glob("*/routes.py"))
]


def listed(kind):
    """The routes of one kind from every list, each with the status of a GET."""
    found = [getattr(module, kind, {}) for module in LISTS]
    return {name: names[name] if isinstance(names, dict) else 200 for names in found for name in names}


PUBLIC, BY_LINK, SIGNED_IN, DESK, ELSEWHERE = map(
    listed, ("PUBLIC", "BY_LINK", "SIGNED_IN", "DESK", "ELSEWHERE")
)
VISITORS = ("stranger", "holder", "other_holder", "engineer", "catalog_admin")


def routes(patterns=None, prefix="", namespace=""):
    """The name, pattern and arguments of each."""
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        pattern = prefix + str(entry.pattern)
        if isinstance(entry, URLResolver):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from routes(entry.url_patterns, pattern, inner)
        else:
            yield f"{namespace}{entry.name}", pattern, re.findall(r"<(?:\w+:)?(\w+)>", pattern)


def in_admin(pattern):
    return pattern.startswith("admin/")


def url_of(name, /, **values):
    arguments = next(arguments for known, _, arguments in routes() if known == name)
    if isinstance(own := values.get(name), dict):
        values |= own
    return reverse(name, kwargs={argument: values.get(argument, "stopping") for argument in arguments})


@pytest.fixture
def site(make_sent, desk, engineer, catalog_admin):
    """An approved worksheet with a file, and a client for each visitor."""
    worksheet = make_sent(name=SECRET, details={"project": SECRET})
    desk.approve(worksheet)
    attachment = worksheet.attachments.create(file=ContentFile(SECRET.encode(), "a"), name="a.pdf", size=8)
    other = make_sent(WINCH)
    clients = {visitor: Client() for visitor in VISITORS}
    clients["engineer"].force_login(engineer)
    clients["catalog_admin"].force_login(catalog_admin)
    clients["holder"].get(worksheet.get_absolute_url())
    clients["other_holder"].get(other.get_absolute_url())
    names = {"reference": worksheet.reference, "number": 2, "pk": attachment.pk}
    for module in LISTS:
        names |= module.arguments(worksheet, engineer) if hasattr(module, "arguments") else {}
    return SimpleNamespace(worksheet=worksheet, other=other, clients=clients, names=names)


def leaks(site, response):
    seen = response.getvalue().decode(errors="replace") + response.get("Location", "")
    return SECRET in seen or site.worksheet.token in seen


def state():
    return list(Worksheet.objects.order_by("pk").values()), Revision.objects.count(), Event.objects.count()


def test_every_route_is_listed():
    found = {name for name, pattern, _ in routes() if not in_admin(pattern)}
    assert found == {*PUBLIC, *BY_LINK, *SIGNED_IN, *DESK, *ELSEWHERE}


def test_public_routes_are_the_same_for_all_and_show_no_worksheet(site):
    for visitor, client in site.clients.items():
        for name, status in PUBLIC.items():
            response = client.get(url_of(name))
            assert (response.status_code, leaks(site, response)) == (status, False), (visitor, name)
        signed_in = visitor in ("engineer", "catalog_admin")
        for name in SIGNED_IN:
            assert client.get(url_of(name)).status_code == (200 if signed_in else 302)


def test_a_link_opens_its_worksheet(site):
    for visitor in ("holder", "engineer"):
        for name, status in BY_LINK.items():
            url = url_of(name, token=site.worksheet.token, **site.names)
            assert site.clients[visitor].get(url).status_code == status, (visitor, name)


def test_nothing_but_the_link_opens_it(site):
    before, worksheet = state(), site.worksheet
    for visitor, client in site.clients.items():
        for guess in (worksheet.reference, worksheet.token.swapcase()):
            for name in BY_LINK:
                url = url_of(name, token=guess, **site.names)
                assert client.get(url, follow=True).status_code == 404, (visitor, name)
                assert client.post(url, {"text": "Hello"}).status_code in (404, 405), (visitor, name)
    assert state() == before


def test_another_link_reaches_none_of_its_revisions_or_files(site):
    for name in BY_LINK:
        url = url_of(name, token=site.other.token, **site.names)
        assert not leaks(site, site.clients["other_holder"].get(url)), name
    url = url_of("attachment", token=site.other.token, **site.names)
    assert site.clients["other_holder"].get(url).status_code == 404


def test_the_desk_is_for_engineers(site):
    posted = {"action": "note", "text": "Hello", "retry": "all", "confirm": "on"}
    posted |= {
        "customer": site.other.reference,
        "listed": f"{site.worksheet.reference} {site.other.reference}",
    }
    for name, status in DESK.items():
        url = url_of(name, **site.names)
        assert site.clients["engineer"].get(url).status_code == status, name
        before = state()
        for visitor in ("stranger", "holder", "other_holder", "catalog_admin"):
            for response in (site.clients[visitor].get(url), site.clients[visitor].post(url, posted)):
                if visitor == "catalog_admin":
                    assert (response.status_code, leaks(site, response)) == (403, False), name
                else:
                    assert response.url.startswith("/desk/login/"), (visitor, name)
        assert state() == before, name


def admin_urls():
    for name, pattern, arguments in routes():
        if in_admin(pattern) and not name.endswith(":None") and name != "admin:login":
            values = {"app_label": "catalog", "name": "calipers", "ending": "csv"}
            yield name, reverse(name, kwargs={argument: values.get(argument, 1) for argument in arguments})


def test_the_admin_is_shut_to_all_but_staff(site):
    for name, url in admin_urls():
        for visitor in ("holder", "engineer"):
            response = site.clients[visitor].post(url)
            assert response.url.startswith("/admin/login/") or name == "admin:logout", (visitor, name)


def test_an_engineer_who_is_staff_still_cannot_touch_the_catalog(site, engineer):
    engineer.is_staff = True
    engineer.save()
    for name, url in admin_urls():
        if "catalog" in name:
            response = site.clients["engineer"].post(url)
            assert response.status_code in (403, 404, 405) or response.url == "/admin/", name


def test_the_admin_gives_a_catalog_admin_the_catalog_and_nothing_else(site):
    client = site.clients["catalog_admin"]
    assert not [name for name, _ in admin_urls() if "worksheets" in name]
    for name, url in admin_urls():
        if name.endswith("_changelist") and not name.startswith("admin:catalog_"):
            assert client.get(url).status_code == 403, name
    for url in ("/admin/", reverse("admin:catalog_caliper_changelist"), reverse("admin:catalog_disc_add")):
        response = client.get(url)
        assert (response.status_code, leaks(site, response)) == (200, False)


def test_an_address_that_takes_only_a_form_leads_back_to_a_page(site, admin_client):
    values = {"token": site.worksheet.token, "version": 1, **site.names}
    urls = {name: url_of(name, **values) for name, pattern, _ in routes() if not in_admin(pattern)}
    urls |= {name: url for name, url in admin_urls() if not name.startswith("admin:catalog_")}
    led_to = {}
    for name, url in urls.items():
        if not name.startswith("api:"):
            response = admin_client.get(url, follow=True)
            assert response.status_code in ((200,) if response.redirect_chain else (200, 403, 404)), name
            led_to[name] = response.request["PATH_INFO"]
    assert led_to["answer_questions"] == led_to["choose"] == f"/w/{site.worksheet.token}/2/"
    assert led_to["live"] == "/worksheet/stopping/"
    assert led_to["desk:logout"] == "/desk/"
    assert led_to["catalog_admin:settle"] == "/admin/catalog/conflicts/"
    assert led_to["catalog_admin:revert_version"] == "/admin/catalog/"


def test_a_form_that_is_sent_to_a_plain_page_is_refused_in_words(client, db):
    response = client.post("/catalog/", {"text": "Hello"})
    assert (response.status_code, response["Allow"]) == (405, "GET, HEAD")
    assert "This address does not take that kind of request" in response.text
