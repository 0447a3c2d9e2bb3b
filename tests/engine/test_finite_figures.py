"""No valid application gives a figure that is not finite, however small or large its numbers."""

import copy
import json
import random
import re

import pytest

from sizing import fields
from sizing.fields import Type
from sizing.reading import InvalidApplicationError
from sizing.units import KINDS, System
from tests.applications import CART, SMALL_WINCH, SPINDLE, UNWIND, WINCH
from tests.drives.selecting import CLUTCH, GEARBOX
from tests.engine.asking import errors
from tests.report.reading import page_text, pdf_pages
from worksheets.answers import answer, fields_of

MACHINES = (SPINDLE, SMALL_WINCH, WINCH, UNWIND, CART, CLUTCH, GEARBOX)
NOT_FINITE = re.compile(r"\b(inf|infinity|nan)\b", re.IGNORECASE)
SEEDS = 28


def numeric_keys(data, specs):
    """Each key that takes a number, given or not, with the object that it belongs in."""
    for spec in specs:
        if spec.type in (Type.QUANTITY, Type.NUMBER, Type.COUNT):
            yield data, spec
        elif spec.fields and spec.key in data:
            for row in data[spec.key] if spec.type == Type.ROWS else [data[spec.key]]:
                yield from numeric_keys(row, spec.fields)


def typed(spec, value):
    unit = KINDS[spec.kind].shown[System.METRIC]
    return f"{unit.from_si(value):.12e} {unit.symbol}" if spec.type == Type.QUANTITY else value


def ends(spec):
    return [spec.low, spec.high, *([fields.NEAREST_TO_ZERO] if spec.low <= 0 else [])]


def is_answered(application):
    try:
        result = answer(application).as_json()
    except InvalidApplicationError:
        return False
    assert not NOT_FINITE.search(json.dumps(result, ensure_ascii=False)), application
    return True


def pushed_to_the_ends(rng, machine):
    application = copy.deepcopy(machine)
    for data, spec in rng.sample(list(numeric_keys(application, fields_of(machine["duty"]))), 2):
        data[spec.key] = typed(spec, rng.choice(ends(spec)))
    return application


@pytest.mark.parametrize("rate", [1e-300, 5e-324, "1e-300"])
def test_a_stop_rate_next_to_zero_is_refused_with_its_limit(rate):
    assert errors(SPINDLE, stops_per_hour=rate) == {
        "stops_per_hour": ["This is too near zero: give 0, or 0.000001 at least."]
    }


def test_no_key_takes_a_number_that_is_tiny_or_huge():
    for machine in MACHINES:
        for value in (1e-300, -1e-300, 1e300):
            application = copy.deepcopy(machine)
            keys = list(numeric_keys(application, fields_of(machine["duty"])))
            for data, spec in keys:
                data[spec.key] = typed(spec, value)
            refused = {path.rpartition(".")[2] for path in errors(application)}
            assert refused >= {spec.key for _, spec in keys}


def test_numbers_at_the_ends_of_their_ranges_give_finite_figures():
    applications = [pushed_to_the_ends(random.Random(n), MACHINES[n % len(MACHINES)]) for n in range(SEEDS)]
    assert sum(map(is_answered, applications)) > SEEDS / 4


def test_a_revision_that_was_stored_with_such_a_rate_still_opens(admin_client, make_worksheet, monkeypatch):
    with monkeypatch.context() as before_the_limit:
        before_the_limit.setattr(fields, "NEAREST_TO_ZERO", 0)
        worksheet = make_worksheet(SPINDLE | {"stops_per_hour": 1e-300})
    link = worksheet.get_absolute_url()
    for url in (link, f"{link}1/compare/", f"{link}1/package/1/", f"/desk/{worksheet.reference}/"):
        assert worksheet.reference in page_text(admin_client.get(url, follow=True)), url
    assert 'value="1e-300"' in admin_client.get(f"{link}change/").text
    assert "1e-300" in " ".join(pdf_pages(admin_client.get(f"{link}1/report.pdf").getvalue()))
