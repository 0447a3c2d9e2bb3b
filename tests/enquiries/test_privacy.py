"""A worksheet's link opens that worksheet only, whatever its holder does with it."""

import re

import pytest
from django.urls import reverse

from tests.desk.conftest import work
from tests.enquiries.visitors import CONTACT, Engineer, Visitor, enquiry_of
from worksheets.enquiries import changes
from worksheets.models import Mail, Quotation


def everything_reached(visitor, *starts):
    """The text, headers and cookies of every private page that links lead to from these addresses."""
    waiting, visited, seen = list(starts), set(), []
    while waiting:
        if (address := waiting.pop()) in visited:
            continue
        visited.add(address)
        response = visitor.get(address)
        text = response.getvalue().decode(errors="replace") + str(response.headers) + str(response.cookies)
        seen.append(text)
        # Preliminary reports are slow to draw, and are made from the same record as the page.
        # One alternative's page stands for the other eight.
        links = re.findall(r"/[we]/[\w/.-]+", text)
        waiting += [
            link for link in links if not re.search(r"(report\.pdf|/compare/|/package/[2-9]/)$", link)
        ]
    return " ".join(seen)


def secrets_of(enquiry, *others):
    return (
        enquiry.token,
        enquiry.reference,
        *(name for one in others for name in (one.token, one.reference)),
    )


def test_no_page_behind_a_worksheets_link_leads_to_the_rest(crane, desk, customer):
    desk.quote(crane.enquiry)
    customer.order(crane.enquiry.get_absolute_url(), "PO-HIDDEN")
    link = crane.trolley.get_absolute_url()
    tails = ("", "together/", "order/", "quotation-1.pdf", "send/", "reply/")
    seen = everything_reached(Visitor(), *(link + tail for tail in tails))
    assert "Another brake" in seen
    hidden = (*secrets_of(crane.enquiry, crane.bridge), "Q-0", "PO-HIDDEN")
    assert [secret for secret in hidden if secret in seen] == []
    # The same walk finds them all from the enquiry's own link.
    seen = everything_reached(Visitor(), crane.enquiry.get_absolute_url())
    assert all(secret in seen for secret in hidden)


@pytest.mark.parametrize("owner_adds_first", [True, False])
def test_another_brake_from_a_shared_link_joins_nothing(customer, owner_adds_first):
    shared, holder = customer.size(**CONTACT), Visitor()
    if owner_adds_first:
        private = customer.add(shared, "Private")
    holder.size(reverse("revise", args=[shared.token]), speed="1100")
    assert shared.token in holder.cookies["worksheets"].value
    theirs = holder.add(shared, "Theirs", speed="900")
    assert "saved by itself" in holder.last.text
    if not owner_adds_first:
        private = customer.add(shared, "Private")

    enquiry = enquiry_of(shared)
    assert list(enquiry.worksheets) == [shared, private]
    starts = (
        shared.get_absolute_url(),
        theirs.get_absolute_url(),
        "/recent/",
        f"/w/{shared.token}/together/",
    )
    seen = everything_reached(holder, *starts) + str(holder.cookies)
    assert [secret for secret in secrets_of(enquiry, private) if secret in seen] == []


def test_a_link_holder_cannot_have_the_enquirys_mail_sent_to_themselves(crane, desk):
    holder, address = Visitor(), "holder@example.com"
    holder.submit(reverse("revise", args=[crane.trolley.token]), "form_key", {"email": address})
    crane.trolley.refresh_from_db()
    assert crane.trolley.email == address
    holder.post(reverse("find_enquiry", args=[crane.trolley.token]))
    desk.quote(crane.enquiry)
    with_the_link = Mail.objects.filter(body__contains=crane.enquiry.token)
    assert set(with_the_link.values_list("kind", "recipient")) == {
        ("receipt", CONTACT["email"]),
        ("quotation", CONTACT["email"]),
    }


def test_sending_someone_elses_worksheet_does_not_win_its_enquiry(customer):
    shared, holder = customer.size(), Visitor()
    holder.submit(reverse("send", args=[shared.token]), "urgency", CONTACT)
    holder.post(reverse("find_enquiry", args=[shared.token]))
    assert Mail.objects.filter(kind="receipt").exists()
    assert not Mail.objects.filter(body__contains=enquiry_of(shared).token).exists()


def test_the_owner_gets_back_in_from_another_browser_by_mail(customer, mailoutbox):
    first, phone = customer.size(), Visitor()
    customer.submit(reverse("send", args=[first.token]), "urgency", CONTACT)
    phone.submit(reverse("find_enquiry", args=[first.token]), "E-mail the enquiry")
    work()
    assert mailoutbox[-1].to == [CONTACT["email"]]
    phone.get(re.search(r"/e/\S+", mailoutbox[-1].body)[0])
    assert enquiry_of(phone.add(first, "Trolley")) == enquiry_of(first)


def test_forgetting_the_list_forgets_the_enquiries(customer):
    first = customer.size()
    customer.add(first, "Trolley")
    borrowed, enquiry = Visitor(), enquiry_of(first)
    borrowed.get(enquiry.get_absolute_url())
    for browser in (customer, borrowed):
        assert enquiry.token in browser.get("/recent/").text
        assert enquiry.token not in browser.submit("/recent/", "Forget").text
        assert browser.get(f"/w/{first.token}/together/").status_code == 200


def test_a_lone_worksheet_shows_its_quotation_but_no_later_one_for_several(
    lone, desk, customer, make_worksheet
):
    enquiry, link = enquiry_of(lone), lone.get_absolute_url()
    desk.quote(enquiry)
    seen = everything_reached(customer, link)
    assert "Quotation Q-" in seen and enquiry.token not in seen
    changes.add(enquiry, make_worksheet(), "Later")
    desk.quote(enquiry)
    assert "Quotation Q-" not in customer.get(link).text
    assert [customer.get(f"{link}quotation-{n}.pdf").status_code for n in (1, 2)] == [200, 404]
    customer.post(f"{link}order/", {"order_number": "1", "seen": "2-0-0"})
    assert not Quotation.objects.exclude(ordered=None).exists()


def test_nothing_but_its_own_link_opens_an_enquiry_for_any_role(crane, desk, catalog_admin):
    desk.quote(crane.enquiry)
    desk.draft(crane.enquiry)
    enquiry, tails = crane.enquiry, {"": 200, "send/": 302, "order/": 302, "quotation-1.pdf": 200}
    guesses = (enquiry.reference, enquiry.token.swapcase(), crane.trolley.token)
    for visitor in (Visitor(), desk, Engineer(catalog_admin)):
        for address in (f"/e/{guess}/{tail}" for guess in guesses for tail in tails):
            assert visitor.get(address).status_code == 404
            assert visitor.post(address, {"order_number": "1"}).status_code in (404, 405)
        for tail in ("together/", "order/", "quotation-1.pdf"):
            assert visitor.get(f"/w/{enquiry.token}/{tail}").status_code == 404
    assert Engineer(catalog_admin).get(f"/w/{crane.trolley.token}/together/").status_code == 200
    for tail, status in (tails | {"quotation-2.pdf": 404}).items():  # version 2 is a draft
        response = Visitor().get(enquiry.get_absolute_url() + tail)
        assert (response.status_code, "no-store" in response["Cache-Control"]) == (status, True)
