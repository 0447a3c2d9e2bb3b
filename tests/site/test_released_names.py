import ast
import subprocess
import sys
from pathlib import Path

import pytest

from released_names import resolve
from released_names.table import MOVED

ROOT = Path(__file__).parents[2]
SOURCE = ("brakesite", "worksheets", "catalog", "sizing", "bench")


def test_every_moved_name_gives_what_took_its_place():
    assert [old for old, new in MOVED.items() if resolve(old) is not resolve(new)] == []


def test_a_program_that_starts_with_an_old_name_needs_no_django():
    program = (
        "import sys, sizing.brakes;"
        "from sizing.brakes.shortlist import Shortlist;"
        "print(Shortlist.__name__, sizing.brakes.cost.__name__, 'django' in sys.modules)"
    )
    printed = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert printed.stdout.split() == ["Leaders", "sizing.brakes.ranking.cost", "False"], printed.stderr


def test_a_name_that_was_never_released_is_still_an_error():
    with pytest.raises(ImportError, match="no_such_name"):
        from sizing.brakes.shortlist import no_such_name  # noqa: F401


def imported(file):
    for node in ast.walk(ast.parse(file.read_text())):
        if isinstance(node, ast.ImportFrom):
            yield node.module
            yield from (f"{node.module}{joint}{name.name}" for name in node.names for joint in ".:")


def test_only_released_migrations_use_an_old_name():
    """mypy takes a module that it cannot find for `Any`, so it would not notice."""
    files = (file for package in SOURCE for file in (ROOT / package).rglob("*.py"))
    used = {(file.parent.name, name) for file in files for name in imported(file) if name in MOVED}
    assert {folder for folder, _ in used} <= {"migrations"}, used
