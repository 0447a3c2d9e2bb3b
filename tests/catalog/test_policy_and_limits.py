"""The policy's figures, and the catalog's columns that they are used with."""

from dataclasses import MISSING, fields

import pytest

from catalog import snapshot
from catalog.admin.pages import edit_url
from catalog.models import Policy, Rating, Seals, Series
from sizing.brakes import policy
from tests.catalog.actions import caliper, edit

pytestmark = pytest.mark.django_db

FS20 = "0760-0000"


def errors(response):
    return {name: " ".join(texts) for name, texts in response.context["adminform"].form.errors.items()}


def test_the_shipped_policy_and_the_migrations_defaults_agree_with_the_engines():
    defaults = {field.name: field.default for field in fields(policy.Policy) if field.default is not MISSING}
    shipped, stored, blank = snapshot.current().policy, Policy.objects.get().cells(), Policy().cells()
    assert {name: getattr(shipped, name) for name in defaults} == pytest.approx(defaults)
    assert {name: blank[name] for name in defaults} == {name: stored[name] for name in defaults}


def test_every_figure_of_the_policy_is_on_its_admin_page(admin_client):
    page = admin_client.get(edit_url(Policy.objects.get())).text
    assert [field.name for field in fields(policy.Policy) if f'name="{field.name}"' not in page] == []


def test_a_temperature_below_zero_is_typed_with_a_hyphen_in_either_unit(admin_client):
    assert edit(admin_client, Policy.objects.get(), buna_coldest="-13 °F").status_code == 302
    assert snapshot.current().policy.buna_coldest == pytest.approx(273.15 - 25)


@pytest.mark.parametrize(
    ("typed", "column", "words"),
    [
        ({"least_motor_speed_factor": 2.5}, "least_motor_speed_factor", "under the greatest factor, 2.5"),
        ({"most_motor_speed_factor": ""}, "most_motor_speed_factor", "required"),
        ({"buna_coldest": "15 °C", "buna_hottest": "50 °F"}, "buna_coldest", "under the hottest"),
        ({"buna_hottest": "100 psi"}, "buna_hottest", "temperature"),
        ({"least_air_setting": "5 bar"}, "least_air_setting", "from 0.1 psi to 50 psi"),
        ({"release_factor": 0.9}, "release_factor", "greater than or equal to 1"),
    ],
)
def test_an_impossible_policy_is_refused_with_its_cause(admin_client, typed, column, words):
    found = errors(edit(admin_client, Policy.objects.get(), **typed))
    assert list(found) == [column] and words in found[column]


def test_only_pairs_count_as_two_and_only_seals_published_as_buna_n_are_marked():
    pairs = dict(Series.objects.exclude(counts_as=1).values_list("name", "counts_as"))
    assert pairs == {"FS595 Dual": 2, "VS tandem": 2, "VH tandem": 2}
    assert [row.name for row in Seals.objects.filter(rubber="buna_n")] == ["Buna-N"]


@pytest.mark.parametrize(
    ("name", "typed", "words"),
    [
        ("FS20", {"worn_force": "466 lbf"}, "more than the static force, 465 lbf"),
        ("FS20", {"worn_force": "300 lbf", "static_force": ""}, "static force with new linings too"),
        ("T20", {"worn_force": "1 kN"}, "Only a spring brake"),
    ],
)
def test_a_worn_force_is_a_spring_brakes_and_no_more_than_its_new_force(admin_client, name, typed, words):
    assert words in errors(edit(admin_client, Rating.objects.get(name=name), **typed))["worn_force"]


def test_a_worn_force_is_one_line_of_the_gaps_until_it_is_entered(admin_client):
    rating = Rating.objects.get(name="FS20")
    link = f"{edit_url(rating)}#id_worn_force"
    gaps = admin_client.get("/admin/catalog/gaps/").text
    assert link in gaps and gaps.count("Worn force") == 1
    assert f"{edit_url(Rating.objects.get(name='T20'))}#id_worn_force" not in gaps
    assert caliper(FS20).rating.worn_force is None

    assert edit(admin_client, rating, worn_force="1.5 kN").status_code == 302
    assert caliper(FS20).rating.worn_force == 1500
    assert link not in admin_client.get("/admin/catalog/gaps/").text
