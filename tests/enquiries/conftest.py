from functools import cache
from types import SimpleNamespace

import pytest

from catalog.models import Caliper, Disc
from tests.applications import SPINDLE
from tests.desk.conftest import _own_folders, _quick_pdf, catalog_admin, colleague, member  # noqa: F401
from tests.enquiries.visitors import CONTACT, Engineer, Visitor, approve, enquiry_of
from worksheets import answers, revisions
from worksheets.enquiries import changes, documents, sending
from worksheets.workflow import progress


@pytest.fixture(autouse=True)
def _quick_quotation(request, monkeypatch):
    """The stand-in holds the document's HTML. Tests that read a PDF ask for `real_quotation`."""
    if "real_quotation" not in request.fixturenames:
        monkeypatch.setattr(documents, "print_html", lambda html, paper: f"%PDF-1.7 {html} %%EOF".encode())


@pytest.fixture
def real_quotation():
    return None


@pytest.fixture
def customer(db):
    return Visitor()


@pytest.fixture
def desk(engineer):
    return Engineer(engineer)


@cache
def _two_calipers_on_a_disc():
    """Sized once for all these tests."""
    package = {"caliper": "0720-0000", "disc_diameter": "12 in", "calipers": 2, "discs": 1}
    return answers.answer(SPINDLE | {"package": package, "parts": [{"inertia": "6 lb-ft2"}]})


@pytest.fixture
def lone(engineer):
    """One approved worksheet."""
    worksheet = revisions.create(_two_calipers_on_a_disc(), contact=CONTACT)[0]
    progress.send(worksheet, CONTACT, 0)
    approve(worksheet, engineer)
    return worksheet


@pytest.fixture
def crane(engineer):
    """An approved enquiry of one trolley brake and two bridge brakes, each with two calipers on one disc."""
    answer = _two_calipers_on_a_disc()
    trolley, bridge = (revisions.create(answer, details={"project": "Gantry"})[0] for _ in range(2))
    caliper, disc, _regulator = (
        part["part_number"] for part in trolley.latest.result["packages"][0]["parts"]
    )
    enquiry = enquiry_of(trolley)
    changes.add(enquiry, bridge, "Bridge", 2)
    changes.label(enquiry, enquiry.version, {trolley.reference: ("Trolley", 1)})
    sending.send(enquiry, enquiry.version, CONTACT, 0)
    for worksheet in (trolley, bridge):
        approve(worksheet, engineer)
    return SimpleNamespace(enquiry=enquiry, trolley=trolley, bridge=bridge, caliper=caliper, disc=disc)


@pytest.fixture
def priced(crane):
    """The crane, with prices that the catalog got after its approval."""
    Caliper.objects.filter(part_number=crane.caliper).update(price="133.35", lead_days=21)
    Disc.objects.filter(part_number=crane.disc).update(price="0.10")
    return crane
