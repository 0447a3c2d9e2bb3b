from typing import Any

from django.db import migrations, models

import worksheets.models.revision


def method_from_format(apps: Any, schema_editor: Any) -> None:
    """Until now the format stood for the method too: method 1 wrote format 1, and method 2 format 2."""
    apps.get_model("worksheets", "Revision").objects.update(method_version=models.F("format"))


class Migration(migrations.Migration):
    dependencies = [("worksheets", "0005_search_words_and_recheck")]

    operations = [
        migrations.AddField(
            model_name="impactrun",
            name="method_version",
            field=models.PositiveSmallIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="revision",
            name="method_version",
            field=models.PositiveSmallIntegerField(default=worksheets.models.revision.current_method),
        ),
        migrations.AddField(
            model_name="worksheet",
            name="approval_difference",
            field=models.CharField(blank=True, max_length=64),
        ),
        migrations.AddField(
            model_name="worksheet",
            name="flagged_approval",
            field=models.PositiveIntegerField(blank=True, null=True),
        ),
        migrations.RunPython(method_from_format, migrations.RunPython.noop),
    ]
