from django.apps import AppConfig
from django.db.models.signals import post_migrate


class FactorsConfig(AppConfig):
    name = "factors"

    def ready(self) -> None:
        from factors.store import load_shipped

        post_migrate.connect(load_shipped, sender=self)
