"""Makes a data.zip and a backup.zip. README.md says how to run it, which must be on the released commit."""

import os
import shutil
import sys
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

SKIP = {"mass": "5000 kg", "empty_mass": "2000 kg", "diameter": "800 mm", "reduction": 60}
WINDER = {
    "duty": "stopping",
    "speed": "1450 rpm",
    "stop_time": "3 s",
    "delay": "0.2 s",
    "stops_per_hour": 1,
    "reversible": True,
    "parts": [{"inertia": "0.6 kg-m2"}],
    "loads": [SKIP | {"incline": "90 deg"}, SKIP | {"incline": "-90 deg"}],
    "actuation": "spring_applied",
    "hydraulic_pressure": "120 bar",
    "package": {"caliper": "FS20A", "disc_diameter": "6-5/16 in", "calipers": 1},
}
FLYWHEEL_WITH_NO_STOP_RATE = {
    "duty": "stopping",
    "speed": "1000 rpm",
    "stop_time": "12 s",
    "parts": [{"inertia": "14 kg-m2"}],
    "actuation": "hydraulic",
    "hydraulic_pressure": "70 bar",
    "package": {"caliper": "H20DAC", "disc_diameter": "10 in", "calipers": 1},
}
METHOD_2_WORKSHEETS = {
    "Sample winder": (WINDER, "approved"),
    "Sample spindle": (SPINDLE, "approved"),
    "Sample flywheel": (FLYWHEEL_WITH_NO_STOP_RATE, "approved"),
    "Sample corrected winder": (WINDER, "in_review"),
    "Sample open winder": (WINDER, "new"),
    "Sample declined winder": (WINDER, "declined"),
}
CORRECTION = {
    "loads": [SKIP | {"incline": angle, "empty_mass": "4800 kg"} for angle in ("90 deg", "-90 deg")]
}
"""What an engineer changes in the worksheet that is `in_review`, after approving it."""
RELEASES = {"365a4e6": (HERE, WORKSHEETS), "1ae568f": (HERE / "1ae568f", METHOD_2_WORKSHEETS)}


def fill(worksheets=WORKSHEETS):
    from django.contrib.auth.models import Group, User
    from django.core.files.base import ContentFile

    from worksheets import answers, revisions
    from worksheets.desk import approving
    from worksheets.workflow import progress

    engineer = User.objects.create_user("sample-engineer", first_name="Sample", last_name="Engineer")
    engineer.groups.add(Group.objects.get(name="Sales engineers"))
    for number, (project, (application, status)) in enumerate(worksheets.items()):
        details = {"project": project, "comments": f"Sample comment{number}"}
        worksheet, _ = revisions.create(answers.answer(application), details=details)
        if status != "unsent":
            contact = {
                "name": "Sample customer",
                "email": "customer@example.com",
                "phone": f"555-010{number}",
            }
            progress.send(worksheet, contact, 0)
        if status in ("approved", "in_review"):
            approving.approve(worksheet.latest, worksheet.version, engineer, None)
        if status == "in_review":
            worksheet.refresh_from_db()
            corrected = answers.answer(application | CORRECTION)
            revisions.revise(worksheet.latest, corrected, author=engineer, reason="Sample correction")
        elif status == "waiting":
            worksheet.attachments.create(file=ContentFile(b"%PDF-1", "a"), name="sample.pdf", size=6)
            progress.ask(worksheet, worksheet.version, engineer, "Sample question")
        elif status == "declined":
            progress.decline(worksheet, worksheet.version, engineer, "Sample reason")


def main(commit="365a4e6"):
    import django
    from django.core.management import call_command
    from django.db import connection

    place, worksheets = RELEASES[commit]
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="brakesite.settings",
            BRAKESITE_DATA_DIR=folder,
            BRAKESITE_SECRET_KEY="sample-" * 8,
        )
        django.setup()
        from brakesite import database

        database.prepare()
        fill(worksheets)
        (place / "backup.zip").unlink(missing_ok=True)
        call_command("backup", place / "backup.zip")
        connection.close()
        shutil.make_archive(str(place / "data"), "zip", folder)


if __name__ == "__main__":
    main(*sys.argv[1:])
