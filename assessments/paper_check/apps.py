from django.apps import AppConfig


class PaperCheckConfig(AppConfig):
    name = "assessments.paper_check"

    def ready(self) -> None:
        from assessments.paper_check import printing
        from polveri.jobs.running import HANDLERS

        HANDLERS[printing.JOB_KIND] = printing.print_check
