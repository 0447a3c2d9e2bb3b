import secrets
from typing import Any

from django.contrib.auth.models import User
from django.core.management import BaseCommand

from brakesite import database, reserve

ADMIN = "admin"


class Command(BaseCommand):
    help = "Migrate, load the shipped catalog and, on first use, create an admin. Safe to repeat."

    def handle(self, *args: Any, **options: Any) -> None:
        with reserve.given_up(), database.one_at_a_time():
            for line in database.prepare():
                self.stdout.write(line)
            self._create_admin()

    def _create_admin(self) -> None:
        if User.objects.filter(is_superuser=True).exists() or User.objects.filter(username=ADMIN).exists():
            return
        password = secrets.token_hex(10)
        User.objects.create_superuser(ADMIN, password=password)
        self.stdout.write(
            "\nAn admin account was created, for /admin/ and /desk/. Its password is shown only this once.\n"
            f"  Username: {ADMIN}\n  Password: {password}\n\n"
        )
        self.stdout.flush()
