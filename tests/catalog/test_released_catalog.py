"""An upgrade of a catalog that the released commit, 365a4e6, made and an admin then edited.

`released-catalog.zip` holds the catalog's tables from that commit's `backup`, and six files from its
`export_catalog`. Both were made after `setup` and one import, which is version 2 and made the `EDITS`.
"""

import json
import zipfile
from pathlib import Path

import pytest
from django.apps import apps

from brakesite.backups import tables
from catalog import shipped
from catalog.importing import files, proposal
from catalog.models.history import Via
from tests.catalog.actions import agree, everything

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


def cells():
    return {
        (table, next(iter(row.values())), column): text
        for table, rows in everything().items()
        for row in rows
        for column, text in row.items()
    }


def put_back_the_released_rows():
    """New columns get their defaults, as the migrations give them."""
    with zipfile.ZipFile(RELEASED) as archive:
        stored = {Path(name).stem: archive.read(name).splitlines() for name in archive.namelist()}
    lines = {}
    for model in apps.get_app_config("catalog").get_models():
        defaults = {field.attname: field.get_default() for field in tables.columns(model)}
        rows = map(json.loads, stored.get(model._meta.db_table, ()))
        lines[model] = [tables.as_line(defaults | row) for row in rows]
    tables.replace_all(lines)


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

    with zipfile.ZipFile(RELEASED) as archive:
        export = [(Path(name).name, archive.read(name)) for name in archive.namelist() if ".csv" in name]
    assert proposal.apply(files.read(export), Via.COMMAND, confirmed=True).applied
    imported = cells()
    assert {key: imported[key] for key in EDITS} == EDITS
    assert imported["calipers", "HC3", "worn_displacement"] == "10.1 in³"
