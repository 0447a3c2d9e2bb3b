import json
from datetime import timedelta
from functools import cache

import pytest
from django.contrib.auth.models import Group
from django.db.models import F
from django.test import Client
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.management.commands.db_worker import Worker
from django_tasks_db.models import DBTaskResult

from catalog import version
from tests.applications import SPINDLE
from worksheets import answers, rechecks, revisions
from worksheets.access import roles
from worksheets.desk import approving
from worksheets.models import Mail
from worksheets.report import anonymous
from worksheets.workflow import progress

CONTACT = {"name": "Sample customer", "company": "Sample company", "email": "customer@example.com"}


@pytest.fixture(autouse=True)
def _own_folders(settings, tmp_path):
    settings.PUBLIC_URL = "https://brakes.example.com"
    settings.MEDIA_ROOT = tmp_path / "files"
    settings.EMAIL_FILE_PATH = tmp_path / "mail"


@pytest.fixture(autouse=True)
def _quick_pdf(request, monkeypatch):
    """A real report takes a second. Tests that read one ask for `real_pdf`."""
    if "real_pdf" not in request.fixturenames:
        for module in (approving, anonymous):
            monkeypatch.setattr(module, "render_pdf", lambda *_, **__: b"%PDF-1.7 stand-in %%EOF")


@pytest.fixture
def real_pdf():
    return None


@pytest.fixture
def member(django_user_model):
    def make(username, group):
        roles.ensure_groups()
        user = django_user_model.objects.create_user(username, f"{username}@example.com", "sample-password")
        user.groups.add(Group.objects.get(name=group))
        return user

    return make


@pytest.fixture
def colleague(member):
    return member("colleague", roles.ENGINEERS)


@pytest.fixture
def catalog_admin(member):
    return member("keeper", roles.CATALOG_ADMINS)


class Desk(Client):
    """An engineer who sends back what the review page gave, or would give now."""

    def __init__(self, user):
        super().__init__()
        self.force_login(user)

    def open(self, worksheet):
        return self.get(reverse("desk:review", args=[worksheet.reference]))

    def act(self, worksheet, action, page=None, **typed):
        seen = page.context["worksheet"] if page else _as_opened(worksheet)
        data = {"action": action, "version": seen.version, **typed}
        response = self.post(reverse("desk:review", args=[worksheet.reference]), data)
        worksheet.refresh_from_db()
        return response

    def approve(self, worksheet, page=None, **typed):
        worksheet.refresh_from_db()
        items = page.context["items"] if page else approving.open_items(worksheet.latest)
        return self.act(worksheet, "approve", page, **{"acknowledged": [item.key for item in items], **typed})


def _as_opened(worksheet):
    """The worksheet as opening its review page leaves it, without the cost of drawing that page."""
    worksheet.refresh_from_db()
    rechecks.refresh_all(worksheet)
    return worksheet


@cache
def _answer(application, catalog):
    """Most tests store the same few applications, and sizing one in full is the slowest part of that."""
    return answers.answer(json.loads(application))


@pytest.fixture
def desk(engineer):
    return Desk(engineer)


@pytest.fixture
def make_sent(db):
    def make(application=SPINDLE, urgency=0, details=None, **contact):
        worksheet, _ = revisions.create(_answer(json.dumps(application), version.current()), details=details)
        progress.send(worksheet, CONTACT | contact, urgency)
        return worksheet

    return make


@pytest.fixture
def sent(make_sent):
    return make_sent()


def work(after=timedelta()):
    """Run the tasks that are due, or that would be so much later, as the worker does."""
    waiting = DBTaskResult.objects.filter(run_after__lt=timezone.now() + timedelta(days=365))
    waiting.update(run_after=F("run_after") - after)
    Mail.objects.update(due=F("due") - after)
    # Its loop would close the test's connection.
    worker = Worker.__new__(Worker)
    worker._run_tasks = 0
    while task := DBTaskResult.objects.ready().first():
        task.claim("test")
        worker.run_task(task)
