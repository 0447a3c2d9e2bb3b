import io

import pytest
from django.core.management import call_command


@pytest.fixture
def run_import(db, tmp_path):
    """Imports one file by the command, and returns what it prints."""

    def run(content, *options, name="calipers.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        printed = io.StringIO()
        call_command("import_catalog", str(path), *options, stdout=printed, stderr=printed)
        return printed.getvalue()

    return run
