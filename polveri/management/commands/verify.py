from collections import Counter
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from assessments.review.verifying import verify_all
from polveri.management.operating import BAD_INPUT, explained


class Command(BaseCommand):
    help = "Recompute every submitted version, and check the SHA-256 of every stored file."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        checked, faults = Counter[str](), 0
        with explained():
            executor = MigrationExecutor(connection)
            if executor.migration_plan(executor.loader.graph.leaf_nodes()):
                text = "The database is empty, or of an earlier release. Run `polveri migrate`."
                raise CommandError(text, returncode=BAD_INPUT)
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
