"""Real requests and answers of every duty, against the OpenAPI description as it is served."""

import pytest
from jsonschema import Draft202012Validator

from catalog.edits import editing
from catalog.models import Caliper, Disc
from tests.applications import CART, SPINDLE, SPRING_UNWIND, TOO_SMALL_A_DISC, UNWIND, WINCH
from tests.drives.selecting import CLUTCH, GEARBOX
from worksheets.entry.layouts import LAYOUTS
from worksheets.procedures import BY_DUTY

pytestmark = pytest.mark.django_db

NO_AIR = {"air_pressure": None}
APPLICATIONS = {
    **{f"the example of {name}": layout.example.application for name, layout in LAYOUTS.items()},
    "a stock hub": SPINDLE | {"shaft_diameter": "1 in"},
    "a likely slip": SPINDLE | {"air_pressure": "8 psi"},
    "a lever": SPINDLE | NO_AIR | {"actuation": "mechanical", "lever_force": "100 lbf"},
    "an own disc": SPINDLE | {"own_disc": {"diameter": "12 in", "thickness": "1/4 in"}},
    "a package that fails": SPINDLE | {"package": {"caliper": "P10DA", "disc_diameter": "6-5/16 in"}},
    "no match": TOO_SMALL_A_DISC,
    "an emergency stop": UNWIND | {"roll_mass": "200 lb", "emergency_stop_time": "3 s"},
    "springs that slip": SPRING_UNWIND,
    "a winch": WINCH,
    "a cart": CART,
    "a clutch-brake": CLUTCH | {"with_brake": True, "stop_time": "2 s"},
    "no clutch": CLUTCH | {"parts": [{"inertia": "900 lb-ft2"}]},
    "no gearbox": GEARBOX | {"speed": "5000 rpm"},
}


@pytest.fixture
def description(client):
    return client.get("/api/v1/openapi.json").json()


def closed(schema):
    """The same schema, but with no key allowed that it does not declare."""
    if isinstance(schema, dict) and "properties" in schema:
        return schema | {"additionalProperties": False}
    return schema


def faults(document, body, description):
    """`body` is the description's entry for a request body or for a response."""
    schemas = {name: closed(schema) for name, schema in description["components"]["schemas"].items()}
    root = body["content"]["application/json"]["schema"] | {"components": {"schemas": schemas}}
    errors = Draft202012Validator(root).iter_errors(document)
    return {
        f"{inner.json_path}: {inner.message[-150:]}" for error in errors for inner in (*error.context, error)
    }


def operation(description):
    return description["paths"]["/api/v1/size"]["post"]


def test_every_duty_is_tried():
    assert {application["duty"] for application in APPLICATIONS.values()} == BY_DUTY.keys()


@pytest.mark.parametrize("name", APPLICATIONS)
def test_a_request_and_its_result_are_as_described_with_no_undeclared_key(client, description, name):
    response = client.post("/api/v1/size?detail=true", APPLICATIONS[name], "application/json")
    assert response.status_code == 200, response.text
    assert faults(APPLICATIONS[name], operation(description)["requestBody"], description) == set()
    assert faults(response.json(), operation(description)["responses"]["200"], description) == set()


def test_prices_and_lead_times_are_as_described(client, description):
    with editing():
        for table in (Caliper, Disc):
            table.objects.update(price=90, lead_days=7)
    result = client.post("/api/v1/size?detail=true", SPINDLE, "application/json").json()
    assert result["packages"][0]["parts"][0]["price"] == 90
    assert faults(result, operation(description)["responses"]["200"], description) == set()


def test_an_undeclared_key_or_null_would_be_noticed(client, description):
    result = client.post("/api/v1/size", SPINDLE, "application/json").json()
    result["packages"][0]["disc"]["colour"] = "grey"
    result["summary"] = None
    found = " ".join(faults(result, operation(description)["responses"]["200"], description))
    assert "'colour' was unexpected" in found and "$.summary" in found


@pytest.mark.parametrize(
    ("method", "body", "status"),
    [("POST", "{", 400), ("PUT", "{}", 405), ("POST", " " * 2**21, 413), ("POST", "{}", 422)],
    ids=["400", "405", "413", "422"],
)
def test_a_refusal_is_as_described(client, description, method, body, status):
    response = client.generic(method, "/api/v1/size", body, "application/json")
    assert response.status_code == status
    assert faults(response.json(), operation(description)["responses"][str(status)], description) == set()


def test_each_schema_is_valid_json_schema(description):
    for schema in description["components"]["schemas"].values():
        Draft202012Validator.check_schema(schema)
