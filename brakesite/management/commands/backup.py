from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from brakesite import database
from brakesite.backups.saving import save
from brakesite.backups.source import readable_database

_NO_SITE = "There is no site here to back up. Check BRAKESITE_DATA_DIR and DATABASE_URL."


class Command(BaseCommand):
    help = "Write the database and the stored files to one zip file. The site may keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "path",
            nargs="?",
            type=Path,
            default=".",
            help="a new file, or a folder for a dated one (default .)",
        )

    def handle(self, *args: Any, path: Path, **options: Any) -> None:
        if path.is_dir():
            path /= f"brakesite-{timezone.now():%Y%m%d-%H%M%S}.zip"
        if path.exists():
            raise CommandError(f"{path} exists already. Choose another name.")
        with database.explaining_faults():
            try:
                with readable_database(spare_room=path.parent):
                    if not database.has_catalog():
                        raise CommandError(_NO_SITE)
                    manifest = save(path)
            except OSError as error:
                raise CommandError(f"{path} was not written: {error.strerror or error}.") from None
        for name in manifest["missing_files"]:
            self.stderr.write(f"Not in the storage, so not in the backup: {name}")
        self.stdout.write(
            f"Saved {sum(manifest['rows'].values()):,} rows and {manifest['files']:,} files: {path}"
        )
