"""Short ways to put a question to the engine, and the conversions that expected values are worked with."""

from pathlib import Path

import pytest

from sizing.reading import InvalidApplicationError
from worksheets import answers

CASES = Path(__file__).parent / "cases"
LB_IN = 0.112984829
PSI = 6894.757293
BTU = 1055.05585


def sized(application, **changes):
    return answers.answer(answers.edited(application, changes)).as_json()


def named(application, caliper, diameter, thickness=None, calipers=1, discs=1, **changes):
    package = {
        "caliper": caliper,
        "disc_diameter": diameter,
        "disc_thickness": thickness,
        "calipers": calipers,
        "discs": discs,
    }
    (only,) = answers.answer(
        answers.edited(application, {**changes, "package": package}), brief=True
    ).as_json()["packages"]
    return only


def check(package, name):
    return next((entry for entry in package["checks"] if entry["name"] == name), None)


def status(package, name):
    return check(package, name)["status"]


def errors(application, **changes):
    with pytest.raises(InvalidApplicationError) as refusal:
        sized(application, **changes)
    return refusal.value.errors
