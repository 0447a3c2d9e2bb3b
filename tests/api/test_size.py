import json
import re

import pytest
from django.test import Client
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog.edits import editing
from catalog.models import Branding, Caliper
from tests.applications import CART, SPINDLE, UNWIND, WINCH
from worksheets.answers import fields_of
from worksheets.api.result_schema import Errors, Result
from worksheets.models import Revision, Worksheet
from worksheets.procedures import BY_DUTY

pytestmark = pytest.mark.django_db


def post(body, query=""):
    content = body if isinstance(body, bytes) else json.dumps(body).encode()
    return Client(enforce_csrf_checks=True).post(f"/api/v1/size{query}", content, "application/json")


def test_an_application_is_sized_with_no_token_and_nothing_is_stored():
    response = post(SPINDLE)
    result = response.json()
    # 12 lb-ft² is 0.5057 kg·m²; from 125.66 rad/s in 2 s that is 31.77 N·m and 3,993 J.
    assert result["demand"]["torque_Nm"] == pytest.approx(31.77, rel=1e-3)
    assert result["demand"]["energy_J"] == pytest.approx(3993, rel=1e-3)
    assert result["status"] == "recommended"
    assert 1 <= len(result["packages"]) <= 10
    assert not response.cookies
    assert not Worksheet.objects.exists() and not Revision.objects.exists()


def test_prices_are_null_for_everyone_while_only_staff_may_see_them(admin_client):
    def prices():
        result = admin_client.post("/api/v1/size?detail=true", SPINDLE, "application/json").text
        return set(re.findall(r'"price": ?([^,}]+)', result))

    with editing():
        Caliper.objects.update(price=90)
    assert prices() > {"null"}
    with editing():
        Branding.objects.update(prices_shown_to="staff")
    assert prices() == {"null"}


def test_the_working_comes_only_when_asked_for():
    brief, full = post(SPINDLE).json(), post(SPINDLE, "?detail=true").json()
    assert (brief["steps"], brief["charts"], brief["why_not"]) == ([], [], [])
    assert full["steps"] and full["charts"] and full["why_not"]
    assert brief["packages"] == full["packages"]
    assert post(SPINDLE, "?detail=much").json() == {"errors": {"detail": ["This must be true or false."]}}


def test_a_named_package_comes_back_alone_even_when_it_fails():
    result = post(SPINDLE | {"package": {"caliper": "p20-da", "disc_diameter": "6-5/16 in"}}).json()
    [package] = result["packages"]
    assert (result["status"], package["model"]) == ("no_match", "P20DA")
    assert "fail" in {check["status"] for check in package["checks"]}


def test_every_error_comes_at_once_by_its_path():
    response = post(SPINDLE | {"speed": 1200, "parts": [{"mass": "3 psi", "diameter": "1 m"}], "sped": "1"})
    assert response.status_code == 422
    assert response.json()["errors"].keys() == {"speed", "parts.0.mass", "sped"}


@pytest.mark.parametrize("number", ["NaN", "Infinity", "-Infinity", "1e999", "9" * 5000])
def test_a_number_that_is_none_is_refused_by_its_key(number):
    response = post(json.dumps(SPINDLE).replace(": 30", f": {number}").encode())
    assert response.status_code == 422
    assert response.json()["errors"].keys() == {"stops_per_hour"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_the_encodings_that_windows_writes_are_read(encoding):
    assert post(json.dumps(SPINDLE).encode(encoding)).json() == post(SPINDLE).json()


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        (b"", 400, "empty"),
        (b'{"duty":\nstopping}', 400, "line 2, column 1"),
        ('{"ambient": "20 °C"}'.encode("latin-1"), 400, "not UTF-8"),
        (b'{"speed": "1 rpm", "speed": "2 rpm"}', 400, "“speed” is given twice"),
        (b"[" * 17 + b"]" * 17, 400, "16 levels"),
        (b"[" * 16 + b"]" * 16, 422, "must be an object"),
        (b"[" * 200_000, 400, "16 levels"),
        (b" " * (2**20 + 1), 413, "1 MB"),
        (json.dumps(SPINDLE | {"parts": SPINDLE["parts"] * 51}).encode(), 422, "50 entries"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_body_that_cannot_be_used_gets_the_cause_as_json(body, status, cause):
    response = post(body)
    [[message]] = response.json()["errors"].values()
    assert response.status_code == status
    assert cause in message


@pytest.mark.parametrize(
    ("path", "allowed"), [("size", "POST"), ("docs", "GET, HEAD"), ("openapi.json", "GET, HEAD")]
)
def test_a_wrong_method_is_told_the_right_ones(path, allowed):
    client = Client(enforce_csrf_checks=True)
    for method in {"GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "PROPFIND"} - set(allowed.split(", ")):
        response = client.generic(method, f"/api/v1/{path}")
        assert (response.status_code, response["Allow"]) == (405, allowed), method
        assert response["Content-Type"] == "application/json"


def test_a_wrong_address_is_answered_in_json(client):
    response = client.post("/api/v1/sizes")
    assert response.status_code == 404
    assert response.json()["errors"]


def _keys(fields):
    return {key for spec in fields for key in (spec.key, *_keys(spec.fields))}


KEYS = st.sampled_from(sorted({key for duty in BY_DUTY for key in _keys(fields_of(duty))}))
UNITS = st.sampled_from(["rpm", "s", "in", "m", "psi", "kg", "lb-ft2", "N·m", "%", "deg", "°C", "kW", "N"])
TEXT = st.text(st.characters(exclude_categories=()), max_size=20)
QUANTITY = st.builds("{} {}".format, st.floats() | st.integers(-10, 10**6), UNITS)
VALUE = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | TEXT | QUANTITY,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS | TEXT, inner, max_size=4),
    max_leaves=8,
)
SOUND = st.sampled_from([SPINDLE, UNWIND, WINCH, CART, *({"duty": duty} for duty in BY_DUTY)])
ALTERED = st.builds(lambda sound, more: sound | more, SOUND, st.dictionaries(KEYS, VALUE, max_size=3))


@settings(max_examples=150)
@given(ALTERED | VALUE | st.binary(max_size=40))
def test_any_body_gets_a_result_or_errors(body):
    response = post(body)
    assert response.status_code in (200, 400, 422)
    (Result if response.status_code == 200 else Errors).model_validate_json(response.content, strict=True)
