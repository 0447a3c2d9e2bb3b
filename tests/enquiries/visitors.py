"""A customer and an engineer, who send back what a page gave them as a browser would."""

import html
import re
from types import SimpleNamespace

from django.test import Client
from django.urls import reverse

from tests.entry.forms import SPINDLE, STOPPING, Page
from tests.report.reading import pdf_pages
from worksheets.desk import approving
from worksheets.models import Enquiry, Worksheet

CONTACT = {"name": "Sample Buyer", "company": "Sample Cranes", "email": "buyer@example.com"}


def form_with(response, marker):
    """The address and the fields of the page's first form that has this text in it."""
    form = next(form for form in re.findall(r"<form.*?</form>", response.text, re.S) if marker in form)
    action = re.search(r'<form[^>]* action="([^"]*)"', form)
    return action[1] if action else response.request["PATH_INFO"], Page(SimpleNamespace(text=form)).sent()


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", response.text)).split())


def pdf_words(content):
    return " ".join(" ".join(pdf_pages(content)).split())


def enquiry_of(worksheet):
    return Enquiry.objects.get(items__worksheet=worksheet)


def approve(worksheet, engineer):
    worksheet.refresh_from_db()
    approving.approve(worksheet.latest, worksheet.version, engineer, None)
    worksheet.refresh_from_db()


class Visitor(Client):
    def submit(self, page, marker, typed=None):
        """`page` is an address, or a response that was got earlier."""
        address, fields = form_with(self.get(page) if isinstance(page, str) else page, marker)
        return self.post(address, fields | (typed or {}), follow=True)

    def size(self, page=STOPPING, **typed):
        self.last = self.submit(page, "form_key", SPINDLE | typed)
        return Worksheet.objects.get(token=self.last.redirect_chain[-1][0].split("/")[2])

    def add(self, source, tag, quantity=1, **typed):
        labels = {"another-tag": tag, "another-quantity": quantity}
        return self.size(reverse("another_brake", args=[source.token]), **labels, **typed)

    def send_all(self, enquiry, **typed):
        return self.submit(reverse("enquiry_send", args=[enquiry.token]), "urgency", CONTACT | typed)

    def order(self, page, number="PO-4711", **typed):
        return self.submit(page, "order_number", {"order_number": number, **typed})


class Engineer(Visitor):
    def __init__(self, user):
        super().__init__()
        self.force_login(user)

    def open(self, enquiry):
        return self.get(reverse("enquiries:enquiry", args=[enquiry.reference]))

    def act(self, enquiry, action, page=None, **typed):
        response = self.submit(page or self.open(enquiry), f'name="action" value="{action}"', typed)
        enquiry.refresh_from_db()
        return response

    def editor(self, enquiry, query=""):
        return self.get(reverse("enquiries:edit", args=[enquiry.reference]) + query)

    def draft(self, enquiry, typed=None, page=None, price="10"):
        """`typed` may name a part's box as "part number/box".

        Each part with no price gets `price`, and one with no number, such as a regulator, is left out.
        """
        page = page or self.editor(enquiry)
        editor = page.context["editor"]
        prefixes = {form.name: form.prefix for form in (*editor.parts, *editor.spares)}
        fields = {f"{form.prefix}-price": price for form in editor.parts if form.line.price is None}
        fields |= {f"{form.prefix}-left_out": "on" for form in editor.parts if not form.line.part_number}
        for name, text in (typed or {}).items():
            part, _, box = name.rpartition("/")
            fields[f"{prefixes[part]}-{box}" if part else name] = text
        return self.submit(page, "basis", fields)

    def quote(self, enquiry, typed=None):
        assert "The draft is saved" in self.draft(enquiry, typed).text
        self.act(enquiry, "issue")
        return enquiry.quotation
