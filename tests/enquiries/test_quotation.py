"""Making, issuing and ordering a quotation."""

import csv
import io
from datetime import timedelta
from decimal import Decimal

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse
from django.utils import timezone

from catalog.models import Branding, Caliper, Maker
from tests.applications import SPINDLE
from tests.desk.conftest import work
from tests.enquiries.visitors import CONTACT, approve, enquiry_of, form_with, pdf_words, words
from worksheets import answers, revisions
from worksheets.enquiries import changes, quoting
from worksheets.enquiries.lines import Bill
from worksheets.models import Event, Mail, Quotation
from worksheets.workflow import progress

FREIGHT = {"free0-description": "Freight", "free0-price": "49,99", "free0-quantity": "2"}


def change(worksheet):
    base = worksheet.latest
    revisions.revise(base, answers.answer(answers.edited(base.application, {"stop_time": "3 s"})))


def test_the_form_starts_from_todays_catalog_and_the_usual_terms(priced, desk, make_worksheet):
    Branding.objects.update(quotation_terms="Net 30", quotation_days=14, currency="EUR")
    changes.add(priced.enquiry, make_worksheet(), "Not approved")
    page = desk.editor(priced.enquiry)
    lines = [form.line for form in page.context["editor"].parts]
    assert [(line.part_number, line.quantity, line.price, line.lead_days) for line in lines] == [
        (priced.caliper, 6, Decimal("133.35"), 21),
        (priced.disc, 3, Decimal("0.10"), None),
        ("", 3, None, None),  # the regulators
    ]
    _, fields = form_with(page, "basis")
    assert (fields["terms"], fields["valid_until"]) == (
        ["Net 30"],
        [str(timezone.localdate() + timedelta(14))],
    )
    assert "Each (EUR)" in page.text and "Left out, as not approved or flagged: Not approved" in words(page)


def test_a_made_to_order_disc_has_todays_price_too(make_worksheet, engineer, desk):
    package = {"caliper": "0720-0000", "disc_diameter": "14 in", "calipers": 2, "discs": 1}
    worksheet = make_worksheet(SPINDLE | {"choice": package})
    approve(worksheet, engineer)
    Maker.objects.filter(name="Tolomatic").update(plate_price="75.50", plate_price_per_kg=0)
    disc = desk.editor(enquiry_of(worksheet)).context["editor"].parts[1].line
    assert (disc.part_number, disc.price) == ("", Decimal("75.50"))


def test_nothing_unapproved_can_be_quoted(make_worksheet, desk):
    enquiry = enquiry_of(make_worksheet())
    assert "needs a worksheet that is approved" in desk.get(desk.editor(enquiry).url).text
    assert (
        desk.post(f"/desk/enquiries/{enquiry.reference}/", {"action": "issue", "version": 0}).status_code
        == 409
    )


def test_the_issued_quotation_adds_up_and_reaches_the_customer(
    priced, desk, customer, real_quotation, mailoutbox
):
    Branding.objects.update(prices_shown_to="staff")
    typed = FREIGHT | {f"{priced.disc}/price": "80.05", "discount": "7.5", "tax_percent": "8.875"}
    quotation = desk.quote(priced.enquiry, typed | {"terms": "<b>Net</b> 30"})
    # 800.10 + 240.15 + 99.98 = 1,140.23; 7.5% is 85.51725; 8.875% of 1,054.71 is 93.6055…
    figures = ("800.10", "240.15", "99.98", "1,140.23", "85.52", "93.61", "1,148.32", "<b>Net</b> 30")
    figures += ("Needed, but not included 3 × Air pressure regulator",)
    work()
    mail = mailoutbox[-1]
    [(name, attached, _)] = mail.attachments
    stored = customer.get(f"/e/{priced.enquiry.token}/quotation-1.pdf").content
    page = words(customer.get(priced.enquiry.get_absolute_url()))
    for text in (page, pdf_words(stored), pdf_words(attached)):
        assert [figure for figure in (*figures, str(quotation)) if figure not in text] == []
    assert (mail.to, name) == ([CONTACT["email"]], f"{quotation}.pdf")
    assert "1,148.32 USD" in mail.body and priced.enquiry.token in mail.body
    for own in (CONTACT["name"], CONTACT["company"], "Gantry", "Trolley"):
        assert own in pdf_words(stored) and own not in pdf_words(attached) + mail.body


def test_a_line_needs_a_price_or_is_marked_and_the_total_says_so(crane, desk, customer):
    typed = FREIGHT | {f"{crane.disc}/price": ""}
    refused = desk.draft(crane.enquiry, typed)
    assert f"Price of {crane.disc}: Give a price, or tick" in words(refused)
    assert form_with(refused, "basis")[1]["free0-price"] == ["49,99"] and not Quotation.objects.exists()
    quotation = desk.quote(crane.enquiry, typed | {f"{crane.disc}/to_follow": "on"})
    assert crane.enquiry.total == Decimal("159.98")
    mail = Mail.objects.get(kind="quotation").body
    for text in (customer.get(crane.enquiry.get_absolute_url()).text, quotation.pdf.read().decode(), mail):
        assert "without 1 line marked “price to follow”" in text


def test_impossible_figures_are_refused_with_their_cause(crane, desk):
    amount = {"discount_is_percent": "amount"}
    faults = {
        "Give at most 100%": {"discount": "101"},
        "more than the subtotal, 90.00": amount | {"discount": "90.01"},
        "do not agree": amount | {"discount": "5%"},
        "Give a rate from 0 to 100": {"tax_percent": "-1"},
        "Give a date from today": {"valid_until": "2020-01-01"},
        "Describe the line": {"free0-price": "5"},
        "Empty the price": {f"{crane.disc}/to_follow": "on"},
        "nothing to quote": {f"{crane.disc}/left_out": "on", f"{crane.caliper}/left_out": "on"},
        "The total is over": FREIGHT | {"free0-price": "999999999", "free0-quantity": "9999"},
    }
    page = desk.editor(crane.enquiry)
    for cause, typed in faults.items():
        assert cause in words(desk.draft(crane.enquiry, typed, page)), cause
    assert not Quotation.objects.exists()


def test_more_free_lines_keep_what_was_typed_and_store_nothing(crane, desk):
    page = desk.draft(crane.enquiry, FREIGHT | {"more": ""}, price="")
    _, fields = form_with(page, "basis")
    assert fields["free0-description"] == ["Freight"] and "free3-price" in fields
    assert "Please put this right" not in page.text and not Quotation.objects.exists()


def test_spares_are_offered_outside_the_total(make_worksheet, engineer, desk):
    application = SPINDLE | {"makers": ["Airflex"], "only": "142862J"}
    worksheet = make_worksheet(application)
    approve(worksheet, engineer)
    enquiry = enquiry_of(worksheet)
    changes.label(enquiry, enquiry.version, {worksheet.reference: ("", 3)})
    bill = Bill.of(desk.quote(enquiry, {"145862X/price": "500"}))
    calipers = 3 * worksheet.latest.result["packages"][0]["parts"][0]["quantity"]
    assert [(line.part_number, line.quantity, line.price) for line in bill.options] == [
        ("145862X", calipers, 500)
    ]
    assert (enquiry.total, bill.unpriced) == (10 * sum(line.quantity for line in bill.lines), 0)


def test_a_change_is_a_new_version_and_the_first_stays_as_issued(priced, lone, desk, customer):
    first = desk.quote(priced.enquiry, FREIGHT | {f"{priced.caliper}/price": "100"})
    address = f"/e/{priced.enquiry.token}/quotation-1.pdf"
    issued = customer.get(address).content
    other = desk.quote(enquiry_of(lone))
    Branding.objects.update(site_name="Renamed")
    second = desk.quote(priced.enquiry, {"discount": "0.28", "discount_is_percent": "amount"})
    assert (str(second), int(other.number[2:])) == (f"{first}-v2", int(first.number[2:]) + 1)
    assert priced.enquiry.total == Decimal("700.00")  # 600.00 + 0.30 + 99.98 − 0.28
    assert customer.get(address).content == issued
    assert desk.editor(priced.enquiry, "?prices=catalog").context["editor"].parts[0].line.price == Decimal(
        "133.35"
    )
    with pytest.raises(ValueError, match="never changes"):
        first.save()


SPOILERS = {
    "The worksheet for Bridge": lambda crane: change(crane.bridge),
    "has to check Bridge": lambda crane: Caliper.objects.filter(part_number=crane.caliper).update(
        retired=True
    ),
    "changed from 2 to 5": lambda crane: crane.enquiry.items.filter(tag="Bridge").update(quantity=5),
}


@pytest.mark.parametrize("reason", SPOILERS)
def test_both_sides_say_when_it_is_out_of_date_and_such_a_draft_is_not_issued(crane, desk, customer, reason):
    desk.quote(crane.enquiry)
    before = desk.draft(crane.enquiry), customer.get(crane.enquiry.get_absolute_url())
    assert not any("out of date" in words(page) for page in before)
    SPOILERS[reason](crane)
    assert desk.act(crane.enquiry, "issue", before[0]).status_code == 409
    assert customer.order(before[1]).status_code == 409
    for page in (desk.open(crane.enquiry), customer.get(crane.enquiry.get_absolute_url())):
        assert "This quotation is out of date" in words(page) and reason in words(page)
    assert "Out of date" in desk.get(f"/desk/{crane.trolley.reference}/").text
    assert list(Quotation.objects.exclude(issued=None).values_list("version", "ordered")) == [(1, None)]


def test_a_change_while_the_pdf_is_drawn_issues_nothing_and_leaves_no_file(crane, desk, monkeypatch):
    desk.draft(crane.enquiry)
    monkeypatch.setattr(
        quoting, "render_pdf", lambda *_, for_mail=False: (for_mail and change(crane.bridge)) or b"%"
    )
    assert desk.act(crane.enquiry, "issue").status_code == 409
    assert crane.enquiry.quotation is None and default_storage.listdir("quotations")[1] == []


def test_a_stale_form_is_refused_with_what_was_typed(crane, desk):
    mine = desk.editor(crane.enquiry)
    desk.draft(crane.enquiry, price="7")
    refused = desk.draft(crane.enquiry, FREIGHT, mine)
    assert refused.status_code == 409 and Bill.of(crane.enquiry.draft).total == 63
    change(crane.bridge)
    refused = desk.submit(refused, "basis")
    assert refused.status_code == 409
    desk.submit(refused, "basis")
    assert Bill.of(crane.enquiry.draft).total == Decimal("129.98")  # the trolley's three parts, and freight


def test_each_double_click_acts_once_and_shows_its_success(crane, desk, customer):
    enquiry = crane.enquiry
    presses = {
        "The draft is saved": (lambda: desk.editor(enquiry), lambda page: desk.draft(enquiry, page=page)),
        "is issued": (lambda: desk.open(enquiry), lambda page: desk.act(enquiry, "issue", page)),
        "Your order has gone": (lambda: customer.get(enquiry.get_absolute_url()), customer.order),
        "Marked as won": (
            lambda: desk.open(enquiry),
            lambda page: desk.act(enquiry, "decide", page, outcome="won", reason="price"),
        ),
    }
    for success, (show, press) in presses.items():
        page = show()
        assert success in press(page).text and success in press(page).text
    assert Quotation.objects.count() == Event.objects.filter(kind="ordered").count() == 1
    assert Mail.objects.filter(kind__in=("quotation", "order")).count() == 2


def test_with_one_brake_it_is_on_the_worksheets_page_and_the_order_goes_to_the_desk(
    lone, desk, customer, engineer
):
    enquiry, link = enquiry_of(lone), lone.get_absolute_url()
    desk.draft(enquiry)
    assert "uotation" not in words(customer.get(link))
    desk.act(enquiry, "issue")
    body = Mail.objects.get(kind="quotation").body
    assert lone.token in body and enquiry.token not in body
    assert "Give your order number" in customer.order(link, " ").text
    other_tab = customer.get(link)
    assert "Your order PO-4711 went to an engineer" in words(customer.order(link, order_message="And pads"))
    assert "ordered already" in customer.order(other_tab, "PO-9").text

    mail = Mail.objects.get(kind="order")
    assert mail.recipient == engineer.email and "PO-4711" in mail.body and "And pads" in mail.body
    lone.refresh_from_db()
    assert lone.status == "approved" and lone.reference in desk.get("/desk/").text
    for query in ("PO-4711", enquiry.quote.lower(), enquiry.reference):
        assert desk.get("/desk/", {"q": query}).context["page"].rows == [lone]
    desk.act(enquiry, "decide", outcome="won", reason="price")
    assert desk.get("/desk/").context["page"].rows == []


def test_marking_it_won_leaves_a_customers_question_in_the_queue(lone, desk, customer):
    desk.quote(enquiry_of(lone))
    progress.reply(lone, "Can it be painted?")
    customer.order(lone.get_absolute_url())
    desk.act(enquiry_of(lone), "decide", outcome="won", reason="price")
    assert desk.get("/desk/").context["page"].rows == [lone]


def test_an_expired_quotation_says_so_and_an_expired_draft_is_not_issued(crane, desk, customer):
    desk.quote(crane.enquiry)
    page = desk.draft(crane.enquiry)
    Quotation.objects.update(valid_until=timezone.localdate() - timedelta(1))
    assert desk.act(crane.enquiry, "issue", page).status_code == 409
    assert "Expired" in customer.order(crane.enquiry.get_absolute_url()).text
    assert "has expired" in Mail.objects.get(kind="order").body


def test_the_lines_download_with_text_kept_as_text(priced, desk, customer):
    typed = FREIGHT | {"free0-description": '=HYPERLINK("x");@A1', "free0-part_number": "00420"}
    typed |= {"discount": "10", "tax_percent": "20"}
    quotation = desk.quote(
        priced.enquiry, typed | {f"{priced.disc}/price": "", f"{priced.disc}/to_follow": "on"}
    )
    customer.order(priced.enquiry.get_absolute_url(), "+4711")
    content = desk.get(reverse("enquiries:csv", args=[priced.enquiry.reference, 1])).content.decode(
        "utf-8-sig"
    )
    rows = list(csv.DictReader(io.StringIO(content)))
    assert [(row["Kind"], row["Part number"], row["Quantity"], row["Amount"]) for row in rows] == [
        ("line", priced.caliper, "6", "800.10"),
        ("price to follow", priced.disc, "3", ""),
        ("line", "00420", "2", "99.98"),
        ("discount", "", "", "-90.01"),
        ("tax", "", "", "162.01"),
    ]
    assert priced.enquiry.total == Decimal("972.08")
    assert rows[2]["Description"] == "'=HYPERLINK(\"x\");'@A1" and '"00420"' in content
    assert {(row["Quote"], row["Order number"]) for row in rows} == {(str(quotation), "'+4711")}
