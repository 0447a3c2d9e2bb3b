from typing import Any

from django.db import migrations

from worksheets.desk.search import all_words


def index_again(apps: Any, schema_editor: Any) -> None:
    """Search now also finds the parts list, the phone number and what the customer wrote."""
    Worksheet, Revision, Event, SearchWord = (
        apps.get_model("worksheets", name) for name in ("Worksheet", "Revision", "Event", "SearchWord")
    )
    # In SQL, because bulk_create takes several times as long.
    add = f"INSERT INTO {SearchWord._meta.db_table} (worksheet_id, word) VALUES (%s, %s) ON CONFLICT DO NOTHING"
    last = 0
    while batch := list(Worksheet.objects.filter(pk__gt=last).order_by("pk")[:500]):
        words = all_words(batch, Revision.objects.all(), Event.objects.all())
        with schema_editor.connection.cursor() as cursor:
            cursor.executemany(add, [(key, word) for key in words for word in words[key]])
        last = batch[-1].pk


def book_recheck(apps: Any, schema_editor: Any) -> None:
    """The worker takes up an unfinished run when it starts, and judges the stored work by the new method."""
    watched = ("new", "in_review", "waiting", "approved")
    if apps.get_model("worksheets", "Worksheet").objects.filter(status__in=watched).exists():
        ImpactRun = apps.get_model("worksheets", "ImpactRun")
        ImpactRun.objects.all().delete()
        ImpactRun.objects.create(upgrade=True)


class Migration(migrations.Migration):
    dependencies = [("worksheets", "0004_desk_records")]

    operations = [
        migrations.RunPython(index_again, migrations.RunPython.noop),
        migrations.RunPython(book_recheck, migrations.RunPython.noop),
    ]
