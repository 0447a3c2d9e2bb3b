import getpass
import io
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from catalog.importing import files
from catalog.importing.proposal import Outcome, Proposal, apply, trial
from catalog.models.base import CONTROL_CHARACTERS
from catalog.models.history import Via
from catalog.spreadsheets import export
from catalog.spreadsheets.sheet import MAX_BYTES
from catalog.tables import all_tables


class Command(BaseCommand):
    help = "Imports a CSV file or a workbook, or a folder of them, into the catalog: whole or not at all."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("path", metavar="PATH", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="show the changes and errors only")
        parser.add_argument("--confirm", action="store_true", help="accept large changes and hidden rows")
        parser.add_argument("--skipped", metavar="FILE", type=Path, help="save the skipped rows as CSV")
        parser.add_argument("--table", choices=all_tables(), help="where the file's name does not tell")

    def handle(self, *args: Any, path: Path, dry_run: bool, confirm: bool, **options: Any) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        try:
            proposal = files.read(_contents(path), all_tables().get(options["table"]))
        except OSError as error:
            raise CommandError(f"Cannot read {error.filename}: {error.strerror}.") from None
        if options["skipped"]:
            _save_skipped(proposal, options["skipped"])
        if dry_run:
            outcome = trial(proposal)
        else:
            note = CONTROL_CHARACTERS.sub("?", path.name)
            outcome = apply(proposal, Via.COMMAND, confirmed=confirm, who=_account(), note=note)
        self._report(outcome)
        if dry_run:
            needs = (
                " The marked changes will need --confirm." if outcome.needs_confirming and not confirm else ""
            )
            self.stdout.write(f"Dry run: nothing was saved.{needs}")
        elif not outcome.applied:
            raise CommandError(
                "Nothing was imported. What is marked with ** is a large change, a likely slip "
                "or a hidden row: check it, then run this again with --confirm."
            )

    def _report(self, outcome: Outcome) -> None:
        for notice in outcome.notices:
            self.stderr.write(f"Note: {notice}", style_func=self.style.WARNING)
        for row in outcome.skipped:
            self.stdout.write(f"Skipped: {row.problem}")
        if outcome.problems:
            raise CommandError("\n".join(["Nothing was imported.", *map(str, outcome.problems)]))
        for change in outcome.changes:
            self.stdout.write(f"{change.table} {change.key}{'' if change.before else ' (new)'}")
            for column, old, new, jump in change.differences:
                mark = f"  ** {jump} **" if jump else ""
                self.stdout.write(f"  {column}: {old or '(empty)'} -> {new or '(empty)'}{mark}")
        for hidden in outcome.hidden:
            self.stdout.write(f"** {hidden} **")
        for line in outcome.summary:
            self.stdout.write(line)


def _save_skipped(proposal: Proposal, path: Path) -> None:
    try:
        path.write_text(export.skipped_as_csv(proposal.skipped), "utf-8-sig")
    except OSError as error:
        raise CommandError(f"Cannot write {path}: {error.strerror}.") from None


def _contents(path: Path) -> Iterator[tuple[str, bytes]]:
    paths = [path]
    if path.is_dir():
        # Office programs keep a lock file, “~$name.xlsx”, beside an open workbook.
        paths = [
            each
            for each in sorted(path.iterdir())
            if each.is_file() and each.suffix.lower() in files.ENDINGS and each.name[0] not in ".~"
        ]
        if not paths:
            raise CommandError(f"There is no CSV file or workbook in {path}.")
    for each in paths:
        with each.open("rb") as file:
            yield each.name, file.read(MAX_BYTES + 1)


def _account() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return ""
