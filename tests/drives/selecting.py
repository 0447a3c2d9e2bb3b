"""Applications for the clutch and gearbox tests, and short ways to read their results."""

import pytest

from sizing.reading import InvalidApplicationError
from worksheets import answers

LB_IN = 0.112984829
CLUTCH = {
    "duty": "clutch",
    "speed": "1200 rpm",
    "start_time": "1 s",
    "starts_per_hour": 60,
    "air_pressure": "100 psi",
    "parts": [{"inertia": "2 lb-ft2"}],
}
GEARBOX = {"duty": "gearbox", "ratio": "1:1", "speed": "400 rpm", "input_torque": "90 in-lb"}


def select(base, **changes):
    return answers.answer(answers.edited(base, changes)).as_json()


def errors(base, **changes):
    with pytest.raises(InvalidApplicationError) as refusal:
        select(base, **changes)
    return refusal.value.errors


def numbers(result):
    return [package["part_number"] for package in result["packages"]]


def checks(result):
    return {check["name"]: check for check in result["packages"][0]["checks"]}


def named(base, part_number, **changes):
    return select(base, package={"part_number": part_number}, **changes)
