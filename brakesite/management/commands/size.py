import json
import sys
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from brakesite import database
from sizing.reading import InvalidApplicationError
from sizing.results import Json
from worksheets import answers
from worksheets.api import documents

MAX_BYTES = 20 * 2**20


class Command(BaseCommand):
    help = "Size the application in a JSON file, or each of an array of them, and print the result as JSON."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="a JSON file, or - for standard input")
        parser.add_argument("--detail", action="store_true", help="add the working, charts and why-nots")

    def handle(self, *args: Any, file: str, detail: bool, **options: Any) -> None:
        try:
            document = documents.parse(_read(file))
        except documents.UnreadableDocumentError as error:
            self._print({"errors": {"application": [str(error)]}})
            raise CommandError(f"{'standard input' if file == '-' else file}: {error}") from None
        self._have_a_catalog()
        results = [_size(entry, detail) for entry in (document if isinstance(document, list) else [document])]
        self._print(results if isinstance(document, list) else results[0])
        if invalid := sum("errors" in result for result in results):
            raise CommandError(f"{invalid} of {len(results)} applications could not be read: see “errors”.")

    def _have_a_catalog(self) -> None:
        with database.one_at_a_time():
            if not database.has_catalog():
                self.stderr.write("Loading the catalog for first use.", style_func=str)
                database.prepare()
            elif database.is_behind():
                raise CommandError("The database is from an earlier version. Run the setup command first.")

    def _print(self, document: Any) -> None:
        # Escaped unless the terminal is known to take every character.
        escaped = (getattr(self.stdout, "encoding", None) or "").lower() != "utf-8"
        self.stdout.write(json.dumps(document, indent=2, ensure_ascii=escaped, allow_nan=False))


def _read(file: str) -> bytes:
    try:
        with sys.stdin.buffer if file == "-" else Path(file).open("rb") as source:
            content = source.read(MAX_BYTES + 1)
    except OSError as error:
        raise documents.UnreadableDocumentError(f"The file cannot be read: {error.strerror}.") from None
    if len(content) > MAX_BYTES:
        raise documents.UnreadableDocumentError(f"This is too large: {MAX_BYTES // 2**20} MB at most.")
    return content


def _size(application: Any, detail: bool) -> Json:
    try:
        return answers.answer(application, brief=not detail).as_json()
    except InvalidApplicationError as error:
        return {"errors": error.errors}
