"""Makes data.zip and backup.zip. README.md says how to run it, which must be on the released commit."""

import os
import shutil
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
SPRINGS = {"actuation": "spring_applied", "hydraulic_pressure": "2000 psi"}
CONVEYOR = {
    "duty": "holding",
    "speed": "1480 rpm",
    "loads": [{"mass": "100000 kg", "diameter": "800 mm", "incline": "6 deg", "reduction": 20}],
    "package": {"caliper": "0741-0018", "disc_diameter": "16 in", "calipers": 3, "discs": 1},
    **SPRINGS,
}
SPINDLE = {
    "duty": "stopping",
    "speed": "1200 rpm",
    "stop_time": "2 s",
    "stops_per_hour": 30,
    "parts": [{"name": "Sample chuck", "inertia": "12 lb-ft2"}],
    "shaft_diameter": "1 in",
    "makers": ["Tolomatic"],
    "actuation": "pneumatic",
    "air_pressure": "80 psi",
}
HOIST_WITH_NO_DELAY = {
    "duty": "stopping",
    "speed": "300 rpm",
    "stop_time": "1.2 s",
    "stops_per_day": 2,
    "parts": [{"inertia": "6 kg-m2"}],
    "loads": [{"mass": "2000 kg", "diameter": "400 mm", "reduction": 12}],
    "shaft_diameter": "70 mm",
    **SPRINGS,
}
OVEN = {
    "duty": "holding",
    "loads": [{"mass": "500 kg", "radius": "100 mm"}],
    "ambient": "160 degC",
    "package": {"caliper": "0741-0000", "disc_diameter": "12 in", "calipers": 1, "discs": 1},
    **SPRINGS,
}
WORKSHEETS = {
    "Sample conveyor": (CONVEYOR, "approved"),
    "Sample spindle": (SPINDLE, "approved"),
    "Sample hoist": (HOIST_WITH_NO_DELAY, "new"),
    "Sample oven": (OVEN, "waiting"),
    "Sample declined oven": (OVEN, "declined"),
    "Sample unsent oven": (OVEN, "unsent"),
}


def fill():
    from django.contrib.auth.models import Group, User
    from django.core.files.base import ContentFile

    from worksheets import answers, revisions
    from worksheets.desk import approving, progress

    engineer = User.objects.create_user("sample-engineer", first_name="Sample", last_name="Engineer")
    engineer.groups.add(Group.objects.get(name="Sales engineers"))
    for number, (project, (application, status)) in enumerate(WORKSHEETS.items()):
        details = {"project": project, "comments": f"Sample comment{number}"}
        worksheet, _ = revisions.create(answers.answer(application), details=details)
        if status != "unsent":
            contact = {
                "name": "Sample customer",
                "email": "customer@example.com",
                "phone": f"555-010{number}",
            }
            progress.send(worksheet, contact, 0)
        if status == "approved":
            approving.approve(worksheet.latest, worksheet.version, engineer, None)
        elif status == "waiting":
            worksheet.attachments.create(file=ContentFile(b"%PDF-1", "a"), name="sample.pdf", size=6)
            progress.ask(worksheet, worksheet.version, engineer, "Sample question")
        elif status == "declined":
            progress.decline(worksheet, worksheet.version, engineer, "Sample reason")


def main():
    import django
    from django.core.management import call_command
    from django.db import connection

    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="brakesite.settings",
            BRAKESITE_DATA_DIR=folder,
            BRAKESITE_SECRET_KEY="sample-" * 8,
        )
        django.setup()
        from brakesite import database

        database.prepare()
        fill()
        (HERE / "backup.zip").unlink(missing_ok=True)
        call_command("backup", HERE / "backup.zip")
        connection.close()
        shutil.make_archive(str(HERE / "data"), "zip", folder)


if __name__ == "__main__":
    main()
