from django.apps import AppConfig


class InventoryConfig(AppConfig):
    name = "assessments.inventory"

    def ready(self) -> None:
        from assessments.downloads.ordering import register
        from assessments.inventory import exporting, hours, tallying
        from polveri.jobs.kinds import KINDS, Kind

        KINDS[tallying.JOB_KIND] = Kind(tallying.bring_up_to_date)
        KINDS[exporting.JOB_KIND] = Kind(exporting.make_export)
        register(hours.JOB_KIND, hours.make_hours)
