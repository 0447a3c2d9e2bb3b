from django.db import migrations

from worksheets.desk.search import all_words


def index_again(apps, schema_editor):
    """Search now also finds the parts list, the phone number and what the customer wrote."""
    SearchWord = apps.get_model("worksheets", "SearchWord")
    for worksheet in apps.get_model("worksheets", "Worksheet").objects.iterator():
        words = (SearchWord(worksheet=worksheet, word=word) for word in all_words(worksheet))
        SearchWord.objects.bulk_create(words, ignore_conflicts=True)


def book_recheck(apps, schema_editor):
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
