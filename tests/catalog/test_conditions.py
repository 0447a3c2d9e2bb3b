"""The figures are those of the makers' specification and cam travel tables."""

import pytest

from catalog import snapshot
from catalog.models import Condition, Series
from sizing.brakes.conditions import conditions_of
from tests.catalog.actions import caliper

pytestmark = pytest.mark.django_db
LBF = 4.4482216


def conditions(code, supply=None, lever_force=0.0, raised_load=False):
    catalog = snapshot.current().catalog
    found = caliper(code) or next(each for each in catalog.calipers if each.series.name == code)
    supply = supply or found.rating.supplies[-1]
    return conditions_of(catalog, found, supply, lever_force=lever_force, raised_load=raised_load)


@pytest.mark.parametrize(
    ("code", "options", "words"),
    [
        ("P20", {}, []),
        ("P20", {"raised_load": True}, ["people"]),
        ("FS20", {}, ["shocks"]),
        ("FS220BI", {}, ["0.06 in", "shocks"]),
        ("FS220CI", {}, ["0.10 in", "shocks"]),
        ("FS595 Dual", {}, ["0.25 in", "shocks"]),
        ("HD3", {}, ["by hand"]),
        ("225DP100", {}, []),
        ("T2", {"supply": "hydraulic"}, ["bedded", "Monitor"]),
        ("T2", {"supply": "air"}, ["bedded", "Monitor", "dry"]),
        ("VS230 tandem", {}, ["bedded", "air gap", "Monitor"]),
        ("MB3", {"lever_force": 99 * LBF}, ["0.125 in"]),
        ("M200", {"lever_force": 101 * LBF}, ["0.104 in", "linkage"]),
    ],
)
def test_a_package_gets_only_the_conditions_that_concern_it(code, options, words):
    found = conditions(code, **options)
    assert len(found) == len(words)
    assert all(word in text for word, text in zip(words, found, strict=True))


def test_an_admin_adds_and_retires_conditions():
    Condition.objects.create(name="Guard", text="Fit a guard.", series="P20")
    Condition.objects.filter(name="Airflex manual adjustment").update(retired=True)
    assert (conditions("P20"), conditions("P10"), conditions("HC3")) == (("Fit a guard.",), (), ())


def test_a_condition_of_a_retired_series_does_not_spread_to_the_others():
    Series.objects.filter(name="FS220BI").update(retired=True)
    assert conditions("P20") == ()
