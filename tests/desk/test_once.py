"""A double click: the same form arrives twice, and the browser shows only the answer to the second."""

import re
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from tests.desk.conftest import CONTACT, Desk
from tests.desk.test_customer import drawing
from worksheets.desk import approving
from worksheets.forms import once
from worksheets.models import Approval, Attachment, Event, Mail, PostedForm, Revision
from worksheets.workflow import progress


def stored():
    return [model.objects.count() for model in (Event, Mail, Revision, Approval, Attachment)]


def double_click(client, url, data):
    """Gives the page that the second press leads to, once it has checked that this stored nothing more."""
    before = stored()
    client.post(url, data())
    client.cookies.pop("messages")  # the browser has dropped the first answer
    after = stored()
    page = client.post(url, data(), follow=True)
    assert before != after == stored()
    assert page.text.count("alert-success") == 1
    return page


def approval_of(desk, worksheet):
    page = desk.open(worksheet)
    ticks = [item.key for item in page.context["items"]]
    return {"action": "approve", "version": page.context["worksheet"].version, "acknowledged": ticks}


def test_every_action_at_the_desk_happens_once_and_shows_its_success(desk, colleague, sent):
    url = reverse("desk:review", args=[sent.reference])
    for action, typed in {
        "claim": {},
        "assign": {"engineer": colleague.pk},
        "note": {"text": "Mind the shaft."},
        "ask": {"text": "Indoors?"},
        "factor": {"service_factor": "2.1"},
        "pick": {"place": 1},
        "rank": {},
        "decline": {"text": "No."},
    }.items():
        sent.refresh_from_db()
        double_click(desk, url, (typed | {"action": action, "version": sent.version}).copy)
    assert "Approved as revision 5." in double_click(desk, url, approval_of(desk, sent).copy).text

    sent.refresh_from_db()
    package = {"caliper": "P20DA", "disc_diameter": "16 in", "version": sent.version}
    double_click(desk, reverse("desk:package", args=[sent.reference]), package.copy)
    double_click(
        desk, "/desk/erase/", {"customer": sent.email, "listed": sent.reference, "confirm": "on"}.copy
    )


def test_a_customers_sending_and_reply_happen_once(client, make_worksheet):
    token = make_worksheet().token
    double_click(client, reverse("send", args=[token]), (CONTACT | {"urgency": 0}).copy)
    double_click(client, reverse("reply", args=[token]), lambda: {"text": "See this.", "files": drawing()})


def test_the_same_words_from_a_fresh_page_are_a_new_message(client, sent):
    url = reverse("reply", args=[sent.token])
    for _ in range(2):
        token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', client.get(url).text)[1]
        client.post(url, {"text": "Yes.", "csrfmiddlewaretoken": token})
    assert sent.events.filter(text="Yes.").count() == 2


def test_a_form_that_failed_or_was_left_by_a_killed_worker_can_be_sent_again(sent, monkeypatch):
    url = reverse("reply", args=[sent.token])
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(progress, "reply", lambda *_: 1 / 0)
        Client().post(url, {"text": "Yes."})
    Client().post(url, {"text": "Yes."})
    assert sent.events.filter(text="Yes.").delete()[0] == 1
    PostedForm.objects.update(location="", created=timezone.now() - once.LEASE)
    Client().post(url, {"text": "Yes."})
    assert sent.events.filter(text="Yes.").count() == 1


def test_a_second_press_while_the_report_is_drawn_waits_for_it(transactional_db, engineer, sent, monkeypatch):
    desks, url = [Desk(engineer), Desk(engineer)], reverse("desk:review", args=[sent.reference])
    form, second_waits = approval_of(desks[0], sent), threading.Event()
    monkeypatch.setattr(once, "time", type("Clock", (), {"sleep": lambda _: second_waits.set()}))
    monkeypatch.setattr(approving, "render_pdf", lambda *_: b"%PDF" if second_waits.wait(20) else 1 / 0)

    def press(desk):
        try:
            return desk.post(url, form, follow=True).text
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert all("Approved as revision 2." in page for page in pool.map(press, desks))
    assert Approval.objects.count() == 1
