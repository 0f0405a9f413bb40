from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from polveri.backup.making import back_up
from polveri.management.operating import explained


class Command(BaseCommand):
    help = "Write the database, the stored files and the secret key to one file, while it runs."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "file", type=Path, metavar="FILE", help="a new file, such as polveri.zip"
        )

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        with explained(file):
            manifest = back_up(file)
        size = file.stat().st_size / 1e6
        self.stdout.write(
            f"Wrote {file}: {size:.1f} MB, {len(manifest.files)} stored files.\n"
            "It holds personal data and the secret key, and is not encrypted."
        )
        if manifest.missing:
            names = "\n  ".join(manifest.missing)
            raise CommandError(
                f"The storage has lost these files, so the backup lacks them:\n  {names}"
            )
