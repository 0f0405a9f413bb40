from django.apps import AppConfig


class InventoryConfig(AppConfig):
    name = "assessments.inventory"

    def ready(self) -> None:
        from assessments.inventory import exporting, tallying
        from polveri.jobs.running import HANDLERS

        HANDLERS[tallying.JOB_KIND] = lambda job, progress: tallying.catch_up(progress)
        HANDLERS[exporting.JOB_KIND] = exporting.make_export
