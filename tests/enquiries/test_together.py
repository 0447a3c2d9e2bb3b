"""Several brakes in one enquiry: adding, sending and assigning them."""

from dataclasses import replace

import pytest
from django.urls import reverse
from django.utils import timezone

from catalog.models import Branding
from sizing.prose import named_size, q
from sizing.results import Part
from sizing.units.quantities import parse
from tests.applications import SPINDLE, TOO_SMALL_A_DISC
from tests.desk.conftest import work
from tests.enquiries.visitors import CONTACT, enquiry_of, form_with, words
from worksheets.enquiries import changes, parts
from worksheets.entry.layouts import LAYOUTS
from worksheets.models import Enquiry, Item, Mail, Worksheet
from worksheets.privacy import erasure

FIRST_TAG = LAYOUTS["stopping"].title


def another(worksheet):
    return reverse("another_brake", args=[worksheet.token])


def test_a_customer_with_one_brake_sees_nothing_of_enquiries(customer, mailoutbox):
    worksheet = customer.size(**CONTACT)
    send_page = customer.get(reverse("send", args=[worksheet.token]))
    pages = [customer.last, send_page, customer.submit(send_page, "urgency"), customer.get("/recent/")]
    work()
    for text in (*map(words, pages), *(mail.subject + mail.body for mail in mailoutbox)):
        assert "enquir" not in text.lower() and "quotation" not in text.lower()
    assert worksheet.token in mailoutbox[-1].body


def test_another_brake_starts_with_the_contact_project_supply_and_units(customer):
    metric = {"units": "metric", "air_pressure": "5.5", "parts-0-inertia": "0.5"}
    first = customer.size(
        "/worksheet/stopping/?units=metric", project="Gantry", comments="Own", **CONTACT | metric
    )
    customer.cookies.pop("units")
    for kind in ("", "?kind=tensioning"):
        _, fields = form_with(customer.get(another(first) + kind), "form_key")
        wanted = CONTACT | {"project": "Gantry", "units": "metric", "air_pressure": "5.5", "comments": ""}
        assert {name: fields[name][-1] for name in wanted} == wanted
        assert fields.get("speed", [""]) == [""]


def test_they_are_sent_together_with_one_receipt_and_one_request(customer, engineer, mailoutbox):
    hoist = customer.size()
    trolley, enquiry = customer.add(hoist, "Trolley", 2, speed="900"), enquiry_of(hoist)
    assert "Trolley × 2 is one of 2 worksheets" in words(customer.last)
    assert enquiry.reference in customer.get("/recent/").text
    assert customer.get(reverse("send", args=[trolley.token])).url == f"/e/{enquiry.token}/send/"

    page = customer.send_all(enquiry, urgency=2, message="Both by May")
    work()
    assert words(page).count("Received") == 2
    assert set(enquiry.worksheets.values_list("status", "urgency", "email")) == {("new", 2, CONTACT["email"])}
    [request, receipt] = mailoutbox
    assert f"will review these worksheets: {hoist.reference}, {trolley.reference}." in receipt.body
    assert (request.to, receipt.to) == ([engineer.email], [CONTACT["email"]])
    assert "Trolley" in request.body and "Both by May" in request.body
    assert enquiry.token in receipt.body and trolley.reference in receipt.body
    assert not any(typed in receipt.body for typed in ("Trolley", "Both by May", CONTACT["name"]))


def test_double_clicks_add_and_send_once(customer):
    first = customer.size()
    address, fields = form_with(customer.get(another(first)), "form_key")
    typed = fields | {"speed": "900", "stop_time": "2", "parts-0-inertia": "12", "another-tag": "Trolley"}
    assert customer.post(address, typed).url == customer.post(address, typed).url
    assert (Enquiry.objects.count(), Item.objects.count()) == (1, 2)

    page = customer.get(reverse("enquiry_send", args=[enquiry_of(first).token]))
    for _ in range(2):
        assert "Sent to an engineer" in customer.submit(page, "urgency", CONTACT).text
    assert Mail.objects.filter(kind="receipt").count() == 1


def test_a_bad_quantity_comes_back_with_the_form_still_joined(customer):
    first = customer.size()
    typed = {"speed": "900", "stop_time": "2", "parts-0-inertia": "12", "another-tag": "Bridge"}
    page = customer.submit(another(first), "form_key", typed | {"another-quantity": "0"})
    assert "Give a whole number from 1 to 9,999" in page.text and Worksheet.objects.count() == 1
    customer.submit(page, "form_key", {"another-quantity": "2"})
    assert list(enquiry_of(first).items.order_by("pk").values_list("tag", "quantity")) == [
        (FIRST_TAG, 1),
        ("Bridge", 2),
    ]


def test_the_fifty_first_is_refused_and_what_was_typed_is_kept(customer):
    first = customer.size()
    enquiry = enquiry_of(first)
    for number in range(48):
        changes.add(enquiry, Worksheet.objects.create(submission=str(number)))
    opened_earlier = customer.get(another(first))
    assert enquiry_of(customer.add(first, "Fiftieth")) == enquiry
    assert "holds up to 50 worksheets" in customer.get(another(first), follow=True).text
    late = customer.size(opened_earlier, **{"another-tag": "Late"})
    assert "holds up to 50 worksheets" in customer.last.text
    assert enquiry_of(late) != enquiry and enquiry.items.count() == 50


def test_a_stale_page_sends_nothing_and_overwrites_no_tag(customer):
    first = customer.size()
    second, enquiry = customer.add(first, "Trolley"), enquiry_of(first)
    send_page, page = (customer.get(f"/e/{enquiry.token}/{tail}") for tail in ("send/", ""))
    customer.add(first, "Bridge", speed="900")
    refused = customer.submit(send_page, "urgency", CONTACT | {"message": "Kept words"})
    assert refused.status_code == 409 and "Kept words" in refused.text and "Bridge" in refused.text
    assert not enquiry.worksheets.exclude(status="unsent").exists()
    refused = customer.submit(page, "quantity-", {f"tag-{second.reference}": "Crab"})
    assert refused.status_code == 409 and Item.objects.get(worksheet=second).tag == "Trolley"
    customer.submit(refused, "quantity-")
    assert [item.tag for item in enquiry.items.order_by("pk")] == [FIRST_TAG, "Crab", "Bridge"]


def test_only_an_unsent_worksheet_can_be_taken_out(customer):
    first = customer.size()
    enquiry = enquiry_of(first)
    customer.add(first, "Trolley")
    customer.send_all(enquiry)
    late = customer.add(first, "Mistake", speed="900")
    url = enquiry.get_absolute_url()
    assert customer.submit(url, 'id="take-out"', {"take_out": first.reference}).status_code == 409
    customer.submit(url, 'id="take-out"', {"take_out": late.reference})
    assert enquiry.items.count() == 2 and enquiry_of(late).items.count() == 1


def test_the_desk_shows_and_assigns_them_together_and_later_ones_follow(customer, desk, colleague):
    first = customer.size()
    second, enquiry = customer.add(first, "Trolley"), enquiry_of(first)
    customer.send_all(enquiry)
    assert words(desk.get("/desk/")).count(f"one of 2 in {enquiry.reference}") == 2
    assert f"/desk/{second.reference}/" in desk.get(f"/desk/{first.reference}/").text
    stale = desk.open(enquiry)
    desk.act(enquiry, "assign", engineer=colleague.pk)
    assert desk.act(enquiry, "assign", stale, engineer="").status_code == 409
    customer.add(second, "Bridge", speed="900")
    customer.send_all(enquiry)
    assert list(enquiry.worksheets.values_list("engineer", "status")) == [(colleague.pk, "in_review")] * 3


def test_an_engineer_can_enter_a_phoned_enquiry(desk, customer):
    first = customer.size(**CONTACT)
    typed = {"speed": "900", "stop_time": "2", "parts-0-inertia": "12", "another-tag": "Trolley"}
    desk.submit(another(first), "form_key", typed)
    desk.submit(another(first), "form_key", typed | {"another-tag": "Bridge"})
    assert enquiry_of(first).items.count() == 3
    assert "enquiries" not in desk.cookies
    [receipt] = Mail.objects.filter(recipient=CONTACT["email"])
    assert enquiry_of(first).token in receipt.body


def test_the_combined_list_merges_like_parts_and_says_what_it_lacks(priced, customer, make_worksheet):
    changes.add(priced.enquiry, make_worksheet(TOO_SMALL_A_DISC), "Slew")
    page = customer.get(priced.enquiry.get_absolute_url())
    lines = [(line.part_number, line.quantity, line.tags) for line in page.context["parts"].lines]
    both = "Trolley, Bridge"
    assert lines == [(priced.caliper, 6, both), (priced.disc, 3, both), ("", 3, both)]  # the last: regulators
    assert "no parts to order for Slew" in words(page) and "800.40" in page.text  # 6 × 133.35 + 3 × 0.10
    Branding.objects.update(prices_shown_to="staff")
    assert "133.35" not in customer.get(priced.enquiry.get_absolute_url()).text


@pytest.mark.parametrize(("shaft", "quantities"), [("25.4 mm", [2]), ("1.125 in", [1, 1])])
def test_one_hub_bored_to_two_sizes_is_two_lines(make_worksheet, shaft, quantities):
    first, second = (make_worksheet(SPINDLE) for _ in range(2))
    changes.add(enquiry_of(first), second)
    chosen = parts.selections(enquiry_of(first))
    # An older revision marks a bore as a plain size, and a newer one as it is made.
    bores = (q(parse("1 in", "size").value, "size"), named_size(parse(shaft, "size").value))
    chosen = [
        selection._replace(package=replace(selection.package, parts=(Part(1, "HUB", f"Hub: {bore} bore"),)))
        for selection, bore in zip(chosen, bores, strict=True)
    ]
    assert [line.quantity for line in parts.combined(chosen)] == quantities


def test_purging_its_last_worksheet_deletes_an_enquiry(customer):
    customer.add(customer.size(**CONTACT), "Trolley")
    assert erasure.purge(timezone.now()) == 2
    assert not Enquiry.objects.exists()
