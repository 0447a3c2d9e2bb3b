from argparse import ArgumentParser
from datetime import timedelta
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from worksheets.privacy import erasure
from worksheets.workflow import attachments

MOST_DAYS = 36_500


class Command(BaseCommand):
    help = "Delete worksheets that were never sent to an engineer, with their attachments and PDFs."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--older-than",
            type=int,
            default=90,
            metavar="DAYS",
            help="days since the last change (default: 90)",
        )
        parser.add_argument("--dry-run", action="store_true", help="only count them")

    def handle(self, *args: Any, older_than: int, dry_run: bool, **options: Any) -> None:
        if not 0 <= older_than <= MOST_DAYS:
            raise CommandError(f"--older-than must be from 0 to {MOST_DAYS:,} days.")
        before = timezone.now() - timedelta(days=older_than)
        if dry_run:
            self.stdout.write(f"Worksheets that would be deleted: {erasure.never_sent(before).count()}.")
            return
        self.stdout.write(f"Worksheets deleted: {erasure.purge(before)}.")
        erasure.sweep()
        attachments.sweep()
        DBTaskResult.objects.finished().filter(finished_at__lt=before).delete()
