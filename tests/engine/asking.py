"""Short ways to put a question to the engine, and the conversions that expected values are worked with."""

from pathlib import Path

import pytest

from catalog import snapshot
from sizing.brakes.explanation.package import describe
from sizing.brakes.job import Job
from sizing.brakes.ranking.leaders import check_named
from sizing.brakes.reading import read
from sizing.prose import render_all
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
    # Not through `answers`, which would also search for advice whenever the package fails.
    current = snapshot.current()
    read_in, findings = read(
        answers.edited(application, {**changes, "package": package}), current.catalog, current.policy
    )
    found = check_named(Job(read_in, current.catalog, current.policy), read_in.package)
    return render_all(describe(found).as_json(), findings.system)


def check(package, name):
    return next((entry for entry in package["checks"] if entry["name"] == name), None)


def status(package, name):
    return check(package, name)["status"]


def errors(application, **changes):
    with pytest.raises(InvalidApplicationError) as refusal:
        sized(application, **changes)
    return refusal.value.errors
