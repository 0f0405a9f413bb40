from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandParser
from django.utils import timezone

from polveri.backup.restoring import restore
from polveri.management.operating import explained


class Command(BaseCommand):
    help = "Restore a backup into an installation that has no account, on either database."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="what `polveri backup` wrote")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        with explained(file):
            manifest = restore(file)
        for name in manifest.missing:
            self.stderr.write(f"Already lost when the backup was made: {name}")
        made = timezone.localtime(manifest.made_at)
        self.stdout.write(
            f"Restored the backup of {made:%Y-%m-%d %H:%M}, made by Polveri {manifest.release}. "
            "Check it with `polveri verify`."
        )
