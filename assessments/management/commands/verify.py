from collections import Counter
from typing import Any

from django.core.management import BaseCommand, CommandError

from assessments.review.verifying import verify_all
from polveri.management.operating import explained, refuse_if_not_migrated


class Command(BaseCommand):
    help = "Recompute every submitted version, and check the SHA-256 of every stored file."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        checked, faults = Counter[str](), 0
        with explained():
            refuse_if_not_migrated()
            for outcome in verify_all():
                checked[outcome.kind] += 1
                faults += len(outcome.faults)
                for fault in outcome.faults:
                    self.stdout.write(f"{outcome.name}: {fault}")
        self.stdout.write(
            f"Versions recomputed: {checked['version']}. Papers checked: {checked['paper']}. "
            f"Drafts' attachments checked: {checked['attachment']}. Faults: {faults}."
        )
        if faults:
            raise CommandError("Not everything is as it was recorded.")
