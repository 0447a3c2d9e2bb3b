"""Walks everything that a customer can reach, and looks for a price.

Every part costs over 700 million, which is more than any other figure on the site. So an amount, a total or a
rounded price in a sentence is found as well as the price itself.
"""

import html
import re
from collections import Counter
from urllib.parse import urljoin, urlsplit

import pytest
from django.contrib.auth.models import Group
from django.core import mail
from django.db import models
from django.urls import resolve, reverse

from catalog.models import Branding, Maker, Spare
from catalog.models.base import Part
from catalog.tables import all_tables
from tests.applications import SPINDLE
from tests.desk.conftest import CONTACT, _own_folders, work  # noqa: F401
from tests.drives.selecting import CLUTCH, GEARBOX
from tests.entry import forms
from tests.report.reading import pdf_pages
from worksheets.access import roles
from worksheets.desk import approving
from worksheets.enquiries import changes
from worksheets.models import Enquiry
from worksheets.workflow import progress

pytestmark = pytest.mark.django_db

PRICE = 753_100_000
A_PRICE = re.compile(r"(?<![\w.,-])(?!1(?:,?000){3})(?:[7-9]\d\d|\d,?\d{3})(?:,?\d{3}){2}(?!,?\w|-)")
"""From 700 million to 9,999 million, but not 1,000 million, which is a limit in the API's documentation."""
PAGES_A_ROUTE = {"catalog:shelf": 9, "result": 3, "worksheet": 2}
"""The walk opens one page of each route, and more of these."""
WITH_PRICES = {
    *("catalog:series", "catalog:shelf", "catalog:clutch_series", "catalog:gearbox_family"),
    *("result", "compare", "package", "report", "enquiry", "api", "api in detail"),
}


@pytest.fixture(autouse=True)
def _all_priced():
    """Past the history, which would take seconds for a thousand rows. The maker's edit is the new version."""
    for table in all_tables().values():
        if issubclass(table, Part):
            models.QuerySet(table).update(price=PRICE + models.F("pk") * 100)
    Maker.objects.update(plate_price=PRICE)


def text_of(content):
    return " ".join(pdf_pages(content)) if content.startswith(b"%PDF") else html.unescape(content.decode())


def walk(client, *starts):
    """Follows links from the starts, and gives each page with the name of its route."""
    waiting, seen, opened = list(starts), set(), Counter()
    while waiting:
        url = waiting.pop(0)
        path = urlsplit(url).path
        route = resolve(path).view_name
        if path in seen or opened[route] >= PAGES_A_ROUTE.get(route, 1):
            continue
        seen.add(path)
        opened[route] += 1
        response = client.get(url, follow=True)
        assert response.status_code == 200, url
        text = text_of(response.content)
        yield route, text
        waiting += [urljoin(path, link) for link in re.findall(r'<a [^>]*href="(/[^"#]*)', text)]


@pytest.fixture
def starts(make_worksheet):
    """Where the walk begins: a result of each product, an enquiry, and the pages behind a form."""
    brake, clutch, gearbox = (make_worksheet(application) for application in (SPINDLE, CLUTCH, GEARBOX))
    enquiry = Enquiry.objects.get(items__worksheet=clutch)
    changes.add(enquiry, gearbox, "Gearbox", 2)
    results = [worksheet.get_absolute_url() for worksheet in (brake, clutch, gearbox)]
    others = ["/", "/catalog/search/?q=146505", reverse("enquiry", args=[enquiry.token])]
    return [*results, f"{results[0]}1/compare/", *others]


def routes_with_a_price(client, starts):
    pages = list(walk(client, *starts))
    pages.append(("live", client.post(reverse("live", args=["stopping"]), forms.SPINDLE).text))
    for application in (SPINDLE, CLUTCH, GEARBOX):
        for name, url in (("api", "/api/v1/size"), ("api in detail", "/api/v1/size?detail=true")):
            pages.append((name, client.post(url, application, content_type="application/json").text))
    assert {route for route, _ in pages} > WITH_PRICES
    return {route: found[0] for route, text in pages if (found := A_PRICE.search(text))}


def test_the_setting_takes_prices_out_of_every_page_pdf_and_api_answer(client, starts):
    assert routes_with_a_price(client, starts).keys() >= WITH_PRICES
    Branding.objects.update(prices_shown_to="staff")
    assert routes_with_a_price(client, starts) == {}


def test_with_staff_only_an_approval_and_its_mail_have_no_price(client, make_worksheet, engineer):
    worksheet = make_worksheet(CLUTCH)
    Branding.objects.update(prices_shown_to="staff")
    progress.send(worksheet, CONTACT, 0)
    worksheet.refresh_from_db()
    approving.approve(worksheet.latest, worksheet.version, engineer, None)
    work()
    letters = [letter for letter in mail.outbox if CONTACT["email"] in letter.to]
    [report] = [text_of(content) for letter in letters for _, content, _ in letter.attachments]
    page = client.get(worksheet.get_absolute_url()).text
    assert not A_PRICE.search(" ".join([report, page, *(letter.body for letter in letters)]))


def test_staff_still_see_prices_but_not_in_the_api(client, admin_client, engineer):
    Branding.objects.update(prices_shown_to="staff")
    Spare.objects.filter(part_number="146258").update(price="12.34")
    client.force_login(engineer)
    for staff in (client, admin_client):
        assert "12.34 USD" in staff.get("/catalog/parts/spares/").text
    answer = admin_client.post("/api/v1/size", CLUTCH, content_type="application/json").json()
    assert answer["packages"][0]["parts"][0]["price"] is None


def test_someone_who_leaves_the_catalog_admins_no_longer_sees_prices(client, django_user_model):
    Branding.objects.update(prices_shown_to="staff")
    Spare.objects.filter(part_number="146258").update(price="12.34")
    roles.ensure_groups()
    user = django_user_model.objects.create_user("keeper")
    user.groups.add(Group.objects.get(name="Catalog admins"))
    client.force_login(user)
    assert "12.34 USD" in client.get("/catalog/parts/spares/").text
    user.groups.clear()
    for url in ("/catalog/parts/spares/", "/admin/catalog/spare/", "/admin/catalog/export/spares.csv"):
        assert "12.34" not in client.get(url).text, url
