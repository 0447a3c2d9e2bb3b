import json
import random
from dataclasses import replace

import pytest

from sizing.brakes.candidates.fitting import fittings
from sizing.brakes.checks import caliper_checks
from sizing.brakes.job import Job
from sizing.brakes.ranking.cost import CostIndex
from sizing.brakes.ranking.search import Search
from sizing.brakes.reading import read
from sizing.reading import InvalidApplicationError
from tests.engine import samples
from worksheets.answers import answer

SEEDS = range(60)
EXTREME_SEEDS = 120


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


def test_the_search_finds_what_an_exhaustive_one_does_in_the_same_order(shipped):
    """Each seed draws one usable caliper from each of two makers, which keeps the exhaustive search quick."""
    winners = set()
    for seed in range(24):
        rng = random.Random(seed)
        application = read(samples.application(rng) | {"makers": None}, shipped.catalog, shipped.policy)[0]
        job = Job(application, shipped.catalog, shipped.policy)
        usable = {}
        for caliper in shipped.catalog.calipers:
            if any(
                all(c.status != "fail" for c in caliper_checks(job, way)) for way in fittings(job, caliper)
            ):
                usable.setdefault(caliper.series.maker.name, []).append(caliper)
        drawn = [rng.choice(usable[maker]) for maker in rng.sample(sorted(usable), min(2, len(usable)))]
        if not drawn:
            continue
        job = Job(replace(application, only=frozenset(drawn)), shipped.catalog, shipped.policy)
        expected = sorted(row for caliper in drawn for row in samples.every_passing_package(job, caliper))
        found = list(Search(job, CostIndex(job)))
        assert [ranked.order[1:-1] for ranked in found] == [row[1:] for row in expected], seed
        assert [ranked.cost for ranked in found] == pytest.approx([row[0] for row in expected]), seed
        winners |= {ranked.trial.caliper.series.maker.name for ranked in found[:1]}
    assert winners == {"Tolomatic", "Branham", "Airflex", "Twiflex"}


def test_us_and_metric_inputs_give_the_same_answer():
    for seed in SEEDS:
        metric, us = brief(seed), brief(seed, us=True)
        assert [package.spec for package in us.packages] == [package.spec for package in metric.packages], (
            seed
        )
        for key, value in metric.demand.items():
            assert us.demand[key] == (value and pytest.approx(value)), seed


def test_a_harder_duty_never_turns_no_match_into_a_match():
    lost = 0
    for seed in SEEDS:
        matches = [bool(brief(seed, harder=harder).packages) for harder in (1, 4, 40)]
        assert matches == sorted(matches, reverse=True), seed
        lost += matches[0] and not matches[-1]
    assert lost > 10


def test_every_full_answer_is_plain_json_with_its_quantities_written_out():
    for seed in SEEDS:
        text = json.dumps(answer(samples.application(random.Random(seed))).as_json(), allow_nan=False)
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
