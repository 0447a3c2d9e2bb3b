from typing import Any

from django.core.management.base import BaseCommand, CommandError

from sizing.reading import InvalidApplicationError
from worksheets.samples import desk as desk_samples
from worksheets.samples import enquiries as enquiry_samples


class Command(BaseCommand):
    help = "Load sample worksheets, enquiries and quotations. It sends no mail and is safe to repeat."

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            added = desk_samples.load()
            enquiries = enquiry_samples.load(desk_samples.sample_engineer())
        except InvalidApplicationError as error:
            raise CommandError(f"A sample does not suit this catalog: {error.errors}") from error
        self.stdout.write(
            f"{added} sample worksheets added, {len(desk_samples.SAMPLES) - added} already there."
        )
        there = len(enquiry_samples.SAMPLES) - enquiries
        self.stdout.write(f"{enquiries} sample enquiries added, with quotations, {there} already there.")
        self.stdout.write("Sign in at /desk/ to see them. `createsuperuser` makes an account.")
