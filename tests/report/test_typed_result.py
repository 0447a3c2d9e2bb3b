"""A result is read by its keys and fields, so no wording and no sign can hide a figure."""

import gzip
import json
import re
from dataclasses import replace

import pytest

from catalog.edits import editing
from catalog.models import Branding, Caliper, Disc
from sizing.prose import render_all
from sizing.results import stored
from sizing.units import System
from tests.applications import CART, SPINDLE, TOO_SMALL_A_DISC, UNWIND
from tests.desk.released.make_named_parts import FILE
from tests.drives.selecting import CLUTCH, GEARBOX
from tests.report.reading import html_text, page_text
from worksheets import answers
from worksheets.entry.layouts import LAYOUTS
from worksheets.rechecks.package_changes import moved_figures

pytestmark = pytest.mark.django_db

RELEASED = json.loads(gzip.decompress(FILE.read_bytes()))
CLUTCH_BRAKE = CLUTCH | {"with_brake": True, "stop_time": "2 s"}


def under_the_answer(client, worksheet, css_class):
    html = client.get(worksheet.get_absolute_url()).text
    return html_text(re.search(f'(?s)class="{css_class}".*?>(.*?)</(ul|dl)>', html)[1])


def test_a_disc_below_zero_keeps_its_place_among_the_key_figures(client, make_worksheet):
    cold = make_worksheet(SPINDLE | {"ambient": "-40 °C", "stops_per_hour": 1, "units": "metric"})
    assert re.search(r"Disc temperature −\d+ °C", under_the_answer(client, cold, "answer-figures"))


def test_a_gearbox_keeps_the_ratio_in_its_name(client, make_worksheet):
    assert " 1:1 gearbox" in under_the_answer(client, make_worksheet(GEARBOX), "answer-parts")


def test_a_vehicles_package_has_one_price_which_is_that_of_its_parts_list(client, make_worksheet):
    with editing():
        Caliper.objects.update(price=100)
        Disc.objects.update(price=30)
    Branding.objects.update(prices_shown_to="everyone")
    result = client.post("/api/v1/size?detail=true", CART, "application/json").json()
    by_spec = {json.dumps(package["spec"]): package for package in result["packages"]}
    pairs = [(row, by_spec.get(json.dumps(row["spec"]))) for row in result["alternatives"] if row["price"]]
    pairs = [(row, package) for row, package in pairs if package]
    assert pairs
    page = page_text(client.get(make_worksheet(CART).get_absolute_url()))
    for row, package in pairs:
        both_brakes = 2 * package["discs"] * (100 * package["calipers"] + 30)
        assert row["price"] == package["price"] == both_brakes
        assert f"{both_brakes:,.2f}" in page


@pytest.mark.parametrize(
    "application",
    [LAYOUTS["lift"].example.application, UNWIND, TOO_SMALL_A_DISC, CLUTCH_BRAKE, GEARBOX],
    ids=["lift", "unwind", "no match", "clutch-brake", "gearbox"],
)
def test_a_result_comes_back_from_storage_as_it_went_in(application):
    result = answers.answer(application).result
    loaded = stored.load(json.loads(json.dumps(stored.dump(result))))
    assert (loaded.demand, loaded.facts, loaded.steps) == (result.demand, result.facts, result.steps)
    assert (loaded.charts, loaded.headroom) == (result.charts, result.headroom)
    for was, now in zip(result.packages + result.nearest, loaded.packages + loaded.nearest, strict=True):
        assert (now.figures, now.facts, now.parts, now.status) == (
            was.figures,
            was.facts,
            was.parts,
            was.status,
        )
        assert [check.text for check in now.checks] == [check.text for check in was.checks]
        assert [check.used for check in now.checks] == [pytest.approx(check.used) for check in was.checks]
        assert len({fact.identity for fact in now.facts if fact.key}) == len(now.facts)


@pytest.mark.parametrize("number", RELEASED)
def test_an_older_fact_gets_the_key_that_the_engine_gives_it_today(number):
    """A recheck finds a figure of the old result in the new one by its key."""
    then = stored.load(RELEASED[number]["result"])
    now = answers.answer(RELEASED[number]["application"]).result
    today = {fact.label: fact.key for fact in (*now.facts, *now.package.facts)}
    older = {fact.label: fact.key for fact in (*then.facts, *then.package.facts) if fact.label in today}
    assert len(older) > 10 and older.items() <= today.items()
    assert set(then.general_assumptions) & set(now.assumptions) <= set(now.general_assumptions)
    assert set(now.general_assumptions) & set(then.assumptions) <= set(then.general_assumptions)


def test_a_released_program_can_still_read_the_records_as_pairs_and_dictionaries():
    from worksheets.api.result_schema import Result
    from worksheets.report.parts_list import PartsList

    answer = answers.answer(SPINDLE)
    package = answer.result.packages[0]
    assert answer.result.demand["speed_rad_s"] == pytest.approx(125.66, abs=0.01)  # 1,200 rpm
    assert "Design torque" in {label for label, _ in answer.result.facts}
    assert package.facts[0] == ("Setting", package.facts[0].text) and len(package.parts[0]) == 5
    assert "12 lb·ft²" in [step[5] for step in render_all(answer.result.steps, System.US)]
    assert {**package.figures}["disc"]["stock"] is True and package.figures.get("ratio") is None
    assert PartsList(answer.as_json()["packages"][0]["parts"]).lines[0]["part_number"] == "0720-0000"
    assert Result.model_validate(answer.as_json()).packages[0].disc.stock is True


@pytest.mark.parametrize("key", ["seals", "mounting", "actuation", "disc_temperature", "lining_life"])
def test_a_recheck_lists_a_changed_fact_that_has_the_name_of_a_check(key):
    then = answers.answer(SPINDLE | {"life_stops": 1000}, brief=True).result.package
    now = replace(then, facts=tuple(replace(f, text="Other") if f.key == key else f for f in then.facts))
    assert [row.now_message for row in moved_figures(then, now, System.US)] == ["Other"]
