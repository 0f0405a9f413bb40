from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from polveri.accounts.models import User
from polveri.accounts.second_factor.resetting import reset
from polveri.management.operating import BAD_INPUT, explained


class Command(BaseCommand):
    help = "Remove an account's lost second factor, and end its sessions and API tokens."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email", metavar="EMAIL")

    def handle(self, *args: Any, email: str, **options: Any) -> None:
        with explained():
            if not (user := User.objects.filter(email=email.lower()).first()):
                raise CommandError(f"No account has the address {email}.", returncode=BAD_INPUT)
            if not reset(user, by=None):
                raise CommandError(f"{email} has no second factor.", returncode=BAD_INPUT)
        self.stdout.write(f"The second factor of {user.email} is removed.")
