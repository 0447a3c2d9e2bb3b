from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandParser

from brakesite import database
from brakesite.backups.restoring import restore


class Command(BaseCommand):
    help = "Restore a backup into an empty data folder or database, and bring it up to this version."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("path", type=Path, help="a file that the backup command wrote")

    def handle(self, *args: Any, path: Path, **options: Any) -> None:
        with database.one_at_a_time():
            manifest = restore(path)
            for line in database.prepare():
                self.stdout.write(line)
        rows, taken = sum(manifest["rows"].values()), manifest["created"][:16].replace("T", " ")
        self.stdout.write(f"Restored {rows:,} rows and {manifest['files']:,} files, as of {taken} UTC.")
