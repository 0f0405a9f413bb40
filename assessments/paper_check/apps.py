from django.apps import AppConfig


class PaperCheckConfig(AppConfig):
    name = "assessments.paper_check"

    def ready(self) -> None:
        from assessments.paper_check import printing
        from polveri.jobs.kinds import KINDS, Kind

        KINDS[printing.JOB_KIND] = Kind(printing.print_check)
