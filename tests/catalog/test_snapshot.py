import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import transaction

from catalog import snapshot, version
from catalog.edits import editing
from catalog.models import Caliper, Disc, Edit, Lining, Maker, Series
from catalog.signals import catalog_changed
from tests.catalog.actions import caliper

pytestmark = pytest.mark.django_db


def set_price(price, part_number="0720-0000"):
    row = Caliper.objects.get(part_number=part_number)
    row.price = price
    row.save()


def test_an_unchanged_catalog_costs_one_query(django_assert_num_queries):
    first = snapshot.current()
    with django_assert_num_queries(1):
        assert snapshot.current() is first


def test_a_save_or_a_bulk_update_makes_a_version_with_its_history():
    before = snapshot.current().version
    set_price(10)
    assert caliper("0720-0000").price == 10
    Caliper.objects.filter(part_number="0720-0000").update(price=12)
    assert (snapshot.current().version, caliper("0720-0000").price) == (before + 2, 12)
    change = Edit.objects.first().changes.get()
    assert (change.before["price"], change.after["price"]) == ("10.00", "12.00")


def test_a_save_that_changes_nothing_makes_no_version():
    before = version.current()
    set_price(None)
    assert version.current() == before


def test_a_version_number_that_comes_round_again_is_not_served_from_the_cache():
    with transaction.atomic():
        set_price(10)
        undone = snapshot.current().version
        transaction.set_rollback(True)
    set_price(20)
    assert (snapshot.current().version, caliper("0720-0000").price) == (undone, 20)


def test_changes_made_together_are_announced_once_after_the_commit(django_capture_on_commit_callbacks):
    heard = []

    def listen(version, **_):
        heard.append(version)

    catalog_changed.connect(listen)
    with django_capture_on_commit_callbacks(execute=True):
        with editing():
            set_price(10)
            set_price(11, "0721-0000")
        assert heard == []
    assert heard == [version.current().number]


@pytest.mark.parametrize(
    ("table", "key", "gone"),
    [
        (Caliper, "0720-0000", "0720-0000"),
        (Series, "P20", "0720-0000"),
        (Maker, "Twiflex", "T20"),
        (Lining, "Tolomatic sintered", "0774-0002"),
        (Disc, "0803-0202", "0735-0304"),
    ],
)
def test_a_retired_row_takes_what_rests_on_it_out_of_the_snapshot(table, key, gone):
    assert caliper(gone)
    table.objects.filter(**{table.key_column: key}).update(retired=True)
    assert caliper(gone) is None
    assert caliper("0701-0000")


def test_the_airflex_disc_is_offered_once_its_thickness_is_entered():
    Disc.objects.filter(part_number="407936").update(thickness="1 in")
    assert "407936" in {disc.part_number for disc in snapshot.current().catalog.discs}


def test_threads_that_meet_a_new_version_together_share_one_build(monkeypatch):
    monkeypatch.setattr(version, "current", lambda: version.Version(1, "stamp"))
    builds = []

    @version.cached
    def slow():
        builds.append("built")
        time.sleep(0.05)
        return len(builds)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda _: slow(), range(4))) == [1, 1, 1, 1]
