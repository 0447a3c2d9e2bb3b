import csv

import pytest

from catalog import shipped
from catalog.models import Caliper, Hub, Rating
from tests.catalog.actions import agree, caliper

pytestmark = pytest.mark.django_db


@pytest.fixture
def upgrade(tmp_path):
    """Loads a later release, in which some rows of one table differ. None withdraws a row."""

    def load(table, changes):
        with (shipped.FOLDER / f"{table}.csv").open(encoding="utf-8", newline="") as file:
            rows = {next(iter(row.values())): row for row in csv.DictReader(file)}
        first = next(iter(rows.values()))
        for key, cells in changes.items():
            rows[key] = None if cells is None else rows.get(key, first) | cells
        with (tmp_path / f"{table}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(first))
            writer.writeheader()
            writer.writerows(filter(None, rows.values()))
        return shipped.load(tmp_path)

    return load


@pytest.fixture
def conflict(upgrade):
    Caliper.objects.filter(part_number="T2").update(weight="0.8 kg")
    return upgrade("calipers", {"T2": {"weight": "0.9 kg"}})


def test_setup_does_not_undo_an_edit():
    Caliper.objects.filter(part_number="T2").update(price=9, retired=True)
    shipped.load()
    assert Caliper.objects.filter(part_number="T2", price=9, retired=True).exists()


def test_new_data_arrives_beside_local_edits(upgrade):
    Caliper.objects.filter(part_number="T2").update(price=9)
    report = upgrade("calipers", {"T2": {"weight": "0.8 kg"}, "NEW-1": {"part_number": "NEW-1"}, "T20": None})
    assert report.lines == ["Catalog: 1 added, 2 changed."]
    assert (caliper("T2").price, caliper("T2").mass) == (9, 0.8)
    assert caliper("NEW-1")
    assert Caliper.objects.get(part_number="T20").retired


def test_a_cell_changed_on_both_sides_stays_local_and_is_listed_until_settled(conflict, tmp_path):
    assert caliper("T2").mass == 0.8
    assert "calipers.csv, T2" in conflict.lines[-1]
    assert len(shipped.load(tmp_path).conflicts) == 1


def test_an_admin_takes_the_shipped_value(conflict, admin_client):
    assert "0.9 kg" in admin_client.get("/admin/catalog/conflicts/").text
    agree(
        admin_client, admin_client.post(f"/admin/catalog/conflicts/{conflict.conflicts[0].pk}/", {"take": ""})
    )
    assert (caliper("T2").mass, shipped.open_conflicts()) == (0.9, [])


def test_an_admin_keeps_the_local_value(conflict, admin_client, tmp_path):
    admin_client.post(f"/admin/catalog/conflicts/{conflict.conflicts[0].pk}/", {"keep": ""})
    assert (caliper("T2").mass, shipped.load(tmp_path).conflicts) == (0.8, [])


def test_a_local_force_is_never_mixed_with_a_shipped_pressure(upgrade):
    Rating.objects.filter(name="T20").update(dynamic_force="21 kN")
    report = upgrade("ratings", {"T20": {"per_effort": "55 bar", "static_force": "10 kN"}})
    assert Rating.objects.get(name="T20").per_effort == "110 bar"
    assert set(report.conflicts[0].shipped) == {"per_effort", "static_force"}


def test_a_shipped_value_that_would_make_a_row_impossible_is_held_back(upgrade):
    Rating.objects.filter(name="FS20").update(max_effort="800 psi")
    report = upgrade("ratings", {"FS20": {"release_pressure": "850 psi"}})
    assert Rating.objects.get(name="FS20").release_pressure == "750 psi"
    assert "more than the maximum" in report.lines[-1]


def test_a_hubs_own_torque_is_never_marked_with_the_shipped_basis(upgrade):
    Hub.objects.filter(part_number="0801-0008").update(max_torque="900 lb·in")
    report = upgrade("hubs", {"0801-0008": {"max_torque": "700 lb·in", "torque_basis": "assumed"}})
    hub = Hub.objects.get(part_number="0801-0008")
    assert (hub.max_torque, hub.torque_basis, len(report.conflicts)) == ("900 lb·in", "published", 1)
