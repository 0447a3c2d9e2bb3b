from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from catalog.spreadsheets import export
from catalog.tables import all_tables


class Command(BaseCommand):
    help = "Writes every catalog table into a folder, in the form that import_catalog reads."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", metavar="DIR", type=Path)
        parser.add_argument(
            "--format",
            choices=("csv", "xlsx"),
            default="csv",
            help="a CSV file for each table (the default), or catalog.xlsx with a sheet for each",
        )

    def handle(self, *args: Any, folder: Path, **options: Any) -> None:
        if options["format"] == "xlsx":
            files = {"catalog.xlsx": export.as_workbook(all_tables().values())}
        else:
            files = {f"{name}.csv": export.as_csv(table).encode() for name, table in all_tables().items()}
        try:
            folder.mkdir(parents=True, exist_ok=True)
            for name, data in files.items():
                (folder / name).write_bytes(data)
                self.stdout.write(str(folder / name))
        except OSError as error:
            raise CommandError(f"Cannot write {error.filename}: {error.strerror}.") from None
