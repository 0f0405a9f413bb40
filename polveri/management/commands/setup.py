from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from polveri.accounts.setup import first_admin_token
from polveri.management.operating import BAD_INPUT, explained, refuse_if_not_migrated


class Command(BaseCommand):
    help = "Print a link that creates the first admin, once. It ends any earlier link."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        with explained():
            refuse_if_not_migrated()
            token = first_admin_token()
        if not token:
            raise CommandError("This installation already has an admin.", returncode=BAD_INPUT)
        self.stdout.write(f"Create the first admin, once, at {settings.PUBLIC_URL}/setup/{token}/")
