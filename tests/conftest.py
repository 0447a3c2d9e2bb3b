import copy
import gc
import json
import os
import shutil

import pytest
from django.apps import apps
from django.contrib.auth.models import Permission
from hypothesis import HealthCheck, settings

from brakesite.backups import tables
from catalog import shipped, version
from tests.applications import SPINDLE
from worksheets import answers, revisions

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    """The shipped catalog's rows, which are far quicker to put back than to load again."""
    with django_db_blocker.unblock():
        shipped.load()
        models = apps.get_app_config("catalog").get_models()
        rows = {model: [tables.as_line(row) for row in tables.dump(model)] for model in models}
    gc.collect()
    gc.freeze()  # What is loaded by now lasts for the session, so the collector need not walk it again.
    return rows


@pytest.fixture(scope="session")
def _answers():
    return {}


@pytest.fixture(autouse=True)
def _catalog_after_a_flush(request):
    """A test with real transactions ends by emptying the database, and those tests run last."""
    marker = request.node.get_closest_marker("django_db")
    if {"transactional_db", "live_server"} & set(request.fixturenames) or (
        marker and marker.kwargs.get("transaction")
    ):
        request.getfixturevalue("transactional_db")
        tables.replace_all(request.getfixturevalue("django_db_setup"))


@pytest.fixture
def make_worksheet(db, _answers):
    """Stores a sized worksheet: the spindle, unless given another application."""

    def make(application=SPINDLE, **options):
        key = json.dumps(application), version.current()  # Most tests ask the same few questions.
        if key not in _answers:
            _answers[key] = answers.answer(copy.deepcopy(application))
        return revisions.create(_answers[key], **options)[0]

    return make


@pytest.fixture
def engineer(django_user_model):
    user = django_user_model.objects.create_user(
        "engineer", "engineer@example.com", "sample-password", first_name="Sample", last_name="Engineer"
    )
    user.user_permissions.add(Permission.objects.get(codename="review_worksheet"))
    return user


@pytest.fixture(scope="session")
def chromium():
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=20_000)  # A page may wait for a PDF on a busy machine.
    installed = map(shutil.which, ("chromium-headless-shell", "chromium", "chromium-browser"))
    path = os.environ.get("BRAKESITE_CHROMIUM") or next(filter(None, installed), None)
    assert path, "Chromium is not on the PATH: run `make setup`, or set BRAKESITE_CHROMIUM."
    # Playwright runs an event loop in this thread, which Django would take for async code.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-quic", "--disable-gpu"])
        yield browser
        browser.close()


@pytest.fixture
def new_page(chromium, live_server):
    """Opens a page of the site in a browser of its own. Script and CSP errors fail the test."""
    contexts, errors = [], []

    def open_page(**options):
        contexts.append(chromium.new_context(base_url=live_server.url, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on(
            "console", lambda entry: "Content Security Policy" in entry.text and errors.append(entry.text)
        )
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def page(new_page):
    return new_page()
