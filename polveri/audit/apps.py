from django.apps import AppConfig
from django.db.models.signals import post_migrate


class AuditConfig(AppConfig):
    name = "polveri.audit"

    def ready(self) -> None:
        from polveri.append_only import guard_tables

        post_migrate.connect(guard_tables, sender=self)
