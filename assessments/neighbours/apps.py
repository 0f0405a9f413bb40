from django.apps import AppConfig
from django.db.models.signals import post_migrate, post_save


class NeighboursConfig(AppConfig):
    name = "assessments.neighbours"

    def ready(self) -> None:
        from assessments.neighbours import footprints
        from assessments.review.models import Version

        post_save.connect(footprints.on_submission, sender=Version)
        post_migrate.connect(footprints.on_migration, sender=self)
