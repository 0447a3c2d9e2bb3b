"""Adds to named-parts.json.gz what the released commit on PYTHONPATH stores for parts with awkward names."""

import gzip
import json
import os
import tempfile
from io import StringIO
from pathlib import Path

import django

WINCH = {
    "duty": "stopping",
    "speed": "1450 rpm",
    "stop_time": "1 s",
    "delay": "0.1 s",
    "stops_per_day": 2,
    "parts": [
        {"name": "Shaft", "inertia": "0.02 kg-m2"},
        {"name": "1", "inertia": "0.01 kg-m2"},
        {"inertia": "0.01 kg-m2"},
    ],
    "loads": [
        {"name": "Disc", "mass": "500 kg", "radius": "100 mm", "reduction": 30},
        {"name": "2", "mass": "100 kg", "radius": "100 mm", "reduction": 30},
    ],
    "actuation": "spring_applied",
    "hydraulic_pressure": "140 bar",
}
FILE = Path(__file__).with_name("named-parts.json.gz")
COLUMNS = ("format", "units", "application", "values", "result")

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(DJANGO_SETTINGS_MODULE="brakesite.settings", BRAKESITE_DATA_DIR=folder)
        django.setup()
        from django.core.management import call_command

        from worksheets import answers, revisions

        call_command("setup", stdout=StringIO())
        revision = revisions.create(answers.answer(WINCH))[0].latest
        stored = json.loads(gzip.decompress(FILE.read_bytes())) if FILE.exists() else {}
        stored[str(revision.format)] = {column: getattr(revision, column) for column in COLUMNS}
        FILE.write_bytes(gzip.compress(json.dumps(stored).encode(), mtime=0))
