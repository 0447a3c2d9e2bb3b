import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import migrations, models

_MESSAGE_ID = re.compile(rb"^Message-ID:\s*<(\d{1,18})\.(\d{20})@", re.MULTILINE)


def mark_written(apps: Any, schema_editor: Any) -> None:
    """Mail that was only written to a file was stored as sent. Each file names its mail."""
    sent = apps.get_model("worksheets", "Mail").objects.filter(state="sent")
    for path in Path(settings.EMAIL_FILE_PATH).rglob("*.log"):
        with suppress(OSError):
            for key, created in _MESSAGE_ID.findall(path.read_bytes()):
                mail = sent.filter(pk=int(key)).first()
                if mail and f"{mail.created:%Y%m%d%H%M%S%f}" == created.decode():
                    sent.filter(pk=mail.pk).update(state="written")


def mark_sent(apps: Any, schema_editor: Any) -> None:
    apps.get_model("worksheets", "Mail").objects.filter(state="written").update(state="sent")


class Migration(migrations.Migration):
    dependencies = [
        ("worksheets", "0007_format_3"),
    ]

    operations = [
        migrations.AlterField(
            model_name="mail",
            name="state",
            field=models.CharField(
                choices=[
                    ("queued", "Queued"),
                    ("sent", "Sent"),
                    ("written", "Written to a file"),
                    ("unsure", "Not confirmed"),
                    ("failed", "Failed"),
                    ("held", "Held back"),
                ],
                default="queued",
                max_length=8,
            ),
        ),
        migrations.RunPython(mark_written, mark_sent),
    ]
