"""Counts and figures are those printed in the makers' catalogs."""

import re
from collections import Counter
from dataclasses import MISSING, astuple, fields

import pytest

from catalog import shipped, snapshot
from catalog.models import Accessory, Rating
from catalog.spreadsheets import export
from catalog.tables import all_tables
from tests.catalog.actions import caliper

pytestmark = pytest.mark.django_db
INCH, LBF, PSI = 0.0254, 4.4482216, 6894.7573


def of(maker):
    return [each for each in snapshot.current().catalog.calipers if each.series.maker.name == maker]


def test_tolomatic_has_237_assemblies_and_3_for_the_ventilated_disc():
    assert Counter(each.only_disc for each in of("Tolomatic")) == {None: 237, "0803-0202": 3}


def test_twiflex_has_54_spring_ratings_and_6_pressure_applied_calipers():
    plain = [each for each in of("Twiflex") if not each.model.endswith(("tandem", "modified"))]
    assert Counter(each.rating.spring for each in plain) == {True: 54, False: 6}


def test_a_tandem_is_two_calipers_on_a_disc_of_2000_mm_or_more():
    tandems = [each for each in of("Twiflex") if each.model.endswith("tandem")]
    assert Counter(each.series.name for each in tandems) == {"VS tandem": 7, "VH tandem": 1}
    for tandem in tandems:
        single = caliper(tandem.model.removesuffix(" tandem"))
        assert (tandem.rating.dynamic, tandem.mass) == pytest.approx(
            (2 * single.rating.dynamic, 2 * single.mass)
        )
        assert (tandem.series.min_diameter, tandem.series.radius_offset) == pytest.approx((2, 0.11))


def test_only_the_modified_t20_takes_an_8_mm_disc():
    assert (caliper("T20 modified").min_thickness, caliper("T20").min_thickness) == pytest.approx(
        (0.008, 0.0127)
    )


def test_branhams_retractable_models_have_less_lining_to_wear():
    volumes = {each.series.name: each.wearable_volume / INCH**3 for each in of("Branham") if each.retractable}
    assert volumes == pytest.approx({"P47": 0.48, "H47": 0.48, "P200": 0.95, "H200": 0.95})


def test_discs_have_their_mounting_dimensions():
    discs = {disc.part_number: disc for disc in snapshot.current().catalog.discs}
    assert astuple(discs["0804-1200"].bolt_circle) == pytest.approx(
        (4.5 * INCH, 4, 0.406 * INCH, 3.75 * INCH)
    )
    assert astuple(discs["0801-1200"].bolt_circle) == pytest.approx(
        (1.812 * INCH, 8, 0.332 * INCH, 1.376 * INCH)
    )
    hat = discs["Twiflex 915 x 25.4"]
    assert (hat.bolt_circle, hat.hat_diameter, hat.min_bore) == (
        None,
        pytest.approx(0.648),
        pytest.approx(0.23),
    )


def test_a_caliper_that_does_not_adjust_itself_takes_more_fluid_when_worn():
    assert caliper("HD3 vegetable").worn_displacement == pytest.approx((1.1 + 12.5 - 3.5) * INCH**3)
    assert caliper("142862J").worn_displacement is None


@pytest.mark.parametrize(
    ("name", "braking", "track"), [("MB3", 4.09, 4.312), ("H/ME220", 4.00, 4.11), ("P20", 4.125, 4.125)]
)
def test_the_track_takes_the_larger_of_two_printed_radii(name, braking, track):
    series = next(each.series for each in of("Tolomatic") if each.series.name == name)
    radii = series.braking_radius(10 * INCH), series.track_radius(10 * INCH)
    assert radii == pytest.approx((braking * INCH, track * INCH))


def test_the_41_hubs_with_an_sh_bushing_have_an_assumed_rating():
    rated = [hub for hub in snapshot.current().catalog.hubs if hub.torque_basis == "assumed"]
    assert [hub.max_torque for hub in rated] == pytest.approx([3500 * LBF * INCH] * (8 + 18 + 15))


def test_the_shipped_policy_is_the_engines_default():
    policy = snapshot.current().policy
    defaults = {field.name: field.default for field in fields(policy) if field.default is not MISSING}
    assert {name: getattr(policy, name) for name in defaults} == pytest.approx(defaults)


def test_branham_and_airflex_have_their_series():
    branham = "P38 P47 P200 P962 H38 H47 H200 H493 H962 M38 M47 M200"
    assert {each.series.name for each in of("Branham")} == set(branham.split())
    assert Counter(each.series.name for each in of("Airflex")) == {
        "225DP100": 4,
        "HC3": 4,
        "HD3": 4,
        "200DPA": 1,
    }


def test_discs_hubs_bushings_and_intensifiers_are_all_there():
    catalog = snapshot.current().catalog
    assert Counter(disc.maker.name for disc in catalog.discs) == {
        "Tolomatic": 7,
        "Branham": 10,
        "Twiflex": 18,
    }
    # Fixed hubs: 5 + 7 + 7 + 5 + 5. Q.D.: 8 + 18 + 15 + 32 + 27.
    assert Counter(hub.disc.maker.name for hub in catalog.hubs) == {"Tolomatic": 129, "Twiflex": 5}
    assert Accessory.objects.filter(description__startswith="Q.D. bushing").count() == 19 + 38
    assert sorted(each.ratio for each in catalog.intensifiers) == [10, 10, 10, 15]


@pytest.mark.parametrize(
    "code",
    ["P20DA", "142862J", "HC3", "HD3", "225DP100", "200DPA", "T20", "VKSD119", "VMS3 SPS276", "H47", "M200"],
)
def test_a_common_code_names_one_caliper(code):
    def fold(text):
        return re.sub(r"[-\s]", "", text).lower()

    calipers = snapshot.current().catalog.calipers
    assert (
        sum(fold(code) in map(fold, (each.part_number, each.model, *each.aliases)) for each in calipers) == 1
    )


def test_the_safer_of_two_printed_values_is_used():
    assert caliper("0790-0000").series.radius_offset == pytest.approx(0.91 * INCH)
    assert caliper("0790-0000").rating.static == pytest.approx(3.49)
    assert caliper("M38").rating.static == pytest.approx(1.345)
    assert caliper("0740-0001").rating.release_pressure == pytest.approx(1000 * PSI)
    assert caliper("0760-0000").wearable_volume == pytest.approx(0.53 * INCH**3)
    assert caliper("0745-0000").rating.max_effort == pytest.approx(580 * LBF)


def test_what_is_not_published_stays_empty():
    assert caliper("0760-0023").rating.static is None
    assert caliper("0728-0010").displacement is None
    assert caliper("VKSD119").series.lining_area is None
    assert caliper("H47").seals is None
    assert all(rating.source for rating in Rating.objects.all())


def test_the_export_is_the_shipped_files_byte_for_byte():
    for name in ("makers", "series", "ratings", "calipers", "discs", "hubs", "policy"):
        assert export.as_csv(all_tables()[name]) == (shipped.FOLDER / f"{name}.csv").read_text("utf-8")


def test_every_table_is_shipped_and_loads_without_conflict():
    assert {path.stem for path in shipped.FOLDER.iterdir()} == set(all_tables())
    assert shipped.load().lines == ["Catalog: up to date."]
