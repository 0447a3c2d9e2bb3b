"""Puts each stored worksheet in an enquiry of its own. The worksheets' rows are only read."""

from typing import Any

from django.db import migrations

BATCH = 2000


def give_each_an_enquiry(apps: Any, schema_editor: Any) -> None:
    Worksheet, Enquiry, Item = (apps.get_model("worksheets", name) for name in ("Worksheet", "Enquiry", "Item"))
    taken = set(Enquiry.objects.values_list("reference", flat=True))
    alone = Worksheet.objects.filter(item=None).order_by("pk").values("pk", "status", "name", "company", "email")
    last = 0
    while rows := list(alone.filter(pk__gt=last)[:BATCH]):
        enquiries = {}
        for row in rows:
            last, erased = row.pop("pk"), row.pop("status") == "erased"
            enquiry = Enquiry(erased=erased, **row)
            while enquiry.reference in taken:
                enquiry = Enquiry(erased=erased, **row)
            taken.add(enquiry.reference)
            enquiries[last] = enquiry
        Enquiry.objects.bulk_create(enquiries.values())
        # Read back, because an older SQLite does not return the ids of new rows.
        ids = dict(Enquiry.objects.order_by("-pk").values_list("reference", "pk")[: len(rows)])
        Item.objects.bulk_create(
            Item(worksheet_id=key, enquiry_id=ids[enquiry.reference]) for key, enquiry in enquiries.items()
        )


class Migration(migrations.Migration):
    dependencies = [("worksheets", "0002_enquiries")]

    operations = [migrations.RunPython(give_each_an_enquiry, migrations.RunPython.noop)]
