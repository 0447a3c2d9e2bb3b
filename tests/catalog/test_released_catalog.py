"""Upgrades of catalogs that the released commits made, and that an admin then edited.

`released-catalog.zip` holds the catalog's tables from the `backup` of 365a4e6, and six files from its
`export_catalog`. Both were made after `setup` and one import, which is version 2 and made the `EDITS`.
`released-catalog-1ae568f.zip` was made in the same way by that commit, with the `LATER_EDITS` and four files.
"""

import json
import zipfile
from pathlib import Path

import pytest
from django.apps import apps

from brakesite.backups import tables
from catalog import shipped, snapshot
from catalog.importing import files, proposal
from catalog.models import Policy, Rating
from catalog.models.history import Via
from tests.catalog.actions import agree, caliper, everything
from tests.site.conftest import new_database, restored_release  # noqa: F401

pytestmark = pytest.mark.django_db

RELEASED = Path(__file__).with_name("released-catalog.zip")
EDITS = {
    ("branding", "default", "site_name"): "Sample Brakes",
    ("calipers", "HC3", "notes"): "Sample note",
    ("calipers", "HC3", "price"): "1250.00",
    ("discs", "0803-1200", "retired"): "yes",
    ("hubs", "0801-0109", "max_torque"): "2000 lb·in",
    ("policy", "default", "holding_factor"): "2.2",
    ("series", "MB3", "radius_offset"): "0.95 in",
}
LATER = Path(__file__).with_name("released-catalog-1ae568f.zip")
LATER_EDITS = {
    ("policy", "default", "holding_factor"): "2.2",
    ("ratings", "FS20", "static_force"): "450 lbf",
    ("seals", "Buna-N", "notes"): "Sample note",
    ("series", "FS595 Dual", "caution"): "Sample caution",
    ("series", "FS595 Dual", "lining_area"): "18 in²",
    ("series", "VS tandem", "caution"): "Sample caution",
}


def cells():
    return {
        (table, next(iter(row.values())), column): text
        for table, rows in everything().items()
        for row in rows
        for column, text in row.items()
    }


def put_back_the_released_rows(path=RELEASED):
    """New columns get their defaults, as the migrations give them."""
    with zipfile.ZipFile(path) as archive:
        stored = {Path(name).stem: archive.read(name).splitlines() for name in archive.namelist()}
    lines = {}
    for model in apps.get_app_config("catalog").get_models():
        defaults = {field.attname: field.get_default() for field in tables.columns(model)}
        rows = map(json.loads, stored.get(model._meta.db_table, ()))
        lines[model] = [tables.as_line(defaults | row) for row in rows]
    tables.replace_all(lines)


def export_in(path):
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if name.endswith(".csv")]
        return files.read([(Path(name).name, archive.read(name)) for name in names])


def test_the_upgrade_keeps_every_edit_and_the_old_history_and_exports_still_apply(admin_client):
    fresh = cells()
    put_back_the_released_rows()
    report = shipped.load()
    # The admin's torque does not get the basis and the note of the shipped one.
    own_rating = {("hubs", "0801-0109", "torque_basis"): "published", ("hubs", "0801-0109", "notes"): ""}
    assert cells() == fresh | EDITS | own_rating
    assert {(each.key, *sorted(each.shipped)) for each in report.conflicts} == {
        ("HC3", "notes"),
        ("0801-0109", "max_torque", "notes", "torque_basis"),
    }

    agree(admin_client, admin_client.post("/admin/catalog/revert/version/2/"), confirm="on")
    reverted = cells()
    assert [key for key, text in EDITS.items() if reverted[key] == text] == []

    assert proposal.apply(export_in(RELEASED), Via.COMMAND, confirmed=True).applied
    imported = cells()
    assert {key: imported[key] for key in EDITS} == EDITS
    assert imported["calipers", "HC3", "worn_displacement"] == "10.1 in³"


def test_new_figures_reach_rows_that_an_admin_has_edited_and_every_edit_stays():
    fresh = cells()
    put_back_the_released_rows(LATER)
    assert Policy.objects.get().doubt_factor == 1.25
    report = shipped.load()
    assert cells() == fresh | LATER_EDITS
    policy, dual = snapshot.current().policy, caliper("0782-0006")
    assert (policy.doubt_factor, policy.holding_factor) == (2, 2.2)
    assert (dual.series.counts_as, dual.seals.rubber, caliper("VS100 tandem").series.counts_as) == (
        2,
        "buna_n",
        2,
    )
    assert [(each.key, *each.shipped) for each in report.conflicts] == [("VS tandem", "caution")]


@pytest.mark.parametrize(("own", "kept", "held_back"), [(1.25, 2, []), (1.6, 1.6, [{"doubt_factor": "2"}])])
def test_the_doubt_factor_changes_only_where_the_admin_has_not(own, kept, held_back):
    put_back_the_released_rows(LATER)
    Policy.objects.update(holding_factor=2, doubt_factor=own)
    report = shipped.load()
    assert snapshot.current().policy.doubt_factor == kept
    assert [each.shipped for each in report.conflicts if each.table == "policy"] == held_back


def test_an_old_export_leaves_the_new_columns_alone_and_the_old_doubt_factor_has_to_be_confirmed():
    Policy.objects.update(oversize_factor=4)
    Rating.objects.filter(name="FS20").update(worn_force="300 lbf")
    before = cells()
    assert not proposal.apply(export_in(LATER), Via.COMMAND, confirmed=False).applied
    assert proposal.apply(export_in(LATER), Via.COMMAND, confirmed=True).applied
    changed = {key for key, text in cells().items() if text != before[key]}
    assert changed == {
        *LATER_EDITS,
        ("policy", "default", "doubt_factor"),
        ("series", "VH tandem", "caution"),
    }


def test_a_restored_backup_is_migrated_and_gets_the_new_figures(restored_release):  # noqa: F811
    printed = restored_release.python(
        "print(Policy.objects.values_list('doubt_factor', 'customer_doubt_factor').get(),"
        " Series.objects.get(name='FS595 Dual').counts_as, Seals.objects.get(rubber='buna_n'))"
    )
    assert printed == "(2.0, 1.25) 2 Buna-N"
