from typing import Any

from django.core.management.base import BaseCommand, CommandError

from sizing.reading import InvalidApplicationError
from worksheets.desk import samples


class Command(BaseCommand):
    help = "Load a dozen sample worksheets in different states. It sends no mail and is safe to repeat."

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            added = samples.load()
        except InvalidApplicationError as error:
            raise CommandError(f"A sample does not suit this catalog: {error.errors}") from error
        self.stdout.write(f"{added} sample worksheets added, {len(samples.SAMPLES) - added} already there.")
        self.stdout.write("Sign in at /desk/ to see them. `createsuperuser` makes an account.")
