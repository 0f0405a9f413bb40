from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.db import OperationalError

from assessments.demo.filling import NotEmpty, fill
from assessments.presentation.writer import Writer
from assessments.reports import MissingLibraries


class Command(BaseCommand):
    help = "Fill an empty installation with invented firms and dossiers, and print the sign-ins."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
            sign_ins = fill(lambda name: self.stdout.write(f"Making {name}…"))
        except NotEmpty:
            raise CommandError(
                "This installation already has accounts, so no demo data were added. "
                "Set POLVERI_DATA_DIR to an empty folder, and run it again."
            ) from None
        except MissingLibraries as error:
            raise CommandError(error.message(Writer("en"))) from None
        except OperationalError as error:
            raise CommandError(f"Cannot use the database: {error}") from None
        self.stdout.write(
            f"\nThe data are in {settings.DATA_DIR}. Run `polveri start`, and sign in:\n"
        )
        for user, password in sign_ins:
            self.stdout.write(f"  {user.role:<11} {user.email:<24} {password}")
