import json
import random
from dataclasses import replace
from itertools import islice

import pytest

from sizing.brakes.candidates.fitting import fittings
from sizing.brakes.checks import caliper_checks
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex
from sizing.brakes.ranking.leaders import Leaders
from sizing.brakes.ranking.search import Search
from sizing.brakes.reading import read
from sizing.reading import InvalidApplicationError
from tests.engine import samples
from tests.engine.asking import CASES
from worksheets.answers import answer

SEEDS = range(20)
EXTREME_SEEDS = 40


def brief(seed, **options):
    return answer(samples.application(random.Random(seed), **options), brief=True).result


def test_an_offered_package_passes_every_check_when_checked_by_name():
    makers = set()
    for seed in SEEDS:
        application = samples.application(random.Random(seed))
        for package in brief(seed).packages[::3]:
            (again,) = answer(application | {"package": package.spec}, brief=True).result.packages
            assert all(check.status != "fail" for check in again.checks), seed
            assert again.figures["cost_index"] == pytest.approx(package.figures["cost_index"]), seed
            makers.add(package.maker)
    assert makers == {"Tolomatic", "Branham", "Airflex", "Twiflex"}


def leaders_of(rows, calipers):
    """The first ten of all the passing packages, with each layout once and no more than two of a series.

    Past four times the cost of the first, only the first of a second maker and of a series with springs.
    """
    series_of = {caliper.part_number: caliper.series for caliper in calipers}
    springs = {caliper.part_number: caliper for caliper in calipers if caliper.rating.spring}
    leaders = {}
    for _, cost, options, number, discs, count, diameter, thickness in rows:
        series, makers = series_of[number], {taken.maker for taken, *_ in leaders}
        wanted = (len(makers) == 1 and series.maker not in makers) or (
            any(caliper.series is series for caliper in springs.values())
            and not any(row[1] in springs for row in leaders.values())
        )
        if sum(taken is series for taken, *_ in leaders) < 2 and (cost <= 4 * rows[0][1] or wanted):
            layout = (series, discs, count, round(diameter, 4))
            leaders.setdefault(layout, (options, number, discs, count, diameter, thickness))
    return list(leaders.values())[:10]


def compare_with_exhaustive(shipped, seed):
    """Draws a usable caliper from each of two makers, and a relative of one. Gives the winning maker."""
    rng = random.Random(seed)
    data = samples.application(rng) | {"makers": None}
    application = read(samples.harder_cases(rng, data), shipped.catalog, shipped.policy)[0]
    job = Job(application, shipped.catalog, shipped.policy)
    usable = {}
    for caliper in shipped.catalog.calipers:
        if any(all(c.status != "fail" for c in caliper_checks(job, way)) for way in fittings(job, caliper)):
            usable.setdefault(caliper.series.maker.name, []).append(caliper)
    drawn = {rng.choice(usable[maker]) for maker in rng.sample(sorted(usable), min(2, len(usable)))}
    tolomatic = [caliper for caliper in drawn if caliper.series.maker.name == "Tolomatic"]
    drawn |= {
        rng.choice([c for c in shipped.catalog.calipers if c.rating is one.rating]) for one in tolomatic
    }
    if not drawn:
        return None
    job = Job(replace(application, only=frozenset(drawn)), shipped.catalog, shipped.policy)
    expected = sorted(row for caliper in drawn for row in samples.every_passing_package(job, caliper))
    found = list(Search(job, CostIndex(job)))
    assert [ranked.order[2:-1] for ranked in found] == [row[2:] for row in expected], seed
    assert [ranked.cost for ranked in found] == pytest.approx([row[1] for row in expected]), seed
    assert [ranked.order[2:-1] for ranked in Leaders(job).packages] == leaders_of(expected, drawn), seed
    return found[0].trial.caliper.series.maker.name if found else None


def test_the_search_finds_what_an_exhaustive_one_does_in_the_same_order(shipped):
    winners = {compare_with_exhaustive(shipped, seed) for seed in range(24)}
    assert winners >= {"Tolomatic", "Branham", "Airflex", "Twiflex"}


def test_the_search_gives_hoists_and_light_machines_in_the_order_of_their_costs(shipped):
    """They have open checks that the search counts beforehand. One too many would put a package late."""
    cases = json.loads((CASES / "wrong-passes.json").read_text(encoding="utf-8"))["cases"]
    doubtful = 0
    for case in cases[-28::2]:
        application = read(case["application"] | {"package": None}, shipped.catalog, shipped.policy)[0]
        job = Job(application, shipped.catalog, shipped.policy)
        found = list(islice(Search(job, CostIndex(job)), 40))
        assert [ranked.order for ranked in found] == sorted(ranked.order for ranked in found), case["name"]
        doubtful += sum(check.open and check.name == "shock" for ranked in found for check in ranked.checks)
    assert doubtful > 100


def test_us_and_metric_inputs_give_the_same_answer():
    for seed in SEEDS:
        metric, us = brief(seed), brief(seed, us=True)
        assert [package.spec for package in us.packages] == [package.spec for package in metric.packages], (
            seed
        )
        for key, value in metric.demand.items():
            assert us.demand[key] == (value and pytest.approx(value)), seed


def test_every_full_answer_is_plain_json_with_its_quantities_written_out():
    for seed in SEEDS:
        rng = random.Random(seed)
        text = json.dumps(
            answer(samples.harder_cases(rng, samples.application(rng))).as_json(), allow_nan=False
        )
        assert "\\ufdd0" not in text, seed
        assert "{value}" not in text, seed


def test_inputs_at_their_limits_give_an_answer_or_a_refusal():
    answered = 0
    for seed in range(EXTREME_SEEDS):
        try:
            result = answer(samples.extreme(random.Random(seed))).as_json()
        except InvalidApplicationError:
            continue
        json.dumps(result, allow_nan=False)
        answered += 1
    assert answered > EXTREME_SEEDS / 3
